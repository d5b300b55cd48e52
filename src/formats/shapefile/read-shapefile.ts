import { badFile, notify } from '../../errors.js';
import type { GisFile, LayerHeader, Reader, ReadOptions } from '../reader.js';
import { asDamage, emptyBatch, isFull } from '../reader.js';
import { prjBeside, readAll } from '../whole-file.js';
import { openDbf } from './read-dbf.js';
import { addShape, openShp } from './read-shp.js';

async function* readRecords(file: GisFile, options: ReadOptions): ReturnType<Reader> {
  const [table, cpg, label] = [file.beside('.dbf'), file.beside('.cpg'), (await prjBeside(file, options))()];
  const { window, starts, hasMeasures } = await openShp(file, file.beside('.shx'));
  const dbf = table?.size
    ? await openDbf(table, cpg && (await readAll(cpg)), options).catch((error) =>
        Promise.reject(asDamage('.dbf', error)),
      )
    : undefined;
  const count = starts.length;
  if (!dbf) {
    notify(options, [
      'There is no .dbf beside the .shp, so the features have no attributes, and deleted features cannot be identified.',
      '.shp 旁没有 .dbf，要素没有属性，也无法识别已删除的要素。',
    ]);
  } else if (dbf.count !== count) {
    const wording = [
      `The .shp has ${count} shapes and the .dbf ${dbf.count} rows, so attributes may belong to the wrong shapes. Export the layer again.`,
      `.shp 有 ${count} 个图形，而 .dbf 有 ${dbf.count} 条记录，属性可能与图形错位。请重新导出图层。`,
    ] as const;
    if (options.where) throw badFile(wording);
    notify(options, wording);
  }
  const { fields = [], encoding } = dbf ?? {};
  const header: LayerHeader = {
    format: 'shp',
    label,
    fields,
    encoding,
    hasMeasures,
    dbf: dbf?.count === count ? dbf.layout : undefined,
  };

  let [batch, deleted, read] = [emptyBatch(), 0, 0];
  for (let i = 0; i < count; i++) {
    const hasRow = dbf && i < dbf.count;
    if (hasRow && !dbf.holds(i)) await dbf.move(i);
    const row = hasRow ? dbf.row(i) : { properties: {} };
    if (!row) {
      deleted++;
      continue;
    }
    const at = starts[i]! + 8;
    if (!window.holds(at - 8, at)) await window.move(at - 8, at);
    const end = at + window.view.getUint32(at - 4 - window.start) * 2;
    // An index could name one large record many times over.
    read += end - at;
    if (read > file.size) throw new RangeError('The records overlap.');
    if (!window.holds(at, end)) await window.move(at, end);
    addShape(batch.geometry, window.view, at - window.start, end - window.start);
    batch.rows.push(row);
    if (!isFull(batch)) continue;
    yield [header, batch];
    const { vertexCount } = batch.geometry;
    batch = emptyBatch();
    batch.geometry.reserve(Math.min(vertexCount, 1 << 15) + 1000);
  }
  yield [header, batch];
  if (deleted === 0) return;
  notify(options, [
    `Features that the .dbf marks as deleted are left out: ${deleted}.`,
    `已略去 .dbf 中标记为删除的 ${deleted} 个要素。`,
  ]);
}

export const readShapefile: Reader = async function* (file, options) {
  try {
    yield* readRecords(file, options);
  } catch (error) {
    throw asDamage('Shapefile', error);
  }
};
