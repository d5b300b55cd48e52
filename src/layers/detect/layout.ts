import type { Datum } from '../../crs/datums.js';
import type { MapOffsetOptions } from '../../crs/declared-offset.js';
import type { EastingOptions } from '../../crs/eastings.js';
import type { TableOptions, TableRow } from '../../formats/table/rows.js';
import type { ParseAngleOptions } from '../../geodesy/parse-angle.js';
import type { PointKind } from './axis-order.js';

export interface PointFileOptions
  extends TableOptions,
    EastingOptions,
    MapOffsetOptions,
    Pick<ParseAngleOptions, 'angles'> {
  /** The coordinates that are wanted. Default: whichever the file has, and geographic ones if it has both. */
  kind?: PointKind;
  /** Headings, or numbers from 1: of the longitude and latitude, or of the northing and easting. */
  columns?: readonly [string, string];
  /** Used where neither `datum` nor a column of the file names one. */
  defaultDatum?: Datum;
  /** The file's name. A `.dat` file with no header is read as CASS, with the easting first. */
  fileName?: string;
}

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
