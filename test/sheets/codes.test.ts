import { join } from 'node:path';
import fc from 'fast-check';
import {
  cover,
  locate,
  NeatlineError,
  parseSheet,
  SYSTEMS,
  sheetBounds,
  sheetCode,
  sheetCodes,
  systemScales,
} from 'neatline';
import { describe, expect, test } from 'vitest';
import { errorOf, expectNear, fixturePath, readTsv, referenceDir } from '../support/fixtures.ts';
import { read } from './support.ts';

describe('spellings', () => {
  test.each(readTsv(fixturePath('spellings.tsv')))(
    '$text $options reads as $reads_as',
    ({ text, options, reads_as }) => {
      const [flag, value] = options.split(' ');
      const parsed = flag ? { [flag.slice(2)]: Number(value) || value } : {};
      if (reads_as === 'error') expect(() => parseSheet(text, parsed)).toThrow(NeatlineError);
      else expect(read(text, parsed).code).toBe(reads_as);
    },
  );

  test.each([
    ['D:\\图幅\\2020\\J-50-25-(17).tif.aux.xml', 'J-50-25-(17)'],
    ['/scans/K-49/J-50-25-A.jpg', 'J-50-25-A'],
    ['J-50-25-⑰', 'J-50-25-(17)'],
    ['J－50－Ⅶ', 'J-50-(7)'],
    ['J一50一25一乙', 'J-50-25-B'],
    ['9-49-104-丙-2', 'I-49-104-C-2'],
    ['涞源幅 J-50-25', 'J-50-25'],
    ['J-50-25（涞源幅）', 'J-50-25'],
    ['J-50-25-甲幅', 'J-50-25-A'],
    ['J-50-25-A_DRG.tif', 'J-50-25-A'],
    ['DOM_J50G019001_2020.img', 'J50G019001'],
    ['\u200bJ50G019001\u00a0', 'J50G019001'],
    ['J-50-G-019-001', 'J50G019001'],
    ['J50025', 'J-50-25'],
    ['J5028', 'J-50-(28)'],
    ['J50', 'J50'],
    ['N-37-VII', 'N-37-VII'],
    ['R-36-ХХVII,ХХVIII', 'R-36-XXVII,XXVIII'],
    ['P30-119_P30-120.gif', 'P-30-119,120'],
  ])('%s reads as %s, with nothing to remark', (text, code) => {
    expect(read(text)).toEqual({ code, notes: '' });
  });

  test.each([
    ['J-50-[15]', {}, 'scale: 200000'],
    ['N-36-41-B', { system: 'soviet' }, 'Cyrillic В is the third'],
    ['N37-1', {}, 'system: soviet'],
    ['J-50-25-final', {}, 'final is not read'],
    ['J-50-25 (1).tif', {}, 'copy'],
    ['J50G019001-3', {}, 'ignored'],
  ])('%s is not read silently', (text, options, words) => {
    expect(read(text, options).notes).toContain(words);
  });

  test.each([
    ['J-50-145', 'from 1 to 144', []],
    ['J-61', 'from 1 to 60', []],
    ['W-50', 'from A to V', []],
    ['B48H109193', 'column runs from 1 to 192', []],
    ['J-50-25-E', 'from A to D', []],
    ['J-50-25-(65)', 'system: soviet', ['J-50-25-(65)']],
    ['J5OG019001', 'Did you mean', ['J50G019001']],
    ['J50G0190O1', 'Did you mean', ['J50G019001']],
    ['150G019001', 'Did you mean', ['I50G019001']],
    ['J-5O-25', 'Did you mean', ['J-50-25']],
    ['J50G19001', '3 digits', ['J50G019001']],
    ['J50K433001', '4 digits', ['J50K04330001']],
    ['J5015', '`scale`', ['J-50-(15)', 'J-50-[15]']],
    ['J-50-25-3', '`scale`', ['J-50-25-C', 'J-50-25-(3)']],
    ['J-50-25,26', 'its own code', ['J-50-25,26']],
    ['J-50-25-', 'ends after a hyphen', []],
    ['J-50-25-Aa', 'not part of a code', []],
    ['J50G019001 J50G019002', 'more than one', []],
    ['R-33,35', 'neighbours', []],
  ])('%s is refused: %s', (text, words, suggestions) => {
    const error = errorOf(() => parseSheet(text));
    expect(error.message).toContain(words);
    expect(error.suggestions.map(({ code }) => code)).toEqual(suggestions);
  });

  test('any text gets a sheet or our own error', () => {
    const pieces = fc.constantFrom(...'JNSxRРАБвгABcd甲-_,()[] .0123456789VIX', '50', '025', 'Ю.П.', 'J-50-', 'J50G');
    fc.assert(
      fc.property(fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: pieces })), (text) => {
        let sheet;
        try {
          sheet = parseSheet(text);
        } catch (error) {
          expect(error).toBeInstanceOf(NeatlineError);
          return;
        }
        expect(parseSheet(sheetCode(sheet), { system: sheet.system })).toEqual(sheet);
      }),
      { numRuns: 5000 },
    );
  });
});

describe('writing', () => {
  test.each([
    [1_000_000, 'J-50', 'J50'],
    [500_000, 'J-50-A', 'J50B001001'],
    [250_000, 'J-50-[1]', 'J50C001001'],
    [200_000, 'J-50-(7)', null],
    [100_000, 'J-50-25', 'J50D003001'],
    [50_000, 'J-50-25-A', 'J50E005001'],
    [25_000, 'J-50-25-A-3', 'J50F010001'],
    [10_000, 'J-50-25-(17)', 'J50G019001'],
    [5000, 'J-50-25-(17)-a', 'J50H037001'],
    [2000, null, 'J50I109001'],
    [1000, null, 'J50J02170001'],
    [500, null, 'J50K04330001'],
  ])('at 1:%i the sheet just inside 114°E 39°15′N is %s and %s', (scale, old, current) => {
    expect(sheetCodes(locate({ lon: 114.0001, lat: 39.2499 }, { scale }))).toMatchObject({
      'cn-old': old,
      'cn-new': current,
    });
  });

  test.each([
    [1_000_000, 14, 69, 'R-33,34'],
    [500_000, 97, 77, 'T-47-В,Г,48-В,Г'],
    [200_000, 97, 76.1, 'T-47-XXXI,XXXII,XXXIII'],
    [50_000, 97.1, 76.6, 'T-47-123-А,Б,124-А,Б'],
    [1_000_000, -70, -65, 'Q-19,20(Ю.П.)'],
    [2000, 36.001, 55.2499, 'N-37-25-(65-а)'],
  ])('the Soviet 1:%i sheet at %d, %d is %s', (scale, lon, lat, code) => {
    expect(sheetCode(locate({ lon, lat }, { scale, system: 'soviet' }))).toBe(code);
  });

  test.each(SYSTEMS)('whatever %s writes reads back as the same sheet', (system) => {
    const place = fc.record({
      lon: fc.integer({ min: -18e5, max: 18e5 }),
      lat: fc.integer({ min: -88e4, max: 88e4 - 1 }),
    });
    fc.assert(
      fc.property(place, fc.constantFrom(...systemScales(system)), ({ lon, lat }, scale) => {
        const sheet = locate({ lon: lon / 1e4, lat: lat / 1e4 }, { scale, system });
        expect(parseSheet(sheetCode(sheet), { system })).toEqual(sheet);
        if (system !== 'soviet') expect(parseSheet(sheetCode(sheet))).toEqual(sheet);
      }),
      { numRuns: 3000 },
    );
  });

  test.each(['cn-old', 'cn-new'])('every 1:10,000 sheet of J-50 survives code, bounds, code in %s', (system) => {
    const codes = Array.from(cover([114, 36, 120, 40], { scale: 10_000, system }), sheetCode);
    expect(new Set(codes).size).toBe(144 * 64);
    const again = codes.map((code) => {
      const [lon, lat] = sheetBounds(parseSheet(code));
      return sheetCode(locate({ lon, lat }, { scale: 10_000, system }));
    });
    expect(again).toEqual(codes);
  });
});

test.skipIf(!referenceDir)('real codes from other projects have the bounds stated there', () => {
  const rows = readTsv(join(referenceDir, 'sheet-codes.tsv'));
  expect(rows).toHaveLength(407);
  for (const row of rows) {
    const sheet = parseSheet(row.code, {
      system: row.system,
      scale: row.needs_scale === 'yes' ? Number(row.scale) : undefined,
    });
    expect(sheet.scale, row.code).toBe(Number(row.scale));
    for (const [i, side] of ['west', 'south', 'east', 'north'].entries())
      expectNear(sheetBounds(sheet)[i], Number(row[side]), 2e-6);
  }
});
