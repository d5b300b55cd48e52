// Where a job's result goes: to stdout, or whole or not at all to the `-o` file or folder.

import { FORMATS, type JobResult, type ResultFile } from 'neatline/jobs';
import type { Chunks } from 'neatline/node';
import { extname, join } from '../builtins.js';
import { exitingOnSignals } from '../signals.js';
import { note, usageError } from '../terminal/messages.js';

const notText = () =>
  usageError([
    'This format is binary, so it cannot be printed. Name an output file with -o.',
    '这种格式不是文本，请用 -o 指定输出文件。',
  ]);

export function namedFormat(formats: readonly string[], output: string | undefined): string | undefined {
  const extension = extname(output ?? '')
    .slice(1)
    .toLowerCase();
  return formats.find((name) => FORMATS[name]!.extension === extension);
}

/** `--format`, else the one that the output's extension names, else the job's own choice. */
export function chooseFormat(formats: readonly string[], output?: string, asked?: string): string | undefined {
  const named = namedFormat(formats, output);
  if (formats[0] === 'pmtiles' && !named) {
    throw usageError([
      'Name the archive with -o. The name must end in .pmtiles or .mbtiles.',
      '请用 -o 指定瓦片包的文件名，扩展名应为 .pmtiles 或 .mbtiles。',
    ]);
  }
  if (asked !== undefined || output === undefined || named) return asked ?? named;
  throw usageError([
    `${output}: this command has no format with that extension. Add --format: ${formats.join(', ')}.`,
    `${output}：无法由扩展名确定格式。请用 --format 指定：${formats.join('、')}。`,
  ]);
}

/** Joins small pieces of text, so that a million rows are not a million system calls. */
async function* batchChunks(chunks: Chunks): AsyncGenerator<string | Uint8Array> {
  let text = '';
  try {
    for await (const chunk of chunks) {
      if (typeof chunk === 'string') text += chunk;
      if (text && (typeof chunk !== 'string' || text.length >= 1 << 16)) {
        const full = text;
        text = '';
        yield full;
      }
      if (typeof chunk !== 'string') yield chunk;
    }
  } finally {
    if (text) yield text;
  }
}

/** The longest step often comes before the first chunk, so that is made while there is still nothing to clean up. */
async function begun<Chunk>(chunks: AsyncGenerator<Chunk>): Promise<AsyncGenerator<Chunk>> {
  const first = await chunks.next();
  return (async function* () {
    if (!first.done) yield first.value;
    yield* chunks;
  })();
}

async function writeStdout(chunks: Chunks): Promise<void> {
  for await (const chunk of batchChunks(chunks)) {
    if (typeof chunk !== 'string' && process.stdout.isTTY) throw notText();
    if (!process.stdout.write(chunk)) await new Promise((resolve) => process.stdout.once('drain', resolve));
  }
}

/** Several files share the output's stem. */
function pathOf({ extension, suffix = '' }: ResultFile, output: string): string {
  const [, stem, given] = /^(.*?)(?:\.([^./\\]*))?$/s.exec(output)!;
  return `${stem}${suffix}.${given?.toLowerCase() === extension ? given : extension}`;
}

export async function saveResult(
  { files, folder }: JobResult,
  output: string | undefined,
  protect: (path: string) => void,
): Promise<void> {
  const [first] = files;
  if (!first) return;
  const isOne = files.length === 1 && !first.suffix;
  if (output === undefined) {
    if (isOne) return writeStdout(first.chunks);
    if (folder)
      throw usageError(['The result is a folder of files. Name it with -o.', '结果是一个文件夹，请用 -o 指定其名字。']);
    throw usageError([
      'The result is several files. Name the first with -o.',
      '结果有多个文件，请用 -o 指定第一个的名字。',
    ]);
  }
  const { writeFiles, writeFolder } = await import('./disk.js');
  const named = files.map((file): [string, AsyncGenerator<string | Uint8Array>] => [
    folder ? `${file.suffix}.${file.extension}` : isOne ? output : pathOf(file, output),
    batchChunks(file.chunks),
  ]);
  for (const [path] of named) protect(folder ? join(output, path) : path);
  named[0]![1] = await begun(named[0]![1]);
  await exitingOnSignals(() => (folder ? writeFolder(output, named) : writeFiles(named)));
  if (folder || !first.suffix) return;
  const main = named.map(([path]) => path).filter((path) => !/\.(shx|dbf|prj|cpg|qml)$/.test(path));
  note([`Wrote ${main.join(', ')}.`, `已写入 ${main.join('、')}。`]);
}
