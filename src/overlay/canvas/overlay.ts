// The whole overlay on a canvas: its view, and what can be asked of its sheets.
import type { Scale } from '../../sheets/scales.js';
import { groundAt } from '../feed.js';
import type { DrawnSheet, OverlayMethods, SharedOptions } from '../options.js';
import { type Point, toLonLat } from '../screen.js';
import { createSheetMarks } from '../sheet-marks.js';
import { OverlayState } from '../state.js';
import { matching } from './tiles.js';
import { type CanvasPart, createCanvasView, type Host, type ScreenPoint } from './view.js';

const toPoint = (point: ScreenPoint): Point => ('x' in point ? [point.x, point.y] : [point[0]!, point[1]!]);

/** By the number of edges that a ray to the east crosses. */
function encloses(ring: Point[], [x, y]: Point): boolean {
  const crossed = ring.filter(([x0, y0], i) => {
    const [x1, y1] = ring.at(i - 1)!;
    return y0 < y !== y1 < y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0);
  });
  return crossed.length % 2 === 1;
}

export function createCanvasOverlay<Options extends SharedOptions>(
  initial: Options,
  host: Host,
): CanvasPart<OverlayMethods<Options, ScreenPoint>> {
  const { element, state, sceneOn, draw, detach } = createCanvasView((onChange, onError) => {
    function follow(): void {
      sheets.follow();
      onChange();
    }
    return new OverlayState(initial, follow, onError);
  }, host);
  const sheets: ReturnType<typeof createSheetMarks> = createSheetMarks(state, host.redraw, host.report);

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
    ...sheets.methods,
    setOptions: (changes) => state.set(changes),
    sheetAt,
    placeAt(point) {
      const ground = host.screen()?.ground(toPoint(point));
      return ground && state.feed && groundAt(state.feed, toLonLat(ground));
    },
  };

  return {
    element,
    methods,
    draw: (screen) => draw(screen, sheets.marks),
    hover: (point) => sheets.hover(point && (() => sheetAt(point))),
    click: (point) => sheets.click(() => sheetAt(point)),
    detach() {
      detach();
      sheets.hover();
    },
  };
}
