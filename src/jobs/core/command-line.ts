// A request as a line for a terminal: the examples of the help pages, and what the app offers to copy.
import type { NameOption } from '../../wording.js';
import type { Example } from './job.js';
import type { JobOptions } from './option.js';

/** Returns the command-line flag for an option's key, such as `--zone-width` for `zoneWidth`. */
export const flagOf = (key: string, declared: JobOptions = {}) =>
  `--${declared[key]?.flag ?? key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** Returns a formatter for `say` that shows the options in a message as command-line flags. */
export const asFlags =
  (declared?: JobOptions): NameOption =>
  (key, value) =>
    [key === 'job' ? 'neatline' : flagOf(key, declared), value ?? []].flat().join(' ');

const fullWidth = (mark: string) => String.fromCharCode(mark.charCodeAt(0) + 0xfee0);

/**
 * One word for bash, cmd and PowerShell alike. They share no escape, so the few marks that one of them would obey
 * inside double quotes become their look-alikes.
 */
function quote(text: string): string {
  if (/^[\p{L}\p{N}_./:=°′″+-]+$/u.test(text)) return text;
  const safe = text
    .replace(/["“”„]/g, '″')
    .replace(/[$`!]|%(?=.*%)|\\$/g, fullWidth)
    .replace(/\p{Cc}/gu, ' ');
  return `"${safe}"`;
}

/** Returns the `neatline` shell command for a job's request. `declared` is the `options` from `loadJob`. */
export function commandLine(
  name: string,
  declared: JobOptions,
  { inputs = [], options = {}, output }: Example,
): string {
  const flags = Object.entries(options).flatMap(([key, value]) =>
    value === true ? [flagOf(key, declared)] : [flagOf(key, declared), quote(String(value))],
  );
  // A name that begins with a dash would be taken for a flag.
  const words = inputs.map((input) => quote(/^-[^\d.]/.test(input) ? `./${input}` : input));
  return ['neatline', name, ...words, ...flags, ...(output ? ['-o', quote(output)] : [])].join(' ');
}
