import { fieldsOf } from '../formats/features/feature-table.js';
import type { FeatureField, ReadLayer } from '../formats/reader.js';

/** The fields that a file declares, then its other attributes. */
export function layerFields({ format, features, fields = [] }: ReadLayer): FeatureField[] {
  if (format === 'shp' || format === 'gpkg') return fields;
  const others = fieldsOf(features).filter(({ name }) => !fields.some((field) => field.name === name));
  return [...fields, ...(others as FeatureField[])];
}

/** An attribute as the text of a cell. */
export const textOf = (value: unknown) =>
  typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '');
