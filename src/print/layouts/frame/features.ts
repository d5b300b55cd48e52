// A user's points, lines and outlines inside the neat line.
import type { Position } from 'geojson';
import type { Bounds } from '../../../geodesy/degrees.js';
import { extentOf, filledParts, pathsOf } from '../../../geometry/parts.js';
import { between, clipPath } from '../../clip.js';
import { type Box, type Color, circle, line, type PagePoint, type Shape, text } from '../../page.js';
import { fitText, textBox } from '../../text.js';
import type { DrawnFeature, Job } from '../options.js';
import type { Space } from '../space.js';

const COLOR: Color = '#8a3b12';
const LABEL = { size: 2.4, level: 'middle', color: COLOR } as const;
/** Millimetres. A longer line is divided, as it may be a curve on the page. */
const LONGEST = 5;

/** A sheet as a box in the coordinates that its features have. */
export interface Window {
  bounds: Bounds;
  toPage(position: PagePoint): PagePoint;
  /** Whether a label lies wholly inside the neat line. */
  holds(box: Box): boolean;
}

const extents = new WeakMap<DrawnFeature, Bounds>();

export function meets(feature: DrawnFeature, [west, south, east, north]: Bounds): boolean {
  if (!extents.has(feature)) extents.set(feature, extentOf(pathsOf(feature.geometry)));
  const own = extents.get(feature)!;
  return own[0] <= east && own[2] >= west && own[1] <= north && own[3] >= south;
}

function onPage(path: readonly PagePoint[], toPage: Window['toPage']): PagePoint[] {
  const points = [toPage(path[0]!)];
  for (let i = 1; i < path.length; i++) {
    const [[x, y], end] = [points.at(-1)!, toPage(path[i]!)];
    const steps = Math.ceil(Math.hypot(end[0] - x, end[1] - y) / LONGEST);
    for (let k = 1; k < steps; k++) points.push(toPage(between(path[i - 1]!, path[i]!, k / steps)));
    points.push(end);
  }
  return points;
}

const asPath = (path: Position[]) => path as unknown as PagePoint[];

/** The middle of the longest stretch of a polygon along the level half way up its part of the sheet. */
function pointWithin(rings: Position[][], [west, south, east, north]: Bounds): PagePoint | undefined {
  const [, low, , high] = extentOf(rings);
  if (low > north || high < south) return undefined;
  const y = (Math.max(low, south) + Math.min(high, north)) / 2;
  const crossings = rings
    .map(asPath)
    .flatMap((ring) =>
      ring.flatMap((b, i) => {
        const a = ring.at(i - 1)!;
        return a[1] > y === b[1] > y ? [] : [between(a, b, (y - a[1]) / (b[1] - a[1]))[0]];
      }),
    )
    .map((x) => Math.min(east, Math.max(west, x)))
    .sort((a, b) => a - b);
  let [x, longest] = [0, 0];
  for (let i = 1; i < crossings.length; i += 2) {
    const length = crossings[i]! - crossings[i - 1]!;
    if (length > longest) [x, longest] = [crossings[i]! - length / 2, length];
  }
  return longest > 0 ? [x, y] : undefined;
}

/** A label that finds no room is left out. Control points take theirs first. */
export function drawnFeatures({ bounds, toPage, holds }: Window, space: Space, { features = [], font }: Job): Shape[] {
  const [west, south, east, north] = bounds;
  const edges: PagePoint[] = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
  const shapes: Shape[] = [];
  function label(words: string | undefined, [x, y]: PagePoint, align: 'left' | 'center'): void {
    const shape = words && fitText(text(words, x, y, { ...LABEL, align }), 60, font, 2);
    if (shape && holds(textBox(shape, font)) && space.place(shape)) shapes.push(shape);
  }
  for (const feature of features.filter((one) => meets(one, bounds))) {
    const { points, lines, polygons } = filledParts(feature.geometry);
    const paths = [...lines, ...polygons.flat()]
      .flatMap((path) => clipPath(asPath(path), edges, 'inside'))
      .map((path) => onPage(path, toPage));
    for (const path of paths) shapes.push(line(path, { width: 0.2, color: COLOR }));
    for (const point of asPath(points).filter(([x, y]) => x >= west && x <= east && y >= south && y <= north)) {
      const [x, y] = toPage(point);
      if (!feature.isText) shapes.push(circle(x, y, 0.35, { fill: COLOR, width: 0 }));
      label(feature.label, [feature.isText ? x : x + 1, y], 'left');
    }
    if (!feature.label) continue;
    const inside = polygons.map((rings) => pointWithin(rings, bounds)).find(Boolean);
    if (inside) label(feature.label, toPage(inside), 'center');
    else if (lines[0] && paths[0]) {
      const [x, y] = paths[0][paths[0].length >> 1]!;
      label(feature.label, [x, y - 2], 'center');
    }
  }
  return shapes;
}
