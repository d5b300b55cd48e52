// Lays scans and rasters together, from the top one down, and says which were left out.

import type { Picture } from '../../codecs/image/picture.js';
import { NeatlineError, notify } from '../../errors.js';
import type { PlacedScan } from '../../raster/scans/place-scan.js';
import { about, opt, someOf } from '../../wording.js';
import { placed as inPlace } from '../core/files.js';
import type { Context } from '../core/job.js';
import type { ScanInput, ScanOptions } from '../input/scans.js';
import { decodeOnce, examine } from './examine.js';

export type LayOptions = ScanOptions & { includeDoubtful?: boolean };

/** Larger scales lie on top, and at one scale the later file does. Rasters with no sheet are under all sheets. */
const fromTheTop = (entries: readonly ScanInput[]) =>
  entries.toReversed().sort((a, b) => (a.sheet?.scale ?? 1e9) - (b.sheet?.scale ?? 1e9));

function noteLeftOut(doubtful: string[], editions: string[], context: Context): void {
  const [[names, namesZh], [older, olderZh]] = [someOf(doubtful), someOf(editions)];
  if (doubtful.length > 0) {
    notify(context, [
      `Doubtful scans are left out (${doubtful.length}): ${names}. Check them with ${opt('job', 'georef')}, or add ${opt('includeDoubtful')}.`,
      `已略去 ${doubtful.length} 幅存疑的扫描图：${namesZh}。请用 ${opt('job', 'georef')} 检查，或指定 ${opt('includeDoubtful')}。`,
    ]);
  }
  if (editions.length > 0) {
    notify(context, [
      `Where a sheet has several files, the last is used. These are left out (${editions.length}): ${older}.`,
      `同一图幅有多个文件时取最后一个，已略去 ${editions.length} 个：${olderZh}。`,
    ]);
  }
}

/** Hands each scan to `lay`, one at a time. Returns those that were laid. */
export async function layScans(
  entries: readonly ScanInput[],
  options: LayOptions,
  context: Context,
  lay: (
    scan: { entry: ScanInput; placed: PlacedScan; picture(): Promise<Picture> },
    onProgress: (share: number) => void,
  ) => Promise<void>,
): Promise<ScanInput[]> {
  const [laid, doubtful, editions]: [ScanInput[], string[], string[]] = [[], [], []];
  const sheets = new Set<string>();
  for (const [i, entry] of fromTheTop(entries).entries()) {
    const onProgress = (share: number) =>
      context.progress({ done: i + Math.floor(10 * share) / 10, total: entries.length, unit: ['sheets', '幅'] });
    onProgress(0);
    const key = entry.sheet ? `${entry.sheet.scale} ${entry.scan?.shape?.toPosition([0, 0])}` : entry.file;
    if (entry.scan && sheets.has(key)) {
      editions.push(entry.file);
      continue;
    }
    const picture = decodeOnce(entry);
    const { record, placed, warnings } = await examine(entry, picture, options, context);
    if (!placed) continue;
    if (record.status === 'doubtful') notify(context, about(entry.file, warnings[0]!));
    if (record.status === 'doubtful' && !options.includeDoubtful) {
      doubtful.push(entry.file);
      continue;
    }
    try {
      await lay({ entry, placed, picture }, onProgress);
      sheets.add(key);
      laid.push(entry);
    } catch (error) {
      if (!(error instanceof NeatlineError) || error.code !== 'invalid-file') throw error;
      context.reject(inPlace(error, entry.file));
    }
  }
  noteLeftOut(doubtful, editions, context);
  return laid;
}
