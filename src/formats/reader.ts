// What a format's reader is given, and what it gives. A reader reports what the file says, and never projects.

import type { Feature, Geometry, Position } from 'geojson';
import type { ShiftOptions } from '../crs/datum-shift.js';
import type { Datum } from '../crs/datums.js';
import type { MapOffsetOptions } from '../crs/declared-offset.js';
import type { EastingOptions } from '../crs/eastings.js';
import type { SourceCrs } from '../crs/labels/source-crs.js';
import type { ResolveOptions } from '../crs/resolve.js';
import type { FromCrsOptions } from '../crs/stated-crs.js';
import { NeatlineError } from '../errors.js';
import type { ParseAngleOptions } from '../geodesy/parse-angle.js';
import { FlatGeometry } from '../geometry/flat.js';
import { checkLimit, FILE_LIMITS } from '../limits.js';
import type { Wording } from '../wording.js';
import type { SourceDrawing } from './dxf/source.js';
import type { DbfLayout } from './features/feature.js';
import type { TableOptions } from './table/rows.js';

/** An input file's name and contents. */
export interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

/** A file whose bytes are read as they are needed. */
export interface RangeFile {
  name: string;
  size: number;
  /** From `start` up to `end`, or to the end of the file. */
  range(start: number, end: number): Promise<Uint8Array>;
}

/** A file as a reader gets it. */
export interface GisFile extends RangeFile {
  /** The file beside it whose name ends thus in place of its own extension. */
  beside(ending: string): RangeFile | undefined;
  /** Whether a layer of this file is asked for. A reader asks about each that it has. */
  wants(layer: string): boolean;
}

/** Options for `readPoints`. */
export interface PointFileOptions
  extends TableOptions,
    EastingOptions,
    MapOffsetOptions,
    Pick<FromCrsOptions, 'fromCrs'>,
    Pick<ParseAngleOptions, 'angles'> {
  /** The coordinates that are wanted. Default: whichever the file has, and geographic ones if it has both. */
  kind?: 'geographic' | 'grid';
  /** The longitude and latitude columns, or the northing and easting columns, by heading or by number from 1. */
  columns?: readonly [string, string];
  /** The column of point names, by heading or by number from 1, or `none`. Default: detected from the headings. */
  nameColumn?: string;
  /** The column of heights, given in the same way. */
  heightColumn?: string;
  /** Used where neither `datum` nor a column of the file names one. */
  defaultDatum?: Datum;
  /** The file's name. A `.dat` file with no header is read as CASS, with the easting first. */
  fileName?: string;
}

/** Options for `readArea`. */
export interface AreaFileOptions extends Omit<PointFileOptions, 'kind' | 'fileName'>, ShiftOptions, MapOffsetOptions {
  /** Keeps only the features whose attribute `field` is `value`. */
  where?: { field: string; value: string };
  /** Comma-separated names of the DXF layers, GeoPackage layers or Shapefiles to read. Default: all. */
  layer?: string;
  /** Joins points, in order, into a line or polygon. `polygon` also joins lines end to end. Default: no joining. */
  join?: 'line' | 'polygon';
  /** The table column that says which parcel a point belongs to. Default: one with a heading such as 地块 or parcel. */
  parcelColumn?: string;
}

/** Options for `readFeatures`. */
export interface ReadOptions extends AreaFileOptions, Pick<ResolveOptions, 'acceptsLocal' | 'zoneIsTarget'> {
  /** For a DXF: `labels` keeps texts as points, and `points` reads each symbol as a point. Default: only lines. */
  drawing?: 'labels' | 'points';
  /** Whether the output is a DXF too. Dimensions and leaders are then read as the shapes that they draw. */
  toDrawing?: boolean;
  /** Returns layers with no features too, and accepts a file that has only such layers. */
  keepsEmpty?: boolean;
}

/** An attribute column of a layer that was read. */
export interface FeatureField {
  name: string;
  /** A date is ISO 8601 text. */
  type: 'text' | 'integer' | 'real' | 'date' | 'boolean';
  /** The width in bytes, if the file states it. */
  width?: number;
  decimals?: number;
  /** Whether a date includes a time of day. */
  hasTime?: boolean;
}

/** A GeoJSON feature read from a file. */
export type MapFeature = Feature<Geometry | null, Record<string, unknown>>;

/** A layer from `readFeatures`. Positions are in the file's own coordinates: east, north and an optional height. */
export interface FeatureLayer {
  /** The table's name, or else the file's name without its folder and extension. */
  name: string;
  format: 'geojson' | 'esri-json' | 'kml' | 'gpx' | 'shp' | 'gpkg' | 'dxf' | 'land-survey' | 'table';
  features: MapFeature[];
  fields: FeatureField[];
  /** Undefined where the file does not say. */
  crs: SourceCrs | undefined;
  /** The file's text encoding, as a `TextDecoder` label. */
  encoding: string;
  /** The names of boundary points, if any. The keys are the same array objects that the geometries hold. */
  pointNames?: Map<Position, string>;
  /** The column that the features' `id` came from. */
  idName?: string;
  /** Whether the file has measures (M values). They are not included in the positions. */
  hasMeasures?: boolean;
  /** The file that the layer came from, if several were read. */
  file?: string;
}

/** What a file says of one of its layers. A reader may complete it up to its last batch. */
export interface LayerHeader
  extends Partial<Pick<FeatureLayer, 'name' | 'fields' | 'encoding' | 'idName' | 'hasMeasures'>> {
  format: FeatureLayer['format'];
  /** Undefined where the file does not say. */
  label: SourceCrs | undefined;
  /** Present where the rows have a `record`. */
  dbf?: DbfLayout;
  /** Present where the rows have a `part`. */
  drawing?: SourceDrawing;
}

/** A feature's attributes. */
export interface Row {
  id?: string | number;
  properties: Record<string, unknown>;
  /** Its bytes in a .dbf, which can be copied to another without being decoded. */
  record?: Uint8Array;
  /** Its place among the parts of the drawing that it came from. */
  part?: number;
}

/** Some features of a layer: a row for each geometry. */
export interface Batch {
  geometry: FlatGeometry;
  rows: Row[];
}

/** Goes through a file once. The batches of one layer share one header object. It may be called again for a second pass. */
export type Reader = (file: GisFile, options: ReadOptions) => AsyncIterable<[LayerHeader, Batch]>;

export const emptyBatch = (): Batch => ({ geometry: new FlatGeometry(), rows: [] });

/** Batches are small, so that they are gone before the garbage collector has to move them. */
export const isFull = ({ geometry, rows }: Batch) => geometry.vertexCount >= 1 << 15 || rows.length >= 1000;

export const feature = (geometry: Geometry | null, properties: Record<string, unknown> = {}): MapFeature => ({
  type: 'Feature',
  geometry,
  properties,
});

export function checkFeatureCount(count: number): void {
  if (count <= FILE_LIMITS.features) return;
  checkLimit(count, FILE_LIMITS.features, ['features', '个要素'], ['Split the file.', '请拆分文件。']);
}

/** For a reader of binary data, an offset past the end means a damaged file. Any other error is given back as it is. */
export function asDamage(format: string, cause: unknown): unknown {
  if (!(cause instanceof RangeError)) return cause;
  const wording: Wording = [
    `This ${format} is damaged or truncated. Export it again.`,
    `${format} 文件已损坏或不完整，请重新导出。`,
  ];
  return new NeatlineError('invalid-file', wording, { cause });
}

/** Reads a file's label. One that cannot be read is no fault where `fromCrs` overrides it. */
export function readLabel(options: ReadOptions, read: () => SourceCrs | undefined): SourceCrs | undefined {
  try {
    return read();
  } catch (error) {
    if (!options.fromCrs || !(error instanceof NeatlineError)) throw error;
    return { name: 'CRS', datum: undefined };
  }
}
