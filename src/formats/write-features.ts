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

/**
 * Features of any kind, with their coordinates as they are. CSV and xlsx take the attributes alone. A field whose name
 * the format reserves gets `source_` in front.
 */
export async function writeFeatures(table: FeatureTable, options: WriteFeatureOptions): Promise<OutputFile[]> {
  const { writer, reserves }: Format = FEATURE_FORMATS[checkFormat(options.format)];
  const write = await writer!();
  if (!reserves || !table.fields.some(reserves)) return write(table, options);
  const names = uniqueNames(table.fields.map((field) => (reserves(field) ? `source_${field.name}` : field.name)));
  return write({ ...table, fields: table.fields.map((field, i) => ({ ...field, name: names[i]! })) }, options);
}
