import { NeatlineError } from '../../errors.js';
import type { PointKind } from '../../formats/points/axis-order.js';
import type { PointFileOptions } from '../../formats/points/layout.js';
import { type PointFile, readPoints } from '../../formats/points/read-points.js';
import { opt } from '../../wording.js';
import { failIn, type JobFile, listeners, streamFile } from '../core/files.js';
import type { Context } from '../core/job.js';
import { type DatumOptions, fileDatum } from './datum.js';

export type PointInputOptions = PointFileOptions & DatumOptions;

/** Streams a file of points. Bad rows are rejected with their lines. */
export async function openPoints(
  file: JobFile,
  options: PointInputOptions,
  context: Context,
  kind?: PointKind,
): Promise<PointFile> {
  const { name } = file;
  const settings = { ...options, ...fileDatum(options), ...listeners(name, context), kind, fileName: name };
  const { batches, ...layout } = await readPoints(streamFile(file, context), settings).catch((error) => {
    if (error.code !== 'invalid-file' || !/\.(geojson|km[lz]|gpx|shp|gpkg|dxf|dwg)$/i.test(name)) failIn(name, error);
    throw new NeatlineError('invalid-file', [
      `${name} is a map, not a table of points. Export its points as CSV or xlsx. For the sheets of a boundary, use ${opt('job', 'cover')}.`,
      `${name} 是图形文件，不是坐标表。请把点导出为 CSV 或 xlsx；如需求范围涉及的图幅，请用 ${opt('job', 'cover')}。`,
    ]);
  });
  context.found({ kind: 'columns', file: name, layout });
  async function* named() {
    try {
      yield* batches;
    } catch (error) {
      failIn(name, error);
    }
  }
  return { ...layout, batches: named() };
}
