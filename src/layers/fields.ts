import { findHeading } from '../formats/table/header.js';
/**
 * An attribute as the text of a cell. Attributes are compared in this form, because a Shapefile cannot tell an empty text
 * from none, nor every format 1 from "1".
 */
export const textOf = (value: unknown) =>
  typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '');

/** Reads the first attribute whose name fits one of the patterns, in their order. */
export function attributeOf({ fields }: { fields: readonly { name: string }[] }, ...patterns: RegExp[]) {
  const names = fields.map(({ name }) => name);
  const name = names[findHeading(names, ...patterns)];
  return (properties: Record<string, unknown>) => (name && textOf(properties[name]).trim()) || undefined;
}
