import { readFileSync } from 'node:fs';
import { adjustNetwork, meanDirections, NeatlineError, readNetwork, readRounds } from 'neatline';
import { describe, expect, test } from 'vitest';
import { expectNear, fixturePath } from '../support/fixtures.ts';
import { generator } from '../support/networks.js';

const fixture = (name) => readFileSync(fixturePath(`networks/${name}`), 'utf8');

/** The result or the error, and all that was said. */
async function attempt(read, text) {
  const said = [];
  const hear = ({ message }) => said.push(message);
  const result = await read(text, { onNote: hear, onError: hear }).catch((error) => {
    expect(error, text).toBeInstanceOf(NeatlineError);
    hear(error);
  });
  return { result, said };
}

describe('a network file', () => {
  test('holds the bearing that follows its known point', async () => {
    const { points } = adjustNetwork(await readNetwork(fixture('header-bearing.in2')));
    const { northing, easting } = points.find(({ name }) => name === 'N1');
    expectNear(northing, 5086.603, 0.002);
    expectNear(easting, 3050, 0.002);
    expectNear(Math.atan2(easting - 3000, northing - 5000), Math.PI / 6, 1e-9);
  });

  test.each([
    ['counted-sections.dat', /not a neatline network file or a COSA .in2 file.*\[ControlPoint\]/],
    ['levelling.in1', /not a neatline network file or a COSA .in2 file.*levelling/],
  ])('of another program, %s, gets one line', async (name, line) => {
    expect((await attempt(readNetwork, fixture(name))).said).toEqual([expect.stringMatching(line)]);
  });

  test('keeps a numbered known point with small coordinates and a height', async () => {
    const { known } = await readNetwork('2,2,2\n1,100,200,5\n2,300,400,6\n1\n2,L,0\nP,L,30\nP,S,80');
    expect(known.map(({ name }) => name)).toEqual(['1', '2']);
  });

  test.each([
    ['no line of standard deviations', '1,100,200\n2,300,400\n1\n2,L,0\nP,L,30\nP,S,80', /read as standard deviations/],
    ['an observation above its head', 'A\nB,L,0\n2,2,2\nA,1000,1000\nA\nB,S,80', /a network starts with/],
    ['a distance with a stray minus', '2,2,2\nA,1000,1000\nA\nB,S,80\nB\nA,S,-80.02', /-80.02.*below 0/],
    ['a misspelt record above its marker', 'knwon,A,1000,1000\nneatline-network,1', /knwon/],
    ['a quadrant bearing', 'neatline-network,1\nstation,A\nbearing,B,45°30′W', /no quadrant/],
  ])('with %s is not read in silence', async (_, text, message) => {
    expect((await attempt(readNetwork, text)).said.join()).toMatch(message);
  });
});

describe('a field book', () => {
  const rows = fixture('field-book.csv')
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(','));
  const book = (head, row) => [head, ...rows.map(row)].join('\n');
  const [one, two] = [rows.slice(0, 3), rows.slice(3)];
  const byFace = (set) => [
    ...set.map((row, i) => `${i ? '' : '左'},${row[1]},${row[2]}`),
    ...set.toReversed().map((row, i) => `${i ? '' : '右'},${row[1]},${row[3]}`),
  ];

  test.each([
    ['its sets down the page', fixture('field-book.csv')],
    ['merged cells for its sets', book('测回,目标,盘左,盘右', (row, i) => row.with(0, i % 3 ? '' : row[0]))],
    ['English headings', book('Set,Target,Face left,Face right', String)],
    ['its columns in another order', book('盘右,盘左,目标,测回', (row) => row.toReversed())],
    ['no headings', rows.join('\n')],
    [
      'its station and what was worked out',
      book('测站,测回数,照准点,盘左读数,盘右读数,2C,平距', (row) => ['O', ...row, -6, 120.5]),
    ],
    [
      'units under its headings',
      book('测回,目标,盘左,,,盘右,,\n,,°,′,″,°,′,″', (row) => row.join().replaceAll(' ', ',')),
    ],
    ['its headings again for each set', ['测回,目标,盘左,盘右', ...one, '测回,目标,盘左,盘右', ...two].join('\n')],
    [
      'its sets across the page',
      ['目标,盘左,盘右,盘左,盘右', ...one.map((row, i) => [...row.slice(1), ...two[i].slice(2)])].join('\n'),
    ],
    ['a row for each face, the right one backwards', ['盘位,目标,读数', ...byFace(one), ...byFace(two)].join('\n')],
    [
      'the faces of each target in turn',
      book(
        '测回,目标,盘位,读数',
        ([set, target, left, right]) => `${set},${target},左,${left}\n${set},${target},右,${right}`,
      ),
    ],
  ])('with %s has two sets, each with two faces and a closing sight', async (_, text) => {
    const { directions, closures, faces } = meanDirections(await readRounds(text));
    // 47°15′24″ − 0°01′14″ and 137°16′20″ − 90°02′03.5″.
    expectNear(directions[1].direction * 3600, 47 * 3600 + 14 * 60 + 13.25, 1e-6);
    expect(closures.map(Math.round)).toEqual([2, 1]);
    expect(faces.map(({ sights, range }) => [...sights.map(({ twoC }) => twoC), range].map(Math.round))).toEqual([
      [-6, -8, -6, 2],
      [-6, -4, -4, 2],
    ]);
  });

  test.each([
    ['a face missing', fixture('field-book.csv').replace(',227 15 28', ''), /N is read on one face only/],
    ['a slip in one face', fixture('field-book.csv').replace('227', '237'), /10.00° from being opposite/],
    ['a spreadsheet’s error for a set', fixture('field-book.csv').replace('1,M', '#REF!,M'), /number of the set/],
    ['two stations', '测站,目标,读数\nA,M,0 0 0\nB,N,10 0 0', /stations A and B/],
    ['O for 0 in its first reading', 'M,O 01 1O\nN,47 15 20\nP,90 00 00', /O 01 1O/],
  ])('with %s is refused', async (_, text, message) => {
    await expect(readRounds(text)).rejects.toThrow(message);
  });
});

const SAMPLES = [
  ['niemeier.in2', readNetwork, adjustNetwork],
  ['header-bearing.in2', readNetwork, adjustNetwork],
  [
    'traverse-over-limit.csv',
    readNetwork,
    (network) => adjustNetwork(network, { grade: 'grade-1', method: 'compass' }),
  ],
  ['field-book.csv', readRounds, meanDirections],
];
const PIECES = [
  ...',,\n\n -.;"°０，\t\0OLSA',
  '1e999',
  '-1',
  '0',
  '99999999',
  'END',
  'station,',
  'set\n',
  '盘左',
  '__proto__',
  '',
];

describe.each(SAMPLES)('%s', (name, read, compute) => {
  const { uniform } = generator(name.length);
  const below = (count) => Math.floor(uniform() * count);
  const damage = (text) => {
    const at = below(text.length);
    return text.slice(0, at) + PIECES[below(PIECES.length)] + text.slice(at + below(3));
  };

  test('damaged at random, gives a result or a NeatlineError', async () => {
    let results = 0;
    for (let i = 0; i < 150; i++) {
      const text = Array.from({ length: 1 + below(4) }).reduce(damage, fixture(name));
      if ((await attempt(async (...given) => compute(await read(...given)), text)).result) results++;
    }
    expect(results).toBeGreaterThan(0);
  });

  test('loses no observation to a slip or a move without a word', async () => {
    const rows = fixture(name).trim().split('\n');
    const count = (result) => result.observations?.length ?? result.flat().length;
    const clean = await attempt(read, rows.join('\n'));
    const measured = [...rows.keys()].filter((i) => /,[LSA],|^(angle|distance)|^\d,[MN]/.test(rows[i]));
    for (let i = 0; i < 200; i++) {
      const row = measured[below(measured.length)];
      const changed =
        i % 2 ? rows.with(row, damage(rows[row])) : rows.toSpliced(row, 1).toSpliced(below(4), 0, rows[row]);
      const { result, said } = await attempt(read, changed.join('\n'));
      if (said.length === clean.said.length && result)
        expect(count(result), changed.join('\n')).toBeGreaterThanOrEqual(count(clean.result));
    }
  });
});
