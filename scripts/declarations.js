// Reads the exports of an entry out of dist/types, for the API reference and for the test of released types.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FOLDERS = {
  neatline: '.',
  'neatline/maplibre': 'overlay/maplibre',
  'neatline/node': 'node',
  'neatline/print': 'print',
  'neatline/jobs': 'jobs',
  'neatline/leaflet': 'overlay/leaflet',
  'neatline/openlayers': 'overlay/openlayers',
  'neatline/graticule': 'overlay/graticule',
};

/** The declaration file of each stable entry. */
export const ENTRIES = Object.fromEntries(
  Object.entries(FOLDERS).map(([name, folder]) => [
    name,
    fileURLToPath(new URL(`../dist/types/${folder}/index.d.ts`, import.meta.url)),
  ]),
);

const COMMENTS = /\/\*[\s\S]*?\*\//g;
const parsed = new Map();

/** tsc starts each top-level statement on a new line, after its comment if it has one. */
const STATEMENT_START = /(?<!\*\/)\n(?=(?:\/\*\*(?:(?!\*\/)[\s\S])*\*\/\n)?(?:export|import|declare|interface|type) )/;

function toStatement(source) {
  const [, comment = '', code] = /^(?:\/\*\*([\s\S]*?)\*\/\n)?([\s\S]*)/.exec(source.trim());
  return {
    comment: comment.replace(/^ \* ?/gm, '').trim(),
    code,
    text: code.replace(COMMENTS, '').replace(/\s+/g, ' ').trim(),
  };
}

/** Each statement of a file has its `comment`, its `code` as written, and that code as one line of `text` without comments. */
function statements(file) {
  if (!parsed.has(file)) parsed.set(file, readFileSync(file, 'utf8').split(STATEMENT_START).map(toStatement));
  return parsed.get(file);
}

const targetOf = (file, path) => join(dirname(file), path.replace(/\.js$/, '.d.ts'));
const listed = (text) =>
  (/\{(.*)\} from/.exec(text)?.[1].split(',') ?? []).map((name) => name.replace('type ', '').trim()).filter(Boolean);
const withoutKeywords = (code) => code.replace(/^(export )?(declare )?|import\("[^"]*"\)\./g, '');

/** The declaration that `name` stands for in `file`. The overloads of a function are taken together. */
function find(name, file) {
  const declares = new RegExp(`^(?:export )?(?:declare )?(?:function|const|class|interface|type) ${name}\\b`);
  const own = statements(file).filter(({ text }) => declares.test(text));
  if (own.length === 0) {
    const path = /from '(\..*)'/.exec(statements(file).find(({ text }) => listed(text).includes(name))?.text)?.[1];
    return path && find(name, targetOf(file, path));
  }
  const all = (key) => own.map((statement) => withoutKeywords(statement[key]));
  return { name, file, comment: own[0].comment, code: all('code').join('\n'), text: all('text').join(' ') };
}

/** A module's exports. One that is deprecated has the advice that follows its tag as `deprecated`. */
export function exportsOf(file) {
  return statements(file).flatMap(({ text, code }) => {
    const all = /^export \* from '(.*)'/.exec(text);
    if (all) return exportsOf(targetOf(file, all[1]));
    const advice = (name) => new RegExp(`@deprecated ([^*]*?) \\*/\\s*${name}\\b`).exec(code)?.[1];
    return listed(text).map((name) => ({ ...find(name, file), deprecated: advice(name) }));
  });
}

/** The types that these declarations need, directly or not, and that are not among them. */
export function mentionedBy(declarations) {
  const seen = new Set(declarations.map(({ text }) => text));
  const queue = [...declarations];
  for (const { file, text } of queue) {
    for (const name of new Set(text.match(/\b[A-Z]\w+/g))) {
      const found = find(name, file);
      if (!found || seen.has(found.text)) continue;
      seen.add(found.text);
      queue.push(found);
    }
  }
  return queue.slice(declarations.length);
}
