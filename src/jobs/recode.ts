import { badOption } from '../errors.js';
import { type Cell, givenFields, textField } from '../formats/table/fields.js';
import { filledCells, type TableRow } from '../formats/table/rows.js';
import { writeTable } from '../formats/table/write-table.js';
import type { CodeRow } from '../layers/codes/code-row.js';
import { streamCodes } from '../layers/codes/read-codes.js';
import { formatScale } from '../sheets/scales.js';
import { sheetCodes } from '../sheets/systems.js';
import { type Language, say, type Wording } from '../wording.js';
import { mapBatches } from './core/batches.js';
import { failIn, isFile, type JobFile, type JobInput, listeners, nameOf, streamFile } from './core/files.js';
import { type Context, defineJob } from './core/job.js';
import { asLabels } from './core/labels.js';
import { withHelp } from './core/option.js';
import { sheetInputOptions, sheetSlot } from './input/sheets.js';
import { system } from './options/sheets.js';
import { headings } from './options/writing.js';
import { jsonResult, oneFile, writerSettings } from './output/result.js';
import { rowsText } from './text/point.js';

const { nameColumn: _, ...listOptions } = sheetInputOptions;
const OPTIONS = {
  system: withHelp(system, ['the sheet series in which the codes are read', '按哪种编号体系读取']),
  ...listOptions,
  headings,
};

const SYSTEM_COLUMNS = ['cn-new', 'cn-old', 'soviet'] as const;
const FIELDS = ['cn_new', 'cn_old', 'soviet', 'scale', 'remark'].map(textField);
const NO_CODES: Wording = ['This sheet has no Chinese or Soviet code.', '此图幅没有对应的中国或苏联图幅号。'];

/** A line of the list. It has several codes if one cell held them, and none if it was blank. */
interface Line {
  line: number;
  cells: string[];
  codes: CodeRow[];
  remarks: Wording[];
}

/** Codes that are typed are the lines of a list. */
function listFile(inputs: JobInput[], { piped }: Context): JobFile {
  const [first = piped] = inputs;
  if (isFile(first) && inputs.length < 2) return first;
  if (first && !inputs.some(isFile)) return { name: 'codes', bytes: inputs.map(nameOf).join('\n') };
  throw badOption(['Give sheet codes, or one list of them.', '请给出图幅号，或一个图幅号清单。']);
}

/** Blank lines and the `asides` among the codes are kept, so that the result can be pasted back beside the list. */
async function* linesOf(
  batches: AsyncIterable<CodeRow[]>,
  asides: Map<number, string[]>,
  name: string,
  context: Context,
): AsyncGenerator<Line[]> {
  const { onError } = listeners(name, context);
  const firstLines = new Map<string, number>();
  let lines: Line[] = [];
  let last: Line | undefined;
  let index = -1;
  function add(line: number, cells: string[]): Line {
    last = { line, cells, codes: [], remarks: [] };
    lines.push(last);
    index++;
    return last;
  }
  function addAfterBlanks(line: number, cells: string[]): Line {
    for (let blank = last ? last.line + last.cells.join().split('\n').length : line; blank < line; blank++)
      add(blank, []);
    return add(line, cells);
  }
  function addAsides(end: number): void {
    for (const [line, cells] of asides) {
      if (line >= end) return;
      addAfterBlanks(line, cells);
      asides.delete(line);
    }
  }
  for await (const rows of batches) {
    for (const row of rows) {
      const { line, cells, entry, error } = row;
      addAsides(line);
      const own = line === last?.line ? last : addAfterBlanks(line, cells);
      const ground = entry && Object.values(sheetCodes(entry)).join();
      const [isKnown, first] = [ground && /\w/.test(ground), firstLines.get(ground!)];
      const repeat: Wording | undefined = first ? [`Repeats line ${first}.`, `与第 ${first} 行重复。`] : undefined;
      const remark = error?.wording ?? (isKnown ? repeat : NO_CODES);
      own.codes.push(row);
      if (error) onError(error);
      if (isKnown && !first) firstLines.set(ground!, line);
      if (!remark) continue;
      own.remarks.push(remark);
      context.found({ kind: 'row', index, mark: isKnown ? 'repeat' : 'bad' });
    }
    if (context.watched) context.found({ kind: 'sheets', sheets: rows.flatMap(({ entry }) => entry ?? []) });
    yield lines;
    lines = [];
  }
  addAsides(Number.POSITIVE_INFINITY);
  if (lines.length > 0) yield lines;
}

function cellsOf({ line, cells, codes, remarks }: Line, width: number, lang: Language): Cell[] {
  const sheets = codes.flatMap(({ entry }) => entry ?? []);
  const given = Array.from({ length: width }, (_, i) => cells[i] ?? '');
  // A line of signatures may be wider than the table.
  if (codes.length === 0) given[width - 1] = filledCells({ line, cells: cells.slice(width - 1) }).join(' ');
  const spelt = sheets.map(sheetCodes);
  return [
    ...given,
    ...SYSTEM_COLUMNS.map((name) => spelt.flatMap((one) => one[name] ?? []).join('; ')),
    [...new Set(sheets.map(({ scale }) => formatScale(scale)))].join('; '),
    remarks.map((remark) => say(remark, lang, asLabels(OPTIONS))).join(' '),
  ];
}

export const job = defineJob({
  inputs: [
    {
      ...sheetSlot,
      help: [
        'sheet codes, or one list of them (text, CSV, xlsx)',
        '图幅号（每行一个），或图幅号清单（文本、CSV、xlsx）',
      ],
    },
  ],
  options: OPTIONS,
  common: [],
  formats: ['text', 'json', 'csv', 'xlsx'],
  details: [
    [
      'Every row of the list is kept, in its order and with its other columns. Bad and repeated codes get a remark.',
      '清单的每一行都按原顺序保留，其他列不变。有误和重复的图幅号会注明。',
    ],
  ],
  examples: [
    { inputs: ['J-50-25-(17)', 'J-50-25-(18)', 'J50G020001', 'J-50-25-甲', 'J-50-25-(17)'] },
    { inputs: ['J-50-25', 'J-50-26'], options: { headings: 'zh' }, output: 'codes.xlsx' },
  ],
  async run(inputs, options, context) {
    const { format = 'text', textLang } = context;
    const file = listFile(inputs, context);
    const asides = new Map<number, string[]>();
    const onAside = ({ line, cells }: TableRow) => asides.set(line, cells);
    const settings = { ...options, ...listeners(file.name, context), onAside };
    const list = await streamCodes(streamFile(file, context), settings).catch((error) => failIn(file.name, error));
    const lines = linesOf(list.batches, asides, file.name, context);
    if (format === 'json') {
      return jsonResult(
        mapBatches(lines, ({ line, codes, remarks }) =>
          codes.map(({ text, entry }) => ({
            line,
            input: text,
            scale: entry?.scale ?? null,
            codes: entry ? sheetCodes(entry) : null,
            remark: remarks.map((remark) => say(remark, 'en')).join(' ') || null,
          })),
        ),
      );
    }
    const lang = format === 'text' ? textLang : (options.headings ?? 'en');
    const table = {
      name: 'codes',
      // A list with no heading gets one of ours.
      fields: [
        ...(list.headings.join() === 'input' ? [textField('input')] : givenFields(list.headings, FIELDS)),
        ...FIELDS,
      ],
      batches: mapBatches(lines, (line) => [{ cells: cellsOf(line, list.headings.length, lang) }]),
    };
    if (format === 'text') return oneFile(format, rowsText(table, lang));
    return { format, files: writeTable(table, { ...writerSettings(options, context), format: format as 'csv' }) };
  },
});
