import { strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { readTable } from '../../src/formats/table/read-table.ts';
import { codes } from './table-support.ts';

/** A workbook from the XML of its parts, as programs other than Excel write them too. */
function workbook(sheets, { texts = '', formats = [], properties = '' } = {}) {
  const names = Object.keys(sheets);
  const state = (name) => (name === 'hidden' ? ' state="hidden"' : '');
  const parts = {
    'xl/workbook.xml': `<workbook>${properties}<sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="9"${state(name)} r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => `<Relationship Id="r${i}" Target="/xl/worksheets/S${i}.xml"/>`).join('')}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${texts}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${formats.map((code, i) => `<numFmt numFmtId="${170 + i}" formatCode="${code}"/>`).join('')}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/>${formats.map((_, i) => `<xf numFmtId="${170 + i}"/>`).join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/S${i}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}

async function rowsOf(bytes, options) {
  const rows = [];
  for await (const batch of (await readTable(bytes, options)).batches) rows.push(...batch);
  return rows;
}
const inline = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;

test.each([
  ['<c t="s"><v>1</v></c>', '東京 A&B'],
  [inline('a&lt;b&#10;_x005F_x0041__x0042_'), 'a<b\n_x0041_B'],
  [inline('<![CDATA[a<b>&c]]>'), 'a<b>&c'],
  ["<x:c r='A1' t='str'><x:f>A2&amp;1</x:f><x:v>J-50</x:v></x:c>", 'J-50'],
  ['<c><v>133.47999999999999</v></c>', '133.48'],
  ['<c><v>3.9435798838E7</v></c>', '39435798.838'],
  ['<c t="b"><v>1</v></c>', 'true'],
  ['<c t="e"><v>#N/A</v></c>', '#N/A'],
  ['<c s="1"><v>45000</v></c>', '2023-03-15'],
  ['<c s="2"><v>4.84375</v></c>', '116:15:00'],
  ['<c s="3"><v>45000.5</v></c>', '2023-03-15T12:00:00'],
  ['<c s="3"><v>46174</v></c>', '2026-06'],
  ['<c s="6"><v>2026.0999999999999</v></c>', '2026.10'],
  ['<c s="6"><v>12.1</v></c>', '12.1'],
  ['<c s="4"><v>4411292.692</v></c>', '4411292.692'],
  ['<c s="5"><v>12.5</v></c>', '12.5'],
])('the cell %s is %j', async (cell, text) => {
  const texts =
    '<si><t/></si><si><r><t>東京</t></r><r><t xml:space="preserve"> A&amp;B</t></r><rPh><t>トウキョウ</t></rPh></si>';
  const formats = ['[h]:mm:ss', 'yyyy&quot;年&quot;m&quot;月&quot;', '0.000&quot; m&quot;;[Red]-0.0', '0.0m', '0.00_ '];
  expect(await rowsOf(workbook({ a: `<row>${cell}</row>` }, { texts, formats }))).toEqual([{ line: 1, cells: [text] }]);
});

test('rows keep their numbers and cells their columns', async () => {
  const rows = '<row r="3"><c r="B3"><v>1</v></c><c r="D3" s="1"/></row><row r="4"/><row><c><v>2</v></c></row>';
  expect(await rowsOf(workbook({ a: rows }))).toEqual([
    { line: 3, cells: ['', '1'] },
    { line: 5, cells: ['2', ''] },
  ]);
});

test('the first worksheet that is filled and shown is read, and the others are named', async () => {
  const row = (code) => `<row>${inline(code)}</row>`;
  const bytes = workbook({ empty: '<row/>', hidden: row('J-50-1'), list: row('J-50-2') });
  expect(await codes(bytes)).toMatchObject({
    codes: ['J-50-2'],
    notes: expect.stringMatching(/list is read. For hidden/),
  });
  expect((await codes(bytes, { worksheet: '2' })).codes).toEqual(['J-50-1']);
  await expect(codes(bytes, { worksheet: 'x' })).rejects.toThrow(/has empty, hidden, list/);
});

test('a long worksheet comes in batches, and a late cell beside it is told', async () => {
  const count = 9000;
  const texts = Array.from({ length: count }, (_, i) => `<si><t>点${i}</t></si>`).join('');
  const rows = Array.from(
    { length: count },
    (_, i) => `<row><c t="s"><v>${i}</v></c>${i === count - 1 ? inline('late') : ''}</row>`,
  );
  const notes = [];
  const read = await rowsOf(workbook({ a: rows.join('') }, { texts }), {
    onNote: ({ message }) => notes.push(message),
  });
  expect(read.map(({ cells }) => cells.join())).toEqual(rows.map((_, i) => `点${i}`));
  expect(notes).toEqual([expect.stringMatching(/line 9000: late/)]);
});

test('a workbook with a digit changed is refused by its checksum', async () => {
  const parts = unzipSync(workbook({ a: `<row>${inline('J-50-25')}</row>` }));
  const bytes = Buffer.from(zipSync(parts, { level: 0 }));
  expect(await rowsOf(bytes)).toEqual([{ line: 1, cells: ['J-50-25'] }]);
  bytes[bytes.indexOf('J-50-25') + 6] ^= 1;
  await expect(codes(bytes)).rejects.toThrow(/damaged/);
});

test('a fault in a formula is a bad row and no comment, and a damaged workbook is refused', async () => {
  const bytes = workbook({ a: `<row>${inline('J-50-1')}</row><row><c t="e"><v>#REF!</v></c></row>` });
  expect((await codes(bytes)).errors).toMatchObject([{ line: 2 }]);
  await expect(codes(bytes.subarray(0, -30))).rejects.toThrow(/damaged/);
  await expect(codes(workbook({ a: '<row><c t="s"><v>7</v></c></row>' }))).rejects.toThrow(/damaged/);
});
