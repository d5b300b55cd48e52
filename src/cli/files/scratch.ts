import { NeatlineError } from 'neatline';
import type { Scratch } from 'neatline/jobs';
import { join, openSync, readSync, tmpdir, unlinkSync, writeSync } from '../builtins.js';

let [file, size] = [-1, 0];

/** Keeps bytes in a temporary file. Its name is removed at once, so it goes with the process however that ends. */
export const keepInFile: Scratch['keep'] = (bytes) => {
  const [start, length] = [size, bytes.length];
  try {
    if (file < 0) {
      const path = join(tmpdir(), `neatline-${crypto.randomUUID()}.tmp`);
      file = openSync(path, 'wx+', 0o600);
      unlinkSync(path);
    }
    while (size < start + length) size += writeSync(file, bytes, size - start, start + length - size, size);
  } catch (cause) {
    const { message } = cause as Error;
    throw new NeatlineError(
      'io',
      [`Cannot write a temporary file in ${tmpdir()}: ${message}.`, `无法在 ${tmpdir()} 中写入临时文件：${message}。`],
      { cause },
    );
  }
  return () => {
    const back = new Uint8Array(length);
    readSync(file, back, 0, length, start);
    return back;
  };
};
