// Everything that goes to stderr, in the user's language, and the exit code.
import { type Language, NeatlineError, type Note, say, type Wording } from 'neatline';
import { asFlags, type JobOptions, type Progress } from 'neatline/jobs';
import { localeLanguage, printable } from 'neatline/unstable';

/** What the command line has settled: the language that was asked for, and the options that messages may name. */
export const session: { lang?: Language; options?: JobOptions } = {};

export function systemLanguage(): Language {
  const { LC_ALL, LC_MESSAGES, LANG } = process.env;
  return localeLanguage(LC_ALL || LC_MESSAGES || LANG || undefined);
}

const userLanguage = () => session.lang ?? systemLanguage();

export const words = (wording: Wording) => say(wording, userLanguage(), asFlags(session.options));

export const usageError = (wording: Wording) => new NeatlineError('invalid-option', wording);

let drawnAt: number | undefined;
const startedAt = Date.now();

export function clearProgress(): void {
  if (drawnAt) process.stderr.write('\r\x1b[K');
  drawnAt = undefined;
}

/** A bar on a terminal, once a job has taken half a second. */
export function showProgress({ done, total, unit }: Progress): void {
  if (Date.now() < (drawnAt ? drawnAt + 100 : startedAt + 500) || !process.stderr.isTTY) return;
  drawnAt = Date.now();
  const share = total > 0 ? Math.min(1, done / total) : 1;
  const bar = '#'.repeat(Math.round(share * 24)).padEnd(24, '-');
  const [a, b] = [done, total].map((count) => (unit ? count : Math.round(count / 1e6)).toLocaleString('en'));
  const [en, zh] = unit ?? ['MB', 'MB'];
  const counts = words([`${a} of ${b} ${en}`, `${a} / ${b} ${zh}`]);
  process.stderr.write(`\r[${bar}] ${Math.floor(share * 100)}%  ${counts}\x1b[K`);
}

function tell(prefix: Wording, wording: Wording): void {
  clearProgress();
  process.stderr.write(`${words(prefix)}${printable(words(wording))}\n`);
}

export function note(said: Note | Wording): void {
  tell(['note: ', '提示：'], 'message' in said ? (said.wording ?? [said.message, said.messageZh]) : said);
}

/** Prints one line and sets the exit code; the command may go on. */
export function reportError(error: NeatlineError): void {
  tell(['neatline: ', 'neatline：'], error.wording);
  process.exitCode = error.code === 'invalid-option' ? 2 : 1;
}
