import { notify } from '../../../errors.js';
import { crsBeside } from '../crs-of-wkt.js';
import {
  badFile,
  feature,
  type MapFeature,
  type MapFile,
  type ReadLayer,
  type ReadOptions,
  readBinary,
} from '../source.js';
import { readDbf } from './dbf.js';
import { readShapes } from './shp.js';

export function readShapefile(file: MapFile, options: ReadOptions): ReadLayer[] {
  const shapes = readBinary('Shapefile', () => readShapes(file.bytes, file.beside('.shx')));
  const dbf = file.beside('.dbf');
  const table = dbf?.length ? readBinary('.dbf', () => readDbf(dbf, file.beside('.cpg'), options)) : undefined;
  if (table && table.rows.length !== shapes.length) {
    const counts = [shapes.length, table.rows.length];
    const wording = [
      `The .shp has ${counts[0]} shapes and the .dbf ${counts[1]} rows, so attributes may belong to the wrong shapes. Export the layer again.`,
      `.shp 有 ${counts[0]} 个图形，而 .dbf 有 ${counts[1]} 条记录，属性可能与图形错位。请重新导出图层。`,
    ] as const;
    if (options.where) throw badFile(wording);
    notify(options, wording);
  }
  const features: MapFeature[] = [];
  for (const [i, shape] of shapes.entries()) if (table?.rows[i] !== null) features.push(feature(shape, table?.rows[i]));
  const deleted = shapes.length - features.length;
  if (deleted > 0) {
    notify(options, [
      `Features that the .dbf marks as deleted are left out: ${deleted}.`,
      `已略去 .dbf 中标记为删除的 ${deleted} 个要素。`,
    ]);
  }
  return [{ format: 'shp', features, crs: crsBeside(file), fields: table?.fields, encoding: table?.encoding }];
}
