import type { Feature, Geometry, Position } from 'geojson';
import type { ShiftOptions } from '../crs/datum-shift.js';
import type { MapOffsetOptions } from '../crs/declared-offset.js';
import type { SourceCrs } from '../crs/labels/source-crs.js';
import { NeatlineError, type Note, type NoteOptions } from '../errors.js';
import type { PointFileOptions } from '../layers/detect/layout.js';
import { checkLimit, FILE_LIMITS } from '../limits.js';
import type { Wording } from '../wording.js';
import type { StoredShapefile } from './shapefile/stored.js';

export interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

export interface AreaFileOptions extends Omit<PointFileOptions, 'kind' | 'fileName'>, ShiftOptions, MapOffsetOptions {
  /** Keeps only the features whose attribute `field` is `value`. */
  where?: { field: string; value: string };
  /** Layers of a DXF or GeoPackage, or Shapefiles among several, with commas between. Default: all. */
  layer?: string;
  /** Joins points in their order, and for `polygon` loose lines end to end. Default: they stay as they are. */
  join?: 'line' | 'polygon';
  /** The column of a table that tells its parcels apart. Default: one with a heading such as 地块 or parcel. */
  parcelColumn?: string;
}

export interface FeatureField {
  name: string;
  /** A date is ISO 8601 text. */
  type: 'text' | 'integer' | 'real' | 'date' | 'boolean';
  /** In bytes, where the file states it. */
  width?: number;
  decimals?: number;
}

export type MapFeature = Feature<Geometry | null, Record<string, unknown>>;

/** Features as a file has them. Positions are in the file's own coordinates, east first, perhaps with a height. */
export interface FeatureLayer {
  /** Of the table; else of the file, without its folder and extension. */
  name: string;
  format: 'geojson' | 'esri-json' | 'kml' | 'gpx' | 'shp' | 'gpkg' | 'dxf' | 'land-survey' | 'table';
  features: MapFeature[];
  fields: FeatureField[];
  /** Undefined where the file does not say. */
  crs: SourceCrs | undefined;
  /** Of the file's text, as `TextDecoder` names it. */
  encoding: string;
  /** The names of boundary points, where the file has them, by the very arrays that the geometries hold. */
  pointNames?: Map<Position, string>;
  /** The column that the features' `id` came from. */
  idName?: string;
  /** The file has measures (M), which the positions lack. */
  hasMeasures?: boolean;
  /** The file that holds it, where there are several. */
  file?: string;
}

/** A layer as the jobs see it. With `stored`, its `features` are only a few points that show where it lies. */
export type SourceLayer = FeatureLayer & { stored?: StoredShapefile };

/** What a reader gives. The rest is filled in for it. */
export type ReadLayer = Pick<FeatureLayer, 'format' | 'features' | 'crs'> & Partial<SourceLayer>;

export interface ReadOptions extends AreaFileOptions {
  /** Of a drawing: `labels` keeps its texts, as points; `points` takes a symbol for its point. Default: lines alone. */
  drawing?: 'labels' | 'points';
}

export interface StoredOptions extends ReadOptions {
  /** Leaves a Shapefile's records unread, where they can be copied as they are. */
  stored?: boolean;
}

/** A file as a reader gets it. */
export interface MapFile extends NamedFile {
  /** The file beside it whose name ends thus in place of its own extension. */
  beside(ending: string): Uint8Array | undefined;
  /** Whether a layer of this file is asked for. A reader asks about each that it has. */
  wants(layer: string): boolean;
}

export const feature = (geometry: Geometry | null, properties: Record<string, unknown> = {}): MapFeature => ({
  type: 'Feature',
  geometry,
  properties,
});

export const badFile = (wording: Wording, line?: number) => new NeatlineError('invalid-file', wording, { line });

/** The first dozen of some names, for a message. */
export function someOf(items: Iterable<string>): Wording {
  const distinct = [...new Set(items)];
  const shown = [...distinct.slice(0, 12).map((item) => item.slice(0, 60)), ...(distinct.length > 12 ? ['…'] : [])];
  return distinct.length === 0 ? ['none', '无'] : [shown.join(', '), shown.join('、')];
}

export function checkFeatureCount(count: number): void {
  if (count <= FILE_LIMITS.features) return;
  checkLimit(count, FILE_LIMITS.features, ['features', '个要素'], ['Split the file.', '请拆分文件。']);
}

/** Runs a reader of binary data, for which an offset past the end means a damaged file. */
export function readBinary<T>(format: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    const wording: Wording = [
      `This ${format} is damaged or cut short. Export it again.`,
      `${format} 文件已损坏或不完整，请重新导出。`,
    ];
    throw new NeatlineError('invalid-file', wording, { cause });
  }
}

/** The options, with each note passed on once however many layers give it. */
export function notingOnce<Options extends NoteOptions>(options: Options): Options {
  const told = new Set<string>();
  const onNote = (note: Note) => {
    if (!told.has(note.message) && told.add(note.message)) options.onNote?.(note);
  };
  return { ...options, onNote };
}
