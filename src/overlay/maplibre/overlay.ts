import type { AddProtocolAction, Map as MapLibreMap, PointLike, StyleSpecification } from 'maplibre-gl';
import { badOption, oneOf } from '../../errors.js';
import type { Scale } from '../../sheets/scales.js';
import { TILE_LAYERS, type TileLayer, type TileOptions } from '../../tiles/options.js';
import { scaleMinZoom } from '../../tiles/zooms.js';
import { openTileArchive, type TileArchive } from '../archive.js';
import { OVERLAY_COLORS, type OverlayTheme } from '../colours.js';
import { addEdgeLabels } from './edge-labels.js';
import { addHover, type DrawnSheet, drawnSheetAt } from './hover.js';
import { overlayLayers } from './layers.js';
import { liveProtocol } from './protocol.js';
import { ARCHIVE_SCHEME, archiveProtocol, archiveSource, liveSource, type TileSource } from './sources.js';

/** An archive's tiles are already made, so with one the options of the tiles have no effect. */
export interface OverlayOptions extends Omit<TileOptions, 'scales' | 'layers'> {
  /** Pins the scale. Default: it follows the zoom. */
  scale?: Scale;
  /** What is drawn. Default: all but `graticule`. */
  layers?: readonly TileLayer[];
  /** Draws a PMTiles archive in place of live tiles: its URL, a file, or what `openTileArchive` returned. */
  archive?: string | Blob | TileArchive;
  /** Default `light`. */
  theme?: OverlayTheme;
  /** The labels' `text-font`. Default: the first in the map's style, else the system's sans-serif. */
  font?: string[];
  /** Whether the grid's values are shown at the edges of the map. Default true. */
  edgeLabels?: boolean;
  /** Whether the sheet under the pointer is highlighted. Default true. */
  hover?: boolean;
  /** The id of the layer that the overlay goes under, while the style has it. Default: on top. */
  before?: string;
}

export interface AddOverlayOptions extends OverlayOptions {
  /** MapLibre's own `addProtocol`. */
  addProtocol: (scheme: string, load: AddProtocolAction) => void;
  /** The source's id, which also begins the id of each layer. Default `neatline`. */
  id?: string;
}

export interface Overlay {
  /** Changes the options given; `undefined` brings back a default. Throws, and changes nothing, if one is invalid. */
  setOptions(changes: OverlayOptions): void;
  /** The sheet drawn at a point of the screen. */
  sheetAt(point: PointLike): DrawnSheet | undefined;
  remove(): void;
}

const DEFAULT_LAYERS = TILE_LAYERS.filter((layer) => layer !== 'graticule');

/** A style with a glyph server has only the fonts that are on it, and those it already uses surely are. */
function styleFont({ layers }: StyleSpecification): string[] | undefined {
  const fonts = layers.map((layer) => layer.type === 'symbol' && layer.layout?.['text-font']);
  return fonts.find((font) => Array.isArray(font) && font.every((name) => /^[A-Z]/.test(String(name)))) as string[];
}

const tileOptions = ({ scale, layers: _, ...options }: OverlayOptions) => ({ ...options, scales: scale && [scale] });

function check(options: OverlayOptions): OverlayOptions {
  oneOf(['the theme', '主题'], options.theme ?? 'light', ['light', 'dark']);
  for (const layer of options.layers ?? []) oneOf(['a layer', '图层'], layer, TILE_LAYERS);
  liveSource(tileOptions(options));
  return options;
}

/** The scales that an archive's most detailed tiles hold, or the pinned one if it is among them. */
function archiveScales({ settings: { scales }, maxZoom }: TileArchive, pinned?: Scale): readonly Scale[] | undefined {
  const held = scales.filter((scale) => scaleMinZoom(scale) <= maxZoom);
  return pinned && held.includes(pinned) ? [pinned] : held.length > 0 ? held : undefined;
}

/**
 * Draws sheets, grids and zones on a map, loaded or not, and draws them again after each `setStyle`.
 * An archive that cannot be opened is reported by the map's `error` event.
 */
export function addOverlay(map: MapLibreMap, { addProtocol, id = 'neatline', ...initial }: AddOverlayOptions): Overlay {
  if (map.getSource(id)) {
    throw badOption([
      `The map already has a source named ${id}. Give the overlay another id.`,
      `地图中已有名为 ${id} 的数据源。请给叠加层另取一个 id。`,
    ]);
  }
  if (typeof addProtocol !== 'function') {
    const call = 'addOverlay(map, { addProtocol })';
    throw badOption([
      `The overlay needs MapLibre's addProtocol: ${call}.`,
      `叠加层需要 MapLibre 的 addProtocol：${call}。`,
    ]);
  }
  let options = check(initial);
  let source: TileSource | undefined;
  let archive: TileArchive | undefined;
  const undo: (() => void)[] = [];
  /** Counts changes of source, so that an archive which opens late is dropped. */
  let turn = 0;
  addProtocol('neatline', liveProtocol);
  addProtocol(ARCHIVE_SCHEME, archiveProtocol);

  function erase(): void {
    for (const step of undo.splice(0)) step();
    for (const layer of map.getLayersOrder()) if (map.getLayer(layer)?.source === id) map.removeLayer(layer);
  }

  function draw(): void {
    // A map has no style to return until that has loaded.
    const style = map.getStyle();
    if (!style || !source) return;
    erase();
    if (!map.getSource(id)) map.addSource(id, source.specification);
    const { theme = 'light', layers = DEFAULT_LAYERS, font = styleFont(style), before } = options;
    const { spacing, bounds } = archive?.settings ?? options;
    const scales = archive && archiveScales(archive, options.scale);
    for (const layer of overlayLayers({ id, theme, font, scales, spacing })) {
      if (layers.includes(layer['source-layer'] as TileLayer)) map.addLayer(layer, before && map.getLayer(before)?.id);
    }
    if (options.hover !== false) undo.push(addHover(map, id));
    if (options.edgeLabels !== false && layers.includes('grid'))
      undo.push(addEdgeLabels(map, id, OVERLAY_COLORS[theme], bounds));
  }

  function replaceSource(next?: TileSource, opened?: TileArchive): void {
    turn++;
    if (source) erase();
    if (source && map.getSource(id)) map.removeSource(id);
    source?.release();
    [source, archive] = [next, opened];
    draw();
  }

  function load(): void {
    const given = options.archive;
    if (typeof given === 'string' || given instanceof Blob) {
      replaceSource();
      const started = turn;
      openTileArchive(given).then(
        (opened) => turn === started && replaceSource(archiveSource(opened), opened),
        (error) => turn === started && map.fire('error', { error }),
      );
    } else replaceSource(given ? archiveSource(given) : liveSource(tileOptions(options)), given);
  }

  const subscriptions = [map.on('styledata', () => !map.getSource(id) && draw()), map.on('remove', () => remove())];
  let isRemoved = false;

  function remove(): void {
    isRemoved = true;
    for (const subscription of subscriptions) subscription.unsubscribe();
    replaceSource();
  }

  load();
  return {
    setOptions(changes) {
      if (isRemoved)
        throw badOption([
          'This overlay was removed. Add another with addOverlay.',
          '此叠加层已移除。请用 addOverlay 重新添加。',
        ]);
      const tiles = () => options.archive ?? liveSource(tileOptions(options)).specification.tiles![0];
      const before = tiles();
      options = check({ ...options, ...changes });
      if (tiles() === before) draw();
      else load();
    },
    sheetAt: (point) => drawnSheetAt(map, id, point),
    remove,
  };
}
