// What a file of points gives.

import type { Datum } from '../../crs/datums.js';
import type { ZonedPoint } from '../../crs/project.js';
import type { TableRow } from '../../formats/table/rows.js';
import type { LonLat } from '../../geodesy/degrees.js';
import type { MapOffset } from '../../geodesy/map-offset.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import type { PointKind } from '../detect/axis-order.js';
import type { Layout } from '../detect/layout.js';

/** One row of a point file. `cells` are all its cells, in the order of the file's `columns`. */
export interface FilePoint extends TableRow, LonLat {
  name: string | null;
  datum: Datum;
  /** True if neither the options nor the file gave the datum, so the default was used. */
  datumAssumed?: boolean;
  /** Present if the file holds grid coordinates. */
  grid: ZonedPoint | undefined;
  /** Present on a local grid, for the jobs that can use one. The longitude and latitude are then NaN. */
  metres?: PlanePoint;
  /** The section of the table, from 0. A subtitle, or a repeated title or header, starts a new one. Default 0. */
  part?: number;
  /** The subtitle of the point's section. */
  partName?: string;
}

/** How `readPoints` interpreted a table. Override it with the `columns`, `angles` and `mapOffset` options. */
export interface PointReading extends Pick<Layout, 'axes' | 'evidence'> {
  /** How plain numbers were read as angles. Undefined for grid coordinates. */
  angles: 'decimal' | 'packed' | undefined;
  /** The map offset that is removed from the points, according to the options or the headings. */
  mapOffset: MapOffset | undefined;
  /** Up to ten rows from below the header, good or bad. */
  firstRows: TableRow[];
}

/** The result of `readPoints`: a file's columns, and its points in batches. */
export interface PointFile {
  kind: PointKind;
  /** The headings, made non-empty and unique. */
  columns: string[];
  /** Indices into `columns`. */
  coordinateColumns: number[];
  /** The indices of the columns that a GIS file declares as numbers. */
  numericColumns?: number[];
  /** The index of the point names in `columns`, or −1. */
  nameColumn: number;
  /** The index of the heights in `columns`, or −1. */
  heightColumn: number;
  /** The index of the CASS feature codes in `columns`, or −1. */
  codeColumn: number;
  /** True where the rows themselves name UTM zones or planes. */
  namesPlanes?: boolean;
  /** How the table was interpreted. Absent if the points did not come from a table. */
  reading?: PointReading;
  /** The points, streamed as they are read. It can be iterated only once. */
  batches: AsyncIterable<FilePoint[]>;
}

export const localPoint = (metres: PlanePoint, datum: Datum) => ({
  lon: Number.NaN,
  lat: Number.NaN,
  datum,
  grid: undefined,
  metres,
});
