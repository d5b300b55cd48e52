// Map files are read whole, each with the files that belong to it.

import { readWhole } from '../../codecs/byte-source.js';
import type { NamedFile } from '../../formats/reader.js';
import { findReader, HEAD_BYTES, isSidecar, MAP_FILE_NAMES } from '../../formats/registry.js';
import { checkFileSize } from '../../limits.js';
import {
  asFile,
  baseName,
  failIn,
  isFile,
  isFolder,
  type JobFile,
  type JobInput,
  readerOf,
  streamFile,
} from '../core/files.js';
import type { Context } from '../core/job.js';

/** A main file's ending, and those of all its parts. */
const FAMILIES = [
  [/\.(shp|shx|dbf|prj|cpg)$/i, /\.(shp|shx|dbf|prj|cpg)$/i],
  [/\.gpkg$/i, /\.gpkg(-wal)?$/i],
  [/\.dxf$/i, /\.(dxf|prj)$/i],
] as const;

/** By its name, or by how it begins. Anything else is a table or a list. */
export const isMapFile = (name: string, head: Uint8Array) =>
  /\.(zip|(ov)?kmz)$/i.test(name) || isSidecar(name) || findReader(name, head) !== undefined;

/** Empty for a pipe, which can be read only once. */
export async function headOf(file: JobFile): Promise<Uint8Array> {
  const { range, size = 0 } = readerOf(file);
  return range && size > 0 ? range(0, Math.min(size, HEAD_BYTES)) : new Uint8Array();
}

/** The inputs, where a Shapefile's parts that were given with it have become its neighbours. */
export function withParts(inputs: JobInput[]): JobInput[] {
  const [main, other] = inputs.filter((input) => !isFile(input) || !isSidecar(input.name));
  return isFile(main) && !other && inputs.length > 1 ? [{ ...main, beside: () => inputs.filter(isFile) }] : inputs;
}

async function filesOf(input: JobInput): Promise<JobFile[]> {
  if (isFolder(input)) {
    // A geodatabase is a folder, and is refused by its name.
    if (/\.gdb[/\\]?$/i.test(input.name)) return [{ name: input.name, bytes: new Uint8Array() }];
    const found: JobFile[] = [];
    for (const file of input.files()) {
      if (MAP_FILE_NAMES.test(file.name) && isMapFile(file.name, await headOf(file))) found.push(file);
    }
    return found;
  }
  const file = asFile(input);
  const parts = FAMILIES.find(([main]) => main.test(file.name))?.[1];
  if (!file.beside || !parts) return [file];
  const stemOf = ({ name }: JobFile) => baseName(name).replace(parts, '').toLowerCase();
  return file.beside().filter((other) => parts.test(other.name) && stemOf(other) === stemOf(file));
}

async function load(file: JobFile, context: Context): Promise<NamedFile> {
  try {
    const { size, range } = readerOf(file);
    checkFileSize(size ?? 0);
    context.signal?.throwIfAborted();
    return { name: file.name, bytes: await (range && size ? range(0, size) : readWhole(streamFile(file, context))) };
  } catch (error) {
    return failIn(file.name, error);
  }
}

export async function loadMapFiles(inputs: readonly JobInput[], context: Context): Promise<NamedFile[]> {
  const byName = new Map((await Promise.all(inputs.map(filesOf))).flat().map((file) => [file.name, file]));
  const files: NamedFile[] = [];
  for (const file of byName.values()) files.push(await load(file, context));
  return files;
}
