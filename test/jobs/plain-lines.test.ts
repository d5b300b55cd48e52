// A job that is watched gets every point the long way, so it is the plain form of the short cut.
import fc from 'fast-check';
import { runJob } from 'neatline/jobs';
import { expect, test } from 'vitest';
import { run } from '../support/jobs.ts';

const ODD_LINES = [
  '',
  '"a,b",3500000,39400000,1',
  '"two\nlines",3500000,39400000,1',
  '=1+1,3500000,39400000,1',
  '-x,3500000,39400000,1',
  '\u3000-x,3500000,39400000,1',
  'a;-b,3500000,39400000,1',
  ' P, 3500000 ,39400000,1',
  'P,3500000,39400000',
  'P,3500000,39400000,1,2',
  'P,3500000，39400000,1',
  'P,350000,39400000,1',
  'P,13500000,39400000,1',
  'P,3500000,39999999,1',
  'P,3500000,400000,1',
  'P,3500000,20400000,1',
  'P,3500000.12345678912,39400000.,1',
  'P,3500000,13400000,1',
  'P,,39400000,1',
  '合计,,,9',
  '小计,3500000,39400000,1',
  'Total,3500000,39400000,1',
  'name,x,y,h',
  '"合 计",3500000,39400000,1',
  '\u3000合计,3500000,39400000,1',
  '"P","3500000","39400000",""',
  '"P"x,3500000,39400000,1',
];
const OPTIONS = [
  { toZone: 38 },
  {},
  { toZoneWidth: 6, eastings: 'unprefixed', decimals: 0 },
  { toCentralMeridian: '116:20', eastings: 'natural', datum: 'cgcs2000', headings: 'zh' },
  { zone: 39, toZoneWidth: 3 },
];

function table(odd) {
  const line = (_, i) =>
    `${['P', '点', 'A-', 'a b'][i % 4]}${i},${(3e6 + ((i * 0.618) % 1) * 2e6).toFixed(i % 5)},${(39_330_000 + ((i * 0.7548) % 1) * 340_000).toFixed(3)},${(i % 7) - 3.5}`;
  const lines = Array.from({ length: 2000 }, line);
  for (const [at, text] of odd) lines[at] = text;
  return { name: 'a.csv', bytes: `name,x,y,h\n${lines.join('\n')}\n` };
}

test('the short cut through plain lines changes no byte, note or error', async () => {
  const odd = fc.array(fc.tuple(fc.integer({ min: 800, max: 1999 }), fc.constantFrom(...ODD_LINES)), { maxLength: 4 });
  const check = async (lines, options, excel) => {
    const both = [{}, { onFinding() {} }].map((request) =>
      run('rezone', [table(lines)], options, { excel, ...request }),
    );
    const [short, long] = (await Promise.all(both)).map(({ text, notes, errors }) => ({ text, notes, errors }));
    expect(short).toEqual(long);
  };
  const examples = ODD_LINES.map((text, i) => [[[1500, text]], OPTIONS[i % OPTIONS.length], true]);
  await fc.assert(fc.asyncProperty(odd, fc.constantFrom(...OPTIONS), fc.boolean(), check), {
    seed: 19,
    numRuns: 35,
    examples,
  });
}, 30_000);

test('quotes, signs and remarks come out of the short cut as they do from the general path', async () => {
  const units = [...'a1,"; =-+@点，\u3000\t', '西安80', '北京54'];
  const cell = fc
    .tuple(fc.string({ unit: fc.constantFrom(...units), maxLength: 4 }), fc.boolean())
    .map(([text, isQuoted]) => (isQuoted ? `"${text.replaceAll('"', '""')}"` : text));
  // Each odd line is far from the next, so that it alone decides the way of its piece of the file.
  const lines = fc
    .sample(fc.tuple(cell, cell), { seed: 7, numRuns: 150 })
    .flatMap(([name, remark]) => [
      ...Array(200).fill('"P1",3500000.123,39400000.456,"路口,水泥桩"'),
      `${name},3500000,39400000,${remark}`,
    ]);
  const file = { name: 'a.csv', bytes: `name,x,y,备注\n${lines.join('\n')}\n` };
  const both = [{}, { onFinding() {} }].map((more) => run('rezone', [file], { toZone: 38, datum: 'cgcs2000' }, more));
  const [short, long] = (await Promise.all(both)).map(({ text, notes, errors }) => ({ text, notes, errors }));
  expect(String(short.notes)).toMatch(/1980/);
  expect(short).toEqual(long);
});

test('plain lines take it, and so come in fewer chunks', async () => {
  async function chunkCount(request) {
    const { files } = await runJob('rezone', { inputs: [table([])], options: { toZone: 38 }, ...request });
    let count = 0;
    for await (const _ of files[0].chunks) count++;
    return count;
  }
  expect(await chunkCount({})).toBeLessThan((await chunkCount({ onFinding() {} })) - 2);
});

test.each([
  [{ toZone: 38, decimals: 6 }, 39_370_000, 130_000],
  [{ toZoneWidth: 6 }, 39_370_000, 260_000],
  [{ toCentralMeridian: -179, zoneWidth: 6, datum: 'pulkovo1942' }, 30_600_000, 250_000],
])(
  'figures on the edge of rounding, and zones that change on the way, come out alike: %j',
  async (options, west, span) => {
    const count = 20_000;
    const line = (_, i) =>
      `P${i},${(3e6 + ((i * 0.618_034) % 1) * 2e6).toFixed(3)},${(west + (i / count) * span).toFixed(3)}`;
    const file = { name: 'a.csv', bytes: `name,x,y\n${Array.from({ length: count }, line).join('\n')}\n` };
    const [short, long] = await Promise.all(
      [{}, { onFinding() {} }].map((more) => run('rezone', [file], options, more)),
    );
    const [lines, expected] = [short, long].map(({ text }) => text.trim().split('\n'));
    expect(lines).toHaveLength(count + 1);
    expect(lines.filter((text, i) => text !== expected[i])).toEqual([]);
  },
);

test.each(['csv', 'json', 'text', 'geojson', 'cass', 'dxf', 'kml'])(
  'a long run of empty lines changes nothing in %s',
  async (format) => {
    const texts = ['', '\n'.repeat(200_000)].map(async (gap) => {
      const file = {
        name: 'a.csv',
        bytes: `name,x,y\n${'P,3500000,39400000\n'.repeat(400)}${gap}Q,3600000,39400000\n`,
      };
      const { text } = await run('rezone', [file], { toZone: 38, datum: 'cgcs2000' }, { format });
      // Columns of text are as wide as their batch needs.
      return text.replace(/ +/g, ' ');
    });
    const [without, withGap] = await Promise.all(texts);
    expect(without).toContain('Q');
    expect(withGap).toBe(without);
  },
);

test.each([{ scale: '10k' }, { system: 'soviet', datum: 'pulkovo1942', zoneWidth: 3, headings: 'zh' }])(
  'locate writes each sheet’s cells once, to the same bytes: %j',
  async (options) => {
    const lines = Array.from(
      { length: 300 },
      (_, i) => `=P${i},${116 + (i % 7) / 9},${39 + (i % 5) * 8.3},${options.datum ?? ['西安80', 'wgs84'][i % 2]}`,
    );
    const file = { name: 'a.csv', bytes: `code,lon,lat,datum\n${lines.join('\n')}\nbad,116,89,` };
    const both = [{}, { onFinding() {} }].map((request) => run('locate', [file], options, request));
    const [short, long] = (await Promise.all(both)).map(({ text, notes, errors }) => ({ text, notes, errors }));
    expect(short.text.split('\n').length).toBeGreaterThan(300);
    expect(short).toEqual(long);
  },
);
