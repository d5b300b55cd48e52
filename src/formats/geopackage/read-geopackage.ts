// The feature tables of a GeoPackage (OGC 12-128).

import { allRows, openSqlite, type SqlRow, type SqlTable } from '../../codecs/sqlite/read-sqlite.js';
import { crsOfWkt } from '../../crs/labels/read-wkt.js';
import { crsOfEpsg, findEpsg, type SourceCrs } from '../../crs/labels/source-crs.js';
import { badFile, notify } from '../../errors.js';
import { createVertexBudget } from '../../geometry/arcs.js';
import { opt, someOf } from '../../wording.js';
import type { FeatureField, GisFile, LayerHeader, Reader, ReadOptions } from '../reader.js';
import { asDamage, emptyBatch, isFull, readLabel } from '../reader.js';
import { addGeometryBlob } from './read-wkb.js';

const TYPES: [RegExp, FeatureField['type']][] = [
  [/^BOOL/, 'boolean'],
  [/^\w*INT/, 'integer'],
  [/^(REAL|DOUBLE|FLOAT|NUMERIC|DECIMAL)/, 'real'],
  [/^DATE/, 'date'],
];

type SqlRecord = Record<string, SqlRow[number]>;

const recordsOf = async (table: SqlTable | undefined): Promise<SqlRecord[]> =>
  (table ? await allRows(table) : []).map((row) =>
    Object.fromEntries(table!.columns.map(({ name }, i) => [name.toLowerCase(), row[i]])),
  );

function crsOf(system: SqlRecord = {}): SourceCrs | undefined {
  const wkt = [system.definition, system.definition_12_063].map(String).find((text) => text.includes('['));
  const code = /^epsg$/i.test(String(system.organization)) ? Number(system.organization_coordsys_id) : 0;
  const known = findEpsg(code);
  if (known) return { ...known, ...(wkt && { wkt }) };
  if (/^undefined/i.test(String(system.srs_name))) return undefined;
  return wkt ? crsOfWkt(wkt) : code > 0 ? crsOfEpsg(code) : undefined;
}

async function* readLayer(
  table: SqlTable,
  geometryColumn: string,
  known: LayerHeader,
  options: ReadOptions,
): ReturnType<Reader> {
  const shape = table.columns.findIndex(({ name }) => name.toLowerCase() === geometryColumn.toLowerCase());
  if (shape < 0) throw new RangeError('The geometry column is missing.');
  const own = table.columns
    .map((column, index) => ({ ...column, index }))
    .filter(({ isKey, index }) => !isKey && index !== shape);
  const kept = own.filter(({ type }) => !type.startsWith('BLOB'));
  const fields = kept.map(({ name, type }) => ({
    name,
    type: TYPES.find(([pattern]) => pattern.test(type))?.[1] ?? 'text',
    ...(type.startsWith('DATETIME') && { hasTime: true }),
  }));
  const key = table.columns.findIndex(({ isKey }) => isKey);
  const header = { ...known, fields, idName: table.columns[key]?.name };
  const [spend, unknown] = [createVertexBudget(), new Set<string>()];
  let batch = emptyBatch();
  for await (const rows of table.pages()) {
    for (const row of rows) {
      if (row[shape] instanceof Uint8Array) addGeometryBlob(batch.geometry, row[shape], spend);
      else batch.geometry.add(null);
      const properties: Record<string, unknown> = {};
      for (let i = 0; i < kept.length; i++) {
        const { name, index } = kept[i]!;
        if (row[index] === undefined) unknown.add(name);
        const value = row[index] instanceof Uint8Array ? null : (row[index] ?? null);
        properties[name] = fields[i]!.type === 'boolean' && value !== null ? value !== 0 : value;
      }
      batch.rows.push({ id: row[key] as number | undefined, properties });
    }
    if (!isFull(batch)) continue;
    yield [header, batch];
    batch = emptyBatch();
  }
  yield [header, batch];
  if (unknown.size > 0) {
    const [list, listZh] = someOf([...unknown]);
    notify(options, [
      `Values that the database computes are not stored in the file, and are left empty: ${list}. To keep them, export the layer first.`,
      `这些字段的值由数据库即时计算，未存入文件，因此留空：${listZh}。如需保留，请先导出该图层。`,
    ]);
  }
  const binary = own
    .filter((column) => !kept.includes(column))
    .map(({ name }) => name)
    .join(', ');
  if (binary) notify(options, [`Columns of binary data are left out: ${binary}.`, `已略去二进制字段：${binary}。`]);
}

/** A log has edits that are not yet in the file. A journal, unless its header is wiped, undoes some that are. */
async function checkSettled(file: GisFile): Promise<void> {
  const journal = file.beside('.gpkg-journal');
  const isHot = journal?.size && (await journal.range(0, 1))[0] !== 0;
  if (!isHot && !file.beside('.gpkg-wal')?.size) return;
  const [en, zh] = isHot
    ? [
        '-journal file beside this GeoPackage shows that an edit was left unfinished',
        '-journal 文件表明有一次修改尚未完成',
      ]
    : ['-wal file beside this GeoPackage holds edits that are not yet in it', '-wal 文件中还有尚未写入的修改'];
  throw badFile([
    `The ${en}. Close it in QGIS or ArcGIS; after a crash, open it there and close it again.`,
    `这个 GeoPackage 旁的 ${zh}。请先在 QGIS 或 ArcGIS 中关闭它；若程序曾崩溃，请重新打开后再关闭。`,
  ]);
}

async function* readTables(file: GisFile, options: ReadOptions): ReturnType<Reader> {
  const tables = await openSqlite(file);
  const systems = await recordsOf(tables.get('gpkg_spatial_ref_sys'));
  const layers = await recordsOf(tables.get('gpkg_geometry_columns'));
  if (layers.length === 0) {
    throw badFile([
      'This database has no GeoPackage feature layers. Export the layer as a GeoPackage or a Shapefile.',
      '这个数据库中没有 GeoPackage 矢量图层。请将图层导出为 GeoPackage 或 Shapefile。',
    ]);
  }
  const others = (await recordsOf(tables.get('gpkg_contents'))).filter(({ data_type }) => data_type !== 'features');
  if (others.length > 0 && !options.layer) {
    const [list, listZh] = someOf(others.map(({ table_name }) => String(table_name)));
    notify(options, [`Tables with no geometry are left out: ${list}.`, `已略去没有图形的表：${listZh}。`]);
  }
  for (const { table_name, column_name, srs_id, m } of layers) {
    const name = String(table_name);
    if (!file.wants(name)) continue;
    const table = tables.get(name.toLowerCase());
    if (!table) {
      throw badFile([
        `The layer ${name} is a view, which is not supported. Export it as a layer of its own, or choose others with ${opt('layer')}.`,
        `图层 ${name} 是视图，无法读取。请将它导出为独立的图层，或用 ${opt('layer')} 选择其他图层。`,
      ]);
    }
    const label = readLabel(options, () => crsOf(systems.find((system) => system.srs_id === srs_id)));
    yield* readLayer(table, String(column_name), { name, format: 'gpkg', label, hasMeasures: Number(m) > 0 }, options);
  }
}

export const readGeoPackage: Reader = async function* (file, options) {
  await checkSettled(file);
  try {
    yield* readTables(file, options);
  } catch (error) {
    throw asDamage('GeoPackage', error);
  }
};
