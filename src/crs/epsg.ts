// Codes from the EPSG Geodetic Parameter Dataset (IOGP).
import type { AnyDatum, Datum } from './datums.js';
import type { AnyZone } from './eastings.js';
import type { ZoneWidth } from './zones.js';

type Run = [datum: Datum, width: ZoneWidth, firstZone: number, lastZone: number, prefixed: number, unprefixed?: number];

/** Runs of zones whose codes are consecutive, with the codes of each run's first zone. */
const RUNS = (
  [
    ['beijing1954', 6, 13, 23, 21413, 21453],
    ['beijing1954', 3, 25, 45, 2401, 2422],
    ['xian1980', 6, 13, 23, 2327, 2338],
    ['xian1980', 3, 25, 45, 2349, 2370],
    ['cgcs2000', 6, 13, 23, 4491, 4502],
    ['cgcs2000', 3, 25, 45, 4513, 4534],
    ['pulkovo1942', 6, 4, 32, 28404, 2494],
    ['pulkovo1942', 3, 7, 24, 2523, 2582],
    ['pulkovo1942', 3, 25, 33, 2541, 2601],
    ['pulkovo1942', 3, 34, 59, 2551, 2610],
    ['pulkovo1942', 3, 60, 60, 3389, 2636],
    ['pulkovo1942', 3, 61, 64, 2578, 2637],
    ['dhdn', 3, 1, 1, 5520],
    ['dhdn', 3, 2, 5, 31466],
  ] satisfies Run[]
).map(([datum, width, first, last, prefixed, unprefixed]) => ({ datum, width, first, last, prefixed, unprefixed }));

/** Returns a zone's EPSG code, or null if it has none. The code is for prefixed eastings unless `prefix` is false. */
export function zoneEpsg(datum: AnyDatum, zone: AnyZone, options?: { prefix?: boolean }): number | null {
  if (zone.plane || zone.number === null) return zone.plane?.epsg ?? null;
  const prefix = options?.prefix ?? true;
  for (let i = 0; i < RUNS.length; i++) {
    const run = RUNS[i]!;
    if (run.datum === datum && run.width === zone.width && zone.number >= run.first && zone.number <= run.last) {
      const start = prefix ? run.prefixed : run.unprefixed;
      return start ? start + zone.number - run.first : null;
    }
  }
  return null;
}

/** The Gauss-Krüger zone that an EPSG code stands for. */
export function zoneOfEpsg(code: number): { datum: Datum; width: ZoneWidth; number: number; prefix: boolean } | null {
  for (const { datum, width, first, last, prefixed, unprefixed } of RUNS) {
    for (const start of unprefixed ? [prefixed, unprefixed] : [prefixed]) {
      const number = first + code - start;
      if (number >= first && number <= last) return { datum, width, number, prefix: start === prefixed };
    }
  }
  return null;
}
