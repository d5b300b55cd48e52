import { expect, test } from 'vitest';
import { caseFile, codes } from './table-support.ts';

test('every code of a cell is read, and keeps its row’s other cells', async () => {
  const file = await codes(caseFile('codes-in-one-cell.csv'));
  expect(file.codes).toEqual(['H49G031044', 'H49G031045', 'H49G032044', 'H49G040012']);
  expect(file.rows[1]).toMatchObject({ line: 2, text: 'H49 G 031045', entry: { attributes: { 项目: '东岭' } } });
});

test.each(['、', '；', '，', ', ', ' ', '\n', '/', '和'])('codes in a cell may be apart by %j', async (mark) => {
  for (const list of [
    ['J-50-25', 'J-50-26-A'],
    ['H49G031044', 'H49G031045'],
  ]) {
    expect((await codes(`项目\t图幅号\n东岭\t"${list.join(mark)}"`)).codes).toEqual(list);
  }
});

test('a merged sheet stays whole beside another code, and a bad code in a cell is refused alone', async () => {
  expect((await codes('code;n\nR-33,34, Q-37,38;1', { system: 'soviet' })).codes).toEqual(['R-33,34', 'Q-37,38']);
  const file = await codes('code;n\nJ-50-25、J-50-999、J-50-27;1');
  expect(file).toMatchObject({ codes: ['J-50-25', 'J-50-27'], errors: [{ line: 2, text: 'J-50-999' }] });
});

test('rows come in order, with repeats, and a bad one in its place', async () => {
  const { rows, headings, codeColumn } = await codes('n,图号\n1,j50-25\n2,nonsense\n3,j50-25\n4,J-50-26,surplus');
  expect([headings, codeColumn]).toEqual([['n', '图号'], 1]);
  expect(rows.map(({ line, text, cells, error }) => [line, text, cells[0], error?.line])).toEqual([
    [2, 'j50-25', '1', undefined],
    [3, 'nonsense', '2', 3],
    [4, 'j50-25', '3', undefined],
    [5, 'J-50-26', '4', 5],
  ]);
});

test.each([
  ['a second column', '图号,补充\nJ-50-25,\nJ-50-26,\nJ-50-27,\nJ-50-28,J-50-29', /图号 is read, not 补充/],
  ['a remark', '图号\nJ-50-25\n备注：另加 J-50-26', /line 3: 备注：另加 J-50-26 looks like a title or a remark/],
  ['a row above the header', 'J-50-24\n图号\nJ-50-25', /line 1: J-50-24 looks like a title/],
])('a code in %s gets a note', async (_, text, note) => expect((await codes(text)).notes).toMatch(note));

test('with no header, the codes after a row’s name are all read', async () => {
  expect((await codes('东岭,J-50-25,J-50-26\n#2,J-50-27')).codes).toEqual(['J-50-25', 'J-50-26', 'J-50-27']);
});

test('a mark inside the cells of every row is no separator, if the header has another', async () => {
  const { rows } = await codes('code,name,location\nJ-50-25,涞源,Hebei|Shanxi');
  expect(rows[0].cells).toEqual(['J-50-25', '涞源', 'Hebei|Shanxi']);
});

test('a datum that overrules the list’s is told', async () => {
  expect((await codes('图号,坐标系\nJ-50-25,西安80', { datum: 'cgcs2000' })).notes).toMatch(/names xian1980/);
});

test.each([
  'CODE,SYSTEM,SCALE,DATUM,AREA_M2',
  'Code,System,Scale,Datum,Area_M2',
  '图幅号,编号体系,比例尺,坐标系,面积(m²)',
])('the headings %s are ours', async (header) => {
  const { columns, rows } = await codes(`${header}\nN-37-25-(17),soviet,5000,wgs84,1`);
  expect(columns).toEqual([]);
  expect(rows[0].entry).toMatchObject({ system: 'soviet', scale: 5000, datum: 'wgs84' });
  expect((await codes('CODE\nJ-50-25')).columns).toEqual([]);
});
