// A list of named boundary points as rings.

import type { Geometry, Position } from 'geojson';
import { PREFIX_UNIT } from '../../crs/zones.js';
import { badFile, type NoteOptions, notify } from '../../errors.js';
import { lineOf, polygonOf } from '../../geometry/polygons.js';
import { closeRing, crossesItself, samePlace } from '../../geometry/rings.js';

export interface BoundaryPoint {
  name: string;
  /** The ring's number, or nothing. */
  ring: string;
  position: Position;
  line?: number;
}

/**
 * A path ends where the ring's number changes, or where the numbering starts again. A ring also ends where it comes
 * back to its first point, by place or by name.
 */
export function splitPaths<T extends BoundaryPoint>(
  points: readonly T[],
  areRings: boolean,
  options: NoteOptions,
): T[][] {
  const paths: T[][] = [];
  let path: T[] = [];
  for (const [i, point] of points.entries()) {
    const [first, second] = path;
    const isLong = path.length >= (areRings ? 3 : 2) && point.ring === first!.ring;
    const isBack = isLong && samePlace(point.position, first!.position);
    const isNamedAgain = isLong && point.name !== '' && point.name === first!.name && point.name !== second!.name;
    const next = points[i + 1];
    const startsAgain = isNamedAgain && !isBack && next?.ring === point.ring && next.name === second!.name;
    // A closing point that is written twice begins nothing.
    const isEcho =
      !first && i > 0 && samePlace(point.position, points[i - 1]!.position) && (!next || next.ring !== point.ring);
    if (isEcho) continue;
    if (!first || point.ring !== first.ring || startsAgain) {
      path = [point];
      paths.push(path);
    } else if (areRings && (isBack || isNamedAgain)) {
      if (!isBack) {
        path.push(point);
        notify(options, [
          `Point ${point.name} has different coordinates at the start and the end of its ring. Both positions are used.`,
          `界址点 ${point.name} 在环的首尾坐标不一致，两处都已采用。`,
        ]);
      }
      path = [];
    } else path.push(point);
  }
  return paths;
}

/** The one corner that lies twenty times as far from the others as they do from each other, as after a slip. */
function strayCorner(path: BoundaryPoint[]): BoundaryPoint | undefined {
  if (path.length < 4) return undefined;
  // A zone's prefix may be written for some corners only.
  const places = path.map(({ position: [x, y] }) => [x! % PREFIX_UNIT, y!] as const);
  const [x, y] = [0, 1].map((axis) => places.map((place) => place[axis]!).sort((a, b) => a - b)[path.length >> 1]!);
  const offsets = places.map((place) => Math.hypot(place[0] - x!, place[1] - y!));
  const [farthest, next] = offsets.toSorted((a, b) => b - a) as [number, number];
  return next > 0 && farthest > 20 * next ? path[offsets.indexOf(farthest)] : undefined;
}

/** Rings nest by containment. `names` takes the name of each point. */
export function pathsGeometry(
  paths: BoundaryPoint[][],
  areRings: boolean,
  names: Map<Position, string>,
  options: NoteOptions,
): Geometry | null {
  const lines = paths.map((path) => {
    for (const { position, name } of path) names.set(position, name);
    return path.map(({ position }) => position);
  });
  if (!areRings) return lineOf(lines);
  for (const [i, [{ name, line }]] of (paths as [BoundaryPoint][]).entries()) {
    const start = name || String(line ?? i + 1);
    if (new Set(lines[i]!.map(String)).size < 3) {
      throw badFile(
        [`The ring that starts at ${start} has fewer than three points.`, `从 ${start} 开始的环不足三个点。`],
        line,
      );
    }
    const stray = strayCorner(paths[i]!);
    if (stray) {
      notify(options, [
        `The point on line ${stray.line} lies far from all others of its ring. Check its coordinates and its zone prefix.`,
        `第 ${stray.line} 行的点远离同一环的其他各点，请核对其坐标和带号。`,
      ]);
    }
    if (!crossesItself(closeRing(lines[i]!))) continue;
    notify(options, [
      `The ring that starts at ${start} crosses itself. Check whether its points are out of order or belong to several parcels.`,
      `从 ${start} 开始的环自相交。点的顺序是否有误，或属于多个地块？`,
    ]);
  }
  return polygonOf(lines);
}

export function parcelGeometry(
  points: BoundaryPoint[],
  kind: 'polygon' | 'line' | 'points',
  names: Map<Position, string>,
  options: NoteOptions,
): Geometry | null {
  const areRings = kind === 'polygon';
  const geometry = pathsGeometry(
    kind === 'points' ? [points] : splitPaths(points, areRings, options),
    areRings,
    names,
    options,
  );
  return kind === 'points' ? { type: 'MultiPoint', coordinates: points.map(({ position }) => position) } : geometry;
}
