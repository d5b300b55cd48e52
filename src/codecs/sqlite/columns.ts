// A table's columns, from its CREATE statement, which is all that the file keeps of them.
import type { SqlValue } from './record.js';

export interface SqlColumn {
  name: string;
  /** As declared, in capitals. */
  type: string;
  /** Whether it stands for the row's id. */
  isKey: boolean;
  /** Whether SQLite computes it when it is asked for, so that the file has no values for it. */
  isComputed: boolean;
  /** For rows that are older than the column. Undefined where the default is an expression. */
  fallback: SqlValue | undefined;
}

const TOKEN = /"(?:[^"]|"")*"|'(?:[^']|'')*'|`[^`]*`|\[[^\][]*\]|--[^\n]*|\/\*[\s\S]*?(?:\*\/|$)|[(),]|[^\s(),"'`]+/g;
const KEYWORDS = new Map(Object.entries({ NULL: null, TRUE: 1, FALSE: 0 }));

const isQuoted = (word: string) => /^["'`[]/.test(word);
const unquote = (word: string) => (isQuoted(word) ? word.slice(1, -1).replaceAll(word[0]!.repeat(2), word[0]!) : word);

function defaultOf(words: string[], type: string): SqlValue | undefined {
  const at = words.findIndex((word) => /^default$/i.test(word));
  if (at < 0) return null;
  const rest = words.slice(at + 1);
  const inside =
    rest[0] === '('
      ? rest.slice(
          rest.findIndex((word) => word !== '('),
          rest.indexOf(')'),
        )
      : undefined;
  const [first = '', second = ''] = inside ?? rest;
  const isSigned = /^[-+]$/.test(first);
  if (inside && inside.length !== (isSigned ? 2 : 1)) return undefined;
  if (KEYWORDS.has(first.toUpperCase())) return KEYWORDS.get(first.toUpperCase());
  const text = isSigned ? first + second : unquote(first);
  const isNumber = text.trim() !== '' && Number.isFinite(+text);
  // SQLite gives the value the column's type where it can.
  if (isNumber && /^(\w*INT|REAL|DOUB|FLOA|NUMERIC|DECIMAL|BOOL)/.test(type)) return +text;
  if (isQuoted(first)) return text;
  return isNumber ? (/^(TEXT|\w*CHAR)/.test(type) ? text : +text) : undefined;
}

export function columnsOf(sql: string): SqlColumn[] {
  const definitions: string[][] = [];
  let depth = 0;
  for (const [word] of sql.matchAll(TOKEN)) {
    if (word === ')') depth--;
    if ((word === '(' && depth++ === 0) || (word === ',' && depth === 1)) definitions.push([]);
    else if (depth > 0 && !/^(--|\/\*)/.test(word)) definitions.at(-1)!.push(word);
  }
  const isConstraint = ([first = '']: string[]) => /^(constraint|primary|unique|check|foreign|)$/i.test(first);
  const primary = definitions.filter(isConstraint).find((words) => words.some((word) => /^primary$/i.test(word))) ?? [];
  const keyWords = primary.slice(primary.indexOf('(') + 1, primary.indexOf(')'));
  const key = keyWords[0] && !keyWords.includes(',') ? unquote(keyWords[0]).toLowerCase() : undefined;
  return definitions
    .filter((words) => !isConstraint(words))
    .map(([first, ...rest]) => {
      const name = unquote(first!);
      const type = rest
        .map((word, i) => (i === 0 ? unquote(word) : isQuoted(word) ? '?' : word))
        .join(' ')
        .toUpperCase();
      return {
        name,
        type,
        fallback: defaultOf(rest, type),
        isKey: /^INTEGER\b(?! \()/.test(type) && (/PRIMARY KEY(?! DESC)/.test(type) || name.toLowerCase() === key),
        isComputed: /(^| )AS \((?!.* STORED)/.test(type),
      };
    });
}
