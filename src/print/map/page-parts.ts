// A feature's points, lines and polygons on the page, cut at the neat line.

import { bboxClip } from '@turf/bbox-clip';
import type { Geometry, Position } from 'geojson';
import type { Bounds } from '../../geodesy/degrees.js';
import { extentOfPaths, filledParts, pathsOf } from '../../geometry/parts.js';
import type { Parts } from '../../geometry/rings.js';
import { polygonArea } from '../../geometry/rings.js';
import { between, clipPath } from '../clip.js';
import type { PagePoint } from '../page.js';
import { cornersOfBox } from '../page.js';
import type { FlatFrame } from './map-frame.js';

export interface PageParts {
  points: PagePoint[];
  lines: PagePoint[][];
  /** Rings to fill, and the stretches of them that are true borders and not the neat line. */
  polygons: PagePoint[][][];
  borders: PagePoint[][];
  /** Whether the neat line cuts it. */
  isCut: boolean;
  /** A place inside its polygons, for a label. */
  middle(): PagePoint | undefined;
}

/** Millimetres. A longer line is divided, as it may be a curve on the page. A shorter step cannot be seen. */
const [LONGEST, SHORTEST] = [5, 0.05];

const asPath = (path: Position[]) => path as unknown as PagePoint[];

function onPage(path: readonly PagePoint[], toPage: FlatFrame['toPage']): PagePoint[] {
  const points = [toPage(path[0]!)];
  for (let i = 1; i < path.length; i++) {
    const [[x, y], end] = [points.at(-1)!, toPage(path[i]!)];
    const length = Math.hypot(end[0] - x, end[1] - y);
    const steps = Math.ceil(length / LONGEST);
    for (let k = 1; k < steps; k++) points.push(toPage(between(path[i - 1]!, path[i]!, k / steps)));
    if (length > SHORTEST || i === path.length - 1) points.push(end);
  }
  return points;
}

/** The middle of the longest stretch of a polygon along the level half way up its part of the sheet. */
function pointWithin(rings: Position[][], [west, south, east, north]: Bounds): PagePoint | undefined {
  const [, low, , high] = extentOfPaths(rings);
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

export const meets = ([west, south, east, north]: Bounds, other: Bounds) =>
  other[0] <= east && other[2] >= west && other[1] <= north && other[3] >= south;

export const edgesOf = ([west, south, east, north]: Bounds) =>
  cornersOfBox({ left: west, right: east, top: south, bottom: north });

export function cutPolygons(polygons: Position[][][], box: Bounds): Position[][][] {
  const { geometry } = bboxClip({ type: 'MultiPolygon', coordinates: polygons }, box);
  return (geometry.coordinates as Position[][][]).filter((rings) => rings.length > 0);
}

/** A frame on a plane first takes the parts that are near it in degrees, since far ones may not project. */
function inFrameCrs(given: Parts, { toCrs, bounds }: FlatFrame): Parts {
  if (!toCrs) return given;
  const [across, up] = [(bounds[2] - bounds[0]) / 10, (bounds[3] - bounds[1]) / 10];
  const near: Bounds = [bounds[0] - across, bounds[1] - up, bounds[2] + across, bounds[3] + up];
  // An edge that is straight in degrees is a curve on the plane.
  const project = (path: readonly PagePoint[]) =>
    path.flatMap((end, i) => {
      const start = path[i - 1] ?? end;
      const steps =
        Math.ceil(Math.max(Math.abs(end[0] - start[0]) / across, Math.abs(end[1] - start[1]) / up) * 3) || 1;
      return Array.from({ length: steps }, (_, k) => toCrs([...between(start, end, (k + 1) / steps)]));
    });
  return {
    points: given.points.filter(([x, y]) => meets(near, [x!, y!, x!, y!])).map(toCrs),
    lines: given.lines.flatMap((line) => clipPath(asPath(line), edgesOf(near), 'inside')).map(project),
    polygons: cutPolygons(given.polygons, near).map((rings) => rings.map(asPath).map(project)),
  };
}

/** Undefined where none of it is inside the neat line. */
export function pageParts(geometry: Geometry | null, frame: FlatFrame): PageParts | undefined {
  const { box, toPage } = frame;
  if (!meets(frame.bounds, extentOfPaths(pathsOf(geometry)))) return undefined;
  const { points, lines, polygons } = inFrameCrs(filledParts(geometry), frame);
  const [west, south, east, north] = extentOfPaths([points, ...lines, ...polygons.flat()]);
  const isCut = west < box[0] || south < box[1] || east > box[2] || north > box[3];
  const cut = (paths: Position[][]) =>
    paths
      .flatMap((path) => (isCut ? clipPath(asPath(path), edgesOf(box), 'inside') : [asPath(path)]))
      .map((path) => onPage(path, toPage));
  const inside = isCut
    ? cutPolygons(polygons, box).filter((rings) => polygonArea(rings) > 1e-9 * (box[2] - box[0]) * (box[3] - box[1]))
    : polygons;
  const filled = inside.map((rings) => rings.map((ring) => onPage(asPath(ring), toPage)));
  const parts: PageParts = {
    points: asPath(points.filter(([x, y]) => meets(box, [x!, y!, x!, y!]))).map(toPage),
    lines: cut(lines),
    polygons: filled,
    borders: isCut ? cut(polygons.flat()) : filled.flat(),
    isCut,
    middle() {
      const largest = inside.toSorted((a, b) => polygonArea(b) - polygonArea(a))[0];
      const place = largest && pointWithin(largest, box);
      return place && toPage(place);
    },
  };
  return parts.points.length + parts.lines.length + filled.length > 0 ? parts : undefined;
}
