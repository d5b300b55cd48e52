// A job's inputs: text as it was typed, files and folders.
import type { Note } from '../../errors.js';
import { NeatlineError } from '../../errors.js';
import { about, type Wording } from '../../wording.js';

/** What reading a file needs of a job's context. */
interface Reporter {
  signal: AbortSignal | undefined;
  onNote(note: Note): void;
  reject(error: NeatlineError): void;
  progress(progress: { done: number; total: number }): void;
}

/** A file that is read on demand, instead of being held in memory. */
export interface ByteReader {
  size?: number;
  stream(): AsyncIterable<Uint8Array>;
  /** Reads the bytes from `start` up to `end`. Absent if the file can only be read in order, as with a pipe. */
  range?(start: number, end: number): Promise<Uint8Array>;
}

/** An input file for a job. */
export interface JobFile {
  name: string;
  /** A string is the file's text, such as a table that was pasted. */
  bytes: Uint8Array | string | Blob | ByteReader;
  /** Lists the files in the same folder, which are searched for the other parts of a Shapefile. */
  beside?(): JobFile[];
}

/** An input folder for a job. */
export interface JobFolder {
  name: string;
  files(): JobFile[];
  /** Its subfolders, for the jobs that look into them. */
  folders?(): JobFolder[];
}

/** An input for a job: text such as a sheet code, a file or a folder. */
export type JobInput = string | JobFile | JobFolder;

export const isFile = (input: JobInput | undefined): input is JobFile => typeof input === 'object' && 'bytes' in input;
export const isFolder = (input: JobInput): input is JobFolder => typeof input === 'object' && 'files' in input;
export const nameOf = (input: JobInput) => (typeof input === 'string' ? input : input.name);
export const baseName = (path: string) => path.replace(/^.*[\\/](?=.)/s, '');

/** The input as a file. Text that stands where a file must is the name of one that is not there. */
export function asFile(input: JobInput): JobFile {
  if (isFile(input)) return input;
  const name = nameOf(input);
  const [en, zh] = isFolder(input)
    ? ['it is a folder', '这是文件夹']
    : ['no such file or folder', '文件或文件夹不存在'];
  throw new NeatlineError('io', [`Cannot read ${name}: ${en}.`, `无法读取 ${name}：${zh}。`], { value: name });
}

function blobReader(blob: Blob): ByteReader {
  const range = async (start: number, end: number) => new Uint8Array(await blob.slice(start, end).arrayBuffer());
  const PIECE = 1 << 20;
  return {
    size: blob.size,
    range,
    async *stream() {
      for (let start = 0; start < blob.size; start += PIECE) yield range(start, start + PIECE);
    },
  };
}

export function readerOf({ bytes }: JobFile): ByteReader {
  // The mark says that the bytes are UTF-8, so nothing has to be guessed.
  if (typeof bytes === 'string') return blobReader(new Blob([bytes.replace(/^\ufeff?/, '\ufeff')]));
  if (bytes instanceof Uint8Array) return blobReader(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  return 'arrayBuffer' in bytes ? blobReader(bytes) : bytes;
}

/** A file's bytes, with the job's progress and a chance to cancel it at each piece. */
export async function* streamFile(file: JobFile, context: Reporter): AsyncGenerator<Uint8Array> {
  const reader = readerOf(file);
  let done = 0;
  for await (const piece of reader.stream()) {
    context.signal?.throwIfAborted();
    done += piece.length;
    if (reader.size) context.progress({ done, total: reader.size });
    yield piece;
  }
}

const PLACED = new WeakSet<NeatlineError>();

/** The error with the file and the line in front. Its `cause` is the error as it was. */
export function placed(error: NeatlineError, name: string, line = error.line): NeatlineError {
  const place: Wording = line ? [`${name}, line ${line}`, `${name} 第 ${line} 行`] : [name, name];
  const { code, value, suggestions } = error;
  const result = new NeatlineError(code, about(place, error.wording), { value, suggestions, line, cause: error });
  PLACED.add(result);
  return result;
}

/** Throws an error about a whole file again, with the file's name in front. */
export function failIn(name: string, error: unknown): never {
  if (!(error instanceof NeatlineError) || error.code === 'io') throw error;
  // A bad row that nobody listened for has its place already.
  throw PLACED.has(error) ? error : placed(error, name);
}

/** The readers' listeners: a bad row is reported with its file and line, and the reading goes on. */
export const listeners = (name: string, context: Reporter) => ({
  onNote: context.onNote,
  onError: (error: NeatlineError) => context.reject(placed(error, name)),
});
