// A Shapefile has one kind of geometry, so a mixed table becomes one for each kind.

import type { Geometry } from 'geojson';
import { nameOf, wktOf } from '../../crs/labels/file-crs.js';
import { notify } from '../../errors.js';
import { filledParts } from '../../geometry/parts.js';
import type { Parts } from '../../geometry/rings.js';
import { FeatureStore, noteMixedHeights, type StoredTable, storedWriter } from '../features/store.js';
import type { OutputFile } from '../table/fields.js';
import { SHAPE_TYPES } from './read-shp.js';
import { copyDbf, type DbfOptions, writeDbf } from './write-dbf.js';
import { writeShapes } from './write-shp.js';

const KINDS = { polygons: 'Polygon', lines: 'LineString', points: 'Point' } as const;

function oneShapefile(table: StoredTable, options: DbfOptions): OutputFile[] {
  const { types } = table.batches.geometries;
  const [first = table.ownGeometry ?? 'Point'] = types;
  const type = SHAPE_TYPES[types.has('MultiPoint') ? 'MultiPoint' : (first.replace('Multi', '') as 'Point')];
  const [dbf, ...cpg] = table.dbf ? copyDbf(table.dbf, table.batches) : writeDbf(table, options);
  noteMixedHeights(table.batches, options);
  const wkt = table.crs && wktOf(table.crs, 'esri');
  if (!wkt && table.crs?.epsg) {
    const name = nameOf(table.crs);
    notify(options, [
      `The Shapefile has no .prj, because the definition of ${name} is not known. A GeoPackage keeps the code.`,
      `没有 ${name} 的定义文本，Shapefile 未附 .prj。GeoPackage 可保留该代码。`,
    ]);
  }
  return [...writeShapes(table.batches, type), dbf!, ...(wkt ? [{ extension: 'prj', chunks: [wkt] }] : []), ...cpg];
}

/** A feature with no geometry goes with the first kind. */
function byKind(store: FeatureStore): [kind: keyof Parts, store: FeatureStore][] {
  const stores = (Object.keys(KINDS) as (keyof Parts)[]).map((kind): [keyof Parts, FeatureStore] => [
    kind,
    new FeatureStore(store.scratch),
  ]);
  for (const row of store.rows()) {
    const parts = filledParts(row.geometry);
    for (const [kind, into] of stores.filter(([kind]) => parts[kind].length > 0)) {
      const [type, coordinates] =
        parts[kind].length > 1 ? [`Multi${KINDS[kind]}`, parts[kind]] : [KINDS[kind], parts[kind][0]];
      into.add({ ...row, geometry: { type, coordinates } as Geometry });
    }
  }
  const used = stores.filter(([, { count }]) => count > 0);
  for (const row of store.rows()) if (!row.geometry) used[0]![1].add(row);
  return used;
}

function filesOf(table: StoredTable, options: DbfOptions): OutputFile[] {
  const { types } = table.batches.geometries;
  const kinds = new Set([...types].map((type) => type.replace('Multi', '')));
  if (kinds.size < 2 && !kinds.has('GeometryCollection')) return oneShapefile(table, options);
  const stores = byKind(table.batches);
  const suffixes = stores.map(([kind], i) => (i === 0 ? '' : `_${kind}`));
  if (stores.length > 1) {
    const others = suffixes.slice(1).join(', ');
    notify(options, [
      `A Shapefile holds one kind of geometry. The other kinds are in files whose names end in ${others}.`,
      `一个 Shapefile 只能保存一种几何类型，其余类型已另存为名称以 ${others} 结尾的文件。`,
    ]);
  }
  return stores.flatMap(([, batches], i) =>
    oneShapefile({ ...table, batches }, options).map((file) => (i === 0 ? file : { ...file, suffix: suffixes[i] })),
  );
}

export const writeShapefile = storedWriter(filesOf);
