import { readWhole } from '../codecs/byte-source.js';
import { fitTransformation } from '../crs/fit/fit.js';
import type { Fit } from '../crs/fit/fit-result.js';
import { transformPoint } from '../crs/fit/transform.js';
import type { TableFormat } from '../formats/file-formats.js';
import { writeTransformation } from '../formats/planes/transformation-file.js';
import { writeTable } from '../formats/table/write-table.js';
import { matchPoints, readNamedPoints } from '../layers/transformations/match-points.js';
import { readCommonPoints } from '../layers/transformations/read-common-points.js';
import { pdfChunks } from '../print/pdf.js';
import { fitContent } from '../print/report/fit-content.js';
import { fitPages } from '../print/report/fit-pages.js';
import { opt, type Wording } from '../wording.js';
import { asFile, failIn, type JobFile, listeners, nameOf, streamFile } from './core/files.js';
import { type Context, defineJob } from './core/job.js';
import { asLabels } from './core/labels.js';
import { choiceOption, type OptionValues, textOption, withHelp } from './core/option.js';
import { residualTable } from './fit/residual-table.js';
import { readFont } from './input/font.js';
import {
  centralMeridian,
  plane,
  toCentralMeridian,
  toPlane,
  toZone,
  toZoneWidth,
  zone,
  zoneWidth,
} from './options/coordinates.js';
import { font, titleOption } from './options/pages.js';
import { angles, tableOptions } from './options/reading.js';
import { sideDatums } from './options/transformations.js';
import { toList } from './options/values.js';
import { headings } from './options/writing.js';
import { oneFile, writerSettings } from './output/result.js';
import { reportText } from './text/report.js';

const group = 'method';
const namesOption = (label: Wording, help: Wording) =>
  textOption({ group, describes: 'input', value: 'names', label, help, repeats: true }, (text) =>
    text.trim().split(/\s*[,，、]\s*/),
  );

const OPTIONS = {
  model: choiceOption(
    {
      group,
      value: 'count',
      label: ['Model', '转换模型'],
      help: [
        'the number of parameters, 4 in 2D or 7 in 3D (default 4 for plane coordinates)',
        '平面四参数或空间七参数（平面坐标默认为四参数）',
      ],
    },
    [
      [4, 'Four parameters', '四参数'],
      [7, 'Seven parameters', '七参数'],
    ],
  ),
  check: namesOption(
    ['Check points', '检核点'],
    ['the points used only to check the fit, separated by commas', '只作检核、不参与计算的点，点名用逗号隔开'],
  ),
  exclude: namesOption(
    ['Leave out', '剔除的点'],
    ['the points to exclude from the fit, separated by commas', '剔除的点，点名用逗号隔开'],
  ),
  heights: choiceOption(
    {
      group,
      describes: 'input',
      value: 'how',
      label: ['Heights', '高程'],
      help: [
        'whether seven parameters are fitted to heights too (default: only if the heights agree)',
        '求七参数时高程是否参与（默认：符合良好时参与）',
      ],
    },
    [
      ['use', 'Fit them', '参与计算'],
      ['ignore', 'Horizontal only', '只按平面残差'],
    ],
  ),
  ...sideDatums,
  zone: withHelp(zone, ['the source’s zone, if its eastings have no prefix', '源坐标的带号（横坐标不带带号时）']),
  zoneWidth,
  centralMeridian,
  plane,
  toZone: withHelp(toZone, ['the target’s zone, if it differs from the source’s', '目标坐标的带号（与源坐标不同时）']),
  toZoneWidth: withHelp(toZoneWidth, ['the width of the target’s zone', '目标坐标的分带']),
  toCentralMeridian,
  toPlane: withHelp(toPlane, [
    'the target’s plane: an EPSG code, a .prj or a plane file',
    '目标坐标的平面坐标系：EPSG 代码、.prj 或平面坐标系文件',
  ]),
  columns: textOption(
    {
      group: 'input',
      value: 'a,b,c,d',
      label: ['Coordinate columns', '坐标列'],
      help: [
        'the source’s columns and then the target’s, each with the northing or longitude first',
        '源坐标各列和目标坐标各列的列名或列号，纵坐标或经度在前',
      ],
    },
    toList,
  ),
  angles,
  ...tableOptions,
  title: titleOption(['the project’s name in the report', '报告中的项目名称']),
  font,
  headings,
};

async function readSide(file: JobFile, side: 0 | 1, options: OptionValues<typeof OPTIONS>, context: Context) {
  const { columns: all } = options;
  const columns = all?.slice((side * all.length) / 2).slice(0, 2);
  const bytes = await readWhole(streamFile(file, context));
  return readNamedPoints(bytes, file.name, { ...options, columns, onNote: context.onNote }).catch((error) =>
    failIn(file.name, error),
  );
}

async function fitFiles(
  [file, other]: JobFile[],
  options: OptionValues<typeof OPTIONS>,
  context: Context,
): Promise<Fit> {
  const settings = { ...options, ...listeners(file!.name, context) };
  const { points, ...datums } = other
    ? matchPoints(await readSide(file!, 0, options, context), await readSide(other, 1, options, context), settings)
    : await readCommonPoints(streamFile(file!, context), settings);
  const fit = fitTransformation(points, { ...options, ...datums, onNote: context.onNote });
  if (context.watched && fit.to.datum) {
    const moved = points.map(({ name, from }) => ({ name, ...transformPoint(from, { ...fit, hull: undefined }) }));
    context.found({
      kind: 'points',
      points: moved.flatMap(({ name, lon, lat, datum }) =>
        lon === undefined ? [] : { name, lon, lat: lat!, datum: datum! },
      ),
    });
  }
  return fit;
}

const PAIRS = ['data/sample-common-points.csv'];

export const job = defineJob({
  inputs: [
    {
      name: 'pairs',
      label: ['Common points', '公共点'],
      help: [
        'a table with each point’s name, source coordinates and target coordinates',
        '公共点表：每行为点名、源坐标和目标坐标',
      ],
      takes: 'files',
      required: true,
    },
    {
      name: 'targets',
      label: ['Target coordinates', '目标坐标'],
      help: [
        'a second table, if the first has only the source coordinates; points are matched by name',
        '第一个表只有源坐标时，另给目标坐标表，按点名匹配',
      ],
      takes: 'files',
    },
  ],
  options: OPTIONS,
  common: ['model', 'fromDatum', 'toDatum', 'check', 'exclude'],
  formats: ['text', 'json', 'pdf', 'csv', 'xlsx'],
  saves: { format: 'json', label: ['Transformation file', '转换参数文件'], job: 'transform', option: 'with' },
  details: [
    [
      `Saved as JSON, the result is a transformation file for ${opt('job', 'transform')} and for ${opt('shift')}. The PDF is a report to sign.`,
      `JSON 格式的结果即转换参数文件，可用于 ${opt('job', 'transform')} 和 ${opt('shift')}。PDF 为可签字的计算报告。`,
    ],
    [
      'A suspect point is reported, but stays in the fit until you leave it out.',
      '可疑点只作提示，须由用户指定才会剔除。',
    ],
  ],
  examples: [
    { inputs: PAIRS },
    { inputs: PAIRS, options: { model: 7, exclude: 'G8' }, output: 'xian-to-2000.json' },
    { inputs: PAIRS, options: { lang: 'zh' }, output: 'report.pdf' },
  ],
  async run(inputs, options, context) {
    const { format = 'text', onNote } = context;
    const files = inputs.map(asFile);
    const fit = await fitFiles(files, options, context).catch((error) => failIn(inputs.map(nameOf).join(', '), error));
    const wording = { title: options.title, nameOption: asLabels(OPTIONS) };
    if (format === 'json') return oneFile(format, [writeTransformation(fit)]);
    if (format === 'text')
      return oneFile(format, reportText(fitContent(fit, { ...wording, lang: context.textLang }), context.live));
    if (format === 'pdf') {
      const font = await readFont(options.font, context);
      return oneFile(
        format,
        pdfChunks(fitPages(fit, { ...wording, lang: context.lang, font }), { font, title: options.title, onNote }),
      );
    }
    return {
      format,
      files: await writeTable(residualTable(fit), {
        ...writerSettings(options, context),
        format: format as TableFormat,
      }),
    };
  },
});
