// The TIFFs among a job's inputs, each with the files that lie beside it.

import { readWhole } from '../../codecs/byte-source.js';
import { decodeText } from '../../codecs/text/decode-text.js';
import { badOption, NeatlineError } from '../../errors.js';
import type { RasterFile } from '../../raster/open-raster.js';
import { asFile, baseName, isFolder, type JobFile, type JobInput, nameOf, readerOf } from '../core/files.js';

const TIFF = /\.(tiff?|gtiff?|btf)$/i;
/** Rasters that are not read, and are to be told so. */
const OTHER_RASTER = /\.(img|jp2|ecw|sid|vrt|jpe?g|png|bmp|asc|dem|hgt|bil|grd)$/i;
const SIDECAR = /\.(tfw|tiff?w|wld|prj|xml|aux|ovr|msk|rrd|dbf|cpg|enp)$/i;

const filesOf = (input: JobInput) => (isFolder(input) ? input.files() : [asFile(input)]);

/** Whether the inputs are rasters. A folder is, if it holds TIFFs and no map files. */
export function areRasters(inputs: readonly JobInput[]): boolean {
  return inputs.some((input) => {
    if (!isFolder(input)) return TIFF.test(nameOf(input)) || OTHER_RASTER.test(nameOf(input));
    const names = input.files().map(({ name }) => name);
    return (
      names.some((name) => TIFF.test(name)) && !names.some((name) => /\.(shp|gpkg|geojson|dxf|km[lz])$/i.test(name))
    );
  });
}

function refuse({ name }: JobFile): never {
  if (!OTHER_RASTER.test(name)) {
    throw badOption([
      `${name} is no TIFF. Split rasters apart from other files.`,
      `${name} 不是 TIFF。栅格请与其他文件分开分幅。`,
    ]);
  }
  const line = `gdal_translate -co TILED=YES -co COMPRESS=DEFLATE "${name}" out.tif`;
  throw new NeatlineError('invalid-file', [
    `${name}: of rasters, only GeoTIFF is read. Convert it first: ${line}`,
    `${name}：栅格只支持 GeoTIFF。请先转换：${line}`,
  ]);
}

async function withSidecars(file: JobFile, given: readonly JobFile[]): Promise<RasterFile> {
  const { name } = file;
  const near = [
    ...(file.beside?.() ?? []).map((other) => [baseName(other.name), other] as const),
    ...given.map((other) => [other.name, other] as const),
  ];
  function find(...endings: string[]): JobFile | undefined {
    const names = endings.flatMap((ending) =>
      [name, baseName(name)].map((own) => own.replace(TIFF, ending).toLowerCase()),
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
  const [world, prj, aux] = [await text('.tfw', '$&w', '.wld'), await text('.prj'), await text('$&.aux.xml')];
  return { name, size: size!, range: range!, world, prj, aux, hasMask: find('$&.msk') !== undefined };
}

/** In the order given, and those of a folder by name. */
export async function rasterFiles(inputs: readonly JobInput[]): Promise<RasterFile[]> {
  const byName = (a: JobFile, b: JobFile) => (a.name < b.name ? -1 : 1);
  const given = inputs.flatMap((input) => filesOf(input).toSorted(byName));
  const named = inputs.filter((input) => !isFolder(input)).map(asFile);
  for (const file of named) if (!TIFF.test(file.name) && !SIDECAR.test(file.name)) refuse(file);
  const files: RasterFile[] = [];
  for (const file of given)
    if (TIFF.test(file.name) && !baseName(file.name).startsWith('._')) files.push(await withSidecars(file, given));
  return files;
}
