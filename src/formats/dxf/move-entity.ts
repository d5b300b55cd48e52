// An entity's groups in another place. Its points are moved one by one; its sizes and angles follow the map near it.

import type { Position } from 'geojson';
import { NeatlineError } from '../../errors.js';
import { RADIANS } from '../../geodesy/degrees.js';
import type { Box } from '../../geometry/rings.js';
import { ownPlane, type Placement } from './placement.js';
import { type DxfRecord, type Group, groupsOf, numberOf, pointOf } from './records.js';

/** What the group codes of a kind of entity stand for. A point or a vector is known by the code of its x. */
interface Meaning {
  points?: number[];
  vectors?: number[];
  lengths?: number[];
  heights?: number[];
  angles?: number[];
  /** Values that hold where their groups are left out, and that have to be written once they change. */
  usual?: Record<number, number>;
  inOwnPlane?: boolean;
  /** It keeps its shape only where the map is a similarity. */
  isRigid?: boolean;
}

const LETTERS: Meaning = { points: [10, 11], lengths: [40], angles: [50], usual: { 50: 0 }, inOwnPlane: true };
const CORNERS = [10, 11, 12, 13];
const MEANINGS: Record<string, Meaning | undefined> = {
  POINT: { points: [10] },
  LINE: { points: [10, 11] },
  '3DFACE': { points: CORNERS },
  SOLID: { points: CORNERS, inOwnPlane: true },
  TRACE: { points: CORNERS, inOwnPlane: true },
  LWPOLYLINE: { points: [10], lengths: [40, 41, 43], heights: [38], inOwnPlane: true },
  POLYLINE: { lengths: [40, 41], heights: [30], inOwnPlane: true },
  VERTEX: { points: [10], lengths: [40, 41], angles: [50] },
  CIRCLE: { points: [10], lengths: [40], inOwnPlane: true, isRigid: true },
  ARC: { points: [10], lengths: [40], angles: [50, 51], inOwnPlane: true, isRigid: true },
  ELLIPSE: { points: [10], vectors: [11], isRigid: true },
  SPLINE: { points: [10, 11], vectors: [12, 13] },
  LEADER: { points: [10], vectors: [211, 212, 213], lengths: [40, 41] },
  TEXT: LETTERS,
  ATTRIB: LETTERS,
  MTEXT: { points: [10], vectors: [11], lengths: [40, 41, 42, 43, 46], angles: [50] },
  INSERT: {
    points: [10],
    lengths: [41, 42, 44, 45],
    heights: [43],
    angles: [50],
    usual: { 41: 1, 42: 1, 43: 1, 50: 0 },
    inOwnPlane: true,
    isRigid: true,
  },
};
/** The object that is embedded in a text of several lines, and in such an attribute. */
const EMBEDDED: Record<string, Meaning | undefined> = {
  MTEXT: { points: [11], vectors: [10], lengths: [40, 41, 42, 43, 44, 45, 46] },
  ATTRIB: MEANINGS.MTEXT,
};
const EXTENDED: Meaning = { points: [1011], vectors: [1012], lengths: [1041, 1042] };
export const PATTERN: Meaning = { lengths: [41, 49], angles: [52, 53] };

/** The map near a point, as a similarity and as the vectors that its two axes become. */
export function mapNear(place: Placement, [x, y]: Position, step: number) {
  const [origin, east, north] = [place([x!, y!, 0]), place([x! + step, y!, 0]), place([x!, y! + step, 0])];
  const [a, b, c, d] = [east, north].flatMap((end) => [0, 1].map((k) => (end[k]! - origin[k]!) / step)) as Box;
  const vector = (u: number, v: number): [number, number] => [a * u + c * v, b * u + d * v];
  const scale = Math.hypot(c, d);
  return {
    place,
    vector,
    scale,
    rise: place([x!, y!, 1])[2]! - origin[2]!,
    angle(degrees: number): number {
      const [u, v] = vector(Math.cos(degrees * RADIANS), Math.sin(degrees * RADIANS));
      return (Math.atan2(v, u) / RADIANS + 360) % 360;
    },
    /** How far the similarity misplaces a point, in the units of the point. */
    errorAt([u, v]: Position): number {
      const [[east, north], du, dv] = [place([u!, v!, 0]), u! - x!, v! - y!];
      return Math.hypot(origin[0]! + d * du + c * dv - east!, origin[1]! - c * du + d * dv - north!) / scale;
    },
  };
}

export type NearMap = ReturnType<typeof mapNear>;

/** Without the noise that a difference of large coordinates leaves. */
const settled = (value: number) => Number(value.toPrecision(10));

export function movedGroups(given: Group[], meaning: Meaning, near: NearMap): Group[] {
  const { points, vectors, lengths, heights, angles } = meaning;
  const [groups, codes] = [given.slice(), given.map(([code]) => code)];
  for (const [i, [code, text]] of given.entries()) {
    const value = Number(text);
    if (lengths?.includes(code)) groups[i] = [code, settled(value * near.scale)];
    else if (angles?.includes(code)) groups[i] = [code, Number(near.angle(value).toFixed(8)) % 360];
    else if (heights?.includes(code)) groups[i] = [code, value * near.rise];
    else if (points?.includes(code) || vectors?.includes(code)) {
      const y = codes.indexOf(code + 10, i);
      const at = codes[y + 1] === code + 20 ? [i, y, y + 1] : [i, y];
      const old = at.map((k) => Number(given[k]?.[1] ?? 0));
      const moved = points?.includes(code)
        ? near.place(old)
        : [...near.vector(old[0]!, old[1]!).map(settled), old[2]! * near.rise];
      for (const [axis, k] of at.entries()) if (k >= 0) groups[k] = [given[k]![0], moved[axis]!];
    }
  }
  return groups;
}

/** Adds groups after the first point, which is in the part of the record that they belong to. */
function withUsual(groups: Group[], usual: Record<number, number>): Group[] {
  const missing = Object.entries(usual)
    .map(([code, value]): Group => [+code, value])
    .filter(([code]) => !groups.some(([own]) => own === code));
  const at = groups.findIndex(([code]) => code === 20) + 1;
  return groups.toSpliced(groups[at]?.[0] === 30 ? at + 1 : at, 0, ...missing);
}

/** `inPlane` is the map in the coordinates of the record's own points. */
function moveRecord(record: DxfRecord, inPlane: NearMap, world: NearMap): Group[] {
  const [all, { type, codes }] = [groupsOf(record), record];
  const meaning = MEANINGS[type] ?? {};
  const extended = all.findIndex(([code]) => code === 1001);
  const end = extended < 0 ? all.length : extended;
  const usual = type === 'MTEXT' && !codes.includes(11) ? { 50: 0 } : (meaning.usual ?? {});
  const own = withUsual(all.slice(0, codes.length), usual);
  // The second point of a text that is not aligned is unused, and may be the origin.
  const isUnaligned = meaning === LETTERS && !numberOf(record, 72) && !numberOf(record, type === 'TEXT' ? 73 : 74);
  return [
    ...movedGroups(own, isUnaligned ? { ...meaning, points: [10] } : meaning, inPlane),
    ...movedGroups(all.slice(codes.length, end), EMBEDDED[type] ?? {}, world),
    ...movedGroups(all.slice(end), EXTENDED, world),
  ];
}

const firstPointOf = (record: DxfRecord): Position =>
  pointOf(record.type === 'POLYLINE' ? (record.members[0] ?? record) : record);

const hasBulge = (record: DxfRecord): boolean =>
  record.codes.some((code, i) => code === 42 && Number(record.values[i]) !== 0) || record.members.some(hasBulge);

export interface Fit {
  /** A metre in the record's coordinates. */
  metre: number;
  /** Points, in the record's coordinates, round all that it draws. */
  outline?: Position[];
}

/** Metres by which an arc or a block may be out of place and still be kept. */
const TOLERANCE = 1e-3;

function moveOrThrow(record: DxfRecord, place: Placement, { metre, outline = [] }: Fit): Group[][] | undefined {
  const { type, members, end } = record;
  const meaning = MEANINGS[type];
  const isTilted = (own: DxfRecord) => numberOf(own, 210) !== 0 || numberOf(own, 220) !== 0;
  if (!meaning || (meaning.inOwnPlane && isTilted(record)) || members.some(isTilted)) return undefined;
  // A plane that is upside down is its own way back.
  const flipOf = (own: DxfRecord): Placement =>
    MEANINGS[own.type]?.inOwnPlane && !(own.type === 'POLYLINE' && numberOf(own, 70) & 8)
      ? ownPlane(own, (same) => same)
      : (same) => same;
  function mapOf(own: DxfRecord): NearMap {
    const flip = flipOf(own);
    const inPlane: Placement = (position) => flip(place(flip(position)));
    return mapNear(inPlane, flip(at), step);
  }
  const at = flipOf(record)(firstPointOf(record));
  // A block's contents may lie far from the point that it is inserted at, so the map is measured over that distance.
  const step = Math.max(10 * metre, ...outline.map(([x, y]) => Math.hypot(x! - at[0]!, y! - at[1]!)));
  const [world, near] = [mapNear(place, at, step), mapOf(record)];
  if (meaning.isRigid || (type.endsWith('POLYLINE') && hasBulge(record))) {
    const reach =
      meaning.isRigid && type !== 'INSERT'
        ? type === 'ELLIPSE'
          ? Math.hypot(...pointOf(record, 11))
          : numberOf(record, 40)
        : 0;
    const probes = [[at[0]! + Math.max(reach, 10 * metre), at[1]!], [at[0]!, at[1]! + reach], ...outline];
    if (!probes.every((probe) => world.errorAt(probe) <= TOLERANCE * metre)) return undefined;
  }
  // A level polyline has its height in a group of its own, which the place of a block may raise.
  const level = type === 'LWPOLYLINE' ? 38 : type === 'POLYLINE' && !(numberOf(record, 70) & 8) ? 30 : undefined;
  if (level && near.place([...flipOf(record)(at).slice(0, 2), 0])[2]) return undefined;
  return [
    moveRecord(record, near, world),
    ...members.map((member) => moveRecord(member, member.type === 'ATTRIB' ? mapOf(member) : near, world)),
    ...(end ? [groupsOf(end)] : []),
  ];
}

/**
 * The groups of an entity, then those of its vertices or attributes and of their end. Undefined where it would not keep
 * its shape to a millimetre, as a circle on its way to degrees, or where it lies in a tilted plane.
 * So too where one of its points cannot be moved, as the origin that a block is inserted at.
 */
export function moveEntity(record: DxfRecord, place: Placement, fit: Fit): Group[][] | undefined {
  try {
    return moveOrThrow(record, place, fit);
  } catch (error) {
    if (error instanceof NeatlineError) return undefined;
    throw error;
  }
}
