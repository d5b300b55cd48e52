// The order in which land offices list a ring's boundary points.
import type { Position } from 'geojson';
import { extentOf, ringArea, samePlace } from './rings.js';

export interface Corner {
  position: Position;
  name: string | undefined;
}

/** Clockwise from the north-west, or for a hole the other way round. It ends with its first point. */
export function fromNorthWest(ring: Corner[], isHole: boolean): Corner[] {
  const positions = ring.map(({ position }) => position);
  const open = samePlace(positions[0]!, positions.at(-1)!) && ring.length > 1 ? ring.slice(0, -1) : ring;
  const ordered = ringArea(positions) > 0 === isHole ? open : open.toReversed();
  const [west, , , north] = extentOf(positions);
  const distances = ordered.map(({ position: [x, y] }) => Math.hypot(x! - west, y! - north));
  const start = distances.reduce((best, distance, i) => (distance < distances[best]! ? i : best), 0);
  return [...ordered.slice(start), ...ordered.slice(0, start + 1)];
}
