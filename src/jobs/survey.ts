import { badOption, oneOf } from '../errors.js';
import { readRounds } from '../layers/rounds/read-rounds.js';
import { meanDirections } from '../survey/index.js';
import { opt, say, type Wording } from '../wording.js';
import { asFile, failIn, listeners, nameOf, streamFile } from './core/files.js';
import { defineJob } from './core/job.js';
import { choiceOption } from './core/option.js';
import { angles, tableOptions } from './options/reading.js';
import { sideOption } from './options/side.js';
import { jsonResult, oneFile } from './output/result.js';
import { COMPUTATIONS, type Usage, valueReader } from './survey/computations.js';
import { meanText } from './survey/mean-text.js';
import { textTable } from './text/table.js';

const USAGES: Record<string, Usage> = {
  ...COMPUTATIONS,
  mean: {
    title: ['Mean of sets', '测站平差'],
    usage: ['file', '文件'],
    help: [
      'the mean of the sets in a field book, with 2C if it has face-left and face-right readings',
      '由方向观测手簿求各测回中数，有盘左、盘右读数时给出 2C',
    ],
  },
};
const NAMES = Object.keys(USAGES);

function checkCount(name: string, count: number): void {
  const [en, zh] = USAGES[name]!.usage;
  const words = en.split(' ');
  if (count <= words.length && count >= words.filter((word) => !word.startsWith('[')).length) return;
  throw badOption([
    `${opt('job', 'survey')} ${name} takes: ${en}. ${count} values were given.`,
    `${USAGES[name]!.title[1]}需要：${zh}，而给出了 ${count} 个值。`,
  ]);
}

const example = (line: string) => ({ inputs: line.split(' ') });

export const job = defineJob({
  inputs: [
    {
      name: 'job',
      label: ['Computation', '计算项目'],
      help: [NAMES.join(', '), NAMES.join('、')],
      takes: 'text',
      choices: Object.entries(USAGES).map(([value, { title, usage, help }]) => ({
        value,
        label: title,
        help: [`${help[0]}. Give: ${usage[0]}`, `${help[1]}。请依次给出：${usage[1]}`],
      })),
      required: true,
    },
    {
      name: 'values',
      label: ['Values', '已知数据'],
      help: ['the values that the computation needs', '所选计算项目需要的数据'],
      takes: 'both',
      many: true,
    },
  ],
  options: {
    side: sideOption([
      'for an intersection, the side on which P lies, looking from A to B',
      '前方交会：由 A 看向 B 时，P 在哪一侧',
    ]),
    measuredAt: choiceOption(
      {
        group: 'method',
        describes: 'input',
        value: 'place',
        label: ['Angle measured at', '偏心角的测量位置'],
        help: ['for an eccentric correction, where the angle was measured', '归心改正：偏心角在何处测得'],
        default: 'eccentric',
      },
      [
        ['eccentric', 'The instrument or signal', '仪器或觇标中心'],
        ['mark', 'The mark', '标石中心'],
      ],
    ),
    angles,
    ...tableOptions,
  },
  common: ['side', 'angles'],
  formats: ['text', 'json'],
  details: [
    ...Object.entries(USAGES).map(
      ([name, { title, usage, help }]): Wording => [
        `${name} ${usage[0]}: ${help[0]}.`,
        `${title[1]}（${name}）${usage[1]}：${help[1]}。`,
      ],
    ),
    [
      'n is a northing and e an easting, in metres. Everything is on the plane, in the system of the points given.',
      'x 为纵坐标，y 为横坐标，单位为米。全部计算都在已知点所在的平面上进行。',
    ],
    [
      'An eccentric angle runs clockwise, at the instrument or signal, from the mark to the far point.',
      '偏心角以仪器或觇标中心为顶点，自标石中心顺时针量到远方点。',
    ],
  ],
  examples: [
    example('polar 20331.333 30734.587 82:36:18.16 1617.265'),
    example('join 71044.488 43449.4 64395.634 40239.029'),
    { ...example('intersection 1000 1000 1000 3000 52:10:04 61:30:11 66:19:51'), options: { side: 'left' } },
    example('resection 70836.55 41845.74 0 67865.64 34616.95 122:28:06.81 72470.251 35824.321 229:05:43.38'),
    { ...example('eccentric 0.011 3328.1 222'), options: { measuredAt: 'mark' } },
    example('mean data/sample-rounds.csv'),
  ],
  async run([first, ...values], options, context) {
    const { format = 'text', textLang, onNote } = context;
    const name = oneOf(['the job', '计算项目'], nameOf(first!), NAMES);
    checkCount(name, values.length);
    const answer = (result: object, text: string) =>
      format === 'text' ? oneFile(format, [text]) : jsonResult([[result]]);
    if (name === 'mean') {
      const file = asFile(values[0]!);
      const mean = await readRounds(streamFile(file, context), { ...options, ...listeners(file.name, context) })
        .then(meanDirections)
        .catch((error) => failIn(file.name, error));
      return answer(mean, meanText(mean, textLang));
    }
    const settings = { ...options, onNote };
    const { result, facts } = COMPUTATIONS[name]!.solve(valueReader(values.map(nameOf), settings), settings);
    const rows = facts.map(([label, value]) => [say(label, textLang), value]);
    return answer(result, textTable(rows, { align: 'lr' }));
  },
});
