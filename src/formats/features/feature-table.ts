// GeoJSON features as a table for the writers.
import type { Feature, Geometry } from 'geojson';
import { type Cell, type Field, inBatches } from '../table/fields.js';
import type { FeatureRow, FeatureTable, FileCrs } from './feature.js';

type AnyFeature = Feature<Geometry | null>;

function typeOf(value: unknown): Field['type'] {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'integer' : 'real';
  if (typeof value === 'boolean') return 'boolean';
  return value instanceof Date ? 'date' : 'text';
}

/** A field for each property that any feature has, of the narrowest type that holds its values. */
export function fieldsOf(features: Iterable<AnyFeature>): Field[] {
  const types = new Map<string, Field['type'] | undefined>();
  for (const { properties } of features) {
    for (const [name, value] of Object.entries(properties ?? {})) {
      const known = types.get(name);
      const type = value === null || value === undefined ? known : typeOf(value);
      const numbers = [known, type].every((each) => each === 'integer' || each === 'real');
      types.set(name, !known || known === type ? type : numbers ? 'real' : 'text');
    }
  }
  return Array.from(types, ([name, type = 'text']) => ({ name, type }));
}

function cellOf(value: unknown, { type }: Field): Cell {
  if (value === null || value === undefined) return null;
  if (typeof value === 'string' || typeof value === 'number') return value;
  if (value instanceof Date) return value.toJSON()?.replace('T00:00:00.000Z', '') ?? null;
  return type === 'boolean' ? Number(value) : JSON.stringify(value);
}

/** Makes rows of features. The label, and a DXF's layer and lettering, come from the fields that are so named. */
export function rowMaker(fields: readonly Field[]): (feature: AnyFeature) => FeatureRow {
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

/** Features with their properties as columns, for `writeFeatures`. */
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
