// The feature tables of a GeoPackage (OGC 12-128).

import { openSqlite, type SqlTable, type SqlValue } from '../../codecs/sqlite/read-sqlite.js';
import { crsOfWkt } from '../../crs/labels/read-wkt.js';
import { crsOfEpsg, findEpsg, type SourceCrs } from '../../crs/labels/source-crs.js';
import { badFile, notify } from '../../errors.js';
import { createVertexBudget } from '../../geometry/arcs.js';
import { opt, someOf } from '../../wording.js';
import type { Reader } from '../reader.js';
import {
  checkFeatureCount,
  type FeatureField,
  feature,
  type MapFeature,
  type ReadOptions,
  readBinary,
} from '../reader.js';
import type { ReadLayer, WholeFile } from '../whole-file.js';
import { wholeReader } from '../whole-file.js';
import { readGeometryBlob } from './read-wkb.js';

const TYPES: [RegExp, FeatureField['type']][] = [
  [/^BOOL/, 'boolean'],
  [/^\w*INT/, 'integer'],
  [/^(REAL|DOUBLE|FLOAT|NUMERIC|DECIMAL)/, 'real'],
  [/^DATE/, 'date'],
];

const recordsOf = (table: SqlTable | undefined): Record<string, SqlValue | undefined>[] =>
  Array.from(table?.rows() ?? [], (row) =>
    Object.fromEntries(table!.columns.map(({ name }, i) => [name.toLowerCase(), row[i]])),
  );

function crsOf(system: Record<string, SqlValue | undefined> = {}): SourceCrs | undefined {
  const wkt = [system.definition, system.definition_12_063].map(String).find((text) => text.includes('['));
  const code = /^epsg$/i.test(String(system.organization)) ? Number(system.organization_coordsys_id) : 0;
  const known = findEpsg(code);
  if (known) return { ...known, ...(wkt && { wkt }) };
  if (/^undefined/i.test(String(system.srs_name))) return undefined;
  return wkt ? crsOfWkt(wkt) : code > 0 ? crsOfEpsg(code) : undefined;
}

function readLayer(
  table: SqlTable,
  geometryColumn: string,
  options: ReadOptions,
): Pick<ReadLayer, 'features' | 'fields' | 'idName'> {
  const shape = table.columns.findIndex(({ name }) => name.toLowerCase() === geometryColumn.toLowerCase());
  if (shape < 0) throw new RangeError('The geometry column is missing.');
  const own = table.columns
    .map((column, index) => ({ ...column, index }))
    .filter(({ isKey, index }) => !isKey && index !== shape);
  const kept = own.filter(({ type }) => !type.startsWith('BLOB'));
  const fields = kept.map(({ name, type }) => ({
    name,
    type: TYPES.find(([pattern]) => pattern.test(type))?.[1] ?? 'text',
  }));
  const key = table.columns.findIndex(({ isKey }) => isKey);
  const features: MapFeature[] = [];
  const spend = createVertexBudget();
  for (const row of table.rows()) {
    const made = feature(row[shape] instanceof Uint8Array ? readGeometryBlob(row[shape], spend) : null);
    for (const [i, { name, index }] of kept.entries()) {
      const value = row[index] instanceof Uint8Array ? null : row[index];
      made.properties[name] = fields[i]!.type === 'boolean' && value !== null ? value !== 0 : value;
    }
    if (key >= 0) made.id = row[key] as number;
    checkFeatureCount(features.push(made));
  }
  const binary = own
    .filter((column) => !kept.includes(column))
    .map(({ name }) => name)
    .join(', ');
  if (binary) notify(options, [`Columns of binary data are left out: ${binary}.`, `已略去二进制字段：${binary}。`]);
  return { features, fields, idName: table.columns[key]?.name };
}

export const readGeoPackage: Reader = (file, options) => {
  if (file.beside('.gpkg-wal')?.size) {
    throw badFile([
      'The -wal file beside this GeoPackage holds edits that are not yet in it. Close it in QGIS or ArcGIS; after a crash, open it there and close it again.',
      '这个 GeoPackage 旁的 -wal 文件中还有尚未写入的修改。请先在 QGIS 或 ArcGIS 中关闭它；若程序曾崩溃，请重新打开后再关闭。',
    ]);
  }
  return wholeReader(readTables)(file, options);
};

function readTables(file: WholeFile, options: ReadOptions): ReadLayer[] {
  return readBinary('GeoPackage', () => {
    const tables = openSqlite(file.bytes);
    const systems = recordsOf(tables.get('gpkg_spatial_ref_sys'));
    const layers = recordsOf(tables.get('gpkg_geometry_columns'));
    if (layers.length === 0) {
      throw badFile([
        'This database has no GeoPackage layers of features. Export the layer as a GeoPackage or a Shapefile.',
        '这个数据库中没有 GeoPackage 矢量图层。请将图层导出为 GeoPackage 或 Shapefile。',
      ]);
    }
    const others = recordsOf(tables.get('gpkg_contents')).filter(({ data_type }) => data_type !== 'features');
    if (others.length > 0 && !options.layer) {
      const [list, listZh] = someOf(others.map(({ table_name }) => String(table_name)));
      notify(options, [`Tables with no shapes are left out: ${list}.`, `已略去没有图形的表：${listZh}。`]);
    }
    return layers.flatMap(({ table_name, column_name, srs_id, m }): ReadLayer[] => {
      const name = String(table_name);
      if (!file.wants(name)) return [];
      const table = tables.get(name.toLowerCase());
      if (!table) {
        throw badFile([
          `The layer ${name} is a view, which is not read. Export it as a layer of its own, or choose others with ${opt('layer')}.`,
          `图层 ${name} 是视图，无法读取。请将它导出为独立的图层，或用 ${opt('layer')} 选择其他图层。`,
        ]);
      }
      const crs = crsOf(systems.find((system) => system.srs_id === srs_id));
      return [{ name, format: 'gpkg', crs, hasMeasures: m === 1, ...readLayer(table, String(column_name), options) }];
    });
  });
}
