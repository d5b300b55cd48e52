import { DEFAULT_DATUM, getDatum } from '../crs/datums.js';
import { badOption, NeatlineError } from '../errors.js';
import { inBatches, type OutputTable, realField, textField } from '../formats/table/fields.js';
import { writeTable } from '../formats/table/write-table.js';
import { ELLIPSOIDS, type EllipsoidName } from '../geodesy/ellipsoids.js';
import { parseAngle } from '../geodesy/parse-angle.js';
import { parseDenominator } from '../sheets/scales.js';
import { type ClassicalTable, classicalTable, TABLE_NAMES, type TableName } from '../tables/classical-table.js';
import { about, opt, type Wording } from '../wording.js';
import { nameOf } from './core/files.js';
import { defineJob } from './core/job.js';
import { choiceOption, switchOption, textOption } from './core/option.js';
import { noteAssumedDatum } from './input/datum.js';
import { datum, zoneWidth } from './options/coordinates.js';
import { toNumber } from './options/values.js';
import { headings } from './options/writing.js';
import { jsonResult, oneFile, writerSettings } from './output/result.js';
import { classicalText } from './text/classical.js';

const TITLES: Record<TableName, Wording> = {
  corners: ['Sheet corners', '图廓点坐标表'],
  convergence: ['Convergence', '子午线收敛角表'],
  sizes: ['Sheet sizes and areas', '图廓尺寸与面积表'],
  distortion: ['Length distortion', '长度变形表'],
  projection: ['Projection', '高斯投影计算表'],
  'zone-change': ['Zone change', '坐标换带表'],
};

const group = 'method';
const rangeOption = (label: Wording, help: Wording) => textOption({ group, value: 'value', label, help });

/** Angles in one table and kilometres in another, so they are read once the table is known. */
const RANGE = {
  from: rangeOption(
    ['From', '起始值'],
    ['the first latitude; for zone-change, the first northing in km', '起始纬度；换带表为起始纵坐标（km）'],
  ),
  to: rangeOption(['To', '终止值'], ['the last latitude; for zone-change, the last northing in km', '最后一行的值']),
  step: rangeOption(['Step', '行间隔'], ['the step between rows, such as 0:05 for 5′', '各行的间隔，如 0:05 即 5′']),
  maxOffset: rangeOption(
    ['Last column', '最大经差'],
    [
      'the last column’s longitude from the central meridian; for zone-change, Δy in km',
      '最后一列的经差；换带表为 Δy（km）',
    ],
  ),
  offsetStep: rangeOption(['Column step', '列间隔'], ['the step between columns', '各列的间隔']),
};

type RangeKey = keyof typeof RANGE;

/** An angle may be minutes or seconds alone here: 5′, 7′30″. */
const toAngle = (text: string) =>
  parseAngle(text.replace(/^(?=[\d.]+\s*[″"秒]$)/, "0'").replace(/^(?=[\d.]+\s*[′'分])/, '0°'));

function readRange(name: string, options: Partial<Record<RangeKey, string>>): Record<RangeKey, number | undefined> {
  const read = name === 'zone-change' ? (text: string) => toNumber(text.replace(/\s*km$/i, '')) : toAngle;
  const entries = (Object.keys(RANGE) as RangeKey[]).map((key) => {
    try {
      return [key, options[key] === undefined ? undefined : read(options[key])];
    } catch (error) {
      throw error instanceof NeatlineError ? badOption(about(opt(key), error.wording)) : error;
    }
  });
  return Object.fromEntries(entries);
}

/** Headings in snake case, but for the handbooks' symbols, where a1 and A1 differ. */
function asOutputTable(name: string, { columns, rows, ellipsoid, argumentCount }: ClassicalTable): OutputTable {
  const fields = columns.map(({ key, format }, i) =>
    realField(
      key.replace(/(?<=\w)[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
      i < argumentCount || format === 'exponent' ? undefined : format === 'angle' ? 10 : format + 1,
    ),
  );
  const batches = inBatches(rows, (row) => [{ cells: [...columns.map(({ key }) => row[key]!), ellipsoid] }]);
  return { name, fields: [...fields, textField('ellipsoid')], batches };
}

export const job = defineJob({
  inputs: [
    {
      name: 'name',
      label: ['Table', '表名'],
      help: [TABLE_NAMES.join(', '), TABLE_NAMES.map((name) => `${name}（${TITLES[name][1]}）`).join('、')],
      takes: 'text',
      choices: TABLE_NAMES.map((value) => ({ value, label: TITLES[value] })),
      required: true,
    },
  ],
  options: {
    ...RANGE,
    scale: textOption(
      {
        group,
        value: 'scale',
        label: ['Scale', '比例尺'],
        help: [
          'the scale of the sizes table: a sheet scale, 1:40,000 or 1:75,000',
          '图廓尺寸表的比例尺，也可以是 1:40,000 或 1:75,000',
        ],
        default: '1:10,000',
      },
      parseDenominator,
    ),
    zoneWidth,
    short: switchOption({
      group,
      label: ['Short table', '简表'],
      help: ['give the short zone-change table, accurate to a metre', '换带简表，精度 1 米'],
    }),
    corrections: switchOption({
      group,
      label: ['Corrections only', '仅改正数表'],
      help: [
        'give only the corrections of the sizes, projection or zone-change table',
        '只给出 sizes、projection 或 zone-change 的改正数表',
      ],
    }),
    headings,
    datum,
    ellipsoid: choiceOption(
      {
        group: 'coordinates',
        value: 'name',
        label: ['Ellipsoid', '椭球'],
        help: ['an ellipsoid to use instead of the datum’s', '代替坐标系本身的椭球'],
      },
      Object.keys(ELLIPSOIDS) as EllipsoidName[],
    ),
  },
  common: ['from', 'to', 'step', 'datum'],
  formats: ['text', 'csv', 'json', 'xlsx'],
  details: [
    [
      'As text, a table is followed by its corrections. The other formats hold one or the other.',
      '文本格式在主表后附改正数表；其他格式只含二者之一。',
    ],
  ],
  examples: [
    { inputs: ['corners'], options: { from: 37, to: '37:20' } },
    { inputs: ['sizes'], options: { scale: '75k', from: 36, to: 40, datum: 'xian1980' } },
    { inputs: ['zone-change'], options: { from: 1900, to: 2000 }, output: 'zone-change.csv' },
  ],
  async run([given], options, context) {
    const name = nameOf(given!) as TableName;
    const { format = 'text', textLang: lang } = context;
    const ellipsoid = options.ellipsoid ?? getDatum(options.datum ?? DEFAULT_DATUM).ellipsoid;
    const settings = { ...options, ...readRange(name, options), ellipsoid, lang };
    const table = classicalTable(name, settings);
    if (!options.ellipsoid && !options.datum) noteAssumedDatum(DEFAULT_DATUM, context);
    if (format === 'json') return jsonResult(inBatches(table.rows, (row) => [{ ...row, ellipsoid }]));
    if (format !== 'text') {
      const settings = { ...writerSettings(options, context), format: format as 'csv' | 'xlsx' };
      return { format, files: writeTable(asOutputTable(name, table), settings) };
    }
    const appended =
      table.hasCorrections && !options.corrections
        ? [classicalTable(name, { ...settings, step: undefined, corrections: true })]
        : [];
    return oneFile(format, [
      [table, ...appended]
        .map((each) => classicalText(each, lang, options.ellipsoid ? undefined : options.datum))
        .join('\n'),
    ]);
  },
});
