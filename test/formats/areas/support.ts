import { readFileSync } from 'node:fs';
import { cover, readArea, sheetCode } from 'neatline';
import { partsOf, polygonArea } from '../../../src/geometry/rings.ts';

export const fixture = (path) => ({
  name: path,
  bytes: readFileSync(new URL(`../../fixtures/${path}`, import.meta.url)),
});
export const cases = (...names) => names.map((name) => fixture(`cases/${name}`));
export const textFile = (name, text) => [
  { name, bytes: Buffer.from(typeof text === 'string' ? text : JSON.stringify(text)) },
];

/** What a reader gives, with the messages of its notes. */
export async function noting(read, files, options) {
  const notes = [];
  const result = await read(files, { ...options, onNote: ({ message }) => notes.push(message) });
  return { result, notes };
}

/** The new codes of an area's sheets on CGCS2000, sorted. */
export async function sheetsOf(files, options = {}) {
  const { result, notes } = await noting(readArea, files, { datum: 'cgcs2000', ...options });
  const { scale = 10_000, system = 'cn-new' } = options;
  return { codes: Array.from(cover(result.geometry, { scale, system }), sheetCode).sort(), notes };
}

export const planeArea = (features) =>
  features.flatMap(({ geometry }) => partsOf(geometry).polygons).reduce((sum, rings) => sum + polygonArea(rings), 0);

export const square = (x, y, size) => [
  [x, y],
  [x + size, y],
  [x + size, y + size],
  [x, y + size],
  [x, y],
];
