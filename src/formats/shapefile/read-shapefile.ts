import { crsBeside } from '../../crs/labels/read-wkt.js';
import { notify } from '../../errors.js';
import { badFile, feature, type MapFile, type ReadLayer, readBinary, type StoredOptions } from '../reader.js';
import { openDbf } from './read-dbf.js';
import { openShp } from './read-shp.js';
import { type StoredShapefile, storedShapefile } from './stored.js';

/** Stand-ins that tell a layer's units and zones: the corners of its first, westernmost and easternmost records. */
const standIns = (stored: StoredShapefile) =>
  stored.extremes().map((box) => feature({ type: 'Point', coordinates: box.slice(0, 2) }));

export function readShapefile(file: MapFile, options: StoredOptions): ReadLayer[] {
  const [bytes, cpg, crs] = [file.beside('.dbf'), file.beside('.cpg'), crsBeside(file)];
  const shp = readBinary('Shapefile', () => openShp(file.bytes, file.beside('.shx')));
  const dbf = bytes?.length ? readBinary('.dbf', () => openDbf(bytes, cpg, options)) : undefined;
  const count = shp.starts.length;
  if (dbf && dbf.count !== count) {
    const wording = [
      `The .shp has ${count} shapes and the .dbf ${dbf.count} rows, so attributes may belong to the wrong shapes. Export the layer again.`,
      `.shp 有 ${count} 个图形，而 .dbf 有 ${dbf.count} 条记录，属性可能与图形错位。请重新导出图层。`,
    ] as const;
    if (options.where) throw badFile(wording);
    notify(options, wording);
  }
  const kept: number[] = [];
  for (let i = 0; i < count; i++) if (!dbf?.isDeleted(i)) kept.push(i);
  if (kept.length < count) {
    notify(options, [
      `Features that the .dbf marks as deleted are left out: ${count - kept.length}.`,
      `已略去 .dbf 中标记为删除的 ${count - kept.length} 个要素。`,
    ]);
  }
  const { hasMeasures } = shp;
  const layer = { format: 'shp' as const, crs, fields: dbf?.fields, encoding: dbf?.encoding, hasMeasures };
  return readBinary('Shapefile', () => {
    if (!(options.stored && shp.isFlat && dbf?.count === count && !crs?.mapOffset)) {
      return [{ ...layer, features: kept.map((i) => feature(shp.shape(i), dbf?.row(i))) }];
    }
    const label = dbf.isDeclared ? cpg : dbf.encoding.replace('gb18030', 'gbk').toUpperCase();
    const stored = storedShapefile(
      { ...shp, shape: (i) => readBinary('Shapefile', () => shp.shape(i)) },
      dbf,
      kept,
      label,
    );
    return [{ ...layer, stored, features: standIns(stored) }];
  });
}
