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
  /** True where neither the options nor the file gave the datum, so that a default stands in. */
  datumAssumed?: boolean;
  /** Present if the file holds grid coordinates. */
  grid: ZonedPoint | undefined;
  /** Present on a local grid, for the jobs that can use one. The longitude and latitude are then NaN. */
  metres?: PlanePoint;
  /** Goes up from 0 at a sub-title, and where titles or the header come again. Absent means 0. */
  part?: number;
  /** The sub-title that the point stands under. */
  partName?: string;
}

/** How a table was understood, for a user to check. The `columns`, `angles` and `mapOffset` options correct it. */
export interface PointReading extends Pick<Layout, 'axes' | 'evidence'> {
  /** How bare numbers read. Undefined for grid coordinates. */
  angles: 'decimal' | 'packed' | undefined;
  /** What is taken off the places, as the options or the headings say. */
  mapOffset: MapOffset | undefined;
  /** Up to ten rows from below the header, good or bad. */
  firstRows: TableRow[];
}

export interface PointFile {
  kind: PointKind;
  /** The headings, each filled in and unique. */
  columns: string[];
  /** Indices into `columns`. */
  coordinateColumns: number[];
  /** The indices of the columns that a GIS file declares as numbers. */
  numericColumns?: number[];
  /** An index into `columns`, or −1. */
  nameColumn: number;
  /** The same, for the columns that CASS files have. */
  heightColumn: number;
  codeColumn: number;
  /** True where the rows themselves name UTM zones or planes. */
  namesPlanes?: boolean;
  /** Absent where the points come from no table. */
  reading?: PointReading;
  /** The points, as they are read. It can be gone through once. */
  batches: AsyncIterable<FilePoint[]>;
}

export const localPoint = (metres: PlanePoint, datum: Datum) => ({
  lon: Number.NaN,
  lat: Number.NaN,
  datum,
  grid: undefined,
  metres,
});
