// The entities of a drawing that came from another. What is whole is copied, and what is cut is drawn anew in its style.

import type { Geometry, Position } from 'geojson';
import { filledParts, turned } from '../../geometry/parts.js';
import type { FeatureRow } from '../features/feature.js';
import { mapNear, movedGroups, moveEntity, PATTERN } from './move-entity.js';
import { ownPlane, type Placement } from './placement.js';
import { type DxfRecord, type Group, groupsOf, numberOf, numbersOf, pointOf, textOf } from './records.js';
import type { SourceDrawing, SourcePart } from './source.js';

export type Entity = [type: string, groups: Group[]];

export interface Copying {
  /** From R13 on, records have handles and the markers of their classes. */
  isModern: boolean;
  newHandle(): string;
  /** Counts of block references that were taken apart, and of curves that became short lines. */
  losses: { exploded: number; flattened: number };
}

/** The colour, the line type and the line weight, each with the value that stands for that of the block reference. */
const INHERITED: [codes: number[], isByBlock: (record: DxfRecord) => boolean][] = [
  [[6], (record) => textOf(record, 6).toUpperCase() === 'BYBLOCK'],
  [[62, 420, 430], (record) => numberOf(record, 62, 256) === 0],
  [[370], (record) => numberOf(record, 370) === -2],
];
/** The groups that every kind of entity has, besides its layer. */
const COMMON = [6, 48, 60, 62, 370, 420, 430, 440];
const CURVES = ['ARC', 'CIRCLE', 'ELLIPSE', 'SPLINE'];

const only = (record: DxfRecord, codes: number[]) =>
  groupsOf(record)
    .slice(0, record.codes.length)
    .filter(([code]) => codes.includes(code));

function extendedData({ extra = [] }: DxfRecord): Group[] {
  const at = extra.findIndex(([code]) => code === 1001);
  return at < 0 ? [] : extra.slice(at);
}

/** How a part looks outside its block. */
function styleOf({ record, inserts }: SourcePart): Group[] {
  const chain = [record, ...inserts];
  const onLayer = chain.find((own) => !/^0?$/.test(textOf(own, 8)));
  const isHidden = record.type === 'ATTRIB' && numberOf(record, 70) & 1;
  return [
    ...(onLayer ? only(onLayer, [8]) : [[8, '0'] as Group]),
    ...INHERITED.flatMap(([codes, isByBlock]) => only(chain.find((own) => !isByBlock(own)) ?? chain.at(-1)!, codes)),
    ...only(record, [48, 440]),
    ...(isHidden ? [[60, 1] as Group] : []),
  ];
}

/** The groups of a record that are its kind's own: without its identity, its owners, its style and its extended data. */
function bodyOf(groups: Group[]): Group[] {
  let isInside = false;
  const end = groups.findIndex(([code]) => code === 1001);
  return groups.slice(0, end < 0 ? undefined : end).filter(([code, value]) => {
    if (code === 102) isInside = `${value}`.startsWith('{');
    return (
      !isInside &&
      ![5, 8, 67, 102, 330, 360, 410, ...COMMON].includes(code) &&
      `${code} ${value}`.trim() !== '100 AcDbEntity'
    );
  });
}

/** An attribute outside its block is a text. */
function asText(body: Group[], isModern: boolean): Group[] {
  const embedded = body.findIndex(([code]) => code === 101);
  const own = body.slice(0, embedded < 0 ? undefined : embedded);
  const second = own.findIndex(([code, value]) => code === 100 && `${value}`.trim() === 'AcDbAttribute');
  const marker: Group[] = isModern ? [[100, 'AcDbText']] : [];
  const first = own.slice(0, second < 0 ? undefined : second).filter(([code]) => ![2, 70, 73, 74, 280].includes(code));
  return [...first, ...marker, [73, own.find(([code]) => code === 74)?.[1] ?? 0]];
}

/** The width of a polyline that has the same throughout. */
function widthOf(record: DxfRecord): number {
  if (!record.type.endsWith('POLYLINE')) return 0;
  const widths = new Set(
    [record, ...record.members].flatMap((own) => [40, 41].flatMap((code) => numbersOf(own, code))),
  );
  return numberOf(record, 43) || (widths.size === 1 ? [...widths][0]! : 0);
}

const at = ([x, y, z = 0]: Position): Group[] => [
  [10, x!],
  [20, y!],
  [30, z],
];
const flatAt = (position: Position) => at(position).slice(0, 2);

export function createCopier(drawing: SourceDrawing, { isModern, newHandle, losses }: Copying) {
  const { parts, unit, move } = drawing;
  const isInPlace = !move && unit === 1;
  const copied = new Set<DxfRecord>();
  const marker = (...names: string[]) => (isModern ? names.map((name): Group => [100, name]) : []);
  const placeOf = ({ place }: SourcePart): Placement => (move ? (position) => move(place(position)) : place);

  /** A new record in a part's style. `owner` is the handle of the record that a vertex belongs to. */
  function fresh(part: SourcePart, type: string, body: Group[], owner?: Group): Entity {
    const space = only(part.entity.record, [330]).at(-1);
    const identity: Group[] = isModern
      ? [[5, newHandle()], ...(owner ? [[330, owner[1]] as Group] : space ? [space] : [])]
      : [];
    // CASS keeps a symbol's code on the block reference.
    const data = owner ? [] : ([part.record, ...part.inserts].map(extendedData).find(({ length }) => length > 0) ?? []);
    return [type, [...identity, ...marker('AcDbEntity'), ...styleOf(part), ...body, ...data]];
  }

  function withMembers(part: SourcePart, type: string, body: Group[], members: Entity[]): Entity[] {
    const head = fresh(part, type, body);
    return [head, ...members.map(([own, groups]) => fresh(part, own, groups, head[1][0]))];
  }

  function polyline(part: SourcePart, path: Position[], isClosed: boolean, width: number): Entity[] {
    const elevation = path[0]![2] ?? 0;
    const isLevel = path.every(([, , z = 0]) => z === elevation);
    const CONTINUOUS_PATTERN = 128;
    const flags =
      Number(isClosed) + (part.record.type.endsWith('POLYLINE') ? numberOf(part.record, 70) & CONTINUOUS_PATTERN : 0);
    const thickness = only(part.record, [39]);
    if (isModern && isLevel) {
      const head: Group[] = [[90, path.length], [70, flags], [43, width], [38, elevation], ...thickness];
      return [fresh(part, 'LWPOLYLINE', [...marker('AcDbPolyline'), ...head, ...path.flatMap(flatAt)])];
    }
    const own: Group[] = isLevel ? [[70, flags], [40, width], [41, width], ...thickness] : [[70, flags + 8]];
    const vertices = path.map(
      (position): Entity => [
        'VERTEX',
        [...marker('AcDbVertex', 'AcDb3dPolylineVertex'), ...at(position), [70, isLevel ? 0 : 32]],
      ],
    );
    return withMembers(
      part,
      'POLYLINE',
      [...marker('AcDb3dPolyline'), [66, 1], ...at([0, 0, isLevel ? elevation : 0]), ...own],
      [...vertices, ['SEQEND', []]],
    );
  }

  /** A hatch with other loops. Its pattern turns with the map, and keeps its place on the ground. */
  function hatch(part: SourcePart, rings: Position[][], start: Position): Entity {
    const { record } = part;
    const near = mapNear(ownPlane(record, placeOf(part)), start, unit);
    const tail = groupsOf(record).slice(record.codes.indexOf(75), record.codes.length);
    const pattern = movedGroups(
      tail.filter(([code]) => ![10, 20, 47].includes(code)),
      PATTERN,
      near,
    );
    const origin = near.place(start);
    for (const [i, [code, value]] of pattern.entries()) {
      if (code === 98) pattern[i] = [98, 0];
      if (code !== 43 && code !== 45) continue;
      const [u, v] = [Number(value), Number(pattern[i + 1]?.[1])];
      const [x, y] =
        code === 45 ? near.vector(u, v) : near.vector(u - start[0]!, v - start[1]!).map((own, k) => own + origin[k]!);
      pattern.splice(i, 2, [code, x!], [code + 1, y!]);
    }
    const loops = rings.flatMap((ring): Group[] => [
      [92, 2],
      [72, 0],
      [73, 1],
      [93, ring.length],
      ...ring.flatMap(flatAt),
      [97, 0],
    ]);
    const head: Group[] = [
      ...at([0, 0, rings[0]![0]![2] ?? 0]),
      [210, 0],
      [220, 0],
      [230, 1],
      ...only(record, [2, 70]),
      [71, 0],
      [91, rings.length],
    ];
    return fresh(part, 'HATCH', [...marker('AcDbHatch'), ...head, ...loops, ...pattern]);
  }

  function drawAnew(part: SourcePart, geometry: Geometry | null): Entity[] {
    const { record } = part;
    const { points, lines, polygons } = filledParts(geometry);
    const rings = polygons.flatMap((own) => turned(own, 'anticlockwise')).map((ring) => ring.slice(0, -1));
    if (record.type === 'HATCH' && rings[0] && record.codes.includes(75)) {
      const [x, y] = [10, 20].map((code) => numbersOf(record, code)[1] ?? 0);
      return [hatch(part, rings, [x!, y!])];
    }
    const bulges = record.type.endsWith('POLYLINE')
      ? [record, ...record.members].flatMap((own) => numbersOf(own, 42))
      : [];
    if (CURVES.includes(record.type) || bulges.some(Boolean)) losses.flattened++;
    if (record.type === 'INSERT') losses.exploded++;
    let width = widthOf(record);
    if (width) width *= mapNear(ownPlane(record, placeOf(part)), pointOf(record.members[0] ?? record), unit).scale;
    return [
      ...rings.flatMap((ring) => polyline(part, ring, true, width)),
      ...lines.flatMap((line) => polyline(part, line, false, width)),
      ...points.map((point) => fresh(part, 'POINT', [...marker('AcDbPoint'), ...at(point)])),
    ];
  }

  const recordsOf = (record: DxfRecord) => [record, ...record.members, ...(record.end ? [record.end] : [])];

  /** One part, apart from any block that it was in. */
  function copyPart(part: SourcePart, { geometry, isCut }: FeatureRow): Entity[] {
    const { record } = part;
    const isText = /^(M?TEXT|ATTRIB)$/.test(record.type);
    // Within a block, a metre is as long as the block's scale makes it.
    const metre = isCut ? 0 : 1 / (mapNear(part.place, [0, 0], 1).scale || 1);
    const upright = isText
      ? { ...record, codes: record.codes.map((code) => (code === 210 || code === 220 ? 999 : code)) }
      : record;
    const moved =
      metre && record.type !== 'INSERT'
        ? (moveEntity(record, placeOf(part), { metre }) ??
          (isText ? moveEntity(upright, placeOf(part), { metre }) : undefined))
        : undefined;
    if (!moved) return drawAnew(part, geometry);
    const [body, ...members] = moved.map((groups) => bodyOf(groups).filter(([code]) => code !== 999));
    if (record.type === 'ATTRIB') return [fresh(part, 'TEXT', asText(body!, isModern))];
    return withMembers(
      part,
      record.type,
      body!,
      members.map((own, i) => [recordsOf(record)[i + 1]!.type, own]),
    );
  }

  /** An entity of the model space as it stands, with its handles. Undefined if it cannot keep its shape. */
  function copyWhole({ entity: { record, box } }: SourcePart): Entity[] | undefined {
    const place: Placement = (position) => (move ?? ((same) => same))(position.map((value) => value / unit));
    const outline = [
      [box[0], box[1]],
      [box[2], box[1]],
      [box[2], box[3]],
      [box[0], box[3]],
    ].map((corner) => corner.map((value) => value * unit));
    const records = recordsOf(record);
    const moved = isInPlace
      ? records.map(groupsOf)
      : moveEntity(record, place, { metre: unit, outline: record.type === 'INSERT' ? outline : [] });
    return moved?.map((groups, i) => [records[i]!.type, groups]);
  }

  /** `rows` are of one entity. */
  function copy(rows: FeatureRow[]): Entity[] {
    const first = parts[rows[0]!.part!]!;
    const { record, count } = first.entity;
    const isWhole = rows.length === count && !rows.some(({ isCut }) => isCut);
    // One file of whole features has an entity again for each further sheet that it lies on, where once is enough.
    if (isWhole && copied.has(record)) return [];
    const whole = isWhole ? copyWhole(first) : undefined;
    if (whole) {
      copied.add(record);
      return whole;
    }
    if (first.inserts.length > 0) losses.exploded++;
    return rows.flatMap((row) => copyPart(parts[row.part!]!, row));
  }

  return function* entitiesOf(rows: Iterable<FeatureRow>): Generator<Entity> {
    let held: FeatureRow[] = [];
    for (const row of rows) {
      const last = held.at(-1)?.part;
      if (last !== undefined && (row.part! <= last || parts[row.part!]!.entity !== parts[last]!.entity)) {
        yield* copy(held);
        held = [];
      }
      held.push(row);
    }
    if (held.length > 0) yield* copy(held);
  };
}
