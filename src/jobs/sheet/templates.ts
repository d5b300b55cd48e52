// A filled copy of an office's own template for each sheet.
import { readWhole } from '../../codecs/byte-source.js';
import { badFile, badOption, notify } from '../../errors.js';
import { readTemplate } from '../../formats/templates/fill-template.js';
import { type SheetFieldOptions, sheetFields } from '../../layers/write/sheet-fields.js';
import { checkLimit } from '../../limits.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { sheetCode } from '../../sheets/systems.js';
import { grouped, opt } from '../../wording.js';
import { failIn, type JobFile, type JobInput, streamFile } from '../core/files.js';
import type { Context, Output, ResultFile } from '../core/job.js';
import { refuseUnused } from '../core/option.js';
import type { SheetInputOptions } from '../input/sheet-source.js';
import { readSheets } from '../input/sheets.js';
import { rectZoneOptions } from '../options/sheets.js';
import { createNamer } from '../output/sheet-names.js';
import { sheetOutputOptions } from '../output/sheets.js';

type Options = SheetInputOptions & SheetFieldOptions & { template?: JobFile; name?: string };

const [MAX_SHEETS, MAX_BYTES] = [100_000, 20_000_000];

async function* limited(file: JobFile, context: Context): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const piece of streamFile(file, context)) {
    size += piece.length;
    checkLimit(size, MAX_BYTES, ['MB in a template', 'MB（模板）'], ['Remove its pictures.', '请删除其中的图片。']);
    yield piece;
  }
}

export async function fillTemplates(inputs: JobInput[], options: Options, context: Context): Promise<Output> {
  if ((context.format ?? 'text') !== 'text') {
    throw badOption([
      `The copies have the format of ${opt('template')}. Leave out ${opt('format')}.`,
      `生成的文件与 ${opt('template')} 格式相同，请不要指定 ${opt('format')}。`,
    ]);
  }
  refuseUnused(
    options,
    [...Object.keys(sheetOutputOptions), 'toPlane'],
    ['tables and GIS files, not templates', '表格和 GIS 文件'],
  );
  const file = options.template!;
  const fail = (error: unknown) => failIn(file.name, error);
  const fill = await readWhole(limited(file, context))
    .then((bytes) => readTemplate(file.name, bytes, context))
    .catch(fail);
  const { batches, columns } = await readSheets(inputs, options, context, Object.keys(rectZoneOptions));
  const blanks = Object.fromEntries(columns.map((column) => [column, '']));
  const entries = new Map<string, SheetEntry>();
  for await (const batch of batches) {
    for (const entry of batch) {
      const code = sheetCode(entry);
      if (!entries.has(code)) entries.set(code, entry);
      else
        notify(context, [
          `${code}: it is listed more than once, and the first row is used.`,
          `${code}：在清单中重复出现，采用第一行。`,
        ]);
    }
    checkLimit(entries.size, MAX_SHEETS, ['sheets', '幅'], ['Fill them in parts.', '请分批生成。']);
  }
  const [first] = entries.values();
  if (!first) return { format: 'text', files: [] };
  try {
    // A trial finds an unknown field before any file is begun.
    const [values, used] = [sheetFields(first, options, blanks), new Set<string>()];
    fill((name) => (used.add(name) ? values(name) : ''));
    if (used.size === 0)
      throw badFile(['It has no field in braces, such as {code}.', '其中没有用花括号标出的字段，如 {图幅号}。']);
  } catch (error) {
    fail(error);
  }
  const [nameOf, extension] = [createNamer(options), /\.(\w+)$/.exec(file.name)?.[1] ?? 'txt'];
  const files = Array.from(entries.values(), (entry): ResultFile => {
    async function* chunks() {
      yield* fill(sheetFields(entry, options, blanks));
    }
    return { suffix: nameOf(entry), extension, chunks: chunks() };
  });
  const count = grouped(files.length);
  return {
    format: 'text',
    folder: true,
    files,
    summary: () => [`${count} ${files.length === 1 ? 'sheet' : 'sheets'}.`, `共 ${count} 幅。`],
  };
}
