// Sorts files into those that hold layers and those that lie beside them, and looks into zips.

import { isZip, unzip } from '../codecs/zip/unzip.js';
import type { NoteOptions } from '../errors.js';
import { badFile, notify } from '../errors.js';
import type { GisFile, RangeFile } from '../formats/reader.js';
import type { Format } from '../formats/registry.js';
import { findFormat, HEAD_BYTES, isSearchedFor, isSidecar } from '../formats/registry.js';
import { inMemory, readAll } from '../formats/whole-file.js';
import { someOf } from '../wording.js';
import { inFile } from './layer.js';

export type FoundFile = Omit<GisFile, 'wants'> & { format: Format | undefined };

export const withoutExtension = (name: string) => name.replace(/\.[^./\\]*$/, '');
export const stemOf = (name: string) => withoutExtension(name).replace(/^.*[/\\]/, '');

/** The files of a zip that hold features. Undefined for a workbook. */
async function unpack(bytes: Uint8Array, options: NoteOptions): Promise<RangeFile[] | undefined> {
  const names: string[] = [];
  const entries = await unzip(bytes, {
    test: (name) => names.push(name) > 0 && isSearchedFor(name) && !/kmz$/i.test(name),
  });
  if (names.some((name) => /workbook\.xml$/.test(name))) return undefined;
  const files = Object.entries(entries)
    .map(([name, content]) => ({ name, bytes: content }))
    .filter((file) => isSidecar(file.name) || findFormat(file.name, file.bytes));
  const read = new Set(files.map(({ name }) => name));
  const passed = names.filter(
    (name) => !read.has(name) && /\.(dwg|mdb|gdbtable|tab|mif|csv|xlsx?|zip|rar|7z|(ov)?kmz)$/i.test(name),
  );
  // With nothing else, the refusal of one of them says what to do.
  if (files.length === 0) await findFormat(passed[0] ?? '')?.reader?.();
  if (passed.length > 0) {
    const [list, listZh] = someOf(passed.map((name) => name.replace(/(?<=\.gdb)\/.*/i, '')));
    notify(options, [`These files in the zip are not read: ${list}.`, `未读取压缩包中的这些文件：${listZh}。`]);
  }
  return files.map(inMemory);
}

/** Files belong together by their whole paths, so two of one name in different folders stay apart. */
export async function findFiles(
  files: readonly RangeFile[],
  options: NoteOptions,
  isPacked = false,
): Promise<FoundFile[]> {
  const byName = new Map(files.map((file) => [file.name.toLowerCase(), file]));
  const main = files.filter(({ name }) => !isSidecar(name));
  const stems = new Set(main.map(({ name }) => withoutExtension(name).toLowerCase()));
  const orphan = files.find(({ name }) => /\.shx$/i.test(name) && !stems.has(withoutExtension(name).toLowerCase()));
  if (orphan && main.length > 0)
    notify(options, [`${orphan.name} has no .shp beside it.`, `${orphan.name} 缺少对应的 .shp 文件。`]);
  if (main.length === 0) {
    throw badFile([
      'There is no .shp, KML, GPX or GeoJSON file here, nor a GeoPackage, a DXF or land-survey text.',
      '其中没有 .shp、KML、GPX、GeoJSON、GeoPackage、DXF 或界址点坐标文件。',
    ]);
  }
  const found: FoundFile[] = [];
  for (const file of main) {
    await inFile(main.length > 1 ? file.name : undefined, async () => {
      const head = await file.range(0, Math.min(file.size, HEAD_BYTES));
      const packed = isZip(head) && !isPacked ? await unpack(await readAll(file), options) : undefined;
      const beside = (ending: string) => byName.get(withoutExtension(file.name).toLowerCase() + ending);
      found.push(
        ...(packed
          ? await findFiles(packed, options, true)
          : [{ ...file, beside, format: findFormat(file.name, head) }]),
      );
    });
  }
  return found;
}
