import type { KnownSeries } from '../../sheets/series/known.js';
import type { Frame } from '../frame.js';
import type { TileGrid } from '../grids/tile-grid.js';
import type { LayerWriter } from '../mvt.js';
import type { TileLayer, TileSettings } from '../options.js';

/** For the layers that were asked for. */
export type Writers = Partial<Record<TileLayer, LayerWriter>>;

export interface Layer {
  /** The properties and their types, as TileJSON names them, in the order of a feature's `values`. */
  fields: Record<string, 'String' | 'Number'>;
  /** The first zoom at which the layer has anything, or Infinity. */
  minZoom(settings: TileSettings): number;
  /** One `Layer` may stand under two names, and then writes both in one pass. */
  painter(settings: TileSettings, writers: Writers, known: KnownSeries, grid: TileGrid): (frame: Frame) => void;
}

/** Degrees by which a line on the very edge of a box may miss it through rounding. */
export const EDGE_SLACK = 1e-10;
