// The files of features among a job's inputs, each with the files that belong to it.

import { readWhole } from '../../codecs/byte-source.js';
import { badOption } from '../../errors.js';
import type { RangeFile } from '../../formats/reader.js';
import { findFormat, HEAD_BYTES, isSearchedFor, isSidecar } from '../../formats/registry.js';
import { inMemory } from '../../formats/whole-file.js';
import { stemOf } from '../../layers/find-files.js';
import type { JobFile, JobFolder, JobInput } from '../core/files.js';
import { asFile, baseName, failIn, isFile, isFolder, readerOf, streamFile } from '../core/files.js';
import type { Context } from '../core/job.js';

/** By its name, or by how it begins. Anything else is a table or a list. */
export const isGisFile = (name: string, head: Uint8Array) =>
  /\.(zip|(ov)?kmz)$/i.test(name) || isSidecar(name) || findFormat(name, head) !== undefined;

/** Empty for a pipe, which can be read only once. */
export async function firstBytesOf(file: JobFile): Promise<Uint8Array> {
  const { range, size = 0 } = readerOf(file);
  return range && size > 0 ? range(0, Math.min(size, HEAD_BYTES)) : new Uint8Array();
}

/** The inputs, where a Shapefile's parts that were given with it have become its neighbours. */
export function withParts(inputs: JobInput[]): JobInput[] {
  const [main, other] = inputs.filter((input) => !isFile(input) || !isSidecar(input.name));
  return isFile(main) && !other && inputs.length > 1 ? [{ ...main, beside: () => inputs.filter(isFile) }] : inputs;
}

const isGeodatabase = ({ name }: JobFolder) => /\.gdb[/\\]?$/i.test(name);

async function filesInFolder(folder: JobFolder): Promise<JobFile[]> {
  // A geodatabase is a folder, and is refused by its name.
  if (isGeodatabase(folder)) return [{ name: folder.name, bytes: new Uint8Array() }];
  const found: JobFile[] = [];
  for (const file of folder.files())
    if (isSearchedFor(file.name) && isGisFile(file.name, await firstBytesOf(file))) found.push(file);
  for (const inner of folder.folders?.() ?? []) if (!isGeodatabase(inner)) found.push(...(await filesInFolder(inner)));
  return found;
}

/** A file with its sidecars. Any part of a Shapefile stands for the whole. */
function familyOf(file: JobFile): JobFile[] {
  const { extensions = [], sidecars } = findFormat(file.name.replace(/\.(shx|dbf|prj|cpg)$/i, '.shp')) ?? {};
  if (!file.beside || !sidecars) return [file];
  const stem = stemOf(file.name).toLowerCase();
  const names = [`.${extensions[0]}`, ...sidecars].map((ending) => stem + ending);
  return file.beside().filter(({ name }) => names.includes(baseName(name).toLowerCase()));
}

/** Each read tells the job's progress, and is a chance to cancel it. A pipe is read whole. */
async function rangeFileOf(file: JobFile, context: Context): Promise<RangeFile> {
  const [{ name }, { size, range }] = [file, readerOf(file)];
  if (!range || !size)
    return inMemory({ name, bytes: await readWhole(streamFile(file, context)).catch((error) => failIn(name, error)) });
  return {
    name,
    size,
    range(start, end) {
      context.signal?.throwIfAborted();
      if (!isSidecar(name) && end - start > HEAD_BYTES) context.progress({ done: Math.min(end, size), total: size });
      return range(start, end);
    },
  };
}

export async function findGisFiles(inputs: readonly JobInput[], context: Context): Promise<RangeFile[]> {
  const byPath = new Map<string, JobFile>();
  for (const input of inputs) {
    for (const file of isFolder(input) ? await filesInFolder(input) : familyOf(asFile(input))) {
      const other = byPath.get(file.name);
      if (other && readerOf(other).size !== readerOf(file).size) {
        throw badOption([
          `Two different files are both named ${file.name}. Give their folders, or rename one.`,
          `有两个不同的文件都叫 ${file.name}。请给出它们所在的文件夹，或给其中一个改名。`,
        ]);
      }
      byPath.set(file.name, file);
    }
  }
  const files: RangeFile[] = [];
  for (const file of byPath.values()) files.push(await rangeFileOf(file, context));
  return files;
}
