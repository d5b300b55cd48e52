import type { AnyZone } from '../../crs/eastings.js';
import type { ZoneRole } from '../../crs/overlap.js';
import type { Bounds } from '../../geodesy/degrees.js';
import type { Projection } from '../../geodesy/transverse-mercator.js';
import type { Frame } from '../frame.js';
import type { GeometryType } from '../mvt.js';
import type { TileSettings } from '../options.js';

/** What a box holds of one zone: the longitudes that it covers in each role, between two parallels. */
export interface GridPart extends Record<ZoneRole, Span[]> {
  zone: AnyZone;
  /** The central meridian, running on past ±180° like the box. */
  meridian: number;
  south: number;
  north: number;
  /** The zone's, moved to the meridian 0°, so that longitudes counted from it never meet 180°. */
  projection: Projection;
}

/** Adds a feature to the layer `zones`. Its id is the same in every tile. */
export type AddToZones = (
  id: number,
  kind: string,
  zone: Pick<AnyZone, 'number' | 'width'>,
  label: string | null,
  type: GeometryType,
  paths: number[][],
) => void;

/** What the layers `grid` and `zones` need to know of a grid. */
export interface TileGrid {
  /** A natural easting as the zone writes it, or null where it cannot. */
  easting(natural: number, zone: AnyZone): number | null;
  parts(box: Bounds, zoom: number): GridPart[];
  paintZones(frame: Frame, box: Bounds, add: AddToZones): void;
}

/** Gives the grid of settings that have a plane, UTM or MGRS. */
export type OtherGrid = (settings: TileSettings) => TileGrid;

export type Span = [west: number, east: number];
