import fc from 'fast-check';
import {
  ALL_SYSTEMS,
  farFromChina,
  impliesDatum,
  locate,
  NeatlineError,
  parseSheet,
  parseSheets,
  sheetCode,
  splitCodes,
} from 'neatline';
import { describe, expect, test } from 'vitest';
import { errorOf } from '../support/fixtures.ts';
import { read } from './support.ts';

describe('a scale beside a code', () => {
  test.each([
    ['200k-m-38-21.gif', 'soviet', 'M-38-XXI'],
    ['500k-m-38-3.gif', 'soviet', 'M-38-В'],
    ['100k--l44-017.gif', 'soviet', 'L-44-17'],
    ['050k--m38-021-1.gif', 'soviet', 'M-38-21-А'],
    ['001m--m38.gif', 'soviet', 'M-38'],
    ['m-38-21_200K.gif', 'soviet', 'M-38-XXI'],
    ['maps/200k/m-38-21.gif', 'soviet', 'M-38-XXI'],
    ['M-38-21 (1:200 000)', 'soviet', 'M-38-XXI'],
    ['20万J-50-15.jpg', undefined, 'J-50-(15)'],
    ['1比5万地形图J-50-25-3.tif', undefined, 'J-50-25-C'],
    ['J-50-25-3_10000.tif', undefined, 'J-50-25-(3)'],
    ['1-50000_J-50-25-3.tif', undefined, 'J-50-25-C'],
    ['J 50K 0433 0001', undefined, 'J50K04330001'],
    ['40104-A1_250k.tif', undefined, '40104-A1'],
  ])('decides %s', (text, system, code) => {
    expect(read(text, { system })).toEqual({ code, notes: '' });
  });

  test('is remarked on where the code cannot be of it', () => {
    expect(read('1:5万 J50G019001').notes).toContain('although the text gives 1:50,000');
    expect(read('200k-m-38-21.gif', { system: 'soviet', scale: 100_000 }).notes).toContain('gives 1:200,000');
  });
});

describe('what stands round a code', () => {
  test.each([
    ['DOMSF23E018019.tif', 'SF23E018019'],
    ['dlgSF-23-105.dwg', 'SF-23-105'],
    ['DOMJ-20-25.tif', 'J-20-25'],
    ['F23E018019(Ю.П.)', 'SF23E018019'],
    ['9-49-17-丙-2-(3)', 'I-49-17-(43)'],
    ['I-49-17-C-2-(3)', 'I-49-17-(43)'],
    ['T-11-1,2,T12-1,2', 'T-11-А,Б,12-А,Б'],
    ['T11-1,2,T12-1,2', 'T-11-А,Б,12-А,Б'],
    ['40105-A3', '40105-A3'],
    ['o40105a3.tif', '40105-A3'],
    ['31 G 5', '031G05'],
  ])('%s is %s', (text, code) => {
    expect(read(text).code).toBe(code);
  });

  test('the early 1:10,000 spelling is on a Chinese datum', () => {
    expect(parseSheet('9-49-17-丙-2-(3)').system).toBe('cn-old');
  });

  test.each([
    ['MAPSF23E018019.tif', 'it is SF23E018019'],
    ['J50G019001_S.tif', 'it is SJ50G019001'],
    ['南半球 J-50-25', 'it is SJ-50-25'],
    ['17_J50G019001.tif', '17 is not read'],
    ['J50G019001 (2).tif', '2 is not read'],
    ['105_J-50-25.tif', '105 is not read'],
  ])('%s gets a note: %s', (text, words) => {
    expect(read(text).notes).toContain(words);
  });

  test.each(['J50G019001_20200315.tif', 'J50G019001_0.2m_CGCS2000.tif', '2020-10-15 J-50-25', 'J50G019001 2020-10-15'])(
    'a date or a pixel size needs none: %s',
    (text) => expect(read(text).notes).toBe(''),
  );

  test.each([
    '99999-A3',
    '4010-A3',
    '12-25',
    '20-60-2',
    'H49 G 031044,H49 G 031045',
    'J-50-25 J50G019001',
    '031G05 031G06',
  ])('%s is refused', (text) => expect(errorOf(() => parseSheet(text)).code).toMatch(/-code$/));
});

describe('several codes in a cell', () => {
  test.each([
    ['H49 G 031044,H49 G 031045,H49 G 032044', ['H49G031044', 'H49G031045', 'H49G032044']],
    ['J-50-25、J-50-26和J-50-40', ['J-50-25', 'J-50-26', 'J-50-40']],
    ['涞源幅 J-50-25 易县幅 J-50-26', ['J-50-25', 'J-50-26']],
    ['J-50-25 Laiyuan; J-50-26 Yixian', ['J-50-25', 'J-50-26']],
    ['J50G019001/J50G019002\nJ - 50 - 25 - ( 19 )', ['J50G019001', 'J50G019002', 'J-50-25-(19)']],
    ['R-33,34, R-35,36', ['R-33,34', 'R-35,36']],
    ['T37-1,2,T38-1,2', ['T-37-А,Б,38-А,Б']],
    ['J-50-25-(17) J50G019001', ['J-50-25-(17)']],
    ['31 G/5, 31 G/6', ['031G05', '031G06']],
  ])('%s', (text, codes) => {
    expect(parseSheets(text).map(sheetCode)).toEqual(codes);
  });

  test('a mistyped one is kept, to be refused', () => {
    expect(splitCodes('J50G019001, H49 G 999999, J50G019002')).toEqual(['J50G019001', 'H49 G 999999', 'J50G019002']);
    expect(splitCodes('J-50-25,26')).toEqual(['J-50-25,26']);
  });

  test('none vanishes without a note or an error', () => {
    const kinds = [
      ...[100_000, 50_000, 10_000].map((scale) => ['cn-old', scale, 110, 30]),
      ...[1_000_000, 50_000, 10_000, 500].map((scale) => ['cn-new', scale, 110, 30]),
      ['soviet', 50_000, 40, 58],
      ['ca', 50_000, -125, 52],
      ['us', 24_000, -110, 35],
      ['br', 25_000, -50, -20],
      ['mx', 50_000, -105, 20],
    ];
    const offset = fc.integer({ min: 0, max: 5999 }).map((value) => value / 1000);
    const code = fc
      .tuple(fc.constantFrom(...kinds), offset, offset)
      .map(([[system, scale, lon, lat], x, y]) => sheetCode(locate({ lon: lon + x, lat: lat + y }, { system, scale })));
    const joint = fc.constantFrom(',', '，', '、', ' ', '; ', '/', '_', '-', '+', '和', ' 幅 ', '\n', '~', '.', '');
    fc.assert(
      fc.property(fc.uniqueArray(code, { minLength: 2, maxLength: 4 }), joint, (codes, between) => {
        for (const parse of [parseSheets, (...given) => [parseSheet(...given)]]) {
          const notes = [];
          try {
            const onNote = ({ message }) => /not read|ignored/.test(message) && notes.push(message);
            const sheets = parse(codes.join(between), { onNote });
            if (notes.length === 0)
              expect(sheets.reduce((sum, { span }) => sum + span, 0)).toBeGreaterThanOrEqual(codes.length);
          } catch (error) {
            if (!(error instanceof NeatlineError)) throw error;
          }
        }
      }),
      { numRuns: 500, seed: 12 },
    );
  });
});

test('any text, in any series, gets sheets that read back or our own error', () => {
  const words = [
    '50',
    '025',
    '40105',
    '5339',
    '31',
    'J-50-',
    'SF-23-',
    'H43',
    '200k',
    '1:',
    '万',
    'DOM',
    '.tif',
    '.0',
    'Ⅱ',
    'NE',
  ];
  const text = fc.string({ unit: fc.constantFrom(...'AGHVXYo-_/, .0123456789', ...words), maxLength: 9 });
  fc.assert(
    fc.property(text, fc.constantFrom(undefined, undefined, ...ALL_SYSTEMS), (given, system) => {
      let sheets = [];
      try {
        sheets = parseSheets(given, { system, onNote() {} });
      } catch (error) {
        if (!(error instanceof NeatlineError)) throw error;
      }
      for (const sheet of sheets) {
        expect(sheetCode(parseSheet(sheetCode(sheet), { system: sheet.system, scale: sheet.scale }))).toBe(
          sheetCode(sheet),
        );
      }
    }),
    { numRuns: 3000, seed: 12 },
  );
  for (const unit of ['1', '1-', 'A1 ', ' ', '1.', '1,', '('])
    expect(() => parseSheets(unit.repeat(490 / unit.length))).not.toThrow(TypeError);
});

test('a Chinese code far from China is remarked on, and no other', () => {
  expect(read('N-37-25').notes).toMatch(/36°E 55°N, far from China.*system: soviet/);
  expect(farFromChina(locate({ lon: -74, lat: 40.7 }, { scale: 10_000, system: 'cn-new' }))[1]).toContain('远离中国');
  // Mohe, Kashgar, Fuyuan, Zengmu Ansha and Ngari.
  for (const [lon, lat] of [
    [122.5, 53.5],
    [74, 39.5],
    [134.7, 48.3],
    [112.3, 3.97],
    [78.7, 31.5],
  ])
    expect(farFromChina(locate({ lon, lat }, { scale: 50_000 }))).toBeUndefined();
  expect(farFromChina(parseSheet('N-37-25', { system: 'soviet' }))).toBeUndefined();
});

test('old Chinese and Soviet codes imply their datum, and new Chinese codes do not', () => {
  expect(['cn-old', 'soviet', 'cn-new'].map(impliesDatum)).toEqual([true, true, false]);
});
