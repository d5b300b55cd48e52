import { badOption, NeatlineError } from '../errors.js';
import type { SheetEntry } from '../formats/sheet-entry.js';
import type { Layout } from '../print/layouts/options.js';
import { sheetPages } from '../print/layouts/sheet-pages.js';
import type { Page } from '../print/page.js';
import { pdfChunks, type RenderOptions } from '../print/pdf.js';
import { toSvg } from '../print/svg.js';
import { sheetCode } from '../sheets/systems.js';
import { opt } from '../wording.js';
import { defineJob, type Host, type ResultFile } from './core/job.js';
import { fileOption, type OptionValues } from './core/option.js';
import { areaOptions } from './input/area.js';
import { readFont } from './input/font.js';
import { readControlPoints, readSubject } from './input/print-subject.js';
import { sheetInputOptions, sheetSlot } from './input/sheets.js';
import { shift } from './options/coordinates.js';
import { pageOptions } from './options/pages.js';
import { scaleOption, sheetOptions, spacing } from './options/sheets.js';
import { oneFile } from './output/result.js';

const OPTIONS = {
  ...pageOptions,
  spacing,
  area: fileOption({
    group: 'area',
    label: ['Boundary', '范围文件'],
    help: [
      `a boundary: drawn on an index map, and covered at ${opt('scale')} if no codes are given`,
      `范围线：绘在接图表上；不给图幅号时，按 ${opt('scale')} 求其涉及的图幅`,
    ],
  }),
  ...sheetOptions,
  ...sheetInputOptions,
  scale: scaleOption([
    'of the sheets that cover an area, or of a code that reads at two',
    '覆盖范围的图幅的比例尺，或有歧义的图幅号的比例尺',
  ]),
  ...areaOptions,
  shift,
};

/** Options that only some layouts use. To pass over one in silence would print something other than was asked for. */
const ONLY_FOR: [key: keyof typeof OPTIONS, ...layouts: Layout[]][] = [
  ['decimals', 'corners'],
  ['points', 'frame'],
  ['spacing', 'frame'],
  ['adjacentGrid', 'frame'],
  ['paper', 'frame', 'index'],
];

function checkLayout(options: OptionValues<typeof OPTIONS>): void {
  for (const [key, ...layouts] of ONLY_FOR) {
    if (options[key] === undefined || layouts.includes(options.layout ?? 'corners')) continue;
    const named = layouts.map((layout) => opt('layout', layout));
    throw badOption([`${opt(key)} is for ${named.join(' or ')}.`, `${opt(key)} 只用于 ${named.join(' 或 ')}。`]);
  }
}

/** An SVG holds one page. Several are numbered, and those of single sheets bear their codes too. */
async function svgFiles(source: AsyncIterable<Page>, sheets: SheetEntry[] | undefined, options: RenderOptions & Host) {
  const pages: Page[] = [];
  for await (const page of source) if (pages.push(page) === options.mostPages) break;
  return pages.map((page, i): ResultFile => {
    const number = String(i + 1).padStart(String(pages.length).length, '0');
    const suffix = sheets ? `-${number}-${sheetCode(sheets[i]!)}` : `-${number}`;
    async function* chunks() {
      yield await toSvg(page, options);
    }
    return { extension: 'svg', chunks: chunks(), suffix: pages.length > 1 ? suffix : undefined };
  });
}

export const job = defineJob({
  inputs: [
    {
      ...sheetSlot,
      label: ['Sheets or an area', '图幅号或范围'],
      help: [
        `${sheetSlot.help[0]}; or, with ${opt('scale')}, a boundary file`,
        `${sheetSlot.help[1]}；指定 ${opt('scale')} 时也可以是范围文件`,
      ],
    },
  ],
  options: OPTIONS,
  common: ['layout', 'title', 'paper', 'scale', 'system', 'datum'],
  formats: ['pdf', 'svg'],
  details: [
    [
      'corners: an A4 page for each sheet, with its corners, sizes and neighbours.',
      'corners：每幅一页 A4，列出图廓点坐标、图廓尺寸和邻接图幅。',
    ],
    [
      'frame: each sheet at true scale, with its grid. Print it at actual size.',
      'frame：按真实比例绘出图框和公里网，请按实际大小打印。',
    ],
    [
      'index: one map of all the sheets, then their list and total area.',
      'index：全部图幅的接图表，附图幅清单和总面积。',
    ],
    [
      `${opt('zone')} and ${opt('centralMeridian')} say how to read points and boundaries. A sheet is drawn in its own zone.`,
      `${opt('zone')} 和 ${opt('centralMeridian')} 用于读取控制点和范围。图幅总在其所在的带中绘制。`,
    ],
  ],
  examples: [
    { inputs: ['J-50-107'], output: 'corners.pdf' },
    { inputs: ['J-50-25-(17)'], options: { layout: 'frame', title: '王家庄', lang: 'zh' }, output: 'frame.pdf' },
    { inputs: ['J-50-25'], options: { layout: 'frame', adjacentGrid: 'lines' }, output: 'frame.svg' },
    {
      inputs: ['data/sample-boundary.geojson'],
      options: { scale: '10k', datum: 'cgcs2000', layout: 'index' },
      output: 'index.pdf',
    },
  ],
  async run(inputs, options, context) {
    const { format = 'pdf', lang, onNote } = context;
    checkLayout(options);
    const font = await readFont(options.font, context);
    const { sheets, outline } = await readSubject(inputs, options, context);
    // Each code that could not be read has been rejected.
    if (sheets.length === 0 && context.rejected > 0) return { format, files: [] };
    if (sheets.length === 0) {
      throw new NeatlineError('invalid-file', [
        'There are no sheets to print: the input holds none.',
        '输入中没有可打印的图幅。',
      ]);
    }
    const points = options.points && (await readControlPoints(options.points, sheets, options, context));
    context.found({ kind: 'sheets', sheets, datum: options.datum });
    const onProgress = (done: number, total: number) => context.progress({ done, total, unit: ['pages', '页'] });
    const pages = sheetPages(sheets, { ...options, lang, font, points, outline, onNote, onProgress });
    if (format === 'svg') {
      return {
        format,
        files: await svgFiles(pages, options.layout === 'index' ? undefined : sheets, {
          ...context.host,
          font,
          onNote,
        }),
      };
    }
    const title = options.title ?? (sheets.length === 1 ? sheetCode(sheets[0]!) : undefined);
    return oneFile(format, pdfChunks(pages, { font, title, onNote }));
  },
});
