// The one way into each format. Sheets, grids and points come through here too, once they are placed.
import { oneOf } from '../errors.js';
import type { FeatureTable } from './features/feature.js';
import { FILE_FORMATS } from './file-formats.js';
import type { Format } from './registry.js';
import { FEATURE_FORMATS } from './registry.js';
import type { OutputFile } from './table/fields.js';
import { uniqueNames } from './table/header.js';
import type { WriteFeatureOptions } from './writer.js';

export const checkFormat = (format: unknown) => oneOf(['the format', '格式'], format, [...FILE_FORMATS, 'land-survey']);

function withFreeNames(table: FeatureTable, { reserves }: Format): FeatureTable {
  if (!reserves || !table.fields.some(reserves)) return table;
  const names = uniqueNames(table.fields.map((field) => (reserves(field) ? `source_${field.name}` : field.name)));
  return { ...table, fields: table.fields.map((field, i) => ({ ...field, name: names[i]! })) };
}

/**
 * Writes features of any geometry type, without converting their coordinates. CSV and xlsx get only the attributes, DXF
 * gets no attributes, and KML needs degrees. A field name that the format reserves is prefixed `source_`.
 */
export async function writeFeatures(table: FeatureTable, options: WriteFeatureOptions): Promise<OutputFile[]> {
  const format: Format = FEATURE_FORMATS[checkFormat(options.format)];
  return (await format.writer!())(withFreeNames(table, format), options);
}

/** Several tables as the layers of one GeoPackage. */
export async function writePackage(
  tables: readonly FeatureTable[],
  options: WriteFeatureOptions,
): Promise<OutputFile[]> {
  const { storedTable } = await import('./features/store.js');
  const stored = [];
  for (const table of tables) stored.push(await storedTable(withFreeNames(table, FEATURE_FORMATS.gpkg), options));
  return (await import('./geopackage/write-geopackage.js')).writeGeoPackageLayers(stored);
}
