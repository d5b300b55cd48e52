// The one way into each format. Sheets, grids and points come through here too, once they are placed.
import { oneOf } from '../errors.js';
import type { CsvOptions } from './csv/write-csv.js';
import { writeDxf } from './dxf/write-dxf.js';
import type { FeatureTable, WrittenTable } from './features/feature.js';
import { type StoredTable, storeOf } from './features/store.js';
import { FILE_FORMATS, type FileFormat } from './file-formats.js';
import { writeGeoJson } from './geojson/write-geojson.js';
import { writeGeoPackage } from './geopackage/write-geopackage.js';
import { writeKml } from './kml/write-kml.js';
import type { DbfOptions } from './shapefile/write-dbf.js';
import { writeShapefile } from './shapefile/write-shapefile.js';
import type { Field, OutputFile } from './table/fields.js';
import { uniqueNames } from './table/header.js';
import { writeTable } from './table/write-table.js';

export type FeatureFormat = FileFormat | 'land-survey';

export interface WriteFeatureOptions extends CsvOptions, DbfOptions {
  format: FeatureFormat;
}

interface Writer {
  write(table: WrittenTable, options: WriteFeatureOptions): OutputFile[] | Promise<OutputFile[]>;
  /** Whether the format, or the programs that read it, give every layer a field of that name. */
  reserves?(field: Field): boolean;
}

const stored =
  (write: (table: StoredTable, options: WriteFeatureOptions) => OutputFile[]): Writer['write'] =>
  async (table, options) =>
    write({ ...table, batches: await storeOf(table) }, options);

const WRITERS: Record<FeatureFormat, Writer> = {
  csv: { write: (table, options) => writeTable(table, { ...options, format: 'csv' }) },
  xlsx: { write: (table, options) => writeTable(table, { ...options, format: 'xlsx' }) },
  geojson: { write: (table, options) => [{ extension: 'geojson', chunks: writeGeoJson(table, options) }] },
  kml: {
    write: (table, options) => [{ extension: 'kml', chunks: writeKml(table, options) }],
    // A feature's own name is its label too, so the two agree. A column that rides along may say something else.
    reserves: ({ name, type }) => type === 'given' && /^(name|description)$/i.test(name),
  },
  gpkg: { write: stored(writeGeoPackage), reserves: ({ name }) => /^(fid|geom)$/i.test(name) },
  shp: { write: stored(writeShapefile), reserves: ({ name }) => /^(fid|shape)$/i.test(name) },
  dxf: { write: stored(writeDxf) },
  'land-survey': {
    write: async (table, options) =>
      (await import('./land-survey/write-land-survey.js')).writeLandSurvey(table, options),
  },
};

export const checkFormat = (format: unknown) => oneOf(['the format', '格式'], format, [...FILE_FORMATS, 'land-survey']);

/**
 * Features of any kind, with their coordinates as they are. CSV and xlsx take the attributes alone. A field whose name
 * the format reserves gets `source_` in front.
 */
export async function writeFeatures(table: FeatureTable, options: WriteFeatureOptions): Promise<OutputFile[]> {
  const { write, reserves } = WRITERS[checkFormat(options.format)];
  if (!reserves || !table.fields.some(reserves)) return write(table, options);
  const names = uniqueNames(table.fields.map((field) => (reserves(field) ? `source_${field.name}` : field.name)));
  return write({ ...table, fields: table.fields.map((field, i) => ({ ...field, name: names[i]! })) }, options);
}
