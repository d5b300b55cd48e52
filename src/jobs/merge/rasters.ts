// Scans and rasters as one seamless map.

import { badFile, notify } from '../../errors.js';
import { footprintOf, sourceOf } from '../../raster/scans/place-scan.js';
import type { Resampling } from '../../raster/warp/sample.js';
import { createWarp } from '../../raster/warp/warp.js';
import { sheetCode } from '../../sheets/systems.js';
import { opt } from '../../wording.js';
import type { JobInput } from '../core/files.js';
import { failIn } from '../core/files.js';
import type { Context, Output } from '../core/job.js';
import { readScans } from '../input/scans.js';
import { oneFile } from '../output/result.js';
import { warpSettings } from '../scans/examine.js';
import { type LayOptions, layScans } from '../scans/lay-scans.js';
import { withPixels } from '../scans/plan-geotiff.js';
import { geoTiffTarget, type RasterTargetOptions, tileTarget } from './raster-targets.js';

type Options = LayOptions & RasterTargetOptions & { resample?: Resampling };

const nothingToMerge = () =>
  badFile([
    'None of the images could be georeferenced, so there is nothing to merge.',
    '没有一幅图像能够定位，无法合并。',
  ]);

export async function mergeRasters(inputs: JobInput[], options: Options, context: Context): Promise<Output> {
  const { format = 'tif' } = context;
  const entries = await readScans(inputs, options, context);
  const scans = entries.flatMap(({ scan }) => scan ?? []);
  if (scans.length === 0) failIn(entries[0]!.file, entries[0]!.error);
  const settings = await warpSettings(options, context);
  const footprints = scans.map((scan) => footprintOf(scan, settings));
  const target = await (format === 'tif' ? geoTiffTarget : tileTarget)(
    scans,
    footprints,
    { ...options, archive: format },
    settings,
  );
  const laid = await layScans(entries, options, context, async ({ entry: { scan }, placed, picture }, onProgress) => {
    const source = withPixels(await sourceOf(scan!, placed, picture), scan!, target.kind, target.range);
    if (!context.host.isPreview) await target.add(createWarp(source, target.lattice, settings), onProgress);
  });
  if (laid.some(({ scan }) => scan!.stated && scan!.shape)) {
    notify(context, [
      `Georeferenced sheets are cut at their neat lines. Use ${opt('keepMargins')} to keep them whole.`,
      `已配准的图幅按内图廓裁切。如需保留图廓以外的部分，请指定 ${opt('keepMargins')}。`,
    ]);
  }
  if (context.host.isPreview) return { format, files: [] };
  if (laid.length === 0) throw nothingToMerge();
  const { chunks, summary } = await target.finish(laid.flatMap(({ sheet }) => (sheet ? sheetCode(sheet) : [])).sort());
  const counts = [laid.length, entries.length];
  return {
    ...oneFile(format, chunks),
    summary: () => [
      `${counts.join(' of ')} images, ${summary[0]}`,
      `共 ${counts[1]} 幅，合并 ${counts[0]} 幅，${summary[1]}`,
    ],
  };
}
