// The files that a command's arguments name.
import type { BigIntStats } from 'node:fs';
import { NeatlineError } from 'neatline';
import type { JobFile, JobFolder, JobInput } from 'neatline/jobs';
import { dirname, fstatSync, join, readdirSync, statSync } from '../builtins.js';
import { usageError } from '../terminal/messages.js';

const disk = () => import('./disk.js');

/** What lies at a path. A sheet code may hold characters that make the question itself an error. */
function statsOf(path: string): BigIntStats | undefined {
  try {
    return path === '-' ? fstatSync(0, { bigint: true }) : statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

const identity = (stats: BigIntStats | undefined) => stats?.isFile() && `${stats.dev}:${stats.ino}`;

const cannotRead = (name: string, cause: unknown) => {
  const { message } = cause as Error;
  return new NeatlineError('io', [`Cannot read ${name}: ${message}.`, `无法读取 ${name}：${message}。`], { cause });
};

/** Makes a job's inputs, and remembers them so that no output replaces one. */
export function createInputs() {
  const used = new Set<string>();
  let stdinIsRead = false;

  async function* readStdin(): AsyncGenerator<Uint8Array> {
    if (stdinIsRead) {
      throw usageError([
        'Two inputs cannot both come from stdin. Name a file for one of them.',
        '两项输入不能都来自标准输入，请为其中一项指定文件。',
      ]);
    }
    stdinIsRead = true;
    try {
      yield* process.stdin;
    } catch (cause) {
      throw cannotRead('stdin', cause);
    }
  }

  function filesIn(folder: string): JobFile[] {
    try {
      return readdirSync(folder).map((name) => describe(join(folder, name)));
    } catch (cause) {
      throw cannotRead(folder, cause);
    }
  }

  /** Links and hidden folders are not followed. */
  function folder(path: string): JobFolder {
    const inner = () =>
      readdirSync(path, { withFileTypes: true }).filter(
        (entry) => entry.isDirectory() && !/^(\.|__MACOSX$)/.test(entry.name),
      );
    return {
      name: path,
      files: () => filesIn(path),
      folders: () => inner().map(({ name }) => folder(join(path, name))),
    };
  }

  function describe(path: string): JobFile {
    const sizeOf = (stats = statsOf(path)) => (stats?.isFile() ? Number(stats.size) : undefined);
    let size: number | undefined;
    const bytes = {
      get size() {
        size ??= sizeOf();
        return size;
      },
      async *stream() {
        used.add(path);
        (await import('./tune-engine.js')).tuneEngine();
        yield* path === '-' ? readStdin() : (await disk()).openFile(path);
      },
    };
    if (path === '-') return { name: 'stdin', bytes };
    const range = async (start: number, end: number) =>
      (await disk()).readRange(path, start, end).finally(() => used.add(path));
    return { name: path, bytes: Object.assign(bytes, { range }), beside: () => filesIn(dirname(path)) };
  }

  function file(path: string): JobFile {
    used.add(path);
    return describe(path);
  }

  return {
    file,
    /** A file or a folder if there is one of that name, else text. */
    input(arg: string): JobInput {
      const stats = statsOf(arg);
      if (arg !== '-' && stats?.isDirectory()) return folder(arg);
      return stats || arg === '-' ? file(arg) : arg;
    },
    /** What is piped in, if anything can be. A terminal is a character device. */
    piped: (isWanted: boolean) => (statsOf('-')?.isCharacterDevice() ? undefined : (isWanted ? file : describe)('-')),
    /** Throws if `output` is one of the input files, under any name. */
    protect(output: string): void {
      const target = identity(statsOf(output));
      if (!target || ![...used].some((path) => identity(statsOf(path)) === target)) return;
      throw usageError([
        `${output} is also the input, and would be overwritten. Give the output another name.`,
        `${output} 同时也是输入文件，写入会把它覆盖。请为输出另取一个名字。`,
      ]);
    },
  };
}
