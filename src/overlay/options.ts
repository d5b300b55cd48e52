import { badOption, oneOf } from '../errors.js';
import type { LonLat } from '../geodesy/degrees.js';
import type { AnyScale, Scale } from '../sheets/scales.js';
import { loadedSeries, needsLoading } from '../sheets/series/load.js';
import { resolveTileOptions, TILE_LAYERS, type TileLayer, type TileOptions } from '../tiles/options.js';
import type { TileArchive } from './archive.js';
import type { OverlayTheme } from './colours.js';

/** The options of every map. An archive's tiles are already made, so with one only `mapOffset` of the tiles' counts. */
export interface SharedOptions extends Omit<TileOptions, 'scales' | 'layers'> {
  /** Pins the scale. Default: it follows the zoom. */
  scale?: AnyScale;
  /** What is drawn. Default: all but `graticule`. */
  layers?: readonly TileLayer[];
  /** Draws a PMTiles archive in place of live tiles: its URL, a file, or what `openTileArchive` returned. */
  archive?: string | Blob | TileArchive;
  /** Default `light`. */
  theme?: OverlayTheme;
  /** The labels' fonts. Default: the first in a MapLibre map's style, else the system's sans-serif. */
  font?: string[];
  /** Whether the grid's values are shown at the edges of the map. Default true. */
  edgeLabels?: boolean;
  /** A CSS selector for your own elements over the map. Edge labels keep clear of them, as of the map's controls. */
  avoid?: string;
  /** Whether the sheet under the pointer is highlighted. Default true. */
  hover?: boolean;
}

/** A sheet as it is drawn. `id` is that of its features, and `code` is for `parseSheet`. */
export interface DrawnSheet {
  id: number;
  code: string;
  scale: Scale;
}

/** What the overlay does on every map. A point is in pixels from the map's top left corner. */
export interface OverlayMethods<Options, Point> {
  /** Changes the options given; `undefined` brings back a default. Throws, and changes nothing, if one is invalid. */
  setOptions(changes: Options): void;
  /** The sheet drawn at a point of the screen. */
  sheetAt(point: Point): DrawnSheet | undefined;
  /** The ground at a point of the screen, in the sheets' datum: the map's offset and the shift are taken off. */
  placeAt(point: Point): LonLat | undefined;
}

export const drawnLayers = ({ layers }: SharedOptions) => layers ?? TILE_LAYERS.filter((name) => name !== 'graticule');

/** `before` and `pane` are MapLibre's and Leaflet's. */
const LOOKS = ['scale', 'layers', 'archive', 'theme', 'font', 'edgeLabels', 'avoid', 'hover', 'before', 'pane'];

/** All that is not about looks passes to the tiler as it is. */
export function tileOptions(options: SharedOptions): TileOptions {
  const given = Object.entries(options).filter(([key, value]) => value !== undefined && !LOOKS.includes(key));
  return { ...Object.fromEntries(given), scales: options.scale === undefined ? undefined : [options.scale] };
}

/** The scales of a series that is yet to be fetched are checked when it has come. */
export function checkTileOptions(options: TileOptions): void {
  if (typeof options.plane === 'string') throw badOption(['Read the plane with readPlane.', '请用 readPlane 读取。']);
  const isAway = needsLoading(options.system);
  resolveTileOptions(isAway ? { ...options, system: undefined, scales: undefined } : options, loadedSeries);
}

export function checkOptions<Options extends SharedOptions>(options: Options): Options {
  oneOf(['the theme', '主题'], options.theme ?? 'light', ['light', 'dark']);
  checkTileOptions({ ...tileOptions(options), layers: options.layers });
  if (options.avoid) document.querySelector(options.avoid);
  return options;
}
