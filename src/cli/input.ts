// Opening the user's files, and saying where in them something went wrong.
import { statSync } from 'node:fs';
import { type Datum, NeatlineError, type TableOptions } from 'neatline';
import { openFile } from 'neatline/node';
import { note, reportError } from './messages.js';
import { encodingOption, option } from './options.js';

const DELIMITERS: Record<string, string> = { tab: '\t', '\\t': '\t', space: ' ', comma: ',', semicolon: ';' };

export const tableOptions = [
  encodingOption,
  option('--delimiter <mark>', 'between the input’s cells: a character, tab or space', (text) =>
    Object.hasOwn(DELIMITERS, text) ? DELIMITERS[text] : text || undefined,
  ),
  option('--worksheet <name>', 'of an xlsx input, by name or number; the default is the first'),
];

export interface DatumOptions {
  datum?: Datum;
  /** Whether `datum` came from NEATLINE_DATUM, which gives way to a datum that a file names. */
  datumIsDefault?: boolean;
}

export function fileDatum({ datum, datumIsDefault }: DatumOptions): { datum?: Datum; defaultDatum?: Datum } {
  return datumIsDefault ? { datum: undefined, defaultDatum: datum } : { datum };
}

/** What lies at a path. A sheet code may hold characters that make the question itself an error. */
export function pathKind(path: string): 'file' | 'folder' | undefined {
  try {
    return path !== '-' && statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return undefined;
  }
}

/** A file's bytes, or those of stdin for `-`. */
export async function* openInput(path: string): AsyncGenerator<Uint8Array> {
  if (path !== '-') return yield* openFile(path);
  try {
    yield* process.stdin;
  } catch (cause) {
    throw new NeatlineError('io', `Cannot read stdin: ${(cause as Error).message}.`, { cause });
  }
}

export const placeIn = (path: string, line?: number) =>
  `${path === '-' ? 'stdin' : path}${line ? `, line ${line}` : ''}`;

/** Notes go to stderr, and so do bad rows, which set the exit code and let the reading go on. */
export function reporting(path: string): Pick<TableOptions, 'onNote' | 'onError'> {
  return { onNote: note, onError: (error) => reportError(error, placeIn(path, error.line)) };
}

/** Throws an error about a whole file again, with the file's name in front. */
export function failIn(path: string, error: unknown): never {
  if (!(error instanceof NeatlineError) || error.code === 'io') throw error;
  throw new NeatlineError(error.code, `${placeIn(path, error.line)}: ${error.wording[0]}`);
}
