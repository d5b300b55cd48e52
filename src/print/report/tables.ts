// A report's tables as text in rows and columns, and the forms of their figures.
import { formatFixed } from '../../codecs/text/format-number.js';
import { formatAngle } from '../../geodesy/format-angle.js';
import { signed } from '../layouts/figures.js';

/** One table of a report, with its cells formatted as strings. */
export interface ReportTable {
  title: string;
  /** Lines that explain the units and symbols. */
  key: string[];
  columns: { heading: string; align: 'left' | 'right' }[];
  rows: string[][];
}

/** One labelled line of a report's summary. */
export type Fact = [label: string, value: string];

/** The text of an adjustment report, as returned by `reportContent`. */
export interface ReportContent {
  title: string;
  summary: Fact[];
  notes: string[];
  tables: ReportTable[];
}

/** A column whose every cell is empty is left out. */
export type Column<Item> = [heading: string, cell: (item: Item) => string, align?: 'left'];

export function tableOf<Item>(
  title: string,
  items: readonly Item[],
  all: Column<Item>[],
  ...key: string[]
): ReportTable {
  const columns = all.filter(([, cell]) => items.some(cell));
  return {
    title,
    key,
    columns: columns.map(([heading, , align]) => ({ heading, align: align ?? 'right' })),
    rows: items.map((item) => columns.map(([, cell]) => cell(item))),
  };
}

export const metres = (value: number) => formatFixed(value, 4);
export const millimetres = (value: number) => formatFixed(value * 1000, 2);
export const dms = (degrees: number, decimals = 2) => formatAngle(degrees, { decimals }).replace(/^360°/, '0°');

/** With a hyphen for a minus, so that a terminal's text can be pasted into a spreadsheet. */
export const plusMinus = (value: number, decimals: number) => signed(value, decimals).replace('−', '-');
