import { bareShift, type ShiftOptions } from '../crs/datum-shift.js';
import { type AnyDatum, type Datum, getDatum } from '../crs/datums.js';
import { type OverlapOptions, resolveOverlap } from '../crs/overlap-widths.js';
import type { GridChoice } from '../crs/planes/grid-choice.js';
import { checkZoneWidth, type ZoneWidth } from '../crs/zones.js';
import { badOption, oneOf } from '../errors.js';
import type { Bounds } from '../geodesy/degrees.js';
import { checkGraticule, type GraticuleFormat } from '../geodesy/graticule.js';
import { checkBounds } from '../sheets/cover-bounds.js';
import type { System } from '../sheets/lattice.js';
import { ALL_SCALES, type AnyScale, SCALES, type Scale } from '../sheets/scales.js';
import { findSeries, type KnownSeries, seriesForScale } from '../sheets/series/known.js';
import type { RectOptions } from '../sheets/series/parts/layout.js';
import type { AnySystem } from '../system-names.js';
import { opt } from '../wording.js';

/** The layers of a tile, in the order in which they are written. */
export const TILE_LAYERS = ['sheets', 'sheet_labels', 'grid', 'zones', 'graticule'] as const;

/** The name of a layer in the vector tiles. */
export type TileLayer = (typeof TILE_LAYERS)[number];

/** The options that set the size, origin and codes of rectangular sheets. */
type RectKey = 'sheetSize' | 'origin' | 'zonePrefix' | 'digits';

/** Options that choose what the vector tiles contain. */
export interface TileOptions extends OverlapOptions, ShiftOptions, GridChoice, Pick<RectOptions, RectKey> {
  /** Default: all five. */
  layers?: readonly TileLayer[];
  /** The sheet scales. Each appears from its `scaleMinZoom` upwards. Default: all the scales of the series. */
  scales?: readonly AnyScale[];
  /** Default: cn-old, or cn-new where cn-old lacks the scale. */
  system?: AnySystem;
  /** Default: the plane's, else the series': Beijing 1954 for Chinese sheets. With UTM or MGRS and no system, WGS 84. */
  datum?: AnyDatum;
  /** Default: 3 if all the scales use 3° zones, else 6. */
  zoneWidth?: ZoneWidth;
  /** Whether a zone's grid continues through the overlap strips. Default `auto`: it does. */
  adjacent?: 'auto' | 'never';
  /** Whole metres between grid lines, at every zoom. By default the spacing steps with the zoom. */
  spacing?: number;
  /** Degrees between meridians, and between parallels, at every zoom. By default the interval steps with the zoom. */
  graticule?: number;
  /** The notation of graticule labels. Automatic intervals are round numbers in it. Default `dms`. */
  graticuleFormat?: GraticuleFormat;
  /** Whether features have ids, which a map needs to highlight, select or colour a sheet. Default true. */
  ids?: boolean;
  /** A box on `datum`. Only the sheets that cover it are kept, and lines are clipped to it. Default: the world. */
  bounds?: Bounds;
  /** The offset of the base map, which the tiles then share: `gcj02` for Amap and Tencent. Default `none`. */
  mapOffset?: 'none' | 'gcj02';
}

/** The tile options that may stay undefined after defaults are filled in. */
type OpenOptions =
  'graticule' | 'graticuleFormat' | 'ids' | 'spacing' | 'bounds' | 'mapOffset' | 'grid' | 'plane' | RectKey;

/** Tile options that have been validated, with their defaults filled in. */
export type TileSettings = Required<Omit<TileOptions, OpenOptions | 'system' | 'scales' | 'datum'>> &
  Pick<TileOptions, OpenOptions> & { system?: System; datum: Datum; scales: readonly Scale[] };

const MAX_SPACING = 100_000;

export const hasOtherGrid = ({ grid, plane }: GridChoice) => plane !== undefined || grid === 'utm' || grid === 'mgrs';

/** Undefined with a plane, and for Gauss-Krüger where nothing else would be taken. */
function chooseGrid({ grid, plane, zoneWidth }: TileOptions, usual: GridChoice['grid']): GridChoice['grid'] {
  if (grid === undefined)
    return plane || usual === 'gauss-kruger' ? undefined : zoneWidth === 3 ? 'gauss-kruger' : usual;
  oneOf(['the grid', '格网'], grid, ['gauss-kruger', 'utm', 'mgrs']);
  if (!plane && (zoneWidth !== 3 || grid === 'gauss-kruger')) return grid;
  const [one, other] = [opt('grid', grid), plane ? opt('plane') : opt('zoneWidth', 3)];
  throw badOption([`Give ${one} or ${other}, not both.`, `${one} 与 ${other} 只能指定其一。`]);
}

export function resolveTileOptions(options: TileOptions, known: KnownSeries): TileSettings {
  const series = findSeries(known, options.system);
  const { system, spacing, bounds, plane, sheetSize, origin, zonePrefix, digits, layers = TILE_LAYERS } = options;
  const grid = chooseGrid(options, series.grid);
  const isUtm = hasOtherGrid({ grid });
  const { datum = plane?.datum ?? (isUtm && !system ? 'wgs84' : series.datum) } = options;
  const { scales = system ? series.scales : SCALES } = options;
  getDatum(datum);
  for (const layer of layers) oneOf(['a layer', '图层'], layer, TILE_LAYERS);
  for (const scale of scales) seriesForScale(known, scale, system);
  if (bounds) checkBounds(bounds);
  checkGraticule(options.graticule, options.graticuleFormat);
  if (spacing !== undefined && !(Number.isInteger(spacing) && spacing >= 1 && spacing <= MAX_SPACING)) {
    throw badOption(
      [
        `A spacing of ${spacing} m: give whole metres, from 1 to ${MAX_SPACING}.`,
        `格网间距 ${spacing} 米：应为 1 至 ${MAX_SPACING} 的整数。`,
      ],
      spacing,
    );
  }
  const narrow = !isUtm && scales.length > 0 && scales.every((scale) => scale <= series.narrowZonesFrom);
  return {
    layers: TILE_LAYERS.filter((layer) => layers.includes(layer)),
    scales: ALL_SCALES.filter((scale) => scales.includes(scale)),
    system,
    datum,
    shift: bareShift(datum, options).name,
    zoneWidth: checkZoneWidth(options.zoneWidth ?? (narrow ? 3 : 6)),
    adjacent: oneOf([opt('adjacent'), opt('adjacent')], options.adjacent ?? 'auto', ['auto', 'never']),
    ...resolveOverlap(options),
    grid,
    plane,
    spacing,
    graticule: options.graticule,
    graticuleFormat: options.graticuleFormat,
    ids: options.ids,
    bounds,
    ...(series.sheetSizes && { sheetSize, origin, zonePrefix, digits }),
    mapOffset: options.mapOffset && oneOf(['the base map’s offset', '底图偏移'], options.mapOffset, ['none', 'gcj02']),
  };
}
