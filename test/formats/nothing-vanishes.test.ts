// Tables are generated with their titles, remarks, slips and odd cells, and every item must come out or be named.
import fc from 'fast-check';
import { NeatlineError } from 'neatline';
import { expect, test } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import { caseFile, codes, points } from './table-support.ts';

const RUNS = { seed: 12, numRuns: 100 };
const delimiters = fc.constantFrom(',', ';', '\t');
const asText = (rows, delimiter) =>
  rows.map((cells) => cells.map((cell) => (/[,;\n]/.test(cell) ? `"${cell}"` : cell)).join(delimiter)).join('\r\n');

test('no code of a list vanishes without a note or an error', async () => {
  const spell = [(n) => `J-50-${n}`, (n) => `J-50-${n}-(17)`, (n) => `H49G0${n}044`, (n) => `H49 G 0${n}044`];
  const row = fc.record({
    count: fc.integer({ min: 1, max: 3 }),
    mark: fc.constantFrom(',', '、', ' ', '；', '\n', '/'),
    place: fc.constantFrom('column', 'column', 'column', 'beside', 'remark', 'spilt', 'mistyped', 'hash'),
  });
  const lists = fc.tuple(
    fc.array(row, { minLength: 1, maxLength: 8 }),
    fc.constantFrom(...spell),
    delimiters,
    fc.boolean(),
  );
  const check = async ([plan, code, delimiter, hasHeader]) => {
    let next = 10;
    const rows = hasHeader ? [['图幅清单'], ['项目', '图幅号', '备注']] : [];
    const placed = [];
    for (const { count, mark, place } of [{ count: 1, mark: '', place: 'column' }, ...plan]) {
      const some = Array.from({ length: count }, () => code(next++));
      const cell = some.join(mark);
      const cells = {
        column: ['东岭', cell, ''],
        hash: ['#7', cell, ''],
        beside: ['东岭', code(next++), cell],
        remark: [`备注：${cell}`],
        spilt: ['东岭', ...some, ''],
        mistyped: ['东岭', `${cell}${mark}J-50-999`, ''],
      }[place];
      rows.push(cells);
      placed.push(
        ...some.map((text) => ({
          text,
          line: asText(rows.slice(0, -1), delimiter).split('\n').length + Number(rows.length > 1),
        })),
      );
    }
    const file = await codes(asText(rows, delimiter));
    for (const { text, line } of placed) {
      const isRead = file.codes.includes(text.replaceAll(' ', ''));
      const isNamed = file.errors.some((bad) => bad.line === line) || file.notes.includes(`line ${line}:`);
      expect(isRead || isNamed || /Several columns/.test(file.notes), text).toBe(true);
    }
  };
  await fc.assert(fc.asyncProperty(lists, check), RUNS);
});

test('no point of a table vanishes without an error', async () => {
  const slips = fc.constantFrom('', '', '', 'blank', 'both blank', 'letter', 'header', 'total', 'side');
  const tables = fc.tuple(
    fc.array(slips, { minLength: 3, maxLength: 14 }),
    fc.integer({ min: 1, max: 3 }),
    delimiters,
    fc.constantFrom('', 'J', '#'),
  );
  const check = async ([plan, blocks, delimiter, prefix]) => {
    const wide = (cells) => Array.from({ length: blocks }, () => cells).flat();
    const header = wide(['点号', 'X', 'Y', '边长']);
    const rows = [['成果表'], header];
    const placed = [];
    for (const slip of [...plan.map(() => ''), ...plan]) {
      const extra = { header, total: ['合计', '12'], side: wide(['', '', '', '400.00']) }[slip];
      if (extra) rows.push(extra);
      const cells = Array.from({ length: blocks }, (_, block) => {
        const name = `${prefix}${placed.length + 1}`;
        placed.push({ name, line: rows.length + 1 });
        const [x, y] = [`${3421000 + placed.length}.5`, '37512000.5'];
        const bad = { blank: ['', y], 'both blank': ['', ''], letter: [x.replace('1', 'l'), y] }[slip];
        return [name, ...((block === blocks - 1 && bad) || [x, y]), ''];
      });
      rows.push(cells.flat());
    }
    const file = await points(asText(rows, delimiter));
    const read = file.points.map(({ name }) => name);
    expect(placed.filter(({ name }) => !read.includes(name)).map(({ line }) => line)).toEqual(
      file.errors.map(({ line }) => line).sort((a, b) => a - b),
    );
    expect(read).toEqual(placed.map(({ name }) => name).filter((name) => read.includes(name)));
  };
  await fc.assert(fc.asyncProperty(tables, check), RUNS);
});

test('a damaged table gives rows or our own error', async () => {
  const names = ['codes-in-one-cell', 'gcj02-headings', 'two-datums', 'cp1251', 'folded-table', 'side-length-rows'];
  const texts = [
    '[{"code":"J-50-25","location":[116.25,39.83]}]',
    'id;坐标\n1;116.25,39.83',
    'A 39 50 00.0 116 15 00.0',
    'R-33,34\nJ 50 25',
  ];
  const workbook = await writeXlsx([
    ['图号', 'B', 'L'],
    ['J-50-25', 39.5, 116.15],
  ]).toBuffer();
  const seeds = [...names.map((name) => caseFile(`${name}.csv`)), ...texts.map((text) => Buffer.from(text)), workbook];
  const scraps = fc.oneof(
    fc.uint8Array({ maxLength: 3 }),
    fc.constantFrom(...',;"\n\r\t -.#(、°X[]{}:', '9e999', '__proto__').map((text) => Buffer.from(text)),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), scraps), { minLength: 1, maxLength: 5 });
  const check = async (seed, changes) => {
    const bytes = changes.reduce((old, [at, cut, scrap]) => {
      const start = at % (old.length + 1);
      return Buffer.concat([old.subarray(0, start), scrap, old.subarray(start + cut)]);
    }, seed);
    for (const read of [points, codes]) await read(bytes).catch((error) => expect(error).toBeInstanceOf(NeatlineError));
  };
  await fc.assert(fc.asyncProperty(fc.constantFrom(...seeds), edits, check), { ...RUNS, numRuns: 300 });
}, 30_000);

test.each([' ', ',', '"', '1', '1,', '(', 'J-50-1 ', '东', '：'])(
  'a long run of %j is read in a moment',
  async (unit) => {
    const run = unit.repeat((unit.length > 1 ? 2000 : 40_000) / unit.length);
    for (const text of [
      `x${run}x\nname,x,y\nA,4411292,39435798`,
      `code;lon;lat\nJ-50-25;116;39\nx${run}x;1${run}1;1`,
    ]) {
      for (const read of [points, codes])
        await read(text).catch((error) => expect(error).toBeInstanceOf(NeatlineError));
    }
  },
);
