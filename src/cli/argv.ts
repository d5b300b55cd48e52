import type { Language } from 'neatline';
import { flagOf, type JobOptions } from 'neatline/jobs';
import { parseArgs } from './builtins.js';
import { usageError } from './terminal/messages.js';

/** Whether one word is the other but for a slip of one letter, or is its beginning. */
function isNear(typed: string, known: string): boolean {
  const lessOne = (word: string) => [word, ...Array.from(word, (_, i) => word.slice(0, i) + word.slice(i + 1))];
  return (typed.length > 3 && known.startsWith(typed)) || lessOne(typed).some((word) => lessOne(known).includes(word));
}

export function unknown(kind: 'command' | 'option', typed: string, known: string[]) {
  const help = kind === 'option' ? '--help-all' : '--help';
  const guess = known.find((word) => isNear(typed.slice(0, 50).toLowerCase(), word));
  return usageError([
    `unknown ${kind} '${typed}'. ${guess ? `Did you mean ${guess}?` : `See ${help}.`}`,
    `没有 ${typed} 这个${kind === 'command' ? '命令' : '选项'}。${guess ? `是不是 ${guess}？` : `请查看 ${help}。`}`,
  ]);
}

/** `--lang` is taken out first, wherever it stands, since any other message must be in it. */
export function takeLanguage(argv: string[]): { lang: Language | undefined; rest: string[] } {
  const rest = argv.flatMap((arg) => (arg.startsWith('--lang=') ? ['--lang', arg.slice(7)] : [arg]));
  let asked = process.env.NEATLINE_LANG?.trim() || undefined;
  for (let at = rest.indexOf('--lang'); at >= 0; at = rest.indexOf('--lang')) asked = rest.splice(at, 2)[1] ?? '';
  const lang = asked && /^(zh|en)(?![a-z])/.exec(asked.toLowerCase())?.[1];
  if (asked === undefined || lang) return { lang: lang as Language | undefined, rest };
  const given = argv.some((arg) => /^--lang(=|$)/.test(arg)) ? asked : `NEATLINE_LANG=${asked}`;
  throw usageError([`${given}: the language must be zh or en.`, `${given}：语言应为 zh 或 en。`]);
}

/** -43°30′ would be taken for a flag. A leading space makes it an argument. */
const shield = (arg: string) => (/^-\.?\d/.test(arg) ? ` ${arg}` : arg);
const unshield = (arg: string) => arg.replace(/^ (?=-)/, '');

/** The arguments, and the options as typed, by their keys. */
export function readArgv(argv: string[], declared: JobOptions) {
  const keys = new Map(Object.keys(declared).map((key) => [flagOf(key, declared).slice(2), key]));
  const options = Object.fromEntries(
    Array.from(keys, ([flag, key]) => [
      flag,
      {
        type: declared[key]!.type === 'switch' ? 'boolean' : 'string',
        ...(key === 'output' && { short: 'o' }),
      } as const,
    ]),
  );
  const { tokens, positionals } = parseArgs({ args: argv.map(shield), options, strict: false, tokens: true });
  const given: Record<string, true | string | string[]> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { rawName: flag, value } = token;
    const key = keys.get(token.name);
    if (!key)
      throw unknown(
        'option',
        flag,
        Array.from(keys.keys(), (name) => `--${name}`),
      );
    const { type, repeats } = declared[key]!;
    if (type === 'switch' && value !== undefined) throw usageError([`${flag} takes no value.`, `${flag} 不带取值。`]);
    if (
      type !== 'switch' &&
      (value === undefined || (!token.inlineValue && value.startsWith('--') && keys.has(value.slice(2))))
    ) {
      throw usageError([`${flag} needs a value.`, `${flag} 后面缺少取值。`]);
    }
    const text = value === undefined || unshield(value);
    given[key] = repeats ? [...((given[key] as string[]) ?? []), text as string] : text;
  }
  return { args: positionals.map(unshield), given };
}
