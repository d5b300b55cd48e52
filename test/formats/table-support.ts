import { readFileSync } from 'node:fs';
import { readPoints, sheetCode, streamCodes } from 'neatline';
import { fixturePath } from '../support/fixtures.ts';

export const caseFile = (name) => readFileSync(fixturePath(`cases/${name}`));

export async function points(source, options = {}) {
  const [notes, errors, all] = [[], [], []];
  const listeners = { onNote: ({ message }) => notes.push(message), onError: (error) => errors.push(error) };
  const file = await readPoints(source, { ...listeners, ...options });
  for await (const batch of file.batches) all.push(...batch);
  return { ...file, points: all, notes: notes.join('\n'), errors };
}

export async function codes(source, options = {}) {
  const [notes, rows] = [[], []];
  const file = await streamCodes(source, { onNote: ({ message }) => notes.push(message), ...options });
  for await (const batch of file.batches) rows.push(...batch);
  const found = rows.flatMap(({ entry }) => (entry ? [sheetCode(entry)] : []));
  return { ...file, rows, codes: found, errors: rows.filter(({ error }) => error), notes: notes.join('\n') };
}
