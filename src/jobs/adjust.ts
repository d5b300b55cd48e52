import { badOption, notify } from '../errors.js';
import { FILE_FORMATS, type FileFormat } from '../formats/file-formats.js';
import { readNetwork } from '../formats/network/read-network.js';
import { parseLength } from '../geodesy/parse-number.js';
import { writeAdjustment } from '../layers/write/write-adjustment.js';
import { pdfChunks, reportContent, reportPages } from '../print/index.js';
import { type Adjustment, adjustNetwork, type NetworkPoint } from '../survey/index.js';
import { GRADES, parseTraverseGrade } from '../survey/traverse/grades.js';
import { opt } from '../wording.js';
import { asFile, failIn, type JobFile, listeners, streamFile } from './core/files.js';
import { type Context, defineJob } from './core/job.js';
import { asLabels } from './core/labels.js';
import { choiceOption, type OptionValues, textOption } from './core/option.js';
import { fileDatum, noteAssumedDatum } from './input/datum.js';
import { readFont } from './input/font.js';
import { adjacent, overlapOptions, zoneOptions } from './options/coordinates.js';
import { font, titleOption } from './options/pages.js';
import { tableOptions } from './options/reading.js';
import { scaleOption, system } from './options/sheets.js';
import { toList } from './options/values.js';
import { crsOptions, headings } from './options/writing.js';
import { ONE_CRS } from './output/formats.js';
import { jsonResult, oneFile, writerSettings } from './output/result.js';
import { reportText } from './text/report.js';

function toPoints(text: string): NetworkPoint[] {
  const [name, northing, easting, extra] = toList(text);
  if (name && easting && extra === undefined)
    return [{ name, northing: parseLength(northing!), easting: parseLength(easting) }];
  throw badOption([`${text}: write name,northing,easting.`, `${text}：请写成“点名,纵坐标,横坐标”。`]);
}

const group = 'method';

const OPTIONS = {
  ...zoneOptions,
  grade: textOption(
    {
      group,
      value: 'name',
      label: ['Traverse grade', '导线等级'],
      help: [
        `the grade whose limits traverses must meet: ${Object.keys(GRADES).join(', ')}`,
        `按此等级的限差检核导线：${Object.values(GRADES)
          .map(({ title }) => title[1])
          .join('、')}`,
      ],
      choices: Object.entries(GRADES).map(([value, { title }]) => ({ value, label: title })),
    },
    parseTraverseGrade,
  ),
  method: choiceOption(
    {
      group,
      value: 'name',
      label: ['Method', '平差方法'],
      help: [
        'the adjustment method, least squares or (for single traverses) the compass rule',
        '严密平差（least-squares），或单一导线的简易平差（compass）',
      ],
      default: 'least-squares',
    },
    [
      ['least-squares', 'Least squares', '严密平差'],
      ['compass', 'Compass rule', '简易平差'],
    ],
  ),
  surface: choiceOption(
    {
      group,
      describes: 'input',
      value: 'name',
      label: ['Observations are on', '观测值所在面'],
      help: [
        'the surface that the observations refer to; with a zone, the default is the ellipsoid',
        '观测值所在的面（有投影带时默认为椭球面）',
      ],
    },
    [
      ['ellipsoid', 'The ellipsoid', '椭球面'],
      ['plane', 'The plane', '高斯平面'],
    ],
  ),
  height: textOption(
    {
      group,
      describes: 'input',
      value: 'metres',
      label: ['Mean height, m', '平均大地高（米）'],
      help: ['the mean height above the ellipsoid at which distances were measured', '测距边的平均大地高'],
    },
    (text) => parseLength(text),
  ),
  approximate: textOption(
    {
      group,
      describes: 'input',
      value: 'name,n,e',
      label: ['Approximate point', '近似坐标'],
      help: ['the approximate position of a new point; give it once for each point', '待定点的大致位置，可多次指定'],
      repeats: true,
    },
    toPoints,
  ),
  sigmas: choiceOption(
    {
      group,
      describes: 'input',
      value: 'kind',
      label: ['Standard deviations', '中误差'],
      help: ['which standard deviations to report', '中误差的计算依据'],
      default: 'a-posteriori',
    },
    [
      ['a-posteriori', 'A posteriori', '验后'],
      ['a-priori', 'A priori', '先验'],
    ],
  ),
  scale: {
    ...scaleOption(['the scale of the sheets to list for the points', '各点所在图幅的比例尺']),
    default: '1:10,000',
  },
  system,
  adjacent,
  ...overlapOptions,
  title: titleOption(['the network’s name in the report', '报告中的控制网名称']),
  font,
  headings,
  ...crsOptions,
  ...tableOptions,
};

async function adjustFile(file: JobFile, options: OptionValues<typeof OPTIONS>, context: Context): Promise<Adjustment> {
  const network = await readNetwork(streamFile(file, context), { ...options, ...listeners(file.name, context) });
  const { approximate: given = [], title = network.title } = options;
  // The options' approximate points take the place of the file's.
  const others = network.approximate?.filter(({ name }) => !given.some((point) => point.name === name)) ?? [];
  const complete = { ...network, title, approximate: [...others, ...given] };
  const adjustment = adjustNetwork(complete, { ...options, ...fileDatum(options), onNote: context.onNote });
  if (adjustment.datumAssumed) noteAssumedDatum(adjustment.datum!, context);
  const { datum, points } = adjustment;
  const placed = points.flatMap(({ name, lon, lat }) => (datum && lon !== null ? { name, lon, lat: lat!, datum } : []));
  context.found({ kind: 'points', points: placed });
  return adjustment;
}

const PLACING = ['toZone', 'toCentralMeridian', 'toPlane', 'eastings'] as const;
const NETWORK = ['data/sample-network.csv'];

export const job = defineJob({
  inputs: [
    {
      name: 'file',
      label: ['Network file', '控制网文件'],
      help: ['a neatline network file or a COSA .in2 file', 'neatline 控制网文件或科傻（COSA）.in2 文件'],
      takes: 'files',
      required: true,
    },
  ],
  options: OPTIONS,
  common: ['datum', 'zone', 'grade', 'method', 'title'],
  formats: ['text', 'json', 'pdf', ...FILE_FORMATS],
  details: [
    [
      `With a zone or a central meridian, here or in the file, directions and distances are reduced to the Gauss plane. Without one, or with ${opt('surface', 'plane')}, they are assumed to be on it already.`,
      `此处或文件中给出带号或中央子午线时，方向和距离将改化到高斯平面。未给出，或指定 ${opt('surface', 'plane')} 时，视为已在平面上。`,
    ],
  ],
  examples: [
    { inputs: NETWORK },
    { inputs: NETWORK, options: { lang: 'zh' }, output: 'report.pdf' },
    { inputs: NETWORK, output: 'control.csv' },
    { inputs: ['data/sample-traverse.in2'], options: { zone: 39, datum: 'cgcs2000' }, output: 'traverse.geojson' },
    {
      inputs: ['data/sample-traverse.in2'],
      options: { zone: 39, datum: 'cgcs2000', grade: 'grade-1', method: 'compass' },
    },
  ],
  async run([input], options, context) {
    const { format = 'text', onNote } = context;
    const file = asFile(input!);
    const adjustment = await adjustFile(file, options, context).catch((error) => failIn(file.name, error));
    const unused = PLACING.find((key) => options[key] !== undefined);
    if (unused && !ONE_CRS.includes(format)) {
      notify(context, [
        `${opt(unused)} applies only to gpkg, shp and dxf. In ${format} the points keep the network’s coordinates.`,
        `${opt(unused)} 只用于 gpkg、shp 和 dxf。${format} 结果中的坐标仍与控制网文件一致。`,
      ]);
    }
    const nameOption = asLabels(OPTIONS);
    if (format === 'json') return jsonResult([[adjustment]]);
    if (format === 'text') {
      const content = reportContent(adjustment, { lang: context.textLang, nameOption });
      return oneFile(format, reportText(content, context.live));
    }
    if (format === 'pdf') {
      const font = await readFont(options.font, context);
      const pages = reportPages(adjustment, { lang: context.lang, nameOption, font });
      return oneFile(format, pdfChunks(pages, { font, title: adjustment.title ?? undefined, onNote }));
    }
    const settings = { ...options, ...writerSettings(options, context), format: format as FileFormat };
    return { format, files: await writeAdjustment(adjustment, settings) };
  },
});
