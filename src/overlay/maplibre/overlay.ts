import type {
  AddProtocolAction,
  LayerSpecification,
  Map as MapLibreMap,
  PointLike,
  StyleSpecification,
} from 'maplibre-gl';
import { badOption } from '../../errors.js';
import { groundAt } from '../feed.js';
import type { OverlayMethods, SharedOptions } from '../options.js';
import type { Rule } from '../rules.js';
import { OverlayState } from '../state.js';
import { addEdgeLabels } from './edge-labels.js';
import { addHover, drawnSheetAt } from './hover.js';
import { layersOf, listen, sourceOf } from './listen.js';
import { FEED_SCHEME, feedProtocol, feedSource, liveProtocol } from './protocol.js';

export interface OverlayOptions extends SharedOptions {
  /** The id of the layer that the overlay goes under, while the style has it. Default: on top. */
  before?: string;
}

export interface AddOverlayOptions extends OverlayOptions {
  /** MapLibre's own `addProtocol`. */
  addProtocol: (scheme: string, load: AddProtocolAction) => void;
  /** The source's id, which also begins the id of each layer. Default `neatline`. */
  id?: string;
}

export interface Overlay extends OverlayMethods<OverlayOptions, PointLike> {
  remove(): void;
}

/** A style with a glyph server has only the fonts that are on it, and those it already uses surely are. */
function styleFont({ layers }: StyleSpecification): string[] | undefined {
  const fonts = layers.map((layer) => layer.type === 'symbol' && layer.layout?.['text-font']);
  return fonts.find((font) => Array.isArray(font) && font.every((name) => /^[A-Z]/.test(String(name)))) as string[];
}

function lacksText({ version }: MapLibreMap, { glyphs }: StyleSpecification): boolean {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  return !glyphs && major * 100 + minor < 511;
}

/** Fetched by the first map that lacks text. */
let images: typeof import('./text-images.js') | undefined;

/** The ids of each map's overlays, which its style does not know until it has loaded. */
const idsInUse = new WeakMap<MapLibreMap, Set<string>>();

const takenId = (id: string) =>
  badOption([
    `The map already has a source named ${id}. Give the overlay another id.`,
    `地图中已有名为 ${id} 的数据源。请给叠加层另取一个 id。`,
  ]);

/**
 * Draws sheets, grids and zones on a map, loaded or not, and draws them again after each `setStyle`.
 * An archive that cannot be opened is reported by the map's `error` event.
 */
export function addOverlay(map: MapLibreMap, { addProtocol, id = 'neatline', ...initial }: AddOverlayOptions): Overlay {
  if (typeof addProtocol !== 'function') {
    const call = 'addOverlay(map, { addProtocol })';
    throw badOption([
      `The overlay needs MapLibre's addProtocol: ${call}.`,
      `叠加层需要 MapLibre 的 addProtocol：${call}。`,
    ]);
  }
  const urlOnMap = (): string | undefined => sourceOf(map, id)?.serialize().tiles?.[0];
  const isForeign = () => sourceOf(map, id) !== undefined && !urlOnMap()?.startsWith(FEED_SCHEME);
  const ids = idsInUse.get(map) ?? new Set();
  if (ids.has(id) || isForeign()) throw takenId(id);
  const report = (error: Error) => map.fire('error', { error });
  const state = new OverlayState<OverlayOptions>(initial, update, report);
  idsInUse.set(map, ids.add(id));
  addProtocol('neatline', liveProtocol);
  addProtocol(FEED_SCHEME, feedProtocol);

  let source: ReturnType<typeof feedSource> | undefined;
  let layerCount = 0;
  let isStale = true;
  let isRemoved = false;
  const undo: (() => void)[] = [];

  function withoutText(rules: Rule[]): Rule[] {
    if (images) {
      undo.push(images.addTextImages(map));
      return rules.map(images.withImages);
    }
    import('./text-images.js').then((loaded) => {
      images = loaded;
      if (!isRemoved) update();
    }, report);
    return rules.filter(({ type }) => type !== 'symbol');
  }

  /** Brings the map in line with the state. Until it has a style, that waits. */
  function draw(): void {
    const style = map.getStyle();
    if (!style) return;
    isStale = false;
    if (isRemoved) stop();
    for (const step of undo.splice(0)) step();
    if (isForeign()) {
      if (!isRemoved) report(takenId(id));
      return;
    }
    for (const layer of layersOf(map, id)) map.removeLayer(layer);
    if (urlOnMap() && urlOnMap() !== source?.url) map.removeSource(id);
    if (!source) return;
    if (!urlOnMap()) map.addSource(id, source.specification);
    const { options } = state;
    const styled = state.rules(id, styleFont(style));
    const rules = lacksText(map, style) ? withoutText(styled) : styled;
    const before = options.before && map.getLayer(options.before)?.id;
    for (const rule of rules) map.addLayer(rule as LayerSpecification, before);
    layerCount = layersOf(map, id).length;
    if (options.hover !== false) undo.push(addHover(map, id));
    if (state.hasEdgeLabels) undo.push(addEdgeLabels(map, id, options, source.feed.settings.bounds));
  }

  function update(): void {
    for (const step of undo.splice(0)) step();
    if (source?.feed !== state.feed) {
      source?.release();
      source = state.feed && feedSource(state.feed);
    }
    isStale = true;
    draw();
  }

  function remove(): void {
    if (isRemoved) return;
    isRemoved = true;
    ids.delete(id);
    state.close();
    update();
  }

  /** A new style may keep the source and drop the layers. Single layers that the user has removed stay away. */
  const isLost = () => urlOnMap() !== source?.url || (source && layerCount > 0 && layersOf(map, id).length === 0);
  const restore = () => (isStale || (!isForeign() && isLost())) && draw();
  // The event can come in the middle of a frame, where a layer added to tiles that are on show would break the painting.
  const stop = listen(map, { styledata: () => (urlOnMap() ? queueMicrotask(restore) : restore()), remove });

  update();
  return {
    setOptions(changes) {
      if (isRemoved) {
        throw badOption([
          'This overlay was removed. Add another with addOverlay.',
          '此叠加层已移除。请用 addOverlay 重新添加。',
        ]);
      }
      state.set(changes);
    },
    sheetAt: (point) => drawnSheetAt(map, id, point),
    placeAt(point) {
      const { lng: lon, lat } = map.unproject(point);
      return state.feed && groundAt(state.feed, { lon, lat });
    },
    remove,
  };
}
