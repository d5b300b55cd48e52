// Everything that goes to stderr, and the exit code.
import { type NameOption, NeatlineError, type Note, say } from 'neatline';

const asFlag: NameOption = (key, value) => {
  if (key === 'job') return `neatline ${value}`;
  const flag = /^m..Zoom$/.test(key)
    ? key.toLowerCase()
    : key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return value === undefined ? `--${flag}` : `--${flag} ${value}`;
};

/** Users' text may hold escape sequences, which a terminal would obey. */
export const printable = (text: string) => text.replace(/\p{Cc}+/gu, ' ');

const MAX_NOTES = 20;
const said = new Set<string>();

/** Says each thing once, and stops before a long file's notes bury its errors. */
export function note(text: Note | string): void {
  const message = typeof text === 'string' ? text : text.wording ? say(text.wording, 'en', asFlag) : text.message;
  if (said.has(message) || said.size > MAX_NOTES) return;
  said.add(message);
  process.stderr.write(`note: ${said.size > MAX_NOTES ? 'further notes are left out.' : printable(message)}\n`);
}

/** Prints one line and sets the exit code; the command may go on. `place` is where in the input: `points.csv, line 7`. */
export function reportError(error: NeatlineError, place?: string): void {
  process.stderr.write(`neatline: ${printable(`${place ? `${place}: ` : ''}${say(error.wording, 'en', asFlag)}`)}\n`);
  process.exitCode = error.code === 'invalid-option' ? 2 : 1;
}

export function usageError(message: string): NeatlineError {
  return new NeatlineError('invalid-option', message);
}

/** A progress bar, drawn only on a terminal. */
export function progressBar(unit: string): { update(done: number, total: number): void; finish(): void } {
  let drawnAt = 0;
  return {
    update(done, total) {
      if (!process.stderr.isTTY || Date.now() - drawnAt < 100) return;
      drawnAt = Date.now();
      const share = total > 0 ? Math.min(1, done / total) : 1;
      const bar = '#'.repeat(Math.round(share * 24)).padEnd(24, '-');
      const counts = `${done.toLocaleString('en')} of ${total.toLocaleString('en')} ${unit}`;
      process.stderr.write(`\r[${bar}] ${Math.floor(share * 100)}%  ${counts}\x1b[K`);
    },
    finish() {
      if (drawnAt) process.stderr.write('\r\x1b[K');
    },
  };
}
