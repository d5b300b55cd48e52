// Tiles drawn on a canvas the size of the map, for the libraries that draw no vector tiles by a style.
import { badOption } from '../../errors.js';
import type { Content, MakeContent } from '../content.js';
import { createEdgeLabels, paintEdgeLabel } from '../edges/labels.js';
import { lineSegments } from '../edges/line.js';
import { type Screen, styled } from '../screen.js';
import type { Marks } from '../sheet-marks.js';
import { paintLabels, paintShapes, type Scene } from './paint.js';
import { createTileStore, zoomOf } from './tiles.js';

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

/** A position in pixels from the map's top left corner. */
export type ScreenPoint = readonly number[] | { x: number; y: number };

/** What a map library's layer shows, and the methods that the layer is given. */
export interface CanvasPart<Methods> {
  element: HTMLElement;
  methods: Methods;
  draw(screen: Screen): void;
  /** The pointer is at a point, or at none. */
  hover?(point?: ScreenPoint): void;
  click?(point: ScreenPoint): void;
  /** Lets go of all that the page would keep alive. It can be drawn again. */
  detach(): void;
}

export function checkLayerClass(Layer: unknown, call: string): void {
  if (typeof Layer === 'function') return;
  throw badOption([
    `The overlay needs the map library's Layer class: ${call}.`,
    `叠加层需要地图库的 Layer 类：${call}。`,
  ]);
}

export function createCanvasView<State extends Content<object>>(make: MakeContent<State>, host: Host) {
  // Leaflet's stylesheet would lift the canvas over the edge labels.
  const canvas = styled('canvas', 'position:absolute;z-index:auto;left:0;top:0;width:100%;height:100%');
  const edges = createEdgeLabels(host.controls, host.redraw);
  const element = styled('div', 'position:absolute;left:0;top:0;pointer-events:none', canvas, edges.element);
  element.className = 'neatline-overlay';
  let store: ReturnType<typeof createTileStore> | undefined;
  let ruled: Pick<Scene, 'rules' | 'zoom'> | undefined;
  const state = make(() => {
    ruled = undefined;
    host.redraw();
  }, host.report);

  function sceneOn(screen: Screen): Scene {
    const zoom = zoomOf(screen);
    if (store?.feed !== state.feed) store = state.feed && createTileStore(state.feed, host.redraw, host.report);
    if (ruled?.zoom !== Math.floor(zoom)) ruled = { rules: state.rules(''), zoom: Math.floor(zoom) };
    return { tiles: store?.shown(screen, zoom) ?? [], rules: ruled.rules, zoom };
  }

  function draw(screen: Screen, marks?: Marks): void {
    const [, , width, height] = screen.box;
    Object.assign(element.style, { width: `${width}px`, height: `${height}px` });
    if (width * height === 0) return;
    // Setting the size also clears the canvas.
    [canvas.width, canvas.height] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
    const context = canvas.getContext('2d')!;
    context.scale(devicePixelRatio, devicePixelRatio);
    const scene = sceneOn(screen);
    paintShapes(context, { ...scene, marks });
    const taken = paintLabels(context, scene);
    const options = state.edges;
    if (!options) {
      edges.clear();
      return;
    }
    const lines = scene.tiles.flatMap(({ layers }) => options.layers.flatMap((name) => layers[name] ?? []));
    const segments = lines.flatMap(({ properties, paths }) => lineSegments(properties, paths, options));
    const { bounds } = state.feed!.settings;
    for (const label of edges.draw({ screen, segments, taken, bounds }, options)) paintEdgeLabel(context, label);
  }

  function detach(): void {
    element.remove();
    edges.clear();
  }

  return { element, state, sceneOn, draw, detach };
}
