// A table of points to transform. Those on a local plane, and geocentric ones, need no longitude to be read.

import type { ByteSource } from '../../codecs/byte-source.js';
import type { Datum } from '../../crs/datums.js';
import { zoneWording } from '../../crs/eastings.js';
import { zoneOfPlane, zonePlane } from '../../crs/fit/sides.js';
import type { Coordinates, TransformationSide } from '../../crs/fit/transformation.js';
import type { Plane } from '../../crs/planes/plane.js';
import { PREFIX_UNIT } from '../../crs/zones.js';
import { NeatlineError, notify } from '../../errors.js';
import { ownName } from '../../formats/table/column-names.js';
import { findHeading, isRemark, uniqueNames } from '../../formats/table/header.js';
import { readTable } from '../../formats/table/read-table.js';
import { checkWidth, reportRow, type Table, type TableRow } from '../../formats/table/rows.js';
import { decimalMarkOf, isNumber, parseLength } from '../../geodesy/parse-number.js';
import { opt } from '../../wording.js';
import { isValue, lengthOf, most } from '../detect/axis-order.js';
import { findLayout } from '../detect/find-layout.js';
import { axisColumns, FEATURE_CODE_HEADING, NAME_HEADINGS } from '../detect/headings.js';
import type { Layout, PointFileOptions } from '../detect/layout.js';
import { createRowSorter } from '../detect/titles.js';
import { unfold } from '../detect/unfold.js';
import type { PointFile } from '../points/point-file.js';
import { pointsOfTable } from '../points/read-points.js';
import { type CoordinateSet, isGeocentric, readSet } from './coordinate-set.js';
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

/** Small numbers may lie anywhere on a local plane, so their sizes cannot tell the axes. */
function localLayout(table: Table, options: PointFileOptions): ReturnType<typeof findLayout> {
  const isZoned = table.head.some(({ cells }) => cells.some((cell) => (lengthOf(cell) ?? 0) > PREFIX_UNIT));
  const settings = { ...options, kind: 'grid', plane: isZoned ? undefined : {} } as const;
  const isCass =
    /\.dat$/i.test(options.fileName ?? '') &&
    most(table.head, ({ cells }) => cells.length === 5 && cells.slice(2).every(isNumber));
  if (isCass && !isZoned && !options.columns) {
    notify(options, [
      'As in CASS, column 4 is read as the northing and column 3 as the easting.',
      '按 CASS 格式，第 4 列按北坐标读取，第 3 列按东坐标读取。',
    ]);
    const { layout } = findLayout(table, { ...settings, columns: ['4', '3'] });
    return { table, layout: { ...layout, headings: ['name', 'code', 'easting', 'northing', 'height'] } };
  }
  try {
    return findLayout(table, settings);
  } catch (error) {
    const header = table.head.find(({ cells }) => Object.keys(axisColumns(cells)).length > 1)?.cells ?? [];
    const found = axisColumns(header);
    const [north, east] = [found.northing ?? found.x, found.easting ?? found.y];
    if (!(error instanceof NeatlineError) || options.columns || north?.length !== 1 || east?.length !== 1) throw error;
    if (!found.northing)
      notify(options, [
        `x is read as the northing and y as the easting. ${opt('columns')} overrides this.`,
        `x 按北坐标、y 按东坐标读取。可用 ${opt('columns')} 另行指定。`,
      ]);
    return findLayout(table, { ...settings, columns: [header[north[0]!]!, header[east[0]!]!] });
  }
}

function asGiven(
  { table, layout }: ReturnType<typeof findLayout>,
  third: number | undefined,
  options: PointFileOptions,
): CoordinateTable {
  const { headings, axes, firstLine, header } = layout;
  const set: Pick<CoordinateSet, 'kind' | 'columns'> =
    third === undefined
      ? { kind: 'grid', columns: axes.flat() }
      : { kind: 'geocentric', columns: [...axes.flat(), third] };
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
    heightColumn: third === undefined ? heightColumnOf(headings, set.columns[0]!) : -1,
    codeColumn: findHeading(headings, FEATURE_CODE_HEADING),
    batches: batches(),
  };
}

async function lacksZone(table: Table, options: PointFileOptions): Promise<boolean> {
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
  if (spatial) return asGiven({ table, layout: spatial }, spatial.third, options);
  if (side.isLocal) return asGiven(localLayout(table, options), undefined, options);

  const settings = { ...options, defaultDatum: side.datum };
  const borrows = side.plane !== undefined && (await lacksZone(table, settings));
  const zone = borrows ? zoneOfPlane(side.plane!) : undefined;
  if (zone) {
    const [en, zh] = zoneWording(zone);
    notify(options, [
      `The points are taken to be in ${en}, as the common points were.`,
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
  const heightColumn = heightColumnOf(file.columns, file.coordinateColumns[0]!);
  const planes = new Map<string, Plane>();
  async function* batches() {
    for await (const batch of file.batches) {
      yield batch.map(({ line, cells, name, lon, lat, grid, datum, datumAssumed }): CoordinateRow => {
        const cell = cells[heightColumn] ?? '';
        const height = isNumber(cell)
          ? { height: parseLength(cell, decimalMarkOf(cell) ?? (cell.includes(',') ? ',' : '.')) }
          : {};
        const row = { line, cells, name, datum: datumAssumed ? undefined : datum };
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
