// Where the features of one sheet reach its neat line, and which of them pass beyond it.
import type { Position } from 'geojson';
import type { Batch, Row } from '../../formats/reader.js';
import { ROLE } from '../../geometry/flat.js';
import { distanceOf, holdsBox, isInside, type Offset, type SheetFrame, type Side } from './frame.js';

export interface EdgeFeature {
  /** Its place in its layer, from 1. */
  number: number;
  properties: Row['properties'];
}

/** A line's end near a side, or another of its vertices on that side. */
export interface LinePoint extends Offset {
  feature: EdgeFeature;
  position: Position;
  isEnd: boolean;
}

/** A polygon's edge along a side. `from` is less than `to`. */
export interface Stretch {
  feature: EdgeFeature;
  from: number;
  to: number;
  /** Whether the polygon lies towards the middle of the sheet. */
  isInward: boolean;
  /** Whether its ends are at different depths, as those of a border that only passes close by. */
  isSlanted: boolean;
  isOnCurve: boolean;
  isOnChord: boolean;
}

export interface SideContacts {
  side: Side;
  points: LinePoint[];
  stretches: Stretch[];
}

export interface Stray {
  feature: number;
  /** Its vertex that is furthest outside. */
  position: Position;
  metres: number;
}

/** Metres by which the ends of a cut edge may differ in depth. */
const LEVEL = 0.0003;
/** Strays that are kept, of one layer. */
export const MAX_STRAYS = 100;

/** `reach` is the metres from a side within which a line's end may have been meant to lie on it. */
export function createContacts(frame: SheetFrame, tolerance: number, reach: number) {
  const sides = frame.sides.map((side): SideContacts => ({ side, points: [], stretches: [] }));
  const [inner, innerForEnds] = [frame.inner(tolerance), frame.inner(reach)];
  const found = { strays: [] as Stray[], strayCount: 0, hasInside: false };
  let number = 0;

  function addFeature({ geometry, rows }: Batch, index: number): void {
    const { xs, ys, pathStarts, featureStarts } = geometry;
    let own: EdgeFeature | undefined;
    const feature = () => (own ??= { number, properties: rows[index]!.properties });
    let stray: Stray | undefined;
    for (let path = featureStarts[index]!; path < featureStarts[index + 1]!; path++) {
      const [start, last, role] = [pathStarts[path]!, pathStarts[path + 1]! - 1, geometry.roleOf(path)];
      const isOpen = role === ROLE.line && (xs[start] !== xs[last] || ys[start] !== ys[last]);
      const turn = role < ROLE.outer ? 0 : Math.sign(geometry.ringArea(path)) * (role === ROLE.outer ? 1 : -1);
      let before: Offset[] | undefined;
      for (let i = start; i <= last; i++) {
        const [x, y, isEnd] = [xs[i]!, ys[i]!, isOpen && (i === start || i === last)];
        if (isInside(isEnd ? innerForEnds : inner, x, y)) {
          [before, found.hasInside] = [undefined, true];
          continue;
        }
        const offsets = frame.sides.map((side) => side.offsetOf(x, y));
        let outside = -Infinity;
        for (let k = 0; k < 4; k++) {
          const offset = offsets[k]!;
          outside = Math.max(outside, -Math.max(offset.depth, offset.chordDepth));
          if (distanceOf(offset) > (isEnd ? reach : tolerance)) continue;
          if (role === ROLE.line) sides[k]!.points.push({ ...offset, feature: feature(), position: [x, y], isEnd });
          if (turn !== 0 && before) addStretch(sides[k]!, before[k]!, offset, turn, feature);
        }
        if (outside < -tolerance) found.hasInside = true;
        if (outside > (stray?.metres ?? tolerance)) stray = { feature: number, position: [x, y], metres: outside };
        before = offsets;
      }
    }
    if (stray && found.strayCount++ < MAX_STRAYS) found.strays.push(stray);
  }

  function addStretch(
    { side, stretches }: SideContacts,
    a: Offset,
    b: Offset,
    turn: number,
    feature: () => EdgeFeature,
  ): void {
    const isOn = (key: 'depth' | 'chordDepth') => Math.max(Math.abs(a[key]), Math.abs(b[key])) <= tolerance;
    const [isOnCurve, isOnChord] = [isOn('depth'), isOn('chordDepth')];
    if (!isOnCurve && !isOnChord) return;
    stretches.push({
      feature: feature(),
      from: Math.min(a.along, b.along),
      to: Math.max(a.along, b.along),
      isInward: (b.along - a.along) * side.turn * turn > 0,
      isSlanted: Math.min(Math.abs(a.depth - b.depth), Math.abs(a.chordDepth - b.chordDepth)) > LEVEL,
      isOnCurve,
      isOnChord,
    });
  }

  /** A side was cut along its curve or along its chord. An edge on the other lies there by chance. */
  function settled({ side, points, stretches }: SideContacts): SideContacts {
    const lengthOn = (key: 'isOnCurve' | 'isOnChord') =>
      stretches.reduce((sum, one) => sum + (one[key] && one.isInward ? one.to - one.from : 0), 0);
    const key = lengthOn('isOnChord') > lengthOn('isOnCurve') ? 'isOnChord' : 'isOnCurve';
    return { side, points, stretches: stretches.filter((one) => one[key]).sort((a, b) => a.from - b.from) };
  }

  return {
    add(batch: Batch): void {
      for (let index = 0; index < batch.rows.length; index++) {
        number++;
        const box = batch.geometry.box(index);
        if (box[0] > box[2]) continue;
        if (holdsBox(innerForEnds, box)) found.hasInside = true;
        else addFeature(batch, index);
      }
    },
    finish: () => ({ ...found, sides: sides.map(settled) }),
  };
}
