// Puts tiles and their rules on a MapLibre map, and keeps them there.
import type { AddProtocolAction, Map as MapLibreMap, StyleSpecification } from 'maplibre-gl';
import { badOption } from '../../errors.js';
import type { Content, MakeContent } from '../content.js';
import type { Rule } from '../rule.js';
import { addEdgeLabels } from './edge-labels.js';
import { FEED_SCHEME, feedProtocol, feedSource } from './feed-source.js';
import { createLayerKeeper } from './layers.js';
import { listen, sourceOf } from './listen.js';

/** The type of MapLibre's `addProtocol` function. */
export type AddProtocol = (scheme: string, load: AddProtocolAction) => void;

interface Mounting {
  addProtocol: AddProtocol;
  id: string;
  /** The function that the user called, for messages. */
  call: string;
}

/** A style with a glyph server has only the fonts that are on it, and those it already uses surely are. */
function styleFont({ layers }: StyleSpecification, own: string): string[] | undefined {
  const fonts = layers.map((layer) => layer.type === 'symbol' && layer.source !== own && layer.layout?.['text-font']);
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

/** Nothing is drawn until `start` is called. */
export function mountOnMapLibre<State extends Content<{ before?: string }>>(
  map: MapLibreMap,
  { addProtocol, id, call }: Mounting,
  make: MakeContent<State>,
) {
  if (typeof addProtocol !== 'function') {
    throw badOption([
      `The overlay needs MapLibre's addProtocol: ${call}(map, { addProtocol }).`,
      `叠加层需要 MapLibre 的 addProtocol：${call}(map, { addProtocol })。`,
    ]);
  }
  const urlOnMap = (): string | undefined => sourceOf(map, id)?.serialize().tiles?.[0];
  const isForeign = () => sourceOf(map, id) !== undefined && !urlOnMap()?.startsWith(FEED_SCHEME);
  const ids = idsInUse.get(map) ?? new Set();
  if (ids.has(id) || isForeign()) throw takenId(id);
  const report = (error: Error) => map.fire('error', { error });
  const state = make(update, report);
  idsInUse.set(map, ids.add(id));
  addProtocol(FEED_SCHEME, feedProtocol);

  let source: ReturnType<typeof feedSource> | undefined;
  const layers = createLayerKeeper(map, id);
  let afterDraw: (() => () => void) | undefined;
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
    if (urlOnMap() && urlOnMap() !== source?.url) {
      layers.park(style);
      map.removeSource(id);
    }
    if (!source) return;
    if (!urlOnMap()) map.addSource(id, source.specification);
    const styled = state.rules(id, styleFont(style, id));
    const rules = lacksText(map, style) ? withoutText(styled) : styled;
    layers.apply(rules, state.options.before);
    if (afterDraw) undo.push(afterDraw());
    const { edges } = state;
    if (edges) undo.push(addEdgeLabels(map, id, edges, source.feed.settings.bounds));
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
  const isLost = () => urlOnMap() !== source?.url || (source && layers.hasRules() && layers.ids().length === 0);
  const restore = () => (isStale || (!isForeign() && isLost())) && draw();
  // The event can come in the middle of a frame, where a layer added to tiles that are on show would break the painting.
  const stop = listen(map, { styledata: () => (urlOnMap() ? queueMicrotask(restore) : restore()), remove });

  return {
    state,
    report,
    /** `onDraw` is called each time that the layers are in place, and returns how to undo what it did. */
    start(onDraw?: () => () => void): void {
      afterDraw = onDraw;
      update();
    },
    layerIds: layers.ids,
    setOptions(changes: State['options']): void {
      if (isRemoved) {
        throw badOption([
          `This overlay was removed. Add another with ${call}.`,
          `此叠加层已移除。请用 ${call} 重新添加。`,
        ]);
      }
      state.set(changes);
    },
    remove,
  };
}
