// The raster files among a job's inputs, each with the files that lie beside it.

import { readWhole } from '../../codecs/byte-source.js';
import { decodeText } from '../../codecs/text/decode-text.js';
import { badFile } from '../../errors.js';
import type { RasterFile } from '../../raster/open-raster.js';
import {
  asFile,
  baseName,
  isFolder,
  type JobFile,
  type JobFolder,
  type JobInput,
  nameOf,
  readerOf,
} from '../core/files.js';
import { isRasterSidecar } from './companions.js';

const IMAGE = /\.(tiff?|gtiff?|btf|jpe?g|png|gif|webp)$/i;
/** Images that are not read. They are kept among the inputs, so that each is reported. */
const OTHER_IMAGE = /\.(bmp|jp2|img|ecw|sid|heic|psd|pcx|djvu|ozfx?\d)$/i;

const isImage = ({ name }: { name: string }) =>
  (IMAGE.test(name) || OTHER_IMAGE.test(name)) && !baseName(name).startsWith('.');

const byName = new Intl.Collator('en', { numeric: true });

export const filesUnder = (folder: JobFolder): JobFile[] =>
  [...folder.files(), ...(folder.folders?.() ?? []).flatMap(filesUnder)].sort((a, b) => byName.compare(a.name, b.name));

const filesOf = (input: JobInput) => (isFolder(input) ? filesUnder(input) : [asFile(input)]);

/** Whether the inputs are images. A folder is, if it holds some and no GIS files. */
export const areImages = (inputs: readonly JobInput[]) =>
  inputs.some((input) => {
    const files = isFolder(input) ? filesUnder(input) : [{ name: nameOf(input) }];
    return files.some(isImage) && !files.some(({ name }) => /\.(shp|gpkg|geojson|dxf|km[lz])$/i.test(name));
  });

/** `given` are the other inputs, among which its sidecars may be. */
export async function withSidecars(file: JobFile, given: readonly JobFile[]): Promise<RasterFile> {
  const { name } = file;
  const near = [
    ...(file.beside?.() ?? []).map((other) => [baseName(other.name), other] as const),
    ...given.map((other) => [other.name, other] as const),
  ];
  function find(...endings: string[]): JobFile | undefined {
    const names = endings.flatMap((ending) =>
      [name, baseName(name)].map((own) => own.replace(/\.(.)[^.]*(.)$/, ending).toLowerCase()),
    );
    return near.find(([other]) => names.includes(other.toLowerCase()))?.[1];
  }
  async function text(...endings: string[]): Promise<string | undefined> {
    const found = find(...endings);
    return found && decodeText(await readWhole(readerOf(found).stream()));
  }
  const reader = readerOf(file);
  // A pipe can be read only once, from its start.
  const { size, range } =
    reader.range && reader.size !== undefined ? reader : readerOf({ name, bytes: await readWhole(reader.stream()) });
  return {
    name,
    size: size!,
    range: range!,
    // A world file's extension is the first and last letters of the image's, and a w.
    world: await text('.$1$2w', '$&w', '.wld'),
    prj: await text('.prj'),
    aux: await text('$&.aux.xml'),
    ozi: await text('.map', '$&.map'),
    points: await text('$&.points', '.points'),
    hasMask: find('$&.msk') !== undefined,
  };
}

/** What `georef` and `split` write beside their images. */
const OWN_LISTS = /(^|[\\/])(georef\.json|review\.html|index\.csv)$/;

/** In the order given, and those of a folder and its subfolders by name. `given` is for `withSidecars`. */
export function findImages(inputs: readonly JobInput[]): { images: JobFile[]; given: JobFile[] } {
  const named = inputs.filter((input) => !isFolder(input));
  const given = inputs.flatMap(filesOf);
  const images = given.filter(
    (file) => isImage(file) || (named.includes(file) && !isRasterSidecar(file.name) && !OWN_LISTS.test(file.name)),
  );
  if (images.length > 0) return { images, given: given.filter(({ name }) => isRasterSidecar(name)) };
  throw badFile([
    'There is no JPEG, PNG, GIF, WebP or TIFF image here.',
    '没有找到 JPEG、PNG、GIF、WebP 或 TIFF 图像。',
  ]);
}
