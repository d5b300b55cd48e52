// Sheets, their grids and their control points as files.

import {
  type Cell,
  type Field,
  givenFields,
  inBatches,
  integerField,
  type OutputFile,
  realField,
  textField,
} from '../../formats/table/fields.js';
import { needsPlaneColumn, planeCell } from '../../formats/table/plane-cell.js';
import { isTableFormat } from '../../formats/table/write-table.js';
import type { Coverage } from '../../sheets/cover/cover.js';
import { controlPoints } from '../../sheets/grid/control-points.js';
import { type GridOptions, gridLines } from '../../sheets/grid/grid-lines.js';
import type { GridLine } from '../../sheets/grid/types.js';
import { neatLine } from '../../sheets/neat-line.js';
import { isPlaced } from '../../sheets/plane-sheets.js';
import { rasterExtent } from '../../sheets/raster-extent.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { type SheetOptions, sheetDatum, sheetZones } from '../../sheets/sheet-zones.js';
import { sheetCode } from '../../sheets/systems.js';
import { RECT_COLUMNS, RECT_DETAIL_COLUMNS } from './rect-columns.js';
import { known, rectOutline, rectPath } from './rect-paths.js';
import type { Shape, ShapeLayer } from './shapes.js';
import { detailColumns, EXTENT_FIELDS, SUMMARY_COLUMNS, ZONE_FIELDS } from './sheet-columns.js';
import { type Entries, listOf, mixedKinds, type Sheets, sheetsOf } from './sheet-entries.js';
import { type WriteOptions, writeLayer } from './write-layer.js';

/** Options for `writeSheets`, `writeGrids` and `writeControlPoints`. */
export interface WriteSheetOptions extends WriteOptions, GridOptions {
  /** The entries' `attributes` to write, in order. Default: all of them, if the entries are an array. */
  attributes?: readonly string[];
  /** The attributes that xlsx stores as numbers, even if they are integers. */
  numericAttributes?: readonly string[];
  /** Whether a table of sheets has their corners, convergence and sizes too. Default true. */
  details?: boolean;
  /** Whether the entries' `share` is written. */
  share?: boolean;
  /** A pixel size in metres. With it, `writeSheets` adds the extent of each sheet's raster. */
  pixel?: number;
  /** How far that extent reaches beyond the sheet's corners, in metres. Default 0. */
  margin?: number;
}

type Part = Pick<Shape, 'cells' | 'path' | 'metres' | 'label' | 'layer'> & Partial<Pick<Shape, 'zone'>>;

function sheetLayer(
  { entries, areRect }: Sheets,
  options: WriteSheetOptions,
  layer: Omit<ShapeLayer, 'batches'>,
  partsOf: (entry: SheetEntry, options: SheetOptions) => Part[],
): Promise<OutputFile[]> {
  const listed: SheetEntry[] = Array.isArray(entries) ? entries : [];
  const columns = options.attributes ?? [...new Set(listed.flatMap(({ attributes }) => Object.keys(attributes ?? {})))];
  const namesPlane = (areRect || needsPlaneColumn(options)) && !layer.fields.some(({ name }) => name === 'plane');
  const fields = namesPlane ? [...layer.fields, textField('plane')] : layer.fields;
  const given = givenFields(columns, fields, (i) => options.numericAttributes?.includes(columns[i]!));
  const { zoneWidth, grid, plane } = options;
  const table = isTableFormat(options.format);
  // A table is the user's own, made wider. In a GIS the code comes first, where labels look for it.
  const join = <T>(own: T[], theirs: T[]) =>
    theirs.length === 0 ? own : table ? theirs.concat(own) : own.concat(theirs);
  let onDatum: SheetOptions = options;
  const shapesOf = (entry: SheetEntry) => {
    if (Boolean(entry.layout) !== areRect) throw mixedKinds();
    const datum = sheetDatum(entry, options);
    if (datum !== onDatum.datum) onDatum = { ...options, datum };
    // A table's rows have no place, and need a zone only to name it.
    const zone = (
      table && !namesPlane ? undefined : sheetZones(entry, { datum, zoneWidth, grid, plane, adjacent: 'never' })[0]
    )!;
    const { attributes = {}, scale } = entry;
    const kept = columns.map((name): Cell => (Object.hasOwn(attributes, name) ? attributes[name]! : null));
    return partsOf(entry, onDatum).map(({ cells, path, metres, label, layer, zone: partZone }): Shape => {
      const own = namesPlane ? [...cells, planeCell(partZone ?? zone)] : cells;
      return { cells: join(own, kept), path, metres, label, layer, datum, zone, scale };
    });
  };
  async function* batches() {
    for await (const batch of Symbol.asyncIterator in entries ? entries : [entries]) yield* inBatches(batch, shapesOf);
  }
  const leastRows = (entries as Partial<Coverage>).count ?? listed.length;
  return writeLayer({ ...layer, fields: join(fields, given), batches: batches(), leastRows }, options);
}

function frame(entry: SheetEntry, cells: Cell[], options: WriteSheetOptions): Part {
  const outline = entry.layout ? rectOutline(entry, options) : { path: neatLine(entry) };
  return { cells, ...outline, label: [sheetCode(entry), entry.name ?? []].flat().join(' '), layer: 'FRAME' };
}

/** Writes sheets as a table, or their frames as polygons. A Shapefile is several files, and other formats are one. */
export async function writeSheets(sheets: Entries, options: WriteSheetOptions): Promise<OutputFile[]> {
  const table = isTableFormat(options.format);
  const { entries, areRect } = await sheetsOf(sheets, options.format);
  const hasDetails = table && options.details !== false;
  // A table of corners has columns for as many zones as any sheet has, so its heading waits for the last sheet.
  const detailed = hasDetails && !areRect ? await listOf(entries) : undefined;
  const zoneCount = detailed?.reduce((most, sheet) => Math.max(most, sheetZones(sheet, options).length), 2);
  const rectColumns = hasDetails ? RECT_DETAIL_COLUMNS : RECT_COLUMNS;
  const columns = areRect ? rectColumns : zoneCount ? detailColumns(zoneCount) : SUMMARY_COLUMNS;
  const { share, pixel } = options;
  const fields = [
    ...columns.fields,
    ...(share ? [realField('share', 6)] : []),
    ...(pixel === undefined ? [] : EXTENT_FIELDS),
  ];
  return sheetLayer(
    { entries: detailed ?? entries, areRect },
    options,
    { name: 'sheets', geometry: 'Polygon', fields },
    (entry, own) => {
      const cells = columns.cells(entry, own);
      if (share) cells.push(entry.share ?? null);
      if (pixel !== undefined) cells.push(...Object.values(rasterExtent(entry, { ...options, ...own, pixel })));
      return [table ? { cells, path: [], label: '', layer: 'FRAME' } : frame(entry, cells, options)];
    },
  );
}

export const LINE_FIELDS: Field[] = [
  textField('code'),
  ...ZONE_FIELDS.slice(0, 2),
  ...['role', 'axis'].map(textField),
  realField('value', 3),
  textField('label'),
  realField('natural_value', 3),
  textField('datum'),
];
export const END_FIELDS = ['start', 'end'].flatMap((end) => [
  ...['lon', 'lat'].map((name) => realField(`${end}_${name}`, 10)),
  ...['northing', 'natural_easting'].map((name) => realField(`${end}_${name}`, 3)),
]);
export const endCells = ({ vertices }: GridLine) =>
  [vertices[0]!, vertices.at(-1)!].flatMap(({ lon, lat, northing, naturalEasting }) => [
    known(lon),
    known(lat),
    northing,
    naturalEasting,
  ]);

/** Writes the sheets' kilometre grids as lines, or as a table of their end points. A DXF also gets the frames. */
export async function writeGrids(sheets: Entries, options: WriteSheetOptions): Promise<OutputFile[]> {
  const table = isTableFormat(options.format);
  const fields = table ? [...LINE_FIELDS, ...END_FIELDS] : LINE_FIELDS;
  return sheetLayer(
    await sheetsOf(sheets, options.format),
    options,
    { name: 'grid', geometry: 'LineString', fields },
    (entry, own) => {
      const code = sheetCode(entry);
      const lines = gridLines(entry, own).map((line): Part => {
        const { zone, role, axis, value, label, naturalValue, vertices } = line;
        const cells = [
          code,
          zone.number,
          zone.width,
          role,
          axis,
          value,
          label,
          naturalValue,
          isPlaced(entry) ? own.datum! : null,
        ];
        return {
          cells: table ? [...cells, ...endCells(line)] : cells,
          ...(entry.layout ? rectPath(entry, vertices, options) : { path: vertices }),
          zone,
          label,
          layer: role === 'primary' ? 'GRID' : 'GRID_ADJACENT',
        };
      });
      return options.format === 'dxf' ? [frame(entry, [], options), ...lines] : lines;
    },
  );
}

const CONTROL_FIELDS: Field[] = [
  textField('name'),
  ...['northing', 'easting', 'natural_easting'].map((name) => realField(name, 3)),
  ...['lon', 'lat'].map((name) => realField(name, 10)),
  ...['kind', 'code'].map(textField),
  ...ZONE_FIELDS,
  integerField('epsg'),
  textField('datum'),
];

/** Writes the sheets' corners and grid intersections, for georeferencing scans. See `controlPoints`. */
export async function writeControlPoints(sheets: Entries, options: WriteSheetOptions): Promise<OutputFile[]> {
  return sheetLayer(
    await sheetsOf(sheets, options.format),
    options,
    {
      name: 'control_points',
      geometry: 'Point',
      fields: options.grid === 'mgrs' ? [...CONTROL_FIELDS, textField('mgrs')] : CONTROL_FIELDS,
    },
    (entry, own) =>
      controlPoints(entry, own).map((point) => {
        const { name, northing, easting, naturalEasting, lon, lat, kind, zone, epsg, datum } = point;
        const place = [northing, easting, naturalEasting, known(lon), known(lat)];
        const cells = [
          name,
          ...place,
          kind,
          sheetCode(entry),
          zone.number,
          zone.width,
          known(zone.centralMeridian),
          epsg,
          isPlaced(entry) ? datum : null,
          ...(options.grid === 'mgrs' ? [point.mgrs ?? null] : []),
        ];
        return {
          cells,
          ...(entry.layout ? rectPath(entry, [point], options) : { path: [point] }),
          label: name,
          layer: 'POINTS',
        };
      }),
  );
}
