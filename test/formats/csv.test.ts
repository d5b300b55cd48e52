import fc from 'fast-check';
import { writeTable } from 'neatline';
import Papa from 'papaparse';
import { expect, test } from 'vitest';

async function cellsOf(fields, cells) {
  const [{ chunks }] = writeTable({ name: 't', fields, batches: [[{ cells }]] }, { format: 'csv' });
  let text = '';
  for await (const chunk of chunks) text += chunk;
  expect(text[0]).toBe('\ufeff');
  return Papa.parse(text, { delimiter: ',', newline: '\r\n' }).data[1];
}

test('a number is written to its decimals, with no negative zero', async () => {
  const number = fc.tuple(fc.integer({ min: -2e9, max: 2e9 }), fc.integer({ min: 0, max: 9 }), fc.nat(12));
  await fc.assert(
    fc.asyncProperty(number, async ([whole, shift, decimals]) => {
      const value = whole / 7 / 10 ** shift;
      const [text] = await cellsOf([{ name: 'n', type: 'real', decimals }], [value]);
      expect(text).toMatch(new RegExp(`^(?!-[0.]+$)-?(0|[1-9]\\d*)${decimals ? `\\.\\d{${decimals}}` : ''}$`));
      expect(Math.abs(text - value)).toBeLessThanOrEqual(0.5 / 10 ** decimals + Math.abs(value) * 4e-16);
    }),
  );
});

test('any text reads back, but that a formula gets an apostrophe', async () => {
  const text = fc.string({ unit: fc.constantFrom(...'a7 ,"\n=+@-王𠮷é'), maxLength: 3000, size: 'max' });
  const fields = ['a', 'b'].map((name) => ({ name, type: 'text' }));
  await fc.assert(
    fc.asyncProperty(text, async (cell) => {
      const [read, next] = await cellsOf(fields, [cell, 'end']);
      expect([read.replace(/^'/, ''), next]).toEqual([cell, 'end']);
      expect(read).not.toMatch(/^\s*[=@]./s);
    }),
  );
});

test('a formula after a semicolon is guarded too, since Excel ends a cell there in many countries', async () => {
  const texts = ['a;=1+1', 'a; @SUM(A1);"+A1', 'a;-12.5;b', '=a;-b'];
  const fields = texts.map((name) => ({ name, type: 'given' }));
  expect(await cellsOf(fields, texts)).toEqual(["a;'=1+1", `a;' @SUM(A1);'"+A1`, 'a;-12.5;b', "'=a;'-b"]);
});
