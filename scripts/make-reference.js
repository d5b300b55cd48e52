// Writes docs/reference.md and docs/reference.zh-CN.md from the jobs' declarations. It needs the built library.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { say as inLanguage } from '../dist/index.js';
import { asFlags, commandLine, flagOf, JOB_GROUPS, JOBS, loadJob, OPTION_GROUPS } from '../dist/jobs.js';

const PAGES = { en: 'reference.md', zh: 'reference.zh-CN.md' };

const INTRODUCTION = [
  `# Reference of commands and options

This page lists each command with its options, and the label of each option in the app. For step-by-step instructions,
read the [guide](guide.md). [中文](reference.zh-CN.md)

Every command takes \`--lang zh\` or \`--lang en\`. \`--help\` shows its common options, and \`--help-all\` shows them all.
\`-o <file>\` writes the result to a file, whose extension picks the format. Where a command has several formats,
\`--format <name>\` names one. Run each command's examples in order, in the folder that holds \`data\`.`,
  `# 命令与选项参考

本页列出每个命令的全部选项，以及各选项在网页中的名称。操作步骤见[使用指南](guide.zh-CN.md)。[English](reference.md)

每个命令都可加 \`--lang zh\` 或 \`--lang en\`。\`--help\` 显示常用选项，\`--help-all\` 显示全部选项。\`-o <文件>\` 把结果写入文件，格式由扩展名决定；有多种格式的命令也可用 \`--format <名称>\` 指定。各命令的示例请在 \`data\` 所在的目录中依次运行。`,
];

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const code = (text) => `\`${text}\``;
const prose = (text) => text.replace(/[\\*_<[]/g, '\\$&').replace(/\s+/g, ' ');
const fenced = (language, text) => `\`\`\`${language}\n${text.trimEnd()}\n\`\`\``;

const table = (headings, rows) =>
  [headings, headings.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');

/** In each of these functions, `say` picks one language from a pair of English and Chinese. */
const sentence = (wording, say) => prose(say(wording)) + say(['.', '。']);

function listChoices(choices, say) {
  const item = ({ value, label }) => code(value) + (label ? prose(say([` (${label[0]})`, `（${label[1]}）`])) : '');
  return say(['Values: ', '取值：']) + choices.map(item).join(say([', ', '、'])) + say(['.', '。']);
}

function optionRow(key, options, say) {
  const { type, value, label, help, choices, required, repeats, commandOnly, default: usual } = options[key];
  const meaning = [
    sentence(help, say),
    type === 'choice' && listChoices(choices, say),
    usual !== undefined && say([`The default is ${code(usual)}.`, `默认为 ${code(usual)}。`]),
    required && say(['It is required.', '必填。']),
    repeats && say(['It may be repeated.', '可重复指定。']),
  ];
  return [
    code(flagOf(key, options) + (value ? ` <${value}>` : '')),
    commandOnly ? say(['(command only)', '（仅用于命令）']) : prose(say(label)),
    meaning.filter(Boolean).join(say([' ', ''])),
  ];
}

function optionTables({ options, common }, say) {
  const others = Object.keys(options).filter((key) => !common.includes(key));
  const groups = [
    [['Common options', '常用选项'], common],
    ...Object.entries(OPTION_GROUPS).map(([group, title]) => [
      title,
      others.filter((key) => options[key].group === group),
    ]),
  ];
  return groups
    .filter(([, keys]) => keys.length > 0)
    .map(([title, keys]) =>
      table(
        headings(title, say),
        keys.map((key) => optionRow(key, options, say)),
      ),
    );
}

const headings = (first, say) => [first, ['In the app', '网页中的名称'], ['Meaning', '含义']].map(say);

function jobSection(name, job, say) {
  const { title, summary } = JOBS[name];
  const { inputs, options, formats, details = [], examples } = job;
  const slot = ({ name, many, required }) => (required ? '<_>' : '[_]').replace('_', many ? `${name}...` : name);
  const inputRows = inputs.map((input) => [code(slot(input)), prose(say(input.label)), sentence(input.help, say)]);
  return [
    `## ${name}`,
    `<!-- title: ${say([`${title[0]} (${name})`, `${title[1]}（${name}）`])} -->`,
    say([`**${title[0]}**: `, `**${title[1]}**：`]) + sentence(summary, say),
    fenced('sh', examples.map((example) => commandLine(name, options, example)).join('\n')),
    inputs.length > 0 && table(headings(['Arguments', '参数'], say), inputRows),
    ...optionTables(job, say),
    formats.length > 0 &&
      say(['Formats: ', '输出格式：']) + formats.map(code).join(say([', ', '、'])) + say(['.', '。']),
    // Some details are laid out in columns, so they are shown as they are in a terminal.
    ...(details.some((detail) => / {2}/.test(say(detail)))
      ? [fenced('text', details.map(say).join('\n'))]
      : details.map((detail) => prose(say(detail)))),
  ].filter(Boolean);
}

function contents(say) {
  const rows = Object.entries(JOB_GROUPS).map(([group, title]) => [
    say(title),
    Object.entries(JOBS)
      .filter(([, entry]) => entry.group === group)
      .map(([name, entry]) => `[${say(entry.title)}](#${name})`)
      .join(say([', ', '、'])),
  ]);
  const server = [
    ['Server', '服务'],
    ['[Serve the app](#serve)', '[启动网页版](#serve)'],
  ].map(say);
  return table([say(['Group', '类别']), say(['Tools', '工具'])], [...rows, server]);
}

/** `serve` is declared by the command and not by the library, so its help page stands in. */
function serveSection(lang) {
  const args = [fromRoot('dist/cli.js'), 'serve', '--help-all', '--lang', lang];
  return ['## serve', fenced('text', execFileSync(process.execPath, args, { encoding: 'utf8' }))];
}

const jobs = await Promise.all(Object.keys(JOBS).map(async (name) => [name, await loadJob(name)]));
for (const [lang, page] of Object.entries(PAGES)) {
  const sayFor = (options) => (wording) => inLanguage(wording, lang, asFlags(options));
  const say = sayFor();
  const blocks = [
    '<!-- Written by scripts/make-reference.js during `npm run build`. Edit the declarations in src/jobs instead. -->',
    say(INTRODUCTION),
    contents(say),
    ...jobs.flatMap(([name, job]) => jobSection(name, job, sayFor(job.options))),
    ...serveSection(lang),
  ];
  writeFileSync(fromRoot(`docs/${page}`), `${blocks.join('\n\n')}\n`);
}
