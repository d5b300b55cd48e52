// GeoJSON features as a table for the writers.

import type { Feature, Geometry } from 'geojson';
import type { FileCrs } from '../../crs/labels/file-crs.js';
import { type Cell, type Field, inBatches } from '../table/fields.js';
import type { FeatureRow, FeatureTable } from './feature.js';

/** A GeoJSON feature, whose geometry may be null. */
type AnyFeature = Feature<Geometry | null>;

function typeOf(value: unknown): Field['type'] {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'integer' : 'real';
  if (typeof value === 'boolean') return 'boolean';
  return value instanceof Date ? 'date' : 'text';
}

/** The narrowest type that holds a value, and all those that `known` holds. */
export function widerType(known: Field['type'] | undefined, value: unknown): Field['type'] | undefined {
  const type = value === null || value === undefined ? known : typeOf(value);
  if (!known || known === type) return type;
  return [known, type].every((each) => each === 'integer' || each === 'real') ? 'real' : 'text';
}

export function addFieldTypes(
  types: Map<string, Field['type'] | undefined>,
  properties: Record<string, unknown>,
): void {
  for (const name of Object.keys(properties)) types.set(name, widerType(types.get(name), properties[name]));
}

/** A field for each property that any feature has. */
function fieldsOf(features: Iterable<AnyFeature>): Field[] {
  const types = new Map<string, Field['type'] | undefined>();
  for (const { properties } of features) addFieldTypes(types, properties ?? {});
  return Array.from(types, ([name, type = 'text']) => ({ name, type }));
}

function cellOf(value: unknown, { type }: Field): Cell {
  if (value === null || value === undefined) return null;
  if (typeof value === 'string' || typeof value === 'number') return value;
  if (value instanceof Date) return value.toJSON()?.replace('T00:00:00.000Z', '') ?? null;
  return type === 'boolean' ? Number(value) : JSON.stringify(value);
}

/** Makes rows of features. The label, and a DXF's layer and lettering, come from the fields that are so named. */
export function rowMaker(
  fields: readonly Field[],
): (feature: Pick<AnyFeature, 'properties' | 'geometry'>) => FeatureRow {
  const patterns = [
    /^(name|text|label|名称|点名|点号)$/i,
    /^(layer|图层)$/i,
    /^text_size$/,
    /^text_angle$/,
    /^entity$/,
  ];
  const [label, layer, size, angle, entity] = patterns.map((pattern) =>
    fields.findIndex(({ name }) => pattern.test(name)),
  );
  return ({ properties, geometry }) => {
    const cells = fields.map((field) =>
      cellOf(properties && Object.hasOwn(properties, field.name) ? properties[field.name] : null, field),
    );
    const row: FeatureRow = { cells, geometry, label: cells[label!]?.toString(), layer: cells[layer!]?.toString() };
    const textSize = entity! >= 0 && row.label && /^M?TEXT$/.test(`${cells[entity!]}`) ? Number(cells[size!]) : 0;
    return textSize > 0 ? { ...row, textSize, textAngle: Number(cells[angle!]) || 0 } : row;
  };
}

/**
 * Converts GeoJSON features to a table for `writeFeatures`. By default each property becomes a field of the narrowest
 * type that holds its values. `crs` only labels the coordinates, and without it they are on a local grid. A `name` (名称)
 * property gives a feature's label, and `layer` (图层) its DXF layer.
 */
export function featureTable(
  name: string,
  features: readonly AnyFeature[],
  crs?: FileCrs,
  fields: Field[] = fieldsOf(features),
): FeatureTable {
  const rowOf = rowMaker(fields);
  const batches = { [Symbol.iterator]: () => inBatches(features, (feature) => [rowOf(feature)]) };
  return { name, fields, crs, batches };
}
