// Help pages, made from the jobs' declarations.
import type { Wording } from 'neatline';
import {
  commandLine,
  type Declaration,
  flagOf,
  JOB_GROUPS,
  type JobOption,
  type JobOptions,
  OPTION_GROUPS,
} from 'neatline/jobs';
import { displayWidth } from 'neatline/unstable';
import { COMMANDS } from '../commands.js';
import { words } from './messages.js';

type Row = [term: string, text: string];

const LINE_WIDTH = Math.min(process.stdout.columns || 100, 120) - 1;

/** Breaks at spaces, and between Chinese characters but not before their punctuation. */
function wrap(text: string, width: number): string[] {
  const lines = [''];
  for (const [piece] of text.matchAll(/ *(?:（?\p{sc=Han}|[^\s\p{sc=Han}，。；：、）]+|\S)[，。；：、）]*/gu)) {
    if (lines.at(-1) && displayWidth(lines.at(-1) + piece) > width) lines.push(piece.trimStart());
    else lines[lines.length - 1] += piece;
  }
  return lines;
}

/** Headed lists, with all their texts in one column. */
function sections(lists: [heading: Wording, rows: Row[]][]): string[] {
  const column = 4 + Math.max(...lists.flatMap(([, rows]) => rows.map(([term]) => displayWidth(term))));
  const line = ([term, text]: Row) =>
    `  ${term}${' '.repeat(column - 2 - displayWidth(term))}${wrap(text, Math.max(30, LINE_WIDTH - column)).join(`\n${' '.repeat(column)}`)}`;
  return lists.flatMap(([heading, rows]) => (rows.length > 0 ? [[headed(heading), ...rows.map(line)].join('\n')] : []));
}

const headed = ([en, zh]: Wording) => words([`${en}:`, `${zh}：`]);
const page = (blocks: string[]) => `${blocks.filter(Boolean).join('\n\n')}\n`;
const usage = (line: string) => `${words(['Usage: ', '用法：'])}neatline ${line}`;

function optionRow(key: string, options: JobOptions): Row {
  const { type, value, choices = [], help, required, default: usual }: JobOption = options[key]!;
  const listed = type === 'choice' ? choices : [];
  const glossed = listed.map(({ value, label }) =>
    label && typeof value === 'string' ? `${value}（${label[1]}）` : value,
  );
  const text = [
    help,
    listed.length > 0 && [`: ${listed.map(({ value }) => value).join(', ')}`, `：${glossed.join('、')}`],
    usual !== undefined && [` (default ${usual})`, `，默认 ${usual}`],
    required && [' (required)', '（必填）'],
  ].map((part) => (part ? words(part as Wording) : ''));
  return [`${key === 'output' ? '-o, ' : ''}${flagOf(key, options)}${value ? ` <${value}>` : ''}`, text.join('')];
}

function heading(name: string, { inputs }: Declaration): string[] {
  const slots = inputs.map(({ name, many, required }) =>
    (required ? '<_>' : '[_]').replace('_', many ? `${name}...` : name),
  );
  const summary = words(COMMANDS[name]!.summary);
  return [
    usage([name, words(['[options]', '[选项]']), ...slots].join(' ')),
    summary[0]!.toUpperCase() + summary.slice(1) + words(['.', '。']),
  ];
}

const commonKeys = ({ common }: Declaration, options: JobOptions) =>
  [...common, 'output'].filter((key) => key in options);

/** The arguments and the common options, with which both help pages begin. */
function commonLists(name: string, declared: Declaration, options: JobOptions): [Wording, Row[]][] {
  const stdin = (takes: string) =>
    takes === 'text' || name === 'serve' ? '' : words(['; - reads stdin', '；- 表示标准输入']);
  return [
    [['Arguments', '参数'], declared.inputs.map(({ name, help, takes }) => [name, words(help) + stdin(takes)])],
    [['Common options', '常用选项'], commonKeys(declared, options).map((key) => optionRow(key, options))],
  ];
}

const exampleList = (name: string, options: JobOptions, examples: Declaration['examples']) =>
  [headed(['Examples', '示例']), ...examples.map((example) => `  ${commandLine(name, options, example)}`)].join('\n');

/** What `--help` shows. `options` are the job's with the command's own. */
export const shortHelp = (name: string, declared: Declaration, options: JobOptions) =>
  page([
    ...heading(name, declared),
    ...sections(commonLists(name, declared, options)),
    exampleList(name, options, declared.examples.slice(0, 2)),
    words([
      `For every option, with notes and examples: neatline ${name} --help-all`,
      `查看全部选项、说明和示例：neatline ${name} --help-all`,
    ]),
  ]);

/** What `--help-all` shows. */
export function fullHelp(name: string, declared: Declaration, options: JobOptions): string {
  const { details = [], examples } = declared;
  const common = commonKeys(declared, options);
  const inGroup = (group: string) =>
    Object.keys(options)
      .filter((key) => options[key]!.group === group && !common.includes(key))
      .map((key) => optionRow(key, options));
  return page([
    ...heading(name, declared),
    ...sections([
      ...commonLists(name, declared, options),
      ...Object.entries(OPTION_GROUPS).map(([group, title]): [Wording, Row[]] => [title, inGroup(group)]),
    ]),
    details.flatMap((detail) => wrap(words(detail), LINE_WIDTH)).join('\n'),
    exampleList(name, options, examples),
  ]);
}

const ABOUT: Wording = [
  'Map sheets, Gauss-Krüger grids and the survey computations behind them.',
  '地形图分幅、高斯-克吕格投影及相关测量计算。',
];

export function mainHelp(): string {
  const inGroup = (group: string) => Object.entries(COMMANDS).filter(([, entry]) => entry.group === group);
  return page([
    usage(words(['<command> [options]', '<命令> [选项]'])),
    words(ABOUT),
    ...sections([
      ...Object.entries(JOB_GROUPS).map(([group, title]): [Wording, Row[]] => [
        title,
        inGroup(group).map(([name, { summary }]) => [name, words(summary)]),
      ]),
      [
        ['Defaults, set by environment variables', '常用设置（环境变量）'],
        [
          [
            'NEATLINE_DATUM',
            words(['the datum to use when no option or file specifies one', '选项和文件都未指明时所用的坐标系']),
          ],
          ['NEATLINE_SYSTEM', words(['the sheet numbering system', '图幅号的编号体系'])],
          ['NEATLINE_LANG', words(['the language, zh or en, as with --lang', 'zh 或 en，同 --lang'])],
        ],
      ],
    ]),
    words([
      'For a command’s common options: neatline <command> --help\nFor all its options: neatline <command> --help-all\nFor the version: neatline --version',
      '查看某个命令的常用选项：neatline <命令> --help\n查看其全部选项：neatline <命令> --help-all\n查看版本：neatline --version',
    ]),
  ]);
}

const FIRST_STEPS: [Wording, string][] = [
  [['Look up a sheet', '查图幅的图廓坐标和新旧图号'], 'sheet J-50-25'],
  [['Find the sheet at a place', '查某点所在的图幅'], 'locate 114:01 39:47:30 --scale 10k'],
  [
    ['List the sheets of an area', '列出一个范围涉及的图幅'],
    'cover county.shp --scale 10k --datum cgcs2000 -o sheets.xlsx',
  ],
  [['Convert points to the neighbouring zone', '把坐标换到邻带'], 'rezone points.csv --datum cgcs2000 -o rezoned.xlsx'],
  [['Print a sheet’s corners', '打印图廓点成果表'], 'print J-50-25 -o corners.pdf'],
];

/** What a bare `neatline` shows. */
export const welcome = () =>
  page([
    words(ABOUT),
    FIRST_STEPS.map(([task, line]) => `${headed(task)}\n  neatline ${line}`).join('\n'),
    words([
      'To do all this in a browser: neatline serve\nFor every command: neatline --help\n中文帮助：neatline --help --lang zh',
      '在浏览器中完成以上工作：neatline serve\n查看全部命令：neatline --help',
    ]),
  ]);
