import type { FeatureField, MapFeature } from './source.js';

function typeOf(value: unknown): FeatureField['type'] {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'integer' : 'real';
  return typeof value === 'boolean' ? 'boolean' : 'text';
}

/** The fields that a file declares, then its other attributes, each of the narrowest type that holds its values. */
export function fieldsOf(features: MapFeature[], declared: FeatureField[] = []): FeatureField[] {
  const stated = new Set(declared.map(({ name }) => name));
  const types = new Map<string, FeatureField['type'] | undefined>();
  for (const { properties } of features) {
    for (const name in properties) {
      if (stated.has(name)) continue;
      const [value, known] = [properties[name], types.get(name)];
      const type = value === null || value === undefined ? known : typeOf(value);
      const areNumbers = [known, type].every((each) => each === 'integer' || each === 'real');
      types.set(name, !known || known === type ? type : areNumbers ? 'real' : 'text');
    }
  }
  return [...declared, ...Array.from(types, ([name, type = 'text']) => ({ name, type }))];
}

/** An attribute as the text of a cell. */
export const textOf = (value: unknown) =>
  typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '');
