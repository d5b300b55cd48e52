// The TIFFs among a job's inputs, each with the files that lie beside it.

import { badOption, NeatlineError } from '../../errors.js';
import type { RasterFile } from '../../raster/open-raster.js';
import { asFile, baseName, isFolder, type JobFile, type JobInput, nameOf } from '../core/files.js';
import { isRasterSidecar } from '../input/companions.js';
import { withSidecars } from '../input/raster-files.js';

const TIFF = /\.(tiff?|gtiff?|btf)$/i;
/** Rasters that are not read, and are to be told so. */
const OTHER_RASTER = /\.(img|jp2|ecw|sid|vrt|jpe?g|png|bmp|asc|dem|hgt|bil|grd)$/i;

const filesOf = (input: JobInput) => (isFolder(input) ? input.files() : [asFile(input)]);

/** Whether the inputs are rasters. A folder is, if it holds TIFFs and no GIS files. */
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
      `${name} is not a TIFF. Split rasters separately from other files.`,
      `${name} 不是 TIFF。栅格请与其他文件分开分幅。`,
    ]);
  }
  const line = `gdal_translate -co TILED=YES -co COMPRESS=DEFLATE "${name}" out.tif`;
  throw new NeatlineError('invalid-file', [
    `${name}: GeoTIFF is the only raster format supported here. Convert it first: ${line}`,
    `${name}：栅格只支持 GeoTIFF。请先转换：${line}`,
  ]);
}

/** In the order given, and those of a folder by name. */
export async function rasterFiles(inputs: readonly JobInput[]): Promise<RasterFile[]> {
  const byName = (a: JobFile, b: JobFile) => (a.name < b.name ? -1 : 1);
  const given = inputs.flatMap((input) => filesOf(input).toSorted(byName));
  const named = inputs.filter((input) => !isFolder(input)).map(asFile);
  for (const file of named) if (!TIFF.test(file.name) && !isRasterSidecar(file.name)) refuse(file);
  const files: RasterFile[] = [];
  for (const file of given)
    if (TIFF.test(file.name) && !baseName(file.name).startsWith('._')) files.push(await withSidecars(file, given));
  return files;
}
