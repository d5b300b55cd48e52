import type { Datum } from '../crs/datums.js';
import { badOption, NeatlineError } from '../errors.js';
import { boundaryPages } from '../print/boundary/boundary-pages.js';
import { onlyFrames } from '../print/dxf.js';
import { sheetPages } from '../print/layouts/sheet-pages.js';
import { numberSheets } from '../sheets/numbers.js';
import { isPlaced } from '../sheets/plane-sheets.js';
import { sheetCode } from '../sheets/systems.js';
import { opt } from '../wording.js';
import { defineJob } from './core/job.js';
import { fileOption, type OptionValues } from './core/option.js';
import { noteAssumedDatum } from './input/datum.js';
import { readFont } from './input/font.js';
import { readControlPoints, readSubject } from './input/print-subject.js';
import { sheetInputOptions, sheetSlot } from './input/sheets.js';
import { areaOptions } from './options/area.js';
import { shift } from './options/coordinates.js';
import { pageOptions } from './options/pages.js';
import { numbering } from './options/rect.js';
import { scaleOption, sheetOptions, spacing } from './options/sheets.js';
import { readDrawnFeatures } from './print/features.js';
import { pageFiles } from './print/files.js';
import { frameOptions } from './print/frame-options.js';
import { readParcels } from './print/parcels.js';

const OPTIONS = {
  ...pageOptions,
  ...frameOptions,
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
  numbering,
  ...sheetInputOptions,
  scale: scaleOption([
    'of the sheets that cover an area, or of a code that reads at two',
    '覆盖范围的图幅的比例尺，或有歧义的图幅号的比例尺',
  ]),
  ...areaOptions,
  shift,
};

type Key = keyof typeof OPTIONS;

/** Options that only some layouts use. To pass over one in silence would print something other than was asked for. */
const ONLY_FOR: [key: Key, ...layouts: string[]][] = [
  ['decimals', 'corners'],
  ['points', 'frame'],
  ['spacing', 'frame'],
  ['adjacentGrid', 'frame'],
  ['paper', 'frame', 'index'],
  ...Object.keys(frameOptions).map((key): [Key, string] => [key as Key, 'frame']),
  ...(['scale', 'area', 'bbox', 'buffer'] as const).map((key): [Key, ...string[]] => [
    key,
    'corners',
    'frame',
    'index',
  ]),
];

function checkLayout(options: OptionValues<typeof OPTIONS>, format: string | undefined): void {
  if (format === 'dxf' && options.layout !== 'frame') throw onlyFrames();
  for (const [key, ...layouts] of ONLY_FOR) {
    if (options[key] === undefined || layouts.includes(options.layout ?? 'corners')) continue;
    const named = layouts.map((layout) => opt('layout', layout));
    throw badOption([`${opt(key)} is for ${named.join(' or ')}.`, `${opt(key)} 只用于 ${named.join(' 或 ')}。`]);
  }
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
  formats: ['pdf', 'svg', 'dxf'],
  details: [
    [
      'corners: an A4 page for each sheet, with its corners, sizes and neighbours.',
      'corners：每幅一页 A4，列出图廓点坐标、图廓尺寸和邻接图幅。',
    ],
    [
      'frame: each sheet at true scale, with its grid. Print it at actual size. A PDF is georeferenced, and a DXF is in ground coordinates.',
      'frame：按真实比例绘出图框和公里网，请按实际大小打印。PDF 带地理参考，DXF 采用实地坐标。',
    ],
    [
      'index: one map of all the sheets, then their list and total area.',
      'index：全部图幅的接图表，附图幅清单和总面积。',
    ],
    [
      'boundary: give parcels in place of sheets, for a table of each one’s points, lengths and area.',
      'boundary：不给图幅而给地块文件，逐宗列出界址点坐标、边长和面积。',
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
    {
      inputs: ['J-50-25-A'],
      options: { layout: 'frame', datum: 'cgcs2000', draw: 'data/sample-boundary.geojson', contourInterval: 10 },
      output: 'frame.dxf',
    },
    { inputs: ['data/sample-parcels.txt'], options: { layout: 'boundary' }, output: 'boundary.pdf' },
  ],
  async run(inputs, options, context) {
    const { format = 'pdf', lang, onNote } = context;
    checkLayout(options, format);
    const font = await readFont(options.font, context);
    const onProgress = (done: number, total: number) => context.progress({ done, total, unit: ['pages', '页'] });
    const { layout, draw } = options;
    if (layout === 'boundary') {
      const pages = boundaryPages(await readParcels(inputs, options, context), { ...options, lang, font, onProgress });
      return pageFiles(pages, undefined, { font, title: options.title, onNote }, context);
    }
    let assumedDatum: Datum | undefined;
    const holdDatum = (datum: Datum) => {
      assumedDatum = datum;
    };
    const { sheets: listed, outline } = await readSubject(
      inputs,
      { ...options, layout },
      Object.assign(Object.create(context), { holdDatum }),
    );
    // A project's number stands where a name does, and before it.
    const sheets = options.numbering
      ? numberSheets(listed, options.numbering).map((one) => ({
          ...one,
          name: [one.number, one.name ?? []].flat().join(' '),
        }))
      : listed;
    // Each code that could not be read has been rejected.
    if (sheets.length === 0 && context.rejected > 0) return { format, files: [] };
    if (sheets.length === 0) {
      throw new NeatlineError('invalid-file', [
        'There are no sheets to print: the input holds none.',
        '输入中没有可打印的图幅。',
      ]);
    }
    const lacksDatum = sheets.filter(({ datum }) => !datum);
    const points = options.points && (await readControlPoints(options.points, sheets, { ...options, layout }, context));
    const features = draw && (await readDrawnFeatures(draw, sheets, options, context));
    // The points or the features may have brought their datum to the sheets.
    if (lacksDatum.length > 0 && lacksDatum.every(({ datum }) => datum)) assumedDatum = undefined;
    if (assumedDatum) noteAssumedDatum(assumedDatum, context);
    context.found({ kind: 'sheets', sheets: sheets.filter(isPlaced), datum: options.datum });
    const pages = sheetPages(sheets, {
      ...options,
      layout,
      lang,
      font,
      points,
      features,
      outline,
      assumedDatum,
      onNote,
      onProgress,
    });
    const title = options.title ?? (sheets.length === 1 ? sheetCode(sheets[0]!) : undefined);
    return pageFiles(
      pages,
      layout === 'index' ? undefined : sheets.map((sheet) => sheetCode(sheet)),
      { font, title, onNote },
      context,
    );
  },
});
