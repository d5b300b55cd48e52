import type { Position } from 'geojson';
import { NeatlineError } from '../errors.js';
import { closeRing, extentOf, ringArea, sideOfRing } from './rings.js';

/** Edges that one feature's rings may be tested against, which bounds the time to a few seconds. */
const MAX_WORK = 1e9;

/** By the first of its vertices, or else of its edges' middles, that is not on `outer`. */
function isInside(ring: Position[], outer: Position[], spend: (edges: number) => void): boolean {
  for (const along of [0, 0.5]) {
    for (let i = 1; i < ring.length; i++) {
      const [a, b] = [ring[i - 1]!, ring[i]!];
      spend(outer.length);
      const side = sideOfRing(a[0]! + along * (b[0]! - a[0]!), a[1]! + along * (b[1]! - a[1]!), outer);
      if (side !== 0) return side > 0;
    }
  }
  return false;
}

/** A ring inside an odd number of others is a hole in the smallest of them. Rings keep their order and winding. */
export function nestRings(rings: Position[][]): Position[][][] {
  const closed = rings.filter((ring) => ring.length > 0).map(closeRing);
  if (closed.length < 2) return closed.map((ring) => [ring]);
  const items = closed.map((ring) => ({ ring, box: extentOf(ring), area: Math.abs(ringArea(ring)), polygon: [ring] }));
  type Item = (typeof items)[number];
  let work = 0;
  const spend = (edges: number) => {
    work += edges;
    if (work <= MAX_WORK) return;
    throw new NeatlineError('limit-exceeded', [
      'A feature has too many rings to sort into parts and holes. Split it.',
      '一个要素的环过多，无法区分外环和内环。请拆分。',
    ]);
  };
  // From west to east, so that only the rings that are still open are candidates.
  const [shells, outerOf] = [new Set<Item>(), new Map<Item, Item>()];
  let open: Item[] = [];
  for (const item of items.toSorted((a, b) => a.box[0] - b.box[0] || b.area - a.area)) {
    const [west, south, east, north] = item.box;
    spend(10 * open.length);
    open = open.filter(({ box }) => box[2] >= west);
    const around = open
      .filter(({ box, area }) => box[1] <= south && box[2] >= east && box[3] >= north && area > item.area)
      .sort((a, b) => a.area - b.area)
      .find(({ ring }) => isInside(item.ring, ring, spend));
    if (around && shells.has(around)) outerOf.set(item, around);
    else shells.add(item);
    open.push(item);
  }
  for (const item of items) outerOf.get(item)?.polygon.push(item.ring);
  return items.filter((item) => shells.has(item)).map(({ polygon }) => polygon);
}
