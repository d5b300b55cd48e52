import { badOption } from '../errors.js';
import { boundaryPages } from '../print/boundary/boundary-pages.js';
import { onlyFrames } from '../print/dxf.js';
import { parseDenominator, parseScale } from '../sheets/scales.js';
import { opt } from '../wording.js';
import { defineJob } from './core/job.js';
import type { JobOption } from './core/option.js';
import { fileOption, type OptionValues, refuseUnused, textOption } from './core/option.js';
import { readFont } from './input/font.js';
import { sheetInputOptions, sheetSlot } from './input/sheets.js';
import { areaOptions } from './options/area.js';
import { shift } from './options/coordinates.js';
import { pageOptions } from './options/pages.js';
import { numbering } from './options/rect.js';
import { scaleOption, sheetOptions, spacing } from './options/sheets.js';
import { pageFiles } from './print/files.js';
import { drawOptions, frameOptions } from './print/frame-options.js';
import { readParcels } from './print/parcels.js';
import { printSheets } from './print/sheets.js';

const OPTIONS = {
  ...pageOptions,
  ...drawOptions,
  ...frameOptions,
  name: textOption({
    group: 'output',
    value: 'template',
    label: ['A file for each sheet', '每幅一个文件'],
    help: [
      'write a folder with a file for each sheet, named by a template such as {code}',
      '输出到文件夹，每幅一个文件，按此模板命名，如 {图幅号}',
    ],
  }),
  spacing,
  area: fileOption({
    group: 'area',
    label: ['Boundary', '范围文件'],
    help: [
      `a boundary to draw on an index map; if no codes are given, the sheets at ${opt('scale')} that cover it are printed`,
      `范围线：绘在接图表上；不给图幅号时，按 ${opt('scale')} 求其涉及的图幅`,
    ],
  }),
  ...sheetOptions,
  numbering,
  ...sheetInputOptions,
  scale: {
    ...scaleOption([
      'the scale of an atlas, of the sheets that cover an area, or of a code that is valid at two scales',
      '比例尺，用于图册、按范围求图幅，或图幅号可作两种理解时',
    ]),
    parse: parseDenominator,
  } as JobOption<number>,
  ...areaOptions,
  shift,
};

const PREVIEW_DPI = 60;

type Key = keyof typeof OPTIONS;

/** Options that only some layouts use. The first row for an option counts. */
const ONLY_FOR: [key: Key, ...layouts: string[]][] = [
  ['decimals', 'corners'],
  ...(['points', 'spacing', 'magneticNorth', 'eastings'] as const).map((key): [Key, ...string[]] => [
    key,
    'frame',
    'atlas',
  ]),
  ['adjacentGrid', 'frame'],
  ['name', 'frame', 'corners'],
  ['baseMap', 'index', 'atlas'],
  ['paper', 'frame', 'index', 'atlas'],
  ['colorBy', 'frame', 'index', 'atlas'],
  ['dpi', 'corners', 'frame', 'index', 'atlas', 'boundary'],
  ...Object.keys(drawOptions).map((key): [Key, ...string[]] => [key as Key, 'frame', 'atlas']),
  ...Object.keys(frameOptions).map((key): [Key, string] => [key as Key, 'frame']),
  ...(['scale', 'area', 'bbox', 'buffer'] as const).map((key): [Key, ...string[]] => [
    key,
    'corners',
    'frame',
    'index',
    ...(key === 'buffer' ? [] : ['atlas']),
  ]),
];

function checkLayout(options: OptionValues<typeof OPTIONS>, format: string | undefined): void {
  if (format === 'dxf' && options.layout !== 'frame') throw onlyFrames();
  if (options.paper?.paperSize === 'fit' && options.layout !== 'frame')
    throw badOption([
      `${opt('paper', 'fit')} applies only to ${opt('layout', 'frame')}.`,
      `${opt('paper', 'fit')} 只用于 ${opt('layout', 'frame')}。`,
    ]);
  if (!options.draw)
    refuseUnused(options, ['style', 'colors', 'label', 'attribution'], [opt('draw'), ` ${opt('draw')}`]);
  if (!options.draw && options.layout !== 'index') {
    const uses = [opt('draw'), opt('layout', 'index')];
    refuseUnused(options, ['colorBy'], [uses.join(' or '), ` ${uses.join(' 或 ')}`]);
  }
  for (const given of Object.keys(options)) {
    const [key, ...layouts] = ONLY_FOR.find(([own]) => own === given) ?? [];
    if (!key || layouts.includes(options.layout ?? 'corners')) continue;
    const named = layouts.map((layout) => opt('layout', layout));
    refuseUnused(options, [key], [named.join(' or '), ` ${named.join(' 或 ')}`]);
  }
}

export const job = defineJob({
  inputs: [
    {
      ...sheetSlot,
      label: ['Sheets or an area', '图幅号或范围'],
      help: [
        `${sheetSlot.help[0]}; or a boundary, a track or parcels`,
        `${sheetSlot.help[1]}；也可以是范围、路线或地块文件`,
      ],
    },
  ],
  options: OPTIONS,
  common: ['layout', 'title', 'draw', 'paper', 'scale', 'system', 'datum'],
  formats: ['pdf', 'svg', 'dxf', 'png'],
  folderOption: 'name',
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
      'atlas: pages at any scale over an area or along a track, after an overview.',
      'atlas：按任意比例尺把一个范围或一条路线分页打印，首页为总览。',
    ],
    [
      'boundary: a table of each parcel’s points, side lengths and area. Give parcels instead of sheets.',
      'boundary：不给图幅而给地块文件，逐宗列出界址点坐标、边长和面积。',
    ],
    [
      `${opt('zone')} and ${opt('centralMeridian')} set how points and boundaries are read. A sheet is drawn in its own zone.`,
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
    {
      inputs: ['J50G019001'],
      options: { layout: 'frame', draw: 'data/sample-topo.gpkg', style: 'data/sample-style.json' },
      output: 'topo.pdf',
    },
    {
      inputs: ['data/sample-boundary.geojson'],
      options: { layout: 'atlas', scale: '1:100000', paper: 'A4' },
      output: 'atlas.pdf',
    },
    { inputs: ['data/sample-parcels.txt'], options: { layout: 'boundary' }, output: 'boundary.pdf' },
  ],
  async run(inputs, given, context) {
    const { format, lang, onNote } = context;
    checkLayout(given, format);
    const font = await readFont(given.font, context);
    const onProgress = (done: number, total: number) => context.progress({ done, total, unit: ['pages', '页'] });
    // The app shows pages as they are made, and a preview needs far fewer pixels.
    const dpi = context.host.mostPages ? Math.min(PREVIEW_DPI, given.dpi ?? PREVIEW_DPI) : given.dpi;
    const baseMap = given.baseMap && (await (await import('./print/base-map.js')).loadBaseMap(lang));
    const { layout, scale, ...options } = {
      ...given,
      paper: undefined,
      ...given.paper,
      dpi,
      baseMap,
      lang,
      font,
      onNote,
      onProgress,
    };
    if (layout === 'boundary')
      return pageFiles(
        boundaryPages(await readParcels(inputs, options, context), options),
        undefined,
        options,
        context,
      );
    if (layout === 'atlas') {
      const pages = await (await import('./print/atlas.js')).printAtlas(inputs, { ...options, scale }, context);
      return pageFiles(pages, undefined, options, context);
    }
    return printSheets(
      inputs,
      { ...options, layout, scale: scale === undefined ? undefined : parseScale(`${scale}`) },
      context,
    );
  },
});
