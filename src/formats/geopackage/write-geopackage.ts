// OGC GeoPackage 1.2: feature tables, each with its spatial index.

import { ByteBuffer } from '../../codecs/byte-buffer.js';
import type { SqlValue } from '../../codecs/sqlite/record.js';
import { quoted, type Row, SqliteFile } from '../../codecs/sqlite/write-sqlite.js';
import type { FileCrs } from '../../crs/labels/file-crs.js';
import { descriptionOf, isGeographic, isWgs84, nameOf, wktOf } from '../../crs/labels/file-crs.js';
import { NO_GEOMETRY } from '../../geometry/flat.js';
import { checkLimit } from '../../limits.js';
import { createTurns } from '../../take-turns.js';
import { type Column, isVoid, surveyColumns } from '../features/columns.js';
import type { StoredTable } from '../features/store.js';
import { storedWriter } from '../features/store.js';
import type { Cell, OutputFile } from '../table/fields.js';
import { uniqueNames } from '../table/header.js';
import { addLayerStyles } from './layer-styles.js';
import { RTree } from './rtree.js';
import { COLUMNS_SQL, CONTENTS_SQL, EXTENSIONS_SQL, RTREE_EXTENSION, rtreeTriggers, SYSTEMS_SQL } from './schema.js';
import { geometryBlob } from './write-wkb.js';

/** "GPKG". */
const APPLICATION_ID = 0x47504b47;
const VERSION = 10_200;
/** SQLite's limit of 2,000 columns, less the id and the geometry. */
const MAX_FIELDS = 1998;
/** For a system that EPSG lacks. */
const OWN_SRS_ID = 100_000;
const SQL_TYPES = { text: 'TEXT', integer: 'MEDIUMINT', real: 'DOUBLE', date: 'DATE', boolean: 'BOOLEAN' };

const sqlType = ({ type, largest }: Column) => (type === 'integer' && largest >= 2 ** 31 ? 'INTEGER' : SQL_TYPES[type]);
const printable = (name: string) => name.replace(/\p{Cc}/gu, ' ');

interface PackedLayer {
  table: StoredTable;
  name: string;
  srsId: number;
}

/** `wkts` are the definitions of all the file's systems. */
function srsIdOf(crs: FileCrs = {}, wkts: readonly unknown[]): number {
  if (isWgs84(crs)) return 4326;
  return crs.epsg || (crs.wkt ? OWN_SRS_ID + wkts.indexOf(crs.wkt) : isGeographic(crs) ? 0 : -1);
}

function systemRows(layers: readonly PackedLayer[]): Row[] {
  const systems = new Map<number, FileCrs>([
    ...layers.map(({ srsId, table }) => [srsId, table.crs ?? {}] as const),
    [-1, { name: 'Undefined Cartesian' }],
    [0, { name: 'Undefined geographic' }],
    [4326, { epsg: 4326 }],
  ]);
  return [...systems]
    .sort(([a], [b]) => a - b)
    .map(([id, system]) => [
      id,
      [nameOf(system), null, system.epsg ? 'EPSG' : 'NONE', id, wktOf(system, 'ogc') ?? 'undefined', null],
    ]);
}

/** A layer of polygons and multipolygons is all multipolygons, since ArcGIS opens no layer of mixed types. */
function layerType({ batches, ownGeometry }: StoredTable): string {
  const [type = ownGeometry ?? 'Geometry', other, third] = [...batches.geometries.types].sort(
    (a, b) => a.length - b.length,
  );
  if (!other) return type;
  return other === `Multi${type}` && !third ? other : 'Geometry';
}

function* featureRows(table: StoredTable, columns: readonly Column[], srsId: number, index: RTree): Generator<Row> {
  const isMulti = layerType(table).startsWith('Multi');
  const buffer = new ByteBuffer();
  const rows = table.batches.cells[Symbol.iterator]();
  let id = 0;
  for (const block of table.batches.geometries.blocks()) {
    for (let place = 0; place < block.count; place++) {
      const cells: Cell[] = rows.next().value;
      const values: SqlValue[] = [null, null];
      id++;
      if (block.types[place] !== NO_GEOMETRY) {
        const extent = block.box(place);
        values[1] = geometryBlob(buffer, block, place, { isMulti, extent, srsId });
        index.add(id, extent);
      }
      for (let i = 0; i < columns.length; i++) {
        const cell = cells[i] ?? null;
        if (columns[i]!.type === 'text') values.push(cell === null ? null : `${cell}`);
        else values.push(isVoid(cell) ? null : cell);
      }
      yield [id, values];
    }
  }
}

/** SQLite orders text by its bytes in UTF-8. */
function byBytes(a: string, b: string): number {
  const [first, second] = [new TextEncoder().encode(a), new TextEncoder().encode(b)];
  const at = first.findIndex((byte, i) => byte !== second[i]);
  return at < 0 ? first.length - second.length : first[at]! - (second[at] ?? -1);
}

function* addLayer(file: SqliteFile, { table, name, srsId }: PackedLayer): Generator<undefined> {
  const { fields, batches: store } = table;
  const indexName = `rtree_${name}_geom`;
  const columns = surveyColumns(fields, store.cells);
  const names = uniqueNames(['fid', 'geom', ...fields.map((field) => printable(field.name))]).slice(2);
  const declared = [
    'fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL',
    `geom ${layerType(table).toUpperCase()}`,
    ...columns.map((column, i) => `${quoted(names[i]!)} ${fields[i]!.hasTime ? 'DATETIME' : sqlType(column)}`),
  ];
  const index = new RTree(store.count);
  yield* file.addTableInSteps(
    name,
    `CREATE TABLE ${quoted(name)} (${declared.join(', ')})`,
    featureRows(table, columns, srsId, index),
  );
  index.write(file, indexName);
  for (const [trigger, sql] of rtreeTriggers(name, indexName)) file.declare('trigger', trigger, name, sql);
}

/** The file's bytes, after empty steps while it is built. */
function* stepsOf(tables: readonly StoredTable[]): Generator<Uint8Array | undefined> {
  const names = uniqueNames(tables.map(({ name }) => printable(name).replace(/^(?=gpkg|sqlite_|rtree_|$)/i, 'layer_')));
  const wkts = tables.map(({ crs }) => crs?.wkt);
  const layers = tables
    .map((table, i) => ({ table, name: names[i]!, srsId: srsIdOf(table.crs, wkts) }))
    .sort((a, b) => byBytes(a.name, b.name));
  // The day alone, so that a second run gives the same bytes.
  const changed = `${new Date().toISOString().slice(0, 10)}T00:00:00.000Z`;
  const contents = layers.map(({ table: { crs, batches }, name, srsId }) => [
    ...[name, 'features', name, descriptionOf(crs), changed],
    ...batches.geometries.extent,
    srsId,
  ]);
  const geometryColumns = layers.map(({ table, name, srsId }) => {
    const { axes } = table.batches.geometries;
    // z is 0 where no geometry has it, 1 where all have, and 2 where some have.
    return [name, 'geom', layerType(table).toUpperCase(), srsId, axes.has(3) ? axes.size : 0, 0];
  });
  const extensions = layers.map(({ name }) => [name, 'geom', ...RTREE_EXTENSION]);

  const file = new SqliteFile(tables[0]!.batches.scratch);
  file.addTable('gpkg_spatial_ref_sys', SYSTEMS_SQL, systemRows(layers));
  file.addKeyedRows('gpkg_contents', CONTENTS_SQL, contents, [[0], [2]]);
  file.addKeyedRows('gpkg_geometry_columns', COLUMNS_SQL, geometryColumns, [[0], [0, 1]]);
  file.addKeyedRows('gpkg_extensions', EXTENSIONS_SQL, extensions, [[0, 1, 2]]);
  for (const layer of layers) yield* addLayer(file, layer);
  const counts = layers.map(({ name, table }, i): Row => [i + 1, [name, table.batches.count]]);
  file.addTable('sqlite_sequence', 'CREATE TABLE sqlite_sequence(name,seq)', counts);
  addLayerStyles(
    file,
    layers.map(({ name, table }) => ({ name, qml: table.qml })),
    changed,
  );
  yield* file.finish(APPLICATION_ID, VERSION);
}

/** The file is built when its bytes are asked for, so that the files of many sheets are not all held at once. */
export function writeGeoPackageLayers(tables: readonly StoredTable[]): OutputFile[] {
  for (const { fields } of tables) {
    checkLimit(
      fields.length,
      MAX_FIELDS,
      ['fields in a GeoPackage', '个 GeoPackage 字段'],
      ['Write GeoJSON.', '请改用 GeoJSON。'],
    );
  }
  const chunks = {
    *[Symbol.iterator]() {
      for (const chunk of stepsOf(tables)) if (chunk) yield chunk;
    },
    async *[Symbol.asyncIterator]() {
      const giveTurn = createTurns();
      let steps = 0;
      for (const chunk of stepsOf(tables)) {
        // An empty chunk lets the caller stop the work.
        if (chunk || ++steps % 256 === 0) yield chunk ?? new Uint8Array();
        await giveTurn();
      }
    },
  };
  return [{ extension: 'gpkg', chunks }];
}

export const writeGeoPackage = storedWriter((table) => writeGeoPackageLayers([table]));
