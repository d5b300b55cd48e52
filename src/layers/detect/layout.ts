import type { TableRow } from '../../formats/table/rows.js';
import type { PointKind } from './axis-order.js';

/** The columns of one coordinate: one, or degrees, minutes, seconds and hemisphere side by side. */
export type Span = number[];

/** Where a table keeps its points. */
export interface Layout {
  kind: PointKind;
  /** Longitude and latitude, or northing and easting. */
  axes: [Span, Span];
  /** One for each column; empty where the file names none. */
  headings: string[];
  header: TableRow | undefined;
  /** The first line that may hold a point. */
  firstLine: number;
  natural: boolean;
  /** What told the columns and their order: the `columns` option, their headings, their values or the CASS format. */
  evidence: 'options' | 'headings' | 'values' | 'cass';
}

const joinCells = (cells: string[], span: Span) => span.map((column) => cells[column] ?? '').join(' ');

export function spanText({ cells }: TableRow, span: Span): string {
  return span.length === 1 ? (cells[span[0]!] ?? '') : joinCells(cells, span);
}

export const spanPairs = (rows: readonly TableRow[], spans: readonly Span[]) =>
  rows.map((row) => spans.map((span) => spanText(row, span)));

export const AXIS_NAMES_ZH = { geographic: ['经度', '纬度'], grid: ['北坐标', '东坐标'] } as const;
export const AXIS_NAMES = { geographic: ['longitude', 'latitude'], grid: ['northing', 'easting'] } as const;
