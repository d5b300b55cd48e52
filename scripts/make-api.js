// Writes docs/api.md from the built type declarations and their comments.
import { writeFileSync } from 'node:fs';
import { ENTRIES, exportsOf, mentionedBy } from './declarations.js';

const INTRODUCTION = `<!-- Written by scripts/make-api.js during \`npm run build\`. Edit the types and comments in src instead. -->

# API reference

This page lists every export of the package with its type. [Library](library.md) explains the conventions and gives
examples. Angles are in degrees and lengths are in metres, unless a name or a comment says otherwise.`;

/** The main entry is divided by the source file of each declaration. The first pattern that matches applies. */
const SUBJECTS = [
  ['Sheets and grids', /^sheets\/(?!transform)|^system-names/],
  ['Coordinates', /^(crs(?!\/fit)|geodesy)\//],
  ['Transformations', /^crs\/fit\/|transform/],
  ['Reading and writing files', /^(layers|formats|codecs)\/|^limits/],
  ['Surveying', /^(survey|tables)\//],
  ['Vector tiles', /^tiles\//],
  ['Errors and messages', /./],
];

function subjectOf({ file }) {
  const path = file.replaceAll('\\', '/').split('/dist/types/').at(-1);
  return SUBJECTS.find(([, pattern]) => pattern.test(path))[0];
}

const code = (text) => `\`${text}\``;
const isValue = ({ text }) => /^(function|const|class)/.test(text);
const valuesFirst = (a, b) => isValue(b) - isValue(a) || a.name.localeCompare(b.name, 'en');

/** tsc puts a whole signature on one line, so a long one gets a line for each parameter. */
function wrapped(line) {
  const [, start, parameters, end] = /^(function \w+(?:<.*?>)?\()([^{]*)(\): .*)$/.exec(line) ?? [];
  if (line.length <= 100 || !start) return line;
  return `${start}\n  ${parameters.replace(/, (?=(?:\.\.\.)?\w+\??: )(?![^(]*\))/g, ',\n  ')}\n${end}`;
}

/** A constant table's type spells out every row, and its first rows show the pattern. */
const MOST_TABLE_LINES = 14;

function describe({ name, entry, text, comment, code: declaration }) {
  const all = declaration.replace(/ *\/\*\* @internal \*\/\n.*\n/g, '').split('\n');
  const isLongTable = text.startsWith('const') && all.length > 2 * MOST_TABLE_LINES;
  const shown = isLongTable
    ? [...all.slice(0, all.indexOf('    };', MOST_TABLE_LINES / 2) + 1), '    // …', '};']
    : all;
  const lines = shown.map((line) => wrapped(line.replace(/^( +)\1/, '$1')));
  const isFunction = /^function|^const \w+: [(<]/.test(text);
  const heading = `${name}${isFunction ? '()' : ''}`;
  const listed = entry?.includes('/') && `<!-- title: ${heading} in ${entry} -->`;
  return [`### ${heading}`, listed, comment, `\`\`\`ts\n${lines.join('\n')}\n\`\`\``];
}

/** A declaration that several entries export is described under the first. */
const described = new Set();

function chapter(title, introduction, declarations) {
  const isNew = ({ file, name }) => !described.has(`${file} ${name}`);
  const own = declarations.filter(isNew).sort(valuesFirst);
  const above = declarations.filter((item) => !isNew(item)).map(({ name }) => code(name));
  for (const { file, name } of own) described.add(`${file} ${name}`);
  const also = above.length > 0 ? ` It also exports these, which are described above: ${above.join(', ')}.` : '';
  return { title, blocks: [`## ${title}`, introduction + also, ...own.flatMap(describe)] };
}

const all = Object.entries(ENTRIES).flatMap(([entry, file]) => exportsOf(file).map((item) => ({ ...item, entry })));
const current = all.filter(({ deprecated }) => !deprecated);
const ofEntry = (name) => current.filter(({ entry }) => entry === name);
const isOverlay = (entry) => /overlay[\\/]\w+[\\/]index\.d\.ts$/.test(ENTRIES[entry]);
const importFrom = (entry) => `Import these from ${code(entry)}.`;
const deprecatedRows = all
  .filter(({ deprecated }) => deprecated)
  .map(({ name, entry, deprecated }) => `| ${code(name)} | ${code(entry)} | ${deprecated} |`);

const chapters = [
  ...SUBJECTS.map(([title]) =>
    chapter(
      title,
      importFrom('neatline'),
      ofEntry('neatline').filter((item) => subjectOf(item) === title),
    ),
  ),
  ...Object.keys(ENTRIES)
    .slice(1)
    .sort((a, b) => isOverlay(a) - isOverlay(b))
    .map((entry) => chapter(entry, importFrom(entry), ofEntry(entry))),
  chapter('Supporting types', 'These appear in the declarations above, but cannot be imported.', mentionedBy(current)),
  {
    title: 'Deprecated exports',
    blocks: [
      '## Deprecated exports',
      'These keep working, but new programs should not use them.',
      ['| Export | Entry | Note |', '| --- | --- | --- |', ...deprecatedRows].join('\n'),
    ],
  },
];

const contents = chapters.map(
  ({ title }) => `- [${title}](#${title.toLowerCase().replace('/', '').replaceAll(' ', '-')})`,
);
const blocks = [INTRODUCTION, contents.join('\n'), ...chapters.flatMap((one) => one.blocks)].filter(Boolean);
writeFileSync(new URL('../docs/api.md', import.meta.url), `${blocks.join('\n\n')}\n`);
