import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NeatlineError, parseAngle, parseLength, parsePlace } from '../../src/index.ts';

const PIECES = [
  ...'0159 ,.;:/-+°′″\'"NSEWedms度分秒东北()²①\u200b\t',
  '116',
  '39.5',
  '4411292',
  '39435798',
  '435',
  'lon=',
  'x=',
];
const junk = fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }).map((pieces) => pieces.join(''));
const PARSERS = { parseAngle, parseLength, parsePlace: (text) => parsePlace(text).lon };

function outcome(parse, text) {
  try {
    return Number.isFinite(parse(text));
  } catch (error) {
    return error instanceof NeatlineError && /\p{Script=Han}/u.test(error.messageZh);
  }
}

test.each(Object.entries(PARSERS))('%s gives a finite number or an error of ours, whatever the text', (_, parse) => {
  fc.assert(
    fc.property(junk, (text) => outcome(parse, text)),
    { numRuns: 3000 },
  );
  for (const piece of PIECES) expect(outcome(parse, `1${piece.repeat(100_000)}1x`), piece).toBe(true);
  expect(outcome(parse, '9'.repeat(400))).toBe(true);
});

test.each([
  '1 39.83 116.25',
  '116 39 50',
  '116,39,50',
  '116.25,39,50',
  '4411292.5 39435798.2 100',
  '4411292,39435798,50',
  '4411292 39435798 100',
  'N4411292 N39435798',
])('%s is refused, and no number of it is folded into another', (text) => {
  expect(() => parsePlace(text)).toThrow(NeatlineError);
});

test('a footnote’s mark is no digit, and two numbers are not one', () => {
  expect(() => parseAngle('11²')).toThrow(/not an angle/);
  for (const text of ['435798①', '4411292 435', '435798.2 100'])
    expect(() => parseLength(text)).toThrow(/not a number/);
});

test('a letter on either coordinate settles their order', () => {
  expect(parsePlace('500000 N600000', { zone: 20 }).grid).toMatchObject({ northing: 600_000, naturalEasting: 0 });
});
