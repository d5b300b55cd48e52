import { badOption, type NeatlineError, type Note } from '../errors.js';
import type { LonLat } from '../geodesy/degrees.js';
import type { GraticuleLabels } from '../geodesy/graticule.js';
import type { AnyScale, Scale } from '../sheets/scales.js';
import { loadedSeries, needsLoading } from '../sheets/series/load.js';
import { resolveTileOptions, TILE_LAYERS, type TileLayer, type TileOptions } from '../tiles/options.js';
import type { TileArchive } from './archive.js';
import {
  checkLook,
  checkStyle,
  LOOK_NAMES,
  type LookOptions,
  type OverlayStyles,
  STYLE_CHECKS,
  warnOfUnknown,
} from './look.js';
import { QUERY_NAMES } from './query-names.js';

/** The overlay options for every kind of map. With `archive`, all tile options except `mapOffset` are ignored. */
export interface SharedOptions extends Omit<TileOptions, 'scales' | 'layers' | 'graticuleFormat' | 'ids'>, LookOptions {
  /** Fixes the sheet scale. Default: it follows the zoom. */
  scale?: AnyScale;
  /** What is drawn. Default: all but `graticule`. */
  layers?: readonly TileLayer[];
  /** Draws a PMTiles archive in place of live tiles: its URL, a file, or what `openTileArchive` returned. */
  archive?: string | Blob | TileArchive;
  /** The notation of graticule labels. Automatic intervals are round numbers in it. Default `dms`. */
  graticuleFormat?: GraticuleLabels;
  /** Colours, widths, dashes and label sizes, in place of the theme's. */
  styles?: OverlayStyles;
  /** Whether the sheet under the pointer is highlighted. Default true. */
  hover?: boolean;
}

/** A sheet shown on the map. `id` is its feature id, and `code` can be passed to `parseSheet`. */
export interface DrawnSheet {
  id: number;
  code: string;
  scale: Scale;
}

/** The input of `setSheetColors`: sheet codes, in any accepted notation, each with a CSS colour. */
export type SheetColors = Iterable<readonly [code: string, color: string]> | Readonly<Record<string, string>>;

/** The result of `setSheetColors` or `selectSheets`: how many codes were accepted, and which were rejected. */
export interface SheetsRead {
  /** The number of distinct sheets. */
  count: number;
  /** The codes that could not be used, each with the reason. */
  rejected: { code: string; error: NeatlineError }[];
  /** Remarks on how codes were read. */
  notes: Note[];
}

/** A click or hover event, as passed to an `onSheet` listener. */
export interface SheetEvent {
  /** Undefined for a click beside the sheets, and when the pointer leaves them. */
  sheet: DrawnSheet | undefined;
}

/** The overlay's methods for colouring, selecting and listening to sheets. */
export interface SheetMethods {
  /** Fills these sheets, in place of all that were filled before. */
  setSheetColors(colors: SheetColors): Promise<SheetsRead>;
  /** Highlights these sheets, in place of all that were selected before. */
  selectSheets(codes: Iterable<string>): Promise<SheetsRead>;
  /** Listens for clicks, or for the pointer moving to another sheet. Returns a function that stops listening. */
  onSheet(type: 'click' | 'hover', listener: (event: SheetEvent) => void): () => void;
}

/** The overlay's methods on every kind of map. Points are in pixels from the map's top left corner. */
export interface OverlayMethods<Options, Point> extends SheetMethods {
  /** Changes the options given; `undefined` brings back a default. Throws, and changes nothing, if one is invalid. */
  setOptions(changes: Options): void;
  /** The sheet drawn at a point of the screen. */
  sheetAt(point: Point): DrawnSheet | undefined;
  /** Returns the position at a screen point, on the sheets' datum, with the map offset and datum shift removed. */
  placeAt(point: Point): LonLat | undefined;
}

export const drawnLayers = ({ layers }: SharedOptions) => layers ?? TILE_LAYERS.filter((name) => name !== 'graticule');

const LOOKS = ['scale', 'layers', 'archive', 'hover', 'styles', ...LOOK_NAMES];
const TILE_NAMES: string[] = QUERY_NAMES.filter((name) => !['scales', 'layers', 'ids'].includes(name));
const STYLE_NAMES = ['sheets', 'primary', 'adjacent', 'zones', 'graticule', 'highlight', 'sheetColors'];

/** All that is not about looks passes to the tiler as it is. */
export function tileOptions(options: SharedOptions): TileOptions {
  const given = Object.entries(options).filter(([key, value]) => value !== undefined && TILE_NAMES.includes(key));
  return { ...Object.fromEntries(given), scales: options.scale === undefined ? undefined : [options.scale] };
}

/** The scales of a series that is yet to be fetched are checked when it has come. */
export function checkTileOptions(options: TileOptions): void {
  if (typeof options.plane === 'string') throw badOption(['Read the plane with readPlane.', '请用 readPlane 读取。']);
  const isAway = needsLoading(options.system);
  resolveTileOptions(isAway ? { ...options, system: undefined, scales: undefined } : options, loadedSeries);
}

/** `changes` are those of the options that are new. */
export function checkOptions<Options extends SharedOptions>(options: Options, changes = options): Options {
  checkLook(options);
  checkTileOptions({ ...tileOptions(options), layers: options.layers });
  warnOfUnknown(changes, [...TILE_NAMES, ...LOOKS], options);
  warnOfUnknown(changes.styles ?? {}, STYLE_NAMES, options);
  for (const style of Object.values(changes.styles ?? {}).filter(Boolean)) {
    checkStyle(style);
    warnOfUnknown(style, Object.keys(STYLE_CHECKS), options);
  }
  return options;
}
