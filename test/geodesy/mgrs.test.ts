import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { parsePlace, project } from '../../src/index.ts';
import { expectNear, fixturePath } from '../support/fixtures.ts';
import { places } from './mgrs-places.js';

const references = gunzipSync(readFileSync(fixturePath('mgrs.txt.gz')))
  .toString()
  .trim()
  .split('\n');

test('10,000 references are GeoConvert’s, at zone edges, in Norway and Svalbard, on the equator and at 180°', () => {
  expect(references).toHaveLength(10_000);
  const ours = places.map(([lon, lat]) => project({ lon, lat }, { grid: 'mgrs' }).mgrs);
  expect(
    ours.flatMap((reference, i) => (reference === references[i] ? [] : [[places[i], reference, references[i]]])),
  ).toEqual([]);
});

test('each of them reads back to within its metre', () => {
  const misses = places.map(([lon, lat], i) => {
    const place = parsePlace(references[i]);
    return (
      111_700 * Math.hypot((((place.lon - lon + 540) % 360) - 180) * Math.cos((lat * Math.PI) / 180), place.lat - lat)
    );
  });
  expect(Math.max(...misses)).toBeLessThan(0.72);
});

test.each([
  ['50SMK3582409528', 39.833336256, 116.249999757],
  ['50s mk 35824 09528', 39.833336256, 116.249999757],
  ['4Q FJ 1 6', 21.383522188, -157.890665948],
  ['33XVG74', 77.878162372, 13.933476928],
  ['50N 435824 4409528', 39.833331713, 116.249993963],
  ['50S 435824mE 4409528mN', 39.833331713, 116.249993963],
  ['UTM zone 50 north, N 4409528, E 435824', 39.833331713, 116.249993963],
  ['50北 4409528 435824', 39.833331713, 116.249993963],
  ['56S 334368 6250948', -33.868803014, 151.209293087],
  ['56H 334368 6250948', -33.868803014, 151.209293087],
])('%s is where GeoConvert puts it', (text, lat, lon) => {
  const place = parsePlace(text);
  expectNear(place.lat, lat, 1e-8);
  expectNear(place.lon, lon, 1e-8);
  expect(place.grid.datum).toBe('wgs84');
});

test.each([
  ['50SMK358240952', /the same number of digits/],
  ['50SMK 3582 409528', /the same number of digits/],
  ['50SAK3582409528', /50S has no square AK/],
  ['50SMS3582409528', /50S has no square MS/],
  ['61SMK3582409528', /61/],
  ['ZGC2677330125', /polar cap/],
  ['50T 435824 3409528', /band R, not T/],
  ['18S 323000 4306000', /18 north or 18 south/],
])('%s is refused with its reason', (text, reason) => {
  expect(() => parsePlace(text)).toThrow(reason);
});

test('an S that is read as a band is noted, and so is MGRS on an old datum', () => {
  const notes = [];
  const onNote = ({ message }) => notes.push(message);
  parsePlace('50S 435824 4409528', { onNote });
  project({ lon: 116, lat: 40 }, { grid: 'mgrs', datum: 'beijing1954', onNote });
  expect(notes).toEqual([expect.stringMatching(/write 50 south/), expect.stringMatching(/on Beijing 1954/)]);
});
