import { readFileSync } from 'node:fs';
import { adjustNetwork, meanDirections, readNetwork, readRounds } from 'neatline';
import { describe, expect, test } from 'vitest';
import { expectNear, fixturePath } from '../support/fixtures.ts';

const fixture = (name) => readFileSync(fixturePath(`networks/${name}.in2`), 'utf8');
const failure = (text) =>
  readNetwork(text)
    .then(adjustNetwork)
    .then(
      () => expect.unreachable(),
      (error) => error,
    );
const withoutLines = ({ known, observations }) => [...known, ...observations].map((item) => ({ ...item, line: 0 }));

describe('published networks', () => {
  test.each([
    ['niemeier', 'Z108', 27816.1166, 40759.3769, 3.01, 3.13, 0.9664],
    ['niemeier', 'Z110', 27904.0042, 41373.0193, 2.89, 3.12, 0.9664],
    ['grossmann', 'P', 76607.8593, 8401.8637, 83.45, 64.22, 1.5389],
  ])('%s: %s', async (file, name, northing, easting, sigmaNorthing, sigmaEasting, sigma0) => {
    const result = adjustNetwork(await readNetwork(fixture(file)));
    const point = result.points.find((candidate) => candidate.name === name);
    expectNear(point.northing, northing, 1e-4);
    expectNear(point.easting, easting, 1e-4);
    expectNear(point.sigmaNorthing * 1000, sigmaNorthing, 0.01);
    expectNear(point.sigmaEasting * 1000, sigmaEasting, 0.01);
    expectNear(result.sigma0, sigma0, 1e-4);
    expect(result.degreesOfFreedom).toBe(8);
  });
});

describe('COSA .in2', () => {
  const clean = fixture('niemeier');

  test.each([
    ['CRLF, blank lines and spaces', (text) => text.replaceAll(',', ' , ').replaceAll('\n', ' \r\n\r\n')],
    ['lower case', (text) => text.replace(/,[LS],/g, (type) => type.toLowerCase())],
    ['full-width commas on some lines', (text) => text.replaceAll(',S,', '，S，')],
    ['blanks on some lines', (text) => text.replaceAll(',S,', ' S ')],
    ['blanks on all', (text) => text.replaceAll(',', '  ')],
    ['tabs', (text) => text.replaceAll(',', '\t')],
    ['semicolons and decimal commas', (text) => text.replaceAll(',', ';').replaceAll('.', ',')],
    ['a spreadsheet’s empty cells', (text) => text.replace(/^Z1..$/gm, '$&,,')],
    ['a title, comments and END', (text) => `控制网\n${text.replace('Z110\n', '// second day\nZ110\n')}\nEND\n`],
    ['UTF-16', (text) => new Uint8Array(Buffer.from(`\ufeff${text}`, 'utf16le'))],
  ])('reads the same with %s', async (_, mess) => {
    expect(withoutLines(await readNetwork(mess(clean)))).toEqual(withoutLines(await readNetwork(clean)));
  });

  test('an observation names its line of standard deviations, and 0 holds it fixed', async () => {
    const { known, observations } = await readNetwork(
      '1,3,4,1\n2.5,10,0,2\n1,500,500\n1\n2,L,133.48\n3,L,0,2\n2,S,1000\n3,S,500,2\n4,S,9,0\n2,A,45.3\n3,A,10,2\n2\n1,S,-1',
    );
    expect(known.map(({ name }) => name)).toEqual(['1']);
    expect(observations.map(({ value, sigma }) => [value, sigma])).toEqual([
      [133.8, 1],
      [0, 2.5],
      [1000, 0.005],
      [500, 0.01],
      [9, 0],
      [45.5, 0],
      [10, 2.5],
    ]);
  });

  test('a station that comes again gets a new orientation', async () => {
    const result = adjustNetwork(await readNetwork(`${clean}\nZ108\n280,L,10\n104,L,215.58545880`));
    expect([result.unknowns, result.degreesOfFreedom, result.blunder]).toEqual([7, 9, null]);
  });

  test.each([
    ['60 minutes', '205.5854', '205.6054', 8, /minutes must be less than 60/],
    ['60 seconds', '205.5854', '205.5864', 8, /seconds must be less than 60/],
    ['an unknown type', '104,L,205', '104,X,205', 8, /not a line of a COSA/],
    ['a stray line', '113,L,124', 'what is this\n113,L,124', 9, /neither an observation nor a station/],
    ['a line typed with full stops', '104,L,205', '104.L.205', 8, /neither an observation nor a station/],
    ['a repeated point', '106,28872', '104,28872', 3, /104 is given twice, first on line 2/],
    ['a missing station line', 'Z110\n', '', 15, /station’s line missing/],
    ['no line of standard deviations', '1.62,5,0\n', '', 1, /starts with/],
    ['no standard deviation for distances', '1.62,5,0', '1.62,0,0', 10, /is 0 at the top/],
    ['an unknown precision number', '1098.643', '1098,643', 10, /has the number 643/],
    ['a station that sights itself', '280,S', 'Z108,S', 10, /names one point twice/],
    ['a placeholder with no distance', '1098.643', '-1', 10, /which is not in the file/],
    ['a known point in another zone', '41932.838', '38641932.838', 3, /in one zone/],
    ['swapped coordinates', '26816.143,40686.792', '39440686.792,4426816.143', 2, /swapped/],
  ])('%s is an error that names its line', async (_, from, to, line, message) => {
    const error = await failure(clean.replace(from, to));
    expect([error.line, error.message]).toEqual([line, expect.stringMatching(message)]);
  });

  test('every bad line is reported', async () => {
    const lines = [];
    const text = clean.replace('205.58', '205.68').replace('961.911', '961.9l1');
    await readNetwork(text, { onError: ({ line }) => lines.push(line) }).catch(({ line }) => lines.push(line));
    expect(lines).toEqual([8, 21]);
  });
});

describe('the neatline network file', () => {
  const text = `neatline-network,1
title,North, and south
datum,cgcs2000
zone,39,3
height,120
sigma,direction,2
sigma,distance,3,4
known,A,4410000,39500000,# a pillar
approximate,#2,4411000,39500100
signal,#2,0.1,30°,A
station,A
set,morning
direction,#2,0
direction,C,46 51 36,1.5
set,evening
angles,packed
direction,#2,90.30
instrument,0.25,138.06,C
distance,C,1000
station,C
angle,A,#2,10.3
bearing,A,45
distance,A,1000,fixed
station,A
direction,C,5°`;

  test('each record means what the manual says', async () => {
    const instrument = { distance: 0.25, angle: 138.1, reference: 'C' };
    expect(await readNetwork(text)).toMatchObject({
      title: 'North, and south',
      ...{ datum: 'cgcs2000', zone: 39, zoneWidth: 3, height: 120 },
      known: [{ name: 'A', northing: 4410000, easting: 39500000 }],
      approximate: [{ name: '#2' }],
      signals: [{ point: '#2', distance: 0.1, angle: 30, reference: 'A' }],
      observations: [
        { kind: 'direction', station: 'A', target: '#2', value: 0, sigma: 2, set: 1, instrument },
        { value: 46.86, sigma: 1.5, set: 1, instrument },
        { value: 90.5, set: 2, instrument },
        { kind: 'distance', sigma: 0.005, instrument },
        { kind: 'angle', station: 'C', backsight: 'A', target: '#2', value: 10.5, sigma: 2 * Math.SQRT2 },
        { kind: 'bearing', value: 45, sigma: 0, instrument: undefined },
        { kind: 'distance', sigma: 0 },
        { station: 'A', set: 3, instrument: undefined },
      ],
    });
  });

  test.each([
    ['a later version', 'network,1', 'network,2', 1, /version 2.*newer/],
    ['an unknown record', 'height,', 'hieght,', 5, /a line must start with/],
    ['an unknown datum', 'cgcs2000', 'mars', 3, /the datum must be one of/],
    ['a setting given twice', 'height,120', 'zone,40', 5, /This setting is already/],
    ['a bare angle of no stated form', '46 51 36', '46.5136', 14, /degrees or DDD.MMSS/],
    ['60 minutes', '46 51 36', '46 60 36', 14, /minutes must be less than 60/],
    ['a missing field', 'distance,C,1000\n', 'distance,C\n', 19, /write distance,target,metres\[,sigma\]\./],
    ['no standard deviation', 'sigma,distance,3,4', '#', 19, /sigma,distance,3,2/],
    ['an eccentric angle to no point', '30°,A', '30°,Z', 10, /Z is not a point/],
  ])('%s is an error that names its line', async (_, from, to, line, message) => {
    const error = await failure(text.replace(from, to));
    expect([error.line, error.message]).toEqual([line, expect.stringMatching(message)]);
    expect(error.code).not.toBe('invalid-option');
  });
});

test('a table of rounds may have a title, numbered headings and gaps', async () => {
  const sets = await readRounds('测站 P\n方向,1,2\nA,0,0\nB,41.053617,41.053725\nC,,142.551531\nD,168.451245,-\n', {
    angles: 'packed',
  });
  expect(sets.map((set) => set.map(({ target }) => target).join(''))).toEqual(['ABD', 'ABC']);
  expectNear(meanDirections(sets).directions[1].direction * 3600, 41 * 3600 + 5 * 60 + 36.71, 1e-6);
});

test.each([
  ['remarks', '目标,1,2,备注\nA,0 00 12,90 00 18,晴 3级风\nB,68 06 20,158 06 24'],
  ['remarks with no heading', 'A,0 00 12,90 00 18,hazy\nB,68 06 20,158 06 24'],
  ['serial numbers', '序号,目标,1,2\n1,A,0 00 12,90 00 18\n2,B,68 06 20,158 06 24'],
  ['a mean', '目标,一测回,二测回,平均值\nA,0 00 12,90 00 18,0 0 0\nB,68 06 20,158 06 24,68 6 7'],
  ['only means', '目标,一测回均值,二测回均值\nA,0 00 12,90 00 18\nB,68 06 20,158 06 24'],
  ['a column for each of degrees, minutes and seconds', '目标,度,分,秒,度,分,秒\nA,0,0,12,90,0,18\nB,68,6,20,158,6,24'],
])('a field book with %s has two sets', async (_, text) => {
  const { directions, closures } = meanDirections(await readRounds(text));
  expect([closures.length, ...directions.map(({ target }) => target)]).toEqual([2, 'A', 'B']);
  expectNear(directions[1].direction * 3600, 68 * 3600 + 6 * 60 + 7, 1e-6);
});

test('a first line of four standard deviations is not taken for a numbered line of three', async () => {
  const { message } = await failure(fixture('niemeier').replace(/^.*/, '1.8,1,3,2'));
  expect(message).toMatch(/a fourth field is its number/);
});

test('a COSA bearing that names no standard deviation is held fixed, and a note says so', async () => {
  const notes = [];
  const { observations } = await readNetwork('2,2,2\nA,1000,1000\nA\nB,A,45\nB,S,100', {
    onNote: (note) => notes.push(note),
  });
  expect([observations[0].sigma, notes[0].message]).toEqual([0, expect.stringMatching(/held fixed/)]);
});
