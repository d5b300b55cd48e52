// A table of points, which `join` makes into lines or parcels.

import type { Position } from 'geojson';
import { falseEasting, formatZone } from '../../crs/eastings.js';
import type { SourceCrs } from '../../crs/labels/source-crs.js';
import { LOCAL_GRID_NOTE } from '../../crs/resolve.js';
import { eastingFormOf, statedCrs } from '../../crs/stated-crs.js';
import { badFile, NeatlineError, notify } from '../../errors.js';
import { type BoundaryPoint, pathsGeometry, splitPaths } from '../../formats/land-survey/boundary-points.js';
import { feature, type MapFeature, type NamedFile, type ReadOptions } from '../../formats/reader.js';
import { findHeading, headingKey } from '../../formats/table/header.js';
import type { ReadLayer } from '../../formats/whole-file.js';
import { opt } from '../../wording.js';
import { createWhere, fieldNamed } from '../choose.js';
import { partAtBreaks } from './path-breaks.js';
import type { FilePoint, PointFile } from './point-file.js';
import { readPoints } from './read-points.js';

const PARCEL_HEADING =
  /^((地块|宗地|图斑|矿段|矿区|矿体|区块|块段|采区|分区|片区|区域|地段|标段|小班|项目|范围)(编?号|名称?|代码|编码|序号)?|块号|(parcel|part|block|plot|lot|polygon|section|участок|контур)(id|no|name|number)?)$/;
const CORNER_HEADING = /^([拐角界顶端折]点|界桩|坐标点|点)(编?号|序号|名称?)?$|^(corner|vertex|точка)(no|id)?$/;
const RING_HEADING = /^((地块)?[圈环]号|ring(id|no)?)$/;

type Row = BoundaryPoint & { properties: Record<string, unknown>; part: number; partName?: string };

/** A column's text for each row. A merged cell is empty but for its first row. */
function filledDown(rows: Row[], column: string): string[] {
  let above = '';
  return rows.map(({ properties }) => (above = String(properties[column]).trim() || above));
}

function runsOf<T>(items: T[], keys: unknown[]): T[][] {
  const starts = items.flatMap((_, i) => (i === 0 || keys[i] !== keys[i - 1] ? [i] : []));
  return starts.map((start, i) => items.slice(start, starts[i + 1]));
}

/** Another column that changes only where a ring could end may tell parcels apart, or may not. */
function warnOfParcelColumns(paths: Row[][], columns: string[], options: ReadOptions): void {
  const splits = (path: Row[], column: string) => {
    const runs = runsOf(path, filledDown(path, column));
    return runs.length > 1 && runs.every((run) => run.length >= 3);
  };
  const column = columns.find((own) => paths.some((path) => splits(path, own)));
  if (!column) return;
  notify(options, [
    `Column ${column} changes among points that are joined into one shape. If it identifies parcels, add ${opt('parcelColumn', column)}.`,
    `连成一体的各点中，${column} 列的值有变化。若它区分不同地块，请指定 ${opt('parcelColumn', column)}。`,
  ]);
}

function joinRows(rows: Row[], file: PointFile, pointNames: Map<Position, string>, options: ReadOptions): MapFeature[] {
  const { columns, coordinateColumns, nameColumn, heightColumn } = file;
  const others = columns.filter((_, i) => ![...coordinateColumns, nameColumn, heightColumn].includes(i));
  const ringColumn = columns[findHeading(columns, RING_HEADING)];
  const named = options.parcelColumn
    ? [fieldNamed(columns, options.parcelColumn)]
    : columns.filter((column, i) => !coordinateColumns.includes(i) && PARCEL_HEADING.test(headingKey(column)));
  // A column such as 地块编号 that differs from row to row numbers the points.
  const keyColumns = named
    .filter((column) => options.parcelColumn || runsOf(rows, filledDown(rows, column)).length < rows.length)
    .map((column) => filledDown(rows, column));
  if (rows.some(({ partName }) => partName)) keyColumns.push(rows.map(({ partName = '' }) => partName));
  if (ringColumn) for (const [i, ring] of filledDown(rows, ringColumn).entries()) rows[i]!.ring = ring;
  const areRings = options.join === 'polygon';
  const parcels = runsOf(
    rows,
    rows.map((_, i) => keyColumns.map((column) => column[i]).join('\n')),
  ).flatMap((parcel) => {
    const isKnown = keyColumns.length > 0 || ringColumn;
    const paths = splitPaths(parcel, areRings, options);
    // Only rings that are known to be of one parcel can be holes in each other.
    return isKnown ? [paths] : paths.flatMap((path) => partAtBreaks(path, areRings, options)).map((path) => [path]);
  });
  const paths = parcels.flat();
  if (!options.parcelColumn) warnOfParcelColumns(paths, others, options);
  const spanning = paths.find((path) => path[0]!.part !== path.at(-1)!.part);
  if (spanning) {
    const { line } = spanning.find(({ part }) => part !== spanning[0]!.part)!;
    notify(options, [
      `The points from line ${line} on are joined to those before the heading above them. If they are another parcel, end each ring with its first point.`,
      `第 ${line} 行起的点与其上方标题之前的点连在了一起。若它们属于另一地块，请在每个环的末尾重复第一个点。`,
    ]);
  }
  // A line or a parcel takes its first point's attributes, less those that are plainly the point's own.
  const numbers = [nameColumn, findHeading(columns, CORNER_HEADING), heightColumn].flatMap((i) => columns[i] ?? []);
  const varies = (column: string) => parcels.every((own) => new Set(filledDown(own.flat(), column)).size > 2);
  const dropped = [...coordinateColumns.map((i) => columns[i]), ...numbers.filter(varies)];
  return parcels.map((own) => {
    const kept = Object.entries(own[0]![0]!.properties).filter(([column]) => !dropped.includes(column));
    return feature(pathsGeometry(own, areRings, pointNames, options), Object.fromEntries(kept));
  });
}

/** The table's own metres where all are in one zone, else degrees. */
function crsOf(points: FilePoint[], { fromCrs }: ReadOptions): SourceCrs {
  const datums = [...new Set(points.map(({ datum }) => datum))];
  if (datums.length > 1) {
    throw new NeatlineError('ambiguous-input', [
      `The points are on ${datums.join(' and ')}. Split the file.`,
      `这些点分属 ${datums.join(' 和 ')}，请拆分文件。`,
    ]);
  }
  const [name = '', other] = new Set(points.map(({ grid }) => grid && formatZone(grid.zone)));
  const isAssumed = points.every(({ datumAssumed }) => datumAssumed);
  const local = points[0]?.metres && { local: true };
  const zone = other || fromCrs?.webMercator || fromCrs?.otherProjection ? undefined : points[0]?.grid?.zone;
  return { name, zone, datum: isAssumed ? undefined : datums[0], namesNoDatum: isAssumed, ...local };
}

export async function readPointTable({ name, bytes }: NamedFile, options: ReadOptions): Promise<ReadLayer[]> {
  const { join, onError } = options;
  // A boundary that lacks a corner is another boundary, so there a bad row stops everything.
  const file = await readPoints(bytes, {
    ...options,
    fileName: name,
    // In a job that reads lists of sheets too, this names their column.
    nameColumn: undefined,
    onError: join ? undefined : onError,
    // Each job says in its own words what a local grid means for it.
    onNote: (note) => note.wording !== LOCAL_GRID_NOTE && options.onNote?.(note),
  });
  const { columns } = file;
  const has = (column: string) => columns.includes(column);
  if (['west', 'south', 'east', 'north'].every(has) && !has('lon') && !has('northing') && !options.columns) {
    throw badFile([
      `The input lists sheets or boxes, not points. To read points, give ${opt('columns')}.`,
      `这是图幅或范围的列表，不是点。如要读取点，请指定 ${opt('columns')}。`,
    ]);
  }
  const codes = columns.find((heading) => /图幅|图号|sheet/i.test(heading));
  if (codes)
    notify(options, [
      `The table’s points are read, and not the sheets in ${codes}.`,
      `读取的是表中的点，而不是 ${codes} 列的图幅。`,
    ]);
  const batches: FilePoint[][] = [];
  for await (const batch of file.batches) batches.push(batch);
  const points = batches.flat();
  const crs = crsOf(points, options);
  const offset = crs.zone && falseEasting(crs.zone, options.fromCrs && eastingFormOf(options.fromCrs));
  const label = crs.zone && options.fromCrs ? statedCrs(options) : crs;
  const numbers = file.nameColumn >= 0 ? file.nameColumn : findHeading(columns, CORNER_HEADING);
  const rows = points.map(({ lon, lat, grid, metres, cells, line, part = 0, partName }) => {
    const position = crs.zone
      ? [grid!.naturalEasting + offset!, grid!.northing]
      : metres
        ? [metres.easting, metres.northing]
        : [lon, lat];
    const properties = Object.fromEntries(columns.map((column, i) => [column, cells[i] ?? '']));
    return {
      ...feature({ type: 'Point', coordinates: position }, properties),
      position,
      name: cells[numbers]?.trim() ?? '',
      ring: '',
      line,
      part,
      partName,
    };
  });
  const pointNames = new Map(rows.map((row) => [row.position, row.name]));
  if (!join || rows.length === 0)
    return [
      { format: 'table', crs: label, pointNames, features: rows.map((row) => feature(row.geometry, row.properties)) },
    ];
  const where = options.where && fieldNamed(columns, options.where.field);
  if (where) for (const [i, text] of filledDown(rows, where).entries()) rows[i]!.properties[where] = text;
  const filter = createWhere(options);
  const kept = filter ? rows.filter(filter.keeps) : rows;
  filter?.finish(columns);
  return [{ format: 'table', crs: label, pointNames, features: joinRows(kept, file, pointNames, options) }];
}
