// The overlay on a canvas the size of the map, for the libraries that draw no vector tiles by a style.
import { badOption } from '../../errors.js';
import type { Scale } from '../../sheets/scales.js';
import { segmentsOf } from '../edges/crossings.js';
import { createEdgeLabels } from '../edges/labels.js';
import type { Line } from '../edges/place.js';
import { groundAt } from '../feed.js';
import type { DrawnSheet, OverlayMethods, SharedOptions } from '../options.js';
import { type Point, type Screen, styled, toLonLat } from '../screen.js';
import { OverlayState } from '../state.js';
import { paintLabels, paintShapes, type Scene } from './paint.js';
import { createTileStore, matching, zoomOf } from './tiles.js';

/** What a map library does for the overlay. */
export interface Host {
  /** A CSS selector for the library's controls. */
  controls: string;
  /** The map as it is now. Undefined while the layer is on none. */
  screen(): Screen | undefined;
  /** Has `draw` called soon. */
  redraw(): void;
  report(error: Error): void;
}

export type ScreenPoint = readonly number[] | { x: number; y: number };

const toPoint = (point: ScreenPoint): Point => ('x' in point ? [point.x, point.y] : [point[0]!, point[1]!]);

/** By the number of edges that a ray to the east crosses. */
function encloses(ring: Point[], [x, y]: Point): boolean {
  const crossed = ring.filter(([x0, y0], i) => {
    const [x1, y1] = ring.at(i - 1)!;
    return y0 < y !== y1 < y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0);
  });
  return crossed.length % 2 === 1;
}

export function checkLayerClass(Layer: unknown, call: string): void {
  if (typeof Layer === 'function') return;
  throw badOption([
    `The overlay needs the map library's Layer class: ${call}.`,
    `叠加层需要地图库的 Layer 类：${call}。`,
  ]);
}

export function createCanvasOverlay<Options extends SharedOptions>(initial: Options, host: Host) {
  // Leaflet's stylesheet would lift the canvas over the edge labels.
  const canvas = styled('canvas', 'position:absolute;z-index:auto;left:0;top:0;width:100%;height:100%');
  const edges = createEdgeLabels(host.controls, host.redraw);
  const element = styled('div', 'position:absolute;left:0;top:0;pointer-events:none', canvas, edges.element);
  element.className = 'neatline-overlay';
  let store: ReturnType<typeof createTileStore> | undefined;
  let ruled: Pick<Scene, 'rules' | 'zoom'> | undefined;
  let hovered: number | undefined;

  function onChange(): void {
    ruled = undefined;
    hovered = undefined;
    host.redraw();
  }
  const state = new OverlayState(initial, onChange, host.report);

  function sceneOn(screen: Screen): Scene {
    const zoom = zoomOf(screen);
    if (store?.feed !== state.feed) store = state.feed && createTileStore(state.feed, host.redraw, host.report);
    if (ruled?.zoom !== Math.floor(zoom)) ruled = { rules: state.rules(''), zoom: Math.floor(zoom) };
    return { tiles: store?.shown(screen, zoom) ?? [], rules: ruled.rules, zoom, hovered };
  }

  function draw(screen: Screen): void {
    const [, , width, height] = screen.box;
    Object.assign(element.style, { width: `${width}px`, height: `${height}px` });
    if (width * height === 0) return;
    // Setting the size also clears the canvas.
    [canvas.width, canvas.height] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
    const context = canvas.getContext('2d')!;
    context.scale(devicePixelRatio, devicePixelRatio);
    const scene = sceneOn(screen);
    paintShapes(context, scene);
    const taken = paintLabels(context, scene);
    if (!state.hasEdgeLabels) {
      edges.clear();
      return;
    }
    const lines = scene.tiles.flatMap(({ layers }) => layers.grid ?? []);
    const segments = lines.flatMap(({ id, properties, paths }) => segmentsOf(id, properties as unknown as Line, paths));
    edges.draw({ screen, segments, taken, bounds: state.feed!.settings.bounds }, state.options);
  }

  function sheetAt(point: ScreenPoint): DrawnSheet | undefined {
    const screen = host.screen();
    if (!screen) return undefined;
    const { tiles, rules, zoom } = sceneOn(screen);
    const [east, y] = screen.ground(toPoint(point))!;
    const x = east - Math.floor(east);
    const tile = tiles.find(({ box }) => x >= box[0] && y >= box[1] && x < box[2] && y < box[3]);
    const rule = rules.find((other) => other['source-layer'] === 'sheets');
    const sheet = tile && rule && matching(tile, rule, zoom).find(({ paths }) => encloses(paths[0]!, [x, y]));
    return sheet && { id: sheet.id, code: String(sheet.properties.code), scale: sheet.properties.scale as Scale };
  }

  const methods: OverlayMethods<Options, ScreenPoint> = {
    setOptions: (changes) => state.set(changes),
    sheetAt,
    placeAt(point) {
      const ground = host.screen()?.ground(toPoint(point));
      return ground && state.feed && groundAt(state.feed, toLonLat(ground));
    },
  };

  return {
    element,
    draw,
    methods,
    /** Highlights the sheet at a point, or none. */
    hover(point?: ScreenPoint): void {
      const next = point && state.options.hover !== false ? sheetAt(point)?.id : undefined;
      if (next !== hovered) host.redraw();
      hovered = next;
    },
    /** Lets go of all that the page would keep alive. It can be drawn again. */
    detach(): void {
      element.remove();
      edges.clear();
      hovered = undefined;
    },
  };
}
