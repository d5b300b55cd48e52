// A table of points to transform. Those on a local plane, and geocentric ones, need no longitude to be read.

import type { ByteSource } from '../../codecs/byte-source.js';
import type { Datum } from '../../crs/datums.js';
import { getDatum } from '../../crs/datums.js';
import { zoneWording } from '../../crs/eastings.js';
import { zoneOfPlane, zonePlane } from '../../crs/fit/sides.js';
import type { Coordinates, TransformationSide } from '../../crs/fit/transformation.js';
import type { Plane } from '../../crs/planes/plane.js';
import { AS_GIVEN, NO_ZONE } from '../../crs/stated-crs.js';
import { PREFIX_UNIT } from '../../crs/zones.js';
import type { NoteOptions } from '../../errors.js';
import { NeatlineError, notify } from '../../errors.js';
import type { PointFileOptions } from '../../formats/reader.js';
import { ownName } from '../../formats/table/column-names.js';
import { findHeading, isRemark, uniqueNames } from '../../formats/table/header.js';
import { readTable } from '../../formats/table/read-table.js';
import { checkWidth, reportRow, type Table, type TableRow } from '../../formats/table/rows.js';
import { decimalMarkOf, isNumber, parseLength } from '../../geodesy/parse-number.js';
import { opt } from '../../wording.js';
import { isValue, lengthOf } from '../detect/axis-order.js';
import { FEATURE_CODE_HEADING, NAME_HEADINGS } from '../detect/headings.js';
import type { Layout } from '../detect/layout.js';
import { createRowSorter } from '../detect/titles.js';
import { unfold } from '../detect/unfold.js';
import type { PointFile } from '../points/point-file.js';
import { pointsOfTable } from '../points/read-points.js';
import { isGeocentric, readSet } from './coordinate-set.js';
import { readHeading } from './pair-headings.js';
import { pairSide } from './pair-side.js';

export interface CoordinateRow extends TableRow {
  name: string | null;
  point: Coordinates;
  /** Where the row says so itself. */
  plane?: Plane;
  datum?: Datum;
}

export interface CoordinateTable extends Omit<PointFile, 'batches' | 'kind'> {
  batches: AsyncIterable<CoordinateRow[]> | Iterable<CoordinateRow[]>;
}

/** The last column with such an axis: in a table of our own, the result follows its source. */
const columnOf = (headings: readonly string[], axes: RegExp) =>
  headings.findLastIndex((heading) => axes.test(readHeading(heading).axis ?? ''));

/** The height that goes with the coordinates in `column`. One that is headed for another side or datum does not. */
function heightColumnOf(titles: readonly string[], column: number): number {
  const headings = titles.map((title) => readHeading(title));
  const { side, datum } = headings[column] ?? {};
  const heights = headings.flatMap((one, i) => (one.axis === 'height' || one.axis === 'z' ? [{ ...one, i }] : []));
  const own = heights.filter((one) => one.side === side && one.datum === datum);
  const open = heights.filter(
    (one) => (!side || (one.side ?? side) === side) && (!datum || (one.datum ?? datum) === datum),
  );
  const fitting = own.length > 0 ? own : open;
  return (fitting.find(({ i }) => i > column) ?? fitting.at(-1))?.i ?? -1;
}

function geocentricLayout({ head }: Table, chosen?: number[]): (Layout & { third: number }) | undefined {
  const rows = head.filter(({ cells }) => cells.filter(isValue).length >= 3);
  const header = head.findLast(({ line }) => line < (rows[0]?.line ?? 0));
  const named = chosen ?? [/^x$/, /^y$/, /^z$/].map((axis) => columnOf(header?.cells.map(ownName) ?? [], axis));
  // Two northings and an easting may pass for X, Y and Z, so unnamed ones must be the only large numbers.
  const large = (rows[0]?.cells ?? []).flatMap((cell, i) => (Math.abs(lengthOf(cell) ?? 0) > 9000 ? i : []));
  const [x, y, z] = [named, large].find((columns) => columns[0]! >= 0 && isGeocentric(rows, columns)) ?? [];
  if (z === undefined) return undefined;
  const isHeaded = header !== undefined && header.cells.length > z;
  const headings = isHeaded
    ? header.cells
    : Object.assign(
        rows[0]!.cells.map(() => ''),
        { 0: 'name', [x!]: 'x', [y!]: 'y', [z]: 'z' },
      );
  return {
    kind: 'grid',
    axes: [[x!], [y!]],
    third: z,
    headings,
    header: isHeaded ? header : undefined,
    firstLine: isHeaded ? header.line + 1 : 0,
    natural: false,
    evidence: 'values',
  };
}

function geocentricTable(table: Table, layout: Layout & { third: number }, options: PointFileOptions): CoordinateTable {
  const { headings, axes, firstLine, header, third } = layout;
  const set = { kind: 'geocentric' as const, columns: [...axes.flat(), third] };
  const marks = new Set(
    table.head.flatMap(({ cells }) => set.columns.flatMap((i) => decimalMarkOf(cells[i] ?? '') ?? [])),
  );
  const mark = marks.size === 1 ? [...marks][0] : undefined;
  const [sort, nameColumn] = [createRowSorter(table.head, layout), findHeading(headings, ...NAME_HEADINGS)];
  const width =
    header || table.delimiter === ',' ? headings.length : Math.max(...table.head.map(({ cells }) => cells.length));
  async function* batches() {
    for await (const rows of table.batches) {
      yield rows.flatMap((row): CoordinateRow | [] => {
        try {
          if (row.line < firstLine || isRemark(row)) return [];
          const point = readSet(row, set, { mark });
          checkWidth(row, width);
          return { ...row, name: row.cells[nameColumn]?.trim() ?? null, point };
        } catch (error) {
          if (sort(row) === 'bad') reportRow(error, row.line, options);
          return [];
        }
      });
    }
  }
  return {
    columns: uniqueNames(Array.from({ length: width }, (_, i) => headings[i] ?? '')),
    coordinateColumns: set.columns,
    nameColumn,
    heightColumn: -1,
    codeColumn: findHeading(headings, FEATURE_CODE_HEADING),
    batches: batches(),
  };
}

async function needsZone(table: Table, options: PointFileOptions): Promise<boolean> {
  try {
    const trial = await pointsOfTable(
      { ...table, batches: [table.head] },
      { ...options, onNote: undefined, onError() {} },
    );
    for await (const _ of trial.batches);
    return false;
  } catch (error) {
    return error instanceof NeatlineError && error.code === 'missing-zone';
  }
}

export function noteOtherStart(own: Datum, start: Datum, options: NoteOptions): void {
  const [a, b] = [getDatum(own), getDatum(start)];
  notify(options, [
    `The table is on ${a.title}, but with these options the transformation starts from ${b.title}. Check the direction: see ${opt('inverse')}.`,
    `表中注明的是${a.titleZh}，而该转换的起点是${b.titleZh}。请核对转换方向，参见 ${opt('inverse')}。`,
  ]);
}

/** `side` is what the transformation knows of these points. With `isLocal` they are taken as they stand. */
export async function readCoordinates(
  source: ByteSource,
  side: TransformationSide & { isLocal: boolean; end?: 'from' | 'to' },
  given: PointFileOptions,
): Promise<CoordinateTable> {
  const table = await unfold(await readTable(source, given), given);
  const set = side.end && !given.columns ? pairSide(table, { ...side, end: side.end }, given) : undefined;
  const [first, second] = set && set.kind !== 'geocentric' ? set.columns.map((i) => String(i + 1)) : [];
  const options: PointFileOptions = first && second ? { ...given, columns: [first, second] } : given;
  const spatial = options.columns ? undefined : geocentricLayout(table, set?.columns);
  if (spatial) return geocentricTable(table, spatial, options);

  const local = side.isLocal && {
    ...NO_ZONE,
    fromCrs: undefined,
    plane: given.plane ? {} : AS_GIVEN,
    acceptsLocal: true,
  };
  const settings = { ...options, defaultDatum: side.datum, ...local };
  const borrows = !local && side.plane !== undefined && (await needsZone(table, settings));
  const zone = borrows ? zoneOfPlane(side.plane!) : undefined;
  if (zone) {
    const [en, zh] = zoneWording(zone);
    notify(options, [
      `The points are assumed to be in ${en}, as the common points were.`,
      `各点按公共点所在的${zh}处理。`,
    ]);
  }
  const file = await pointsOfTable(table, {
    ...settings,
    ...(zone &&
      (zone.plane
        ? { plane: zone.plane }
        : { centralMeridian: zone.centralMeridian, zoneWidth: zone.width ?? undefined })),
  });
  const sided = options.heightColumn ? -1 : heightColumnOf(file.columns, file.coordinateColumns[0]!);
  const heightColumn =
    sided < 0 && !file.columns.some((heading) => readHeading(heading).side) ? file.heightColumn : sided;
  const planes = new Map<string, Plane>();
  async function* batches() {
    for await (const batch of file.batches) {
      yield batch.map(({ line, cells, name, lon, lat, grid, metres, datum, datumAssumed }): CoordinateRow => {
        const cell = cells[heightColumn] ?? '';
        const height = isNumber(cell)
          ? { height: parseLength(cell, decimalMarkOf(cell) ?? (cell.includes(',') ? ',' : '.')) }
          : {};
        const row = { line, cells, name, datum: datumAssumed ? undefined : datum };
        if (metres && row.datum && side.datum && datum !== side.datum) noteOtherStart(datum, side.datum, options);
        if (metres) return { ...row, datum: side.datum ? undefined : row.datum, point: { ...metres, ...height } };
        if (!grid) return { ...row, point: { lon, lat, ...height } };
        const prefixed = (lengthOf(cells[file.coordinateColumns[1]!] ?? '') ?? 0) >= PREFIX_UNIT;
        const key = `${grid.zone.number} ${grid.zone.centralMeridian} ${grid.epsg} ${prefixed}`;
        const plane = planes.get(key) ?? planes.set(key, zonePlane(grid.zone, side.datum, prefixed)).get(key)!;
        const easting = grid.zone.plane ? grid.easting! : grid.naturalEasting + plane.falseEasting!;
        return { ...row, plane, point: { northing: grid.northing, easting, ...height } };
      });
    }
  }
  return { ...file, heightColumn, batches: batches() };
}
