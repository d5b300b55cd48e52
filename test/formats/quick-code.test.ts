import fc from 'fast-check';
import { locate, parseSheet, SYSTEMS, sheetCode, systemScales } from 'neatline';
import { expect, test } from 'vitest';
import { quickSheet } from '../../src/layers/codes/quick-code.ts';

test('a code that is looked up is read as parseSheet reads it, with no note', () => {
  const kinds = SYSTEMS.flatMap((system) => systemScales(system).map((scale) => ({ system, scale })));
  const place = fc.record({
    lon: fc.oneof(fc.integer({ min: 7000, max: 13_800 }), fc.integer({ min: -18_000, max: 18_000 })),
    lat: fc.integer({ min: -500, max: 6500 }),
  });
  const slip = fc.option(fc.tuple(fc.nat(14), fc.constantFrom(...'0169AaБв(-')), { freq: 2 });
  const options = fc.record({
    system: fc.constantFrom(undefined, undefined, ...SYSTEMS),
    scale: fc.constantFrom(undefined, undefined, undefined, 10_000, 5000),
  });
  let found = 0;
  const check = (kind, { lon, lat }, change, given) => {
    const code = sheetCode(locate({ lon: lon / 100, lat: lat / 100 }, kind));
    const text = change ? code.slice(0, change[0]) + change[1] + code.slice(change[0] + 1) : code;
    const quick = quickSheet(text, given);
    if (!quick) return;
    found++;
    const notes = [];
    expect([parseSheet(text, { ...given, onNote: ({ message }) => notes.push(message) }), notes]).toEqual([quick, []]);
  };
  fc.assert(fc.property(fc.constantFrom(...kinds), place, slip, options, check), {
    seed: 19,
    numRuns: 8000,
  });
  expect(found).toBeGreaterThan(500);
});
