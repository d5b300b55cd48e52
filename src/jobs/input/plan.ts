// The sheets of a project, from its list or its boundary.
import { badFile, badOption } from '../../errors.js';
import { coverBatches } from '../../sheets/cover/cover.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { sheetCode } from '../../sheets/systems.js';
import { opt } from '../../wording.js';
import { failIn, type JobFile } from '../core/files.js';
import type { Context } from '../core/job.js';
import type { AreaInputOptions } from '../options/area.js';
import { isRect } from '../options/rect.js';
import { readAreaInput } from './area.js';
import { readCodeList } from './code-list.js';

export type PlanOptions = AreaInputOptions & { sheets?: JobFile; area?: JobFile };

const MAX_SHEETS = 100_000;

/** The options that say which sheets are meant. Those that say how the data is read are not for a list or a boundary. */
export function sheetReading(options: PlanOptions) {
  const { scale, system, datum, datumIsDefault, sheetSize, origin, zonePrefix, digits } = options;
  const { zone, zoneWidth, centralMeridian, plane } = options;
  const onPlane = isRect(system) && { zone, zoneWidth, centralMeridian, plane, sheetSize, origin, zonePrefix, digits };
  return {
    scale,
    system,
    datum,
    datumIsDefault,
    ...onPlane,
    ...('near' in options && { near: options.near as never }),
  };
}

export async function readList(file: JobFile, options: PlanOptions, context: Context): Promise<SheetEntry[]> {
  const entries: SheetEntry[] = [];
  // A plan with a row left out would give a wrong answer, so a bad row stops the job.
  const strict: Context = Object.assign(Object.create(context), {
    reject: (error: unknown) => failIn(file.name, error),
    found() {},
  });
  for await (const batch of (await readCodeList(file, sheetReading(options), strict)).batches) {
    for (const [entry] of batch) entries.push(entry);
    if (entries.length > MAX_SHEETS)
      throw badFile([`${file.name} lists more than 100,000 sheets.`, `${file.name} 中的图幅超过 100,000 幅。`]);
  }
  if (entries.length === 0) throw badFile([`${file.name} lists no sheets.`, `${file.name} 中没有图幅。`]);
  return entries;
}

/** The series in which a list is written. */
export const systemOfList = async (options: PlanOptions, context: Context) =>
  options.sheets && (await readList(options.sheets, options, context))[0]!.system;

async function readBoundary(file: JobFile, given: PlanOptions, context: Context): Promise<Iterable<SheetEntry>> {
  const { scale, ...options } = sheetReading(given);
  if (!scale)
    throw badOption([`${opt('area')} needs ${opt('scale')}.`, `${opt('area')} 须与 ${opt('scale')} 一起使用。`]);
  const { shapes, datum, system, cut } = await readAreaInput(
    [file],
    { ...options, scale, shift: given.shift },
    context,
  );
  return coverBatches(shapes, { ...options, scale, datum, system, ...cut, maxSheets: MAX_SHEETS });
}

/** By their codes. Undefined where the options give no plan. */
export async function readPlan(options: PlanOptions, context: Context): Promise<Map<string, SheetEntry> | undefined> {
  const { sheets, area } = options;
  if (sheets && area)
    throw badOption([
      `Give ${opt('sheets')} or ${opt('area')}, not both.`,
      `${opt('sheets')} 与 ${opt('area')} 只能指定一个。`,
    ]);
  const entries = sheets
    ? await readList(sheets, options, context)
    : area && (await readBoundary(area, options, context));
  return entries && new Map(Array.from(entries, (entry) => [sheetCode(entry), entry]));
}
