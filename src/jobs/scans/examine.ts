// Places one scan for a job, and reports what was found.

import type { Picture } from '../../codecs/image/picture.js';
import { IN_MEMORY } from '../../codecs/scratch.js';
import { placesOn } from '../../crs/convert.js';
import { getDatum } from '../../crs/datums.js';
import { NeatlineError, notify } from '../../errors.js';
import type { ScanRecord } from '../../raster/scans/georef-file.js';
import { GEOREF_FORMAT, namedCorners } from '../../raster/scans/georef-file.js';
import { type PlacedScan, placeScan } from '../../raster/scans/place-scan.js';
import type { ScanPreview } from '../../raster/scans/preview.js';
import { previewOf } from '../../raster/scans/preview.js';
import { hasPrintedGrid } from '../../raster/scans/printed-grid.js';
import { findCrossings, mapByCorners } from '../../raster/scans/sheet-mapping.js';
import { sheetShape } from '../../raster/scans/sheet-shape.js';
import type { WarpOptions } from '../../raster/warp/warp.js';
import { onThisThread } from '../../raster/warp/workers.js';
import { getSeries, isCoreSystem, sheetCode } from '../../sheets/systems.js';
import type { Language, Wording } from '../../wording.js';
import { about, opt, say } from '../../wording.js';
import { asFlags } from '../core/command-line.js';
import { placed as inPlace } from '../core/files.js';
import type { Context } from '../core/job.js';
import type { ScanInput, ScanOptions } from '../input/scans.js';

export interface Examined {
  entry: ScanInput;
  record: ScanRecord;
  /** Why it is doubtful, or why it failed. */
  warnings: Wording[];
  placed: PlacedScan | undefined;
  preview: ScanPreview | undefined;
}

/** A function that decodes the scan the first time that it is called. */
export function decodeOnce({ scan }: ScanInput): () => Promise<Picture> {
  let picture: Promise<Picture> | undefined;
  return () => (picture ??= scan!.input.picture());
}

function recordOf(
  { file, sheet, bbox, scan, datumAssumed }: ScanInput,
  placed: PlacedScan | undefined,
  warnings: Wording[],
  lang: Language,
): ScanRecord {
  const status = placed ? (warnings.length > 0 ? 'doubtful' : 'ok') : 'failed';
  const corners = placed ? namedCorners(placed.corners) : null;
  return {
    ...GEOREF_FORMAT,
    file,
    code: sheet ? sheetCode(sheet) : null,
    system: sheet?.system ?? null,
    scale: sheet?.scale ?? null,
    bbox: bbox ?? null,
    datum: (scan?.shape ?? scan?.stated)?.crs.datum ?? null,
    datumAssumed,
    status,
    method: placed?.method ?? null,
    width: scan?.input.width ?? null,
    height: scan?.input.height ?? null,
    corners,
    ...(status === 'doubtful' && { foundCorners: corners! }),
    rmsPixels: placed?.rmsPixels ?? null,
    gridCrossings: placed?.crossings ?? 0,
    warnings: warnings.map((wording) => say(wording, lang, asFlags())),
  };
}

const AMBIGUOUS: Wording = [
  `Its name can be read as more than one sheet, and no grid confirms this one. Add ${opt('system')} and ${opt('scale')}.`,
  `其文件名可理解为不同的图幅，且没有公里网可供印证。请指定 ${opt('system')} 和 ${opt('scale')}。`,
];

const OTHER_GRID: Wording = [
  'Its printed grid is not that of this sheet. Check its code, and that the scan is not mirrored.',
  '图上的公里网与该图幅不符。请核对图幅号，并确认扫描图没有镜像。',
];

const TOP_IS_NORTH: Wording = [
  'The frame of a rectangular sheet does not show which side is north. Check that these scans are upright.',
  '矩形图幅的图廓无法表明哪一边是北，请确认这些扫描图都是正放的。',
];

/** Whether the sheet's grid is printed. It falls in another place on each datum, and a note says if that is not the one in use. */
function checkGrid(
  { sheet, scan }: ScanInput,
  { corners, crossings }: PlacedScan,
  picture: Picture,
  options: ScanOptions,
  context: Context,
): boolean {
  if (!sheet || sheet.layout || options.plane || crossings > 0) return crossings > 0;
  const { datum: usual, otherDatums } = getSeries(sheet.system);
  const inUse = scan!.shape!.crs.datum!;
  const fitting = [usual, ...otherDatums].filter((datum) => {
    const shape = datum !== inUse && sheetShape({ ...sheet, datum }, options);
    return shape && findCrossings(picture, shape, mapByCorners(shape, corners).mapping).length > 0;
  });
  if (fitting.length === 0) return false;
  const [own, other, set] = [getDatum(inUse), getDatum(fitting.at(-1)!), opt('datum', fitting.at(-1))];
  notify(
    context,
    about(sheetCode(sheet), [
      `its printed grid fits ${other.title}, and not ${own.title}. If the text in the map’s margin agrees, add ${set}.`,
      `图上的公里网与${other.titleZh}相符，与${own.titleZh}不符。若图外说明也是如此，请指定 ${set}。`,
    ]),
  );
  return true;
}

/** A scan that fails is rejected, and the job goes on. */
export async function examine(
  entry: ScanInput,
  picture: () => Promise<Picture>,
  options: ScanOptions & { wantsPreview?: boolean },
  context: Context,
): Promise<Examined> {
  context.signal?.throwIfAborted();
  let { error } = entry;
  const placed = await (entry.scan && placeScan(entry.scan, picture, { ...options, onNote: context.onNote }))?.catch(
    (thrown) => {
      if (!(thrown instanceof NeatlineError)) throw thrown;
      error = thrown;
      return undefined;
    },
  );
  if (error) context.reject(error.message.startsWith(entry.file) ? error : inPlace(error, entry.file));
  const hasGrid = placed?.neatLine && checkGrid(entry, placed, await picture(), options, context);
  const isOpen = entry.isAmbiguous && placed?.method === 'detected' && !hasGrid;
  const isDetected = placed?.method === 'detected';
  // Other series may have other grids, such as township lines.
  const isOnKmGrid = entry.sheet && !entry.sheet.layout && isCoreSystem(entry.sheet.system);
  const isBelied =
    placed?.neatLine && isOnKmGrid && !hasGrid && hasPrintedGrid(await picture(), placed.neatLine.mapping);
  // Corners that a person has accepted make the scan ok, but say nothing about its name.
  if (isBelied && !isDetected) notify(context, about(entry.file, OTHER_GRID));
  if (isDetected && entry.sheet?.layout) notify(context, TOP_IS_NORTH);
  const warnings = placed
    ? [...placed.warnings, ...(isBelied && isDetected ? [OTHER_GRID] : []), ...(isOpen ? [AMBIGUOUS] : [])]
    : [error!.wording];
  const record = recordOf(entry, placed, warnings, context.textLang);
  const isPicture = entry.scan && !(entry.scan.stated && entry.scan.input.tags);
  const decoded =
    isPicture && (options.wantsPreview || context.watched) ? await picture().catch(() => undefined) : undefined;
  const preview = decoded && (await previewOf(decoded, placed?.corners));
  if (context.watched) {
    const { crs, outline } = placed?.mapping ?? {};
    const toPlace = crs && crs.kind !== 'local' ? placesOn(crs, 'wgs84', { shift: options.shift }) : undefined;
    const places = toPlace && [0, 1, 2, 3].map((i) => toPlace(outline![(i * outline!.length) / 4]!));
    context.found({ kind: 'scan', record, warnings, preview, places });
    if (placed && entry.sheet)
      context.found({ kind: 'sheets', sheets: [entry.sheet], datum: record.datum ?? undefined });
  }
  return { entry, record, warnings, placed, preview };
}

/** What a warp needs of a job. */
export const warpSettings = async (
  { resample, shift }: Pick<WarpOptions, 'resample' | 'shift'>,
  { host, signal, onNote }: Context,
) => ({
  ...{ resample, shift, signal, onNote },
  scratch: host.scratch ?? IN_MEMORY,
  workers: (await host.rasterWorkers?.()) ?? onThisThread(),
});
