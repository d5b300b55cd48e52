// The rules, drawn on a 2D canvas as MapLibre draws them.

import { evaluate } from '../evaluate.js';
import type { Rule } from '../rule.js';
import { type Box, boxAbout, overlap, type Point } from '../screen.js';
import type { Marks } from '../sheet-marks.js';
import type { Feature } from './decode.js';
import { corners, matching, type ShownTile } from './tiles.js';

type Canvas = CanvasRenderingContext2D;

export interface Scene {
  tiles: ShownTile[];
  rules: Rule[];
  zoom: number;
  marks?: Marks;
}

/** Pixels kept free round a label. */
const PADDING = 2;
/** Labels along one line of one tile, which far past an archive's last zoom is many screens long. */
const MAX_ALONG = 8;

function trace(canvas: Canvas, tile: ShownTile, features: Feature[]): void {
  canvas.beginPath();
  for (const { paths, isPolygon } of features) {
    for (const path of paths) {
      canvas.moveTo(...tile.project(path[0]!));
      for (let i = 1; i < path.length; i++) canvas.lineTo(...tile.project(path[i]!));
      // Chromium takes longer over closePath with each ring that a path already has.
      if (isPolygon) canvas.lineTo(...tile.project(path[0]!));
    }
  }
}

/** Features that are marked alike are filled together, so that no seam shows between them. */
function fill(canvas: Canvas, tile: ShownTile, rule: Rule, features: Feature[], { zoom, marks }: Scene): void {
  const own = rule['source-layer'] === 'sheets' ? marks : undefined;
  const groups = new Map<string, [state: Record<string, unknown>, features: Feature[]]>();
  for (const feature of features) {
    const { id } = feature;
    const state = { color: own?.color.get(id), selected: own?.selected.get(id), hover: own?.hover.get(id) };
    const key = `${state.color} ${state.selected} ${state.hover}`;
    if (!groups.has(key)) groups.set(key, [state, []]);
    groups.get(key)![1].push(feature);
  }
  for (const [state, group] of groups.values()) {
    const [color, opacity] = ['fill-color', 'fill-opacity'].map((name) => evaluate(rule.paint[name], { zoom, state }));
    if (opacity === 0 || color === 'transparent') continue;
    Object.assign(canvas, { fillStyle: color, globalAlpha: opacity });
    trace(canvas, tile, group);
    canvas.fill();
  }
}

function line(canvas: Canvas, tile: ShownTile, { paint }: Rule, features: Feature[], { zoom }: Scene): void {
  const [width, opacity] = ['line-width', 'line-opacity'].map((name) => evaluate(paint[name], { zoom }));
  if (width === 0) return;
  // MapLibre draws the edge between two sheets twice, and a canvas once.
  canvas.globalAlpha = features[0]!.isPolygon ? 1 - (1 - opacity) ** 2 : opacity;
  canvas.strokeStyle = paint['line-color'] as string;
  canvas.lineWidth = width;
  canvas.setLineDash(((paint['line-dasharray'] ?? []) as number[]).map((length) => length * width));
  trace(canvas, tile, features);
  canvas.stroke();
}

/** Each tile is cut at its edge, on whole pixels of the device, so that neighbours neither overlap nor leave a seam. */
export function paintShapes(canvas: Canvas, scene: Scene): void {
  const ratio = canvas.getTransform().a;
  for (const tile of scene.tiles) {
    canvas.save();
    canvas.beginPath();
    for (const [x, y] of corners(tile.box).map(tile.project)) {
      canvas.lineTo(Math.round(x * ratio) / ratio, Math.round(y * ratio) / ratio);
    }
    canvas.clip();
    for (const rule of scene.rules) {
      const features = rule.type === 'symbol' ? [] : matching(tile, rule, scene.zoom);
      if (features.length > 0) (rule.type === 'fill' ? fill : line)(canvas, tile, rule, features, scene);
    }
    canvas.restore();
  }
}

/** A point's label is centred on it. A line's stand beside it at its spacing, turned along it and never upside down. */
function anchors(tile: ShownTile, path: Point[], { layout }: Rule, size: number): [at: Point, angle: number][] {
  const [[x0, y0], [x1, y1]] = [tile.project(path[0]!), tile.project(path.at(-1)!)];
  if (path.length === 1) return [[[x0, y0], 0]];
  const slope = Math.atan((y1 - y0) / (x1 - x0));
  const angle = slope > 1.5 ? slope - Math.PI : slope;
  const rise = (layout['text-offset'] as Point)[1] * size;
  const count = Math.min(MAX_ALONG, Math.round(Math.hypot(x1 - x0, y1 - y0) / Number(layout['symbol-spacing'])));
  return Array.from({ length: count }, (_, i) => {
    const share = (i + 0.5) / count;
    return [[x0 + share * (x1 - x0) - rise * Math.sin(angle), y0 + share * (y1 - y0) + rise * Math.cos(angle)], angle];
  });
}

/** Labels are drawn over all tiles, so none is cut. One that would touch another is left out. Returns their boxes. */
export function paintLabels(canvas: Canvas, { tiles, rules, zoom }: Scene): Box[] {
  const taken: Box[] = [];
  function write(text: string, size: number, at: Point, angle: number): void {
    const [length, height] = [canvas.measureText(text).width + 2 * PADDING, size + 2 * PADDING];
    const [cos, sin] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
    const box = boxAbout(at, length * cos + height * sin, length * sin + height * cos);
    if (taken.some((other) => overlap(box, other))) return;
    taken.push(box);
    canvas.save();
    canvas.translate(...at);
    canvas.rotate(angle);
    canvas.strokeText(text, 0, 0);
    canvas.fillText(text, 0, 0);
    canvas.restore();
  }

  Object.assign(canvas, { textAlign: 'center', textBaseline: 'middle', lineJoin: 'round' });
  for (const rule of rules.filter(({ type }) => type === 'symbol').reverse()) {
    const { layout, paint } = rule;
    const size = evaluate(layout['text-size'], { zoom });
    canvas.font = `${size}px ${layout['text-font']}`;
    canvas.fillStyle = paint['text-color'] as string;
    canvas.strokeStyle = paint['text-halo-color'] as string;
    canvas.lineWidth = 2 * Number(paint['text-halo-width']);
    for (const tile of tiles) {
      for (const { paths, properties } of matching(tile, rule, zoom)) {
        const text = evaluate(layout['text-field'], { zoom, properties });
        for (const [at, angle] of anchors(tile, paths[0]!, rule, size)) write(text, size, at, angle);
      }
    }
  }
  return taken;
}
