// Everything about an archive that is known before its first tile, so that a bad request fails at once.

import { type DatumShift, datumShift } from '../../crs/datum-shift.js';
import { planeProjection } from '../../crs/planes/projection.js';
import { badOption, NeatlineError, type NoteOptions, notify } from '../../errors.js';
import { type Bounds, boundsWidth, wrapLongitude } from '../../geodesy/degrees.js';
import { addMapOffset } from '../../geodesy/map-offset.js';
import { formatScale, SCALES } from '../../sheets/scales.js';
import { SERIES } from '../../sheets/series/table.js';
import { systemScales } from '../../sheets/systems.js';
import { about, grouped, opt, type Wording } from '../../wording.js';
import { LAYERS } from '../drawer.js';
import { mercatorLat, mercatorX, mercatorY } from '../mercator.js';
import { resolveTileOptions, type TileOptions, type TileSettings } from '../options.js';
import { MAX_ZOOM, scaleMinZoom } from '../zooms.js';
import type { TileRange } from './hilbert.js';

/** The area, zoom range and contents of a PMTiles archive. */
export interface ArchiveOptions extends TileOptions, NoteOptions {
  bounds: Bounds;
  /** Default: the system's scales from 1:1,000,000 to 1:10,000. */
  scales?: TileOptions['scales'];
  /** Default: the first zoom at which a layer has anything. */
  minZoom?: number;
  /** Default: where the largest scale's sheets are 256 px wide, and with a grid at least 12. */
  maxZoom?: number;
  /** A request for more tiles is refused. Default 1,000,000. */
  maxTiles?: number;
}

export interface ArchivePlan {
  /** Only the layers and scales that enter by the last zoom. */
  settings: TileSettings;
  shift: DatumShift;
  /** In WGS 84 and within Web Mercator. East runs on past 180°. */
  extent: Bounds;
  /** One for each zoom. */
  ranges: TileRange[];
  tileCount: number;
}

const DEFAULT_MAX_TILES = 1_000_000;
const DEFAULT_LARGEST_SCALE = 10_000;
/** The kilometre grid is in from zoom 11, and one more zoom makes a tile unit about 2 m. */
const GRID_MAX_ZOOM = 12;
/** Degrees: more than a shift moves a box that just fills its region. */
const REGION_SLACK = 0.01;

const hasSheets = ({ layers }: TileSettings) => layers.includes('sheets') || layers.includes('sheet_labels');

function chooseZooms({ minZoom = 0, maxZoom }: ArchiveOptions, settings: TileSettings): [min: number, max: number] {
  for (const zoom of [minZoom, maxZoom ?? 0]) {
    if (!Number.isInteger(zoom) || zoom < 0 || zoom > MAX_ZOOM) {
      throw badOption(
        [
          `Zoom ${zoom}: a zoom is a whole number from 0 to ${MAX_ZOOM}.`,
          `级别 ${zoom}：应为 0 至 ${MAX_ZOOM} 的整数。`,
        ],
        zoom,
      );
    }
  }
  if (maxZoom !== undefined && minZoom > maxZoom) {
    const [low, high] = [opt('minZoom', minZoom), opt('maxZoom', maxZoom)];
    throw badOption([`${low} is above ${high}.`, `${low} 大于 ${high}。`]);
  }
  const entries = settings.layers.map((layer) => LAYERS[layer].minZoom(settings)).filter(Number.isFinite);
  if (entries.length === 0) {
    throw badOption([
      'There is nothing to draw. Give at least one layer and one scale.',
      '没有可绘制的内容。请至少指定一个图层和一种比例尺。',
    ]);
  }
  const first = Math.min(...entries);
  if (maxZoom !== undefined && maxZoom < first) {
    const reason: Wording = [
      `nothing that was asked for appears before zoom ${first}.`,
      `所选内容从 ${first} 级起才出现。`,
    ];
    throw badOption(about(opt('maxZoom', maxZoom), reason), maxZoom);
  }
  const forSheets = hasSheets(settings) ? settings.scales.map((scale) => scaleMinZoom(scale) + 4) : [];
  const forLines = !hasSheets(settings) || settings.layers.includes('grid') ? GRID_MAX_ZOOM : 0;
  return [Math.max(minZoom, first), maxZoom ?? Math.max(minZoom, forLines, ...forSheets, ...entries)];
}

export function webExtent(bounds: Bounds, shift: DatumShift, { mapOffset }: TileSettings): Bounds {
  const limit = mercatorLat(0);
  const [south, north] = [Math.max(bounds[1], -limit), Math.min(bounds[3], limit)];
  const west = wrapLongitude(bounds[0]);
  const east = west + Math.min(360, boundsWidth(bounds));
  const badBox = (reason: Wording) => badOption(about(bounds.join(','), reason), bounds);
  if (west === east || bounds[1] === bounds[3]) throw badBox(['the box has no area.', '该范围的面积为零。']);
  if (south >= north) throw badBox(['web maps end at 85.05°, north and south.', '网络地图只到南北纬 85.05°。']);
  const shifted = [west, east].flatMap((lon) => [south, north].map((lat) => shift.toWgs84({ lon, lat })));
  const corners = mapOffset === 'gcj02' ? shifted.map((place) => addMapOffset(place, mapOffset)) : shifted;
  const [lons, lats] = [corners.map(({ lon }) => lon), corners.map(({ lat }) => lat)];
  const turn = wrapLongitude(Math.min(...lons)) - Math.min(...lons);
  return [
    Math.min(...lons) + turn,
    Math.max(Math.min(...lats), -limit),
    Math.max(...lons) + turn,
    Math.min(Math.max(...lats), limit),
  ];
}

function tileRange([west, south, east, north]: Bounds, zoom: number): TileRange {
  const count = 2 ** zoom;
  const left = Math.floor(mercatorX(west) * count);
  return {
    zoom,
    left,
    columns: Math.min(count, Math.ceil(mercatorX(east) * count) - left),
    top: Math.max(0, Math.floor(mercatorY(north) * count)),
    bottom: Math.min(count, Math.ceil(mercatorY(south) * count)) - 1,
  };
}

/** What was asked for by name and enters too late gets a note; a default is dropped in silence. */
function dropUnseen(options: ArchiveOptions, settings: TileSettings, maxZoom: number): TileSettings {
  const enters = (zoom: number, [en, zh]: Wording, named: unknown) => {
    if (zoom > maxZoom && named) {
      const limit = opt('maxZoom', maxZoom);
      notify(options, [
        `${en} first appears at zoom ${zoom}, above ${limit}, and is left out.`,
        `${zh} 从 ${zoom} 级起才出现，高于 ${limit}，已略去。`,
      ]);
    }
    return zoom <= maxZoom;
  };
  const { scales, layers } = settings;
  return {
    ...settings,
    scales: hasSheets(settings)
      ? scales.filter((scale) => enters(scaleMinZoom(scale), [formatScale(scale), formatScale(scale)], options.scales))
      : [],
    layers: layers.filter((layer) =>
      enters(
        LAYERS[layer].minZoom(settings),
        [`The layer ${layer}`, `图层 ${layer}`],
        options.layers ?? (layer === 'graticule' && options.graticule),
      ),
    ),
  };
}

function noteShift({ warning, validBounds, name }: DatumShift, extent: Bounds, options: NoteOptions): void {
  if (warning) options.onNote?.(warning);
  if (validBounds?.some((limit, i) => (extent[i]! - limit) * (i < 2 ? -1 : 1) > REGION_SLACK)) {
    notify(options, [
      `${name} is meant for ${validBounds}, and the box reaches outside that.`,
      `${name} 的适用范围是 ${validBounds}，所给范围已超出。`,
    ]);
  }
}

/** West and east swapped by mistake still make a box: the rest of the world. */
function noteLongWay(options: ArchiveOptions): void {
  const { bounds } = options;
  const [west, , east] = bounds;
  if (west <= east || boundsWidth(bounds) <= 180) return;
  notify(options, [
    `The box runs east from ${west} across 180° to ${east}, most of the way round the world. Are west and east swapped?`,
    `该范围从 ${west} 向东跨过 180° 到 ${east}，绕了大半个地球。东西边界是否写反了？`,
  ]);
}

export function planArchive(options: ArchiveOptions): ArchivePlan {
  const { bounds, system, maxTiles = DEFAULT_MAX_TILES } = options;
  if (!bounds) {
    throw badOption(['An archive needs bounds: west, south, east, north.', '生成瓦片包须给出范围：西、南、东、北。']);
  }
  const all = system ? systemScales(system) : SCALES;
  const usual = all[0]! < DEFAULT_LARGEST_SCALE ? all : all.filter((scale) => scale >= DEFAULT_LARGEST_SCALE);
  const asked = resolveTileOptions({ ...options, scales: options.scales ?? usual }, SERIES);
  if (asked.plane) planeProjection(asked.plane, asked.datum);
  const [minZoom, maxZoom] = chooseZooms(options, asked);
  const shift = datumShift(asked.datum, asked);
  const extent = webExtent(bounds, shift, asked);
  noteLongWay(options);
  const ranges = Array.from({ length: maxZoom - minZoom + 1 }, (_, i) => tileRange(extent, minZoom + i));
  const tileCount = ranges.reduce((sum, { columns, top, bottom }) => sum + columns * (bottom - top + 1), 0);
  if (!(tileCount <= maxTiles)) {
    const [count, limit] = [tileCount, maxTiles].map(grouped);
    throw new NeatlineError(
      'limit-exceeded',
      [
        `Zooms ${minZoom} to ${maxZoom} of this box are ${count} tiles, and the limit is ${limit}. Lower ${opt('maxZoom')}, shrink the box, or give ${opt('maxTiles', tileCount)}.`,
        `该范围 ${minZoom} 至 ${maxZoom} 级共有 ${count} 个瓦片，上限为 ${limit}。请调低 ${opt('maxZoom')}、缩小范围，或指定 ${opt('maxTiles', tileCount)}。`,
      ],
      { value: tileCount },
    );
  }
  noteShift(shift, extent, options);
  return { settings: dropUnseen(options, asked, maxZoom), shift, extent, ranges, tileCount };
}
