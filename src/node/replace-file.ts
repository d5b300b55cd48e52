import { realpathSync, rmdirSync, type Stats, statSync } from 'node:fs';
import { type FileHandle, mkdir, open } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { badOption } from '../errors.js';
import { ioError } from './io-error.js';
import { asideName, settleLeftovers } from './leftovers.js';
import { discard, type Move, moveIn } from './move-in.js';
import { staleSidecars } from './sidecars.js';

/** A file's contents in pieces. Strings are written as UTF-8. */
export type Chunks = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

export type FileWriter = (file: FileHandle) => Promise<void>;

/** A synchronous or asynchronous iterable. */
type Each<Item> = Iterable<Item> | AsyncIterable<Item>;

/** Files that may be on their way to the disk while the next is written. */
const MAX_FLUSHING = 8;

/** A long file goes to the disk in steps of this size while it is made, or the last flush would have it all to do. */
const FLUSH_BYTES = 1 << 23;

/** A link keeps pointing at its file. A path that cannot be looked at is left for `open` to refuse. */
function placeOf(path: string): { target: string; existing?: Stats } {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    return { existing, target: existing?.isFile() ? realpathSync.native(path) : path };
  } catch {
    return { target: path };
  }
}

/**
 * Has each file written beside its place, then moves them all in, so that an error, Ctrl-C or a full disk leaves the
 * old files as they were. The temporary files are removed, and `undo` is called, even if the process exits meanwhile.
 */
export async function replaceFiles(files: Each<[path: string, write: FileWriter]>, undo = () => {}): Promise<void> {
  const moves: Move[] = [];
  const [paths, settled] = [new Set<string>(), new Set<string>()];
  const cleanUp = () => {
    for (const [temporary] of moves) discard(temporary);
    undo();
  };
  process.once('exit', cleanUp);
  const flushing: Promise<void>[] = [];
  let current = '';
  try {
    for await (const [path, write] of files) {
      current = path;
      if (!settled.has(dirname(path))) settleLeftovers(dirname(path), discard);
      settled.add(dirname(path));
      const { target, existing } = placeOf(path);
      // A device or a pipe is written in place.
      const inPlace = existing && !existing.isFile();
      if (!inPlace && paths.has(path)) {
        throw badOption([`Two of the files are both named ${path}.`, `有两个文件同名：${path}。`], path);
      }
      const temporary = asideName(target, 'tmp');
      // Before it is opened, since the process may exit while it waits for that.
      if (!inPlace) moves.push([temporary, target]);
      const file = await (inPlace ? open(target, 'w') : open(temporary, 'wx+', existing?.mode));
      paths.add(path).add(target);
      const written = write(file);
      const flushed = written
        .then(() => (inPlace ? undefined : file.sync()))
        .finally(() => file.close())
        .catch((error) => Promise.reject(ioError(error, 'write', path)));
      flushed.catch(() => {});
      flushing.push(flushed);
      await written;
      if (flushing.length > MAX_FLUSHING) await flushing.shift();
    }
    await Promise.all(flushing);
    const stale = staleSidecars([...paths]).filter((path) => !paths.has(path));
    moveIn(moves, stale);
  } catch (error) {
    // Windows does not remove a file that is open.
    await Promise.allSettled(flushing);
    cleanUp();
    throw ioError(error, 'write', current);
  } finally {
    process.off('exit', cleanUp);
  }
}

async function flush(file: FileHandle, earlier?: Promise<void>): Promise<void> {
  await earlier;
  // A pipe or a device would refuse.
  if ((await file.stat()).isFile()) await file.datasync();
}

const writerOf =
  (chunks: Chunks): FileWriter =>
  async (file) => {
    // The next chunk is made while the last is being written.
    let writing: Promise<void> | undefined;
    let flushing: Promise<void> | undefined;
    let unflushed = 0;
    for await (const chunk of chunks) {
      await writing;
      writing = file.writeFile(chunk);
      writing.catch(() => {});
      unflushed += chunk.length;
      if (unflushed < FLUSH_BYTES) continue;
      unflushed = 0;
      flushing = flush(file, flushing);
      flushing.catch(() => {});
    }
    await Promise.all([writing, flushing]);
  };

/** Saves all the files, or none if any fails. Replacing a Shapefile or GeoPackage deletes its old indexes and logs. */
export function writeFiles(files: Iterable<[path: string, chunks: Chunks]>): Promise<void> {
  return replaceFiles(Array.from(files, ([path, chunks]) => [path, writerOf(chunks)]));
}

/**
 * Saves files into a folder, all or none, creating the folder if needed. A name with slashes creates subfolders. Each
 * file is taken from `files` only after the previous one is written.
 */
export async function writeFolder(folder: string, files: Each<[name: string, chunks: Chunks]>): Promise<void> {
  const made: string[] = [];
  async function make(path: string): Promise<void> {
    const first = await mkdir(resolve(path), { recursive: true }).catch((error) => {
      throw ioError(error, 'write', path);
    });
    // On Windows, `first` may have the prefix of a long path.
    const top = first?.replace(/^\\\\\?\\/, '');
    for (let own = resolve(path); top && own.length >= top.length; own = dirname(own)) made.push(own);
  }
  async function* named(): AsyncGenerator<[string, FileWriter]> {
    for await (const [name, chunks] of files) {
      if (name.split('/').some((part) => /\\|^\.*$/.test(part)))
        throw badOption([`${name} is not a valid file name.`, `${name} 不是文件名。`], name);
      if (name.includes('/')) await make(dirname(join(folder, name)));
      yield [join(folder, name), writerOf(chunks)];
    }
  }
  function unmake(): void {
    try {
      for (const path of made.sort((a, b) => b.length - a.length)) rmdirSync(path);
    } catch {
      // Another program has put something there, which stays.
    }
  }
  await make(folder);
  await replaceFiles(named(), unmake);
}
