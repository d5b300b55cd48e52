import type { ZoneWidth } from '../crs/zones.js';
import type { EllipsoidName } from '../geodesy/ellipsoids.js';
import type { Language, Wording } from '../wording.js';

/** Options for `classicalTable`. */
export interface ClassicalTableOptions {
  /** Default: Krassovsky's, as in the printed tables. */
  ellipsoid?: EllipsoidName;
  /** `from`, `to` and `step` give the rows: latitudes in degrees, or for `zone-change` northings in kilometres. */
  from?: number;
  to?: number;
  step?: number;
  /** The largest offset: degrees from the central meridian, or for `zone-change` kilometres from the zone boundary. */
  maxOffset?: number;
  offsetStep?: number;
  /** For `sizes`: any sheet scale, or 40,000 or 75,000. Default 10,000. */
  scale?: number;
  /** For `zone-change`. Default 6. */
  zoneWidth?: ZoneWidth;
  /** Returns the short `zone-change` table, which is accurate to a metre. */
  short?: boolean;
  /** Returns the small table of corrections that goes with `sizes`, `projection` or `zone-change`. */
  corrections?: boolean;
  /** The language of the title, the notes and the headings that are words. Default English. */
  lang?: Language;
}

/** A column of a classical table. */
export interface TableColumn {
  key: string;
  /** The column's heading, as printed in survey handbooks. */
  symbol: string;
  /** Decimals; `angle` for degrees that are shown with minutes and seconds; `exponent` for seven significant digits. */
  format: number | 'angle' | 'exponent';
}

/** One row of a classical table, by column key. */
export type TableValues = Record<string, number>;

/** What sets one table apart. */
export interface Definition {
  title: Wording;
  /** Units, and the formulas that the table is for. */
  notes: Wording[];
  /** The row's argument, then the column's if there is one, then the values. */
  columns: TableColumn[];
  range: [from: number, to: number, step: number];
  /** The largest argument, either side of the equator. */
  limit: number;
  offsets?: [min: number, max: number, step: number];
  values(argument: number, offset: number): TableValues;
}

export type Define = (options: ClassicalTableOptions & { ellipsoid: EllipsoidName }) => Definition;

export const column = (key: string, format: TableColumn['format'], symbol = key): TableColumn => ({
  key,
  symbol,
  format,
});
export const LATITUDE = column('lat', 'angle', 'B');
export const OFFSET = column('offset', 'angle', 'l');
