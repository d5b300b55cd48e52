// The scans and rasters that a job is given, each with the sheet that it shows.

import { readWhole } from '../../codecs/byte-source.js';
import { decodeText } from '../../codecs/text/decode-text.js';
import { zoneOfCrs } from '../../crs/crs.js';
import type { Datum } from '../../crs/datums.js';
import { zoneOptions } from '../../crs/project.js';
import { NO_ZONE } from '../../crs/stated-crs.js';
import type { NoteOptions } from '../../errors.js';
import { badFile, badOption, NeatlineError, notify } from '../../errors.js';
import type { Bounds } from '../../geodesy/degrees.js';
import { quietly, trySheet } from '../../layers/codes/try-sheet.js';
import { stemOf } from '../../layers/find-files.js';
import { inFile } from '../../layers/layer.js';
import type { RasterInput } from '../../raster/raster-input.js';
import { isGeoreferenced, openRasterInput } from '../../raster/raster-input.js';
import type { ScanRecord } from '../../raster/scans/georef-file.js';
import { readGeorefFile } from '../../raster/scans/georef-file.js';
import type { Scan } from '../../raster/scans/place-scan.js';
import { cutAtSheet } from '../../raster/scans/place-scan.js';
import type { SheetShape } from '../../raster/scans/sheet-shape.js';
import { boxShape, sheetShape } from '../../raster/scans/sheet-shape.js';
import { statedMapping } from '../../raster/stated-mapping.js';
import { parseSheet, readSheet } from '../../sheets/codes/parse-sheet.js';
import type { Scale } from '../../sheets/scales.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { defaultDatum } from '../../sheets/systems.js';
import { about, opt, someOf } from '../../wording.js';
import { listOf } from '../core/batches.js';
import type { JobFile, JobInput } from '../core/files.js';
import { baseName, readerOf } from '../core/files.js';
import type { Context } from '../core/job.js';
import type { OptionValues } from '../core/option.js';
import type { scanOptions } from '../options/scans.js';
import { inDegrees } from '../options/values.js';
import { fileDatum, leavesDatumOpen, noteAssumedDatum, withoutUnsuitableDefault } from './datum.js';
import { findImages, withSidecars } from './raster-files.js';

export type ScanOptions = OptionValues<typeof scanOptions> & { keepMargins?: boolean };

export interface ScanInput {
  file: string;
  sheet?: SheetEntry;
  bbox?: Bounds;
  datumAssumed: boolean;
  /** Its name could be another sheet's. Sheets of several scales have one shape, so only a grid can tell. */
  isAmbiguous?: boolean;
  /** One of the two is present. */
  scan?: Scan;
  error?: NeatlineError;
}

const keyOf = (path: string) => path.replaceAll('\\', '/').toLowerCase();

/** The item that names a file: by its path, else by the end of its path, else by its name alone if only one does. */
function itemFor<Item>(file: string, items: readonly Item[], namesOf: (item: Item) => string[]): Item | undefined {
  const path = keyOf(file);
  const tests = [
    (name: string) => name === path,
    (name: string) => `/${path}`.endsWith(`/${name}`) || `/${name}`.endsWith(`/${path}`),
    (name: string) => [baseName(path), stemOf(path)].includes(baseName(name)),
  ];
  const matches = tests.map((test) => items.filter((item) => namesOf(item).map(keyOf).some(test)));
  return matches.find(({ length }) => length === 1)?.[0];
}

async function readList({ sheets, ...options }: ScanOptions, context: Context): Promise<SheetEntry[]> {
  if (!sheets) return [];
  const { readCodeList } = await import('./code-list.js');
  return (await listOf((await readCodeList(sheets, options, context)).batches)).map(([entry]) => entry);
}

async function readCorners({ corners }: ScanOptions): Promise<Partial<ScanRecord>[]> {
  if (!corners) return [];
  const text = decodeText(await readWhole(readerOf(corners).stream()));
  return inFile(corners.name, () => readGeorefFile(text));
}

/** The sheet's datum: as stated for it, else that of its georeferencing, else the usual one. */
function datumOf(
  sheet: SheetEntry | undefined,
  input: RasterInput,
  given: Partial<ScanRecord> | undefined,
  options: ScanOptions,
) {
  const { datum, defaultDatum: preferred } = fileDatum(withoutUnsuitableDefault(options, sheet?.system));
  const label = (options.fromCrs ?? input.reference.label)?.datum;
  const saved = given?.datumAssumed ? undefined : given?.datum;
  // WGS 84 is what many programs convert to, and says nothing of the datum that a sheet was printed on.
  const stated =
    sheet?.datum ??
    datum ??
    options.plane?.datum ??
    saved ??
    (label === 'wgs84' && sheet ? undefined : label) ??
    preferred;
  return { datum: stated ?? defaultDatum(sheet?.system), datumAssumed: !stated && leavesDatumOpen(sheet?.system) };
}

/** A world file states no system. Where no option does either, it is taken to be in the sheet's own zone. */
async function statedOf(
  input: RasterInput,
  shape: SheetShape | undefined,
  datum: Datum,
  options: ScanOptions & NoteOptions,
) {
  const reading = { ...options, datum: input.reference.label?.datum ? undefined : datum, zoneIsTarget: true };
  const stated = await statedMapping(input.reference, input, datum, reading);
  const own = shape && stated.crs.kind === 'local' && zoneOfCrs(shape.zone, stated.outline[0]!);
  if (!own) return stated;
  notify(options, [
    'Georeferencing that names no coordinate system is assumed to be in its sheet’s own zone.',
    '未注明坐标系的配准信息，按其图幅所在的投影带处理。',
  ]);
  return statedMapping(input.reference, input, datum, { ...reading, ...NO_ZONE, ...zoneOptions(own.zone) });
}

/** A file that cannot be used gets an `error`, and the rest go on. No pixels are decoded yet. */
export async function readScans(
  inputs: readonly JobInput[],
  options: ScanOptions,
  context: Context,
): Promise<ScanInput[]> {
  const { images, given: beside } = findImages(inputs);
  if (options.bbox && images.length > 1) {
    throw badOption([
      `${opt('bbox')} is the neat line of one scan, but there are ${images.length}.`,
      `${opt('bbox')} 是单张扫描图的图廓，而这里有 ${images.length} 张。`,
    ]);
  }
  const [list, records] = [await readList(options, context), await readCorners(options)];
  const settings = { ...options, onNote: context.onNote };
  const used = new Set<unknown>();

  function sheetOf(
    entry: ScanInput,
    given: Partial<ScanRecord> | undefined,
    isNeeded: boolean,
  ): SheetEntry | undefined {
    const { file } = entry;
    const listed = itemFor(file, list, ({ attributes = {}, name = '' }) => [...Object.values(attributes), name]);
    if (listed) return listed;
    const reading = {
      ...settings,
      system: options.system ?? given?.system ?? undefined,
      scale: (given?.scale as Scale) ?? options.scale,
    };
    if (!isNeeded) return trySheet(given?.code ?? baseName(file), quietly(reading));
    if (!given?.code && !trySheet(file, quietly(reading)) && (options.sheets || !/\d/.test(stemOf(file)))) {
      throw badFile(
        options.sheets
          ? [
              `Its name is not a sheet code, and ${options.sheets.name} does not list it in exactly one row.`,
              `文件名不是图幅号，${options.sheets.name} 中也没有唯一对应它的一行。`,
            ]
          : [
              `Its name is not a sheet code. Rename it, or give ${opt('sheets')} or ${opt('bbox')}.`,
              `文件名不是图幅号。请改名，或指定 ${opt('sheets')} 或 ${opt('bbox')}。`,
            ],
      );
    }
    entry.isAmbiguous = readSheet(given?.code ?? file, reading).reading.notes.length > 0;
    return parseSheet(given?.code ?? file, reading);
  }

  async function read(image: JobFile, entry: ScanInput): Promise<void> {
    const record = itemFor(image.name, records, ({ file }) => [file!]);
    used.add(record);
    const input = await openRasterInput(await withSidecars(image, beside), settings);
    // Corners that only echo a file's own georeferencing do not replace it.
    const given =
      record?.method === 'georeferenced' && record.status !== 'doubtful' ? { ...record, corners: null } : record;
    const isStated = isGeoreferenced(input) && !given?.corners;
    entry.bbox = options.bbox ? inDegrees(options.bbox) : (given?.bbox ?? undefined);
    entry.sheet = entry.bbox || (isStated && options.keepMargins) ? undefined : sheetOf(entry, given, !isStated);
    const { sheet, bbox } = entry;
    const { datum, datumAssumed } = datumOf(sheet, input, given, options);
    const on = { ...options, datum };
    const shape = bbox ? boxShape(bbox, datum, on) : sheet && sheetShape(sheet, on);
    const stated = isStated ? await statedOf(input, shape, datum, settings) : undefined;
    entry.scan = { input, shape, stated, given };
    if (stated && shape && !cutAtSheet(entry.scan, { shift: options.shift })) {
      notify(
        context,
        about(image.name, [
          'its georeferencing does not cover the whole sheet in its name, so it is not clipped.',
          '按其配准信息，它并未完整包含文件名所示的图幅，因此不按图廓裁切。',
        ]),
      );
      [entry.scan.shape, entry.sheet] = [undefined, undefined];
    }
    entry.datumAssumed = datumAssumed && (entry.scan.shape ?? stated)!.crs.kind !== 'local';
    if (entry.datumAssumed) noteAssumedDatum(datum, context);
  }

  const entries: ScanInput[] = [];
  for (const image of images) {
    context.signal?.throwIfAborted();
    const entry: ScanInput = { file: image.name, datumAssumed: false };
    await read(image, entry).catch((error) => {
      if (!(error instanceof NeatlineError) || error.code === 'invalid-option') throw error;
      [entry.scan, entry.error] = [undefined, error];
    });
    entries.push(entry);
  }
  const unused = records.filter((record) => !used.has(record)).map(({ file }) => file!);
  if (unused.length > 0) {
    const [names, namesZh] = someOf(unused);
    notify(context, [
      `${opt('corners')} has corners for files that are not among the scans: ${names}.`,
      `${opt('corners')} 中的这些文件不在本次的扫描图之列：${namesZh}。`,
    ]);
  }
  return entries;
}
