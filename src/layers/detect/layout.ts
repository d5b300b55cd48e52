import type { TableRow } from '../../formats/table/rows.js';
import type { PointKind } from './axis-order.js';

/** The column indices of one coordinate: a single column, or degrees, minutes, seconds and hemisphere. */
export type Span = number[];

/** Which columns and rows of a table hold its points. */
export interface Layout {
  kind: PointKind;
  /** The columns of the longitude and latitude, or of the northing and easting. */
  axes: [Span, Span];
  /** One for each column; empty where the file names none. */
  headings: string[];
  header: TableRow | undefined;
  /** The first line that may hold a point. */
  firstLine: number;
  /** Whether eastings are measured from the central meridian. */
  natural: boolean;
  /** How the columns were identified: by the `columns` option, their headings, their values or the CASS format. */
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
