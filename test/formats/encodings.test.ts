import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fixturePath } from '../support/fixtures.ts';
import { caseFile, codes, points } from './table-support.ts';

const SAMPLES = readFileSync(fixturePath('encodings.tsv'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split('\t'));
const table = (hex, rowsAbove = 0) =>
  Buffer.concat([
    Buffer.from(`code,name\n${'J-50-26,x\n'.repeat(rowsAbove)}J-50-25,`),
    Buffer.from(hex, 'hex'),
    Buffer.from('\n'),
  ]);
const lastName = ({ rows }) => rows.at(-1).entry.name;

test('Russian names in Windows-1251 stay Russian', async () => {
  const file = await points(caseFile('cp1251.csv'), { datum: 'pulkovo1942' });
  expect(file.points.map(({ name }) => name)).toEqual(['Брод', 'Луга']);
  expect(file.notes).toMatch(/read as Windows-1251: Брод, Луга/);
});

test.each(SAMPLES)('%s is told from %s, with a note unless it is GBK', async (encoding, text, hex) => {
  const file = await codes(table(hex));
  expect(lastName(file)).toBe(text);
  expect(file.notes).toMatch(encoding === 'gbk' ? /^$|read as GBK/ : /The text is read as/);
  expect(await codes(table(hex), { encoding })).toMatchObject({ notes: '', rows: [{ entry: { name: text } }] });
});

test('everyday Chinese gets no note', async () => {
  for (const [, , hex] of SAMPLES.filter(([, text]) => /^(东山|通州|甲|北塔|点号|喀什|一号)/.test(text))) {
    expect((await codes(table(hex))).notes).toBe('');
  }
});

test('a name is judged whole, wherever the pieces of a file end', async () => {
  const [, text, hex] = SAMPLES[2];
  for (const rowsAbove of [816, 817, 2000]) expect(lastName(await codes(table(hex, rowsAbove)))).toBe(text);
});

test('UTF-8 with a broken cell is not read as something else', async () => {
  const bytes = Buffer.from('图号,图名\nJ-50-25,阜平县\nJ-50-26,唐县').subarray(0, -1);
  await expect(codes(bytes)).rejects.toThrow(/damaged/);
});

const GBK_NAME = Buffer.from('d5c5bcd2b4e5', 'hex');
test.each([3, 5000, 30_000])(
  'a GBK row after %i of UTF-8 is named by its line, however the file arrives',
  async (rows) => {
    const above = `图号,图名\n${'J-50-25,阜平县\n'.repeat(rows)}J-50-26,`;
    const bytes = Buffer.concat([Buffer.from(above), GBK_NAME, Buffer.from('\nJ-50-27,唐县\n')]);
    async function* inPieces() {
      for (let at = 0; at < bytes.length; at += 1000) yield bytes.subarray(at, at + 1000);
    }
    for (const [source, options] of [[bytes], [inPieces()], [bytes, { encoding: 'utf-8' }]]) {
      await expect(codes(source, options)).rejects.toMatchObject({ code: 'invalid-file', line: rows + 2 });
    }
  },
);

test('an over-long row is refused before the rest of it is read', async () => {
  let pieces = 0;
  async function* endless() {
    for (; ; pieces++) yield new Uint8Array(100_000).fill(49);
  }
  await expect(points(endless())).rejects.toThrow(/4,000,000 characters in a row/);
  expect(pieces).toBe(40);
});
