import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatFixed } from '../../src/codecs/text/format-number.ts';
import { TextBuffer } from '../../src/codecs/text/text-buffer.ts';

test('a number put into bytes has the digits of formatFixed', () => {
  const halves = fc.tuple(fc.integer(), fc.nat(10)).map(([whole, places]) => (whole + 0.5) / 10 ** places);
  const value = fc.oneof(
    fc.double({ min: -2e9, max: 2e9, noNaN: true }),
    halves,
    fc.integer().map((n) => n / 1000),
  );
  const check = (number, decimals) => {
    const buffer = new TextBuffer();
    buffer.addFixed(number, decimals);
    expect(new TextDecoder().decode(buffer.held())).toBe(formatFixed(number, decimals));
  };
  const examples = [0, -0, -0.00004, 0.5, 9.99995, 999_999_999.6, 1e9].flatMap((n) => [
    [n, 0],
    [n, 4],
  ]);
  fc.assert(fc.property(value, fc.nat(10), check), { seed: 19, numRuns: 5000, examples });
});
