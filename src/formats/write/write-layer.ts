import { badOption, oneOf } from '../../errors.js';
import { type CsvOptions, writeCsv } from './csv.js';
import { writeDxf } from './dxf.js';
import type { OutputFile, OutputTable } from './fields.js';
import { FILE_FORMATS, type FileFormat, type TableFormat } from './file-formats.js';
import { writeGeoJson } from './geojson.js';
import { writeGeoPackage } from './geopackage.js';
import { writeKml } from './kml.js';
import type { Layer } from './layer.js';
import { asksForPlane, type CrsKind, type CrsOptions, type PlacedLayer, placeLayer } from './place.js';
import { writeShapefile } from './shapefile.js';
import { writeXlsx } from './xlsx.js';

export interface WriteOptions extends CrsOptions, CsvOptions {
  format: FileFormat;
}

type Writer = (layer: Layer, options: WriteOptions) => OutputFile[] | Promise<OutputFile[]>;

const TABLE_WRITERS = { csv: writeCsv, xlsx: writeXlsx };

export const isTableFormat = (format: string): format is TableFormat => Object.hasOwn(TABLE_WRITERS, format);

/** Rows as CSV or xlsx that Excel opens as they are: Chinese intact, and no text run as a formula. */
export function writeTable(table: OutputTable, options: CsvOptions & { format: TableFormat }): OutputFile[] {
  const extension = oneOf(['the format', '格式'], options.format, ['csv', 'xlsx']);
  return [{ extension, chunks: TABLE_WRITERS[extension](table, options) }];
}

/** A format that is streamed, and is WGS 84 by definition. */
const inWgs84 =
  (write: (layer: Layer, options: WriteOptions) => OutputFile['chunks']): Writer =>
  (layer, options) => {
    if ((options.crs ?? 'wgs84') === 'wgs84' && !asksForPlane(options)) {
      return [{ extension: options.format, chunks: write(layer, options) }];
    }
    throw badOption([
      `${options.format} is always WGS 84. For another system, write gpkg, shp or dxf.`,
      `${options.format} 只能采用 WGS 84。如需其他坐标系，请导出 gpkg、shp 或 dxf。`,
    ]);
  };

const inOneCrs =
  (write: (layer: PlacedLayer, options: WriteOptions) => ReturnType<Writer>, usual: CrsKind): Writer =>
  async (layer, options) =>
    write(await placeLayer(layer, options, usual), options);

const WRITERS: Record<FileFormat, Writer> = {
  csv: (layer, options) => writeTable(layer, { ...options, format: 'csv' }),
  xlsx: (layer) => writeTable(layer, { format: 'xlsx' }),
  geojson: inWgs84(writeGeoJson),
  kml: inWgs84(writeKml),
  gpkg: inOneCrs(writeGeoPackage, 'geographic'),
  shp: inOneCrs(writeShapefile, 'geographic'),
  dxf: inOneCrs(writeDxf, 'projected'),
};

export async function writeLayer(layer: Layer, options: WriteOptions): Promise<OutputFile[]> {
  return WRITERS[oneOf(['the format', '格式'], options.format, FILE_FORMATS)](layer, options);
}
