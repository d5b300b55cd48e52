// Edge matching: compares what two sheets have along the neat line that they share.
import type { Position } from 'geojson';
import type { EdgeFeature, LinePoint, SideContacts, Stretch } from './contacts.js';
import { distanceOf } from './frame.js';

export interface Mismatch {
  /**
   * `end`: a line ends on the neat line, with nothing near it on the other side. `miss`: two lines' ends are apart.
   * `gap`: a polygon has no neighbour. `step`: two polygons' borders are apart. `attributes`: what meets differs.
   */
  kind: 'end' | 'miss' | 'gap' | 'step' | 'attributes';
  /** Which of the two sheets has `feature`. `position` is in its coordinates. */
  sheet: 0 | 1;
  feature: EdgeFeature;
  other?: EdgeFeature;
  position: Position;
  metres: number;
}

export interface MatchOptions {
  tolerance: number;
  /** Metres within which two ends that miss each other are taken for one line. */
  reach: number;
  agree(a: EdgeFeature, b: EdgeFeature): boolean;
}

type Span = { from: number; to: number };

function matchLines(
  sides: readonly SideContacts[],
  shared: Span,
  { tolerance, reach, agree }: MatchOptions,
): Mismatch[] {
  const found: Mismatch[] = [];
  const apart = (a: LinePoint, b: LinePoint) => Math.hypot(a.along - b.along, a.depth + b.depth);
  const points = sides.map((own) =>
    own.points.filter(({ along }) => along > shared.from - reach && along < shared.to + reach),
  );
  const meeting = (point: LinePoint, sheet: number) =>
    points[1 - sheet]!.filter((other) => apart(point, other) <= tolerance);
  const loose = points.map((own, sheet) => own.filter((point) => point.isEnd && meeting(point, sheet).length === 0));
  const told = new Set<LinePoint>();
  for (const sheet of [0, 1] as const) {
    for (const point of points[sheet]!) {
      // A line through a corner goes on in the sheet diagonally opposite.
      const isWithin = point.along > shared.from + tolerance && point.along < shared.to - tolerance;
      if (!point.isEnd || !isWithin || told.has(point)) continue;
      const [{ feature, position }, met] = [point, meeting(point, sheet)];
      const agrees = (other: LinePoint) => agree(feature, other.feature);
      if (met.length > 0) {
        // One that ends on another line is a junction.
        const other = met.some(agrees) ? undefined : met.find(({ isEnd }) => isEnd);
        if (other) found.push({ kind: 'attributes', sheet, feature, other: other.feature, position, metres: 0 });
        if (other) told.add(other);
      } else if (distanceOf(point) <= tolerance) {
        const near = loose[1 - sheet]!.filter((other) => !told.has(other) && apart(point, other) <= reach);
        const [other] = near.sort((a, b) => Number(agrees(b)) - Number(agrees(a)) || apart(point, a) - apart(point, b));
        found.push({
          kind: other ? 'miss' : 'end',
          sheet,
          feature,
          other: other?.feature,
          position,
          metres: other ? apart(point, other) : 0,
        });
        if (other) told.add(other);
      }
    }
  }
  return found;
}

/** What is left of a span beside some others, which are in order. */
function without({ from, to }: Span, others: readonly Span[]): Span[] {
  const left: Span[] = [];
  for (const other of others) {
    if (other.from >= to || other.to <= from) continue;
    if (other.from > from) left.push({ from, to: other.from });
    from = other.to;
  }
  return from < to ? [...left, { from, to }] : left;
}

const common = (a: Span, b: Span): Span => ({ from: Math.max(a.from, b.from), to: Math.min(a.to, b.to) });
const lengthOf = ({ from, to }: Span) => to - from;

function matchPolygons(
  sides: readonly SideContacts[],
  sheet: 0 | 1,
  shared: Span,
  { tolerance, agree }: MatchOptions,
): Mismatch[] {
  const { side, stretches } = sides[sheet]!;
  const facing = sides[1 - sheet]!.stretches.filter(({ isInward }) => isInward);
  const behind = stretches.filter(({ isInward }) => !isInward);
  const own = stretches
    .filter((one) => one.isInward && lengthOf(common(one, shared)) > 0)
    .map((one) => {
      const across = facing.filter((other) => other.from < one.to && other.to > one.from);
      return { one, across, alike: across.filter((other) => agree(one.feature, other.feature)) };
    });
  const continued = new Set(
    own
      .filter(({ one, alike }) => alike.some((other) => lengthOf(common(one, other)) > tolerance))
      .map(({ one }) => one.feature),
  );
  const faults: (Span & Pick<Mismatch, 'kind' | 'feature' | 'other'>)[] = [];
  function add(kind: Mismatch['kind'], span: Span, { feature }: Stretch, other?: EdgeFeature): void {
    const last = faults.findLast((fault) => fault.feature === feature && fault.other === other);
    if (last && span.from - last.to <= tolerance) last.to = Math.max(last.to, span.to);
    else faults.push({ ...span, kind, feature, other });
  }
  for (const { one, across, alike } of own) {
    const isContinued = continued.has(one.feature);
    // A border that leaves the neat line at a small angle stays close to it for a while.
    if (isContinued && one.isSlanted && alike.every((other) => lengthOf(common(one, other)) <= tolerance)) continue;
    for (const span of without(common(one, shared), alike).flatMap((left) => without(left, behind))) {
      for (const gap of without(span, across)) add(isContinued ? 'step' : 'gap', gap, one);
      // Where the other sheet has a different polygon, one finding serves both.
      for (const other of sheet === 0 ? across : [])
        if (lengthOf(common(span, other)) > 0)
          add(isContinued ? 'step' : 'attributes', common(span, other), one, other.feature);
    }
  }
  return faults
    .filter((fault) => lengthOf(fault) > tolerance)
    .map(({ from, to, ...fault }) => ({
      ...fault,
      sheet,
      position: side.positionAt((from + to) / 2),
      metres: to - from,
    }));
}

/** The two sides lie on one line of the lattice. */
export function matchSides(a: SideContacts, b: SideContacts, options: MatchOptions): Mismatch[] {
  const [sides, shared] = [[a, b], common(a.side, b.side)];
  return [
    ...matchLines(sides, shared, options),
    ...matchPolygons(sides, 0, shared, options),
    ...matchPolygons(sides, 1, shared, options),
  ];
}
