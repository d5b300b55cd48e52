// Whether a scan has a grid at all, wherever its lines fall. One that is not where the sheet's should be betrays a wrong name.

import type { Position } from 'geojson';
import type { Picture } from '../../codecs/image/picture.js';
import { RADIANS } from '../../geodesy/degrees.js';
import { distance } from '../../geometry/rings.js';
import { findStrokes } from './ink.js';
import type { SheetMapping } from './sheet-mapping.js';

/** The fewest lines at even steps that make a grid. */
const LEAST_LINES = 4;
/** Radians from the sheet's sides. Convergence turns a grid by up to about 2.4°. */
const TILTS = Array.from({ length: 25 }, (_, i) => (i - 12) * 0.2 * RADIANS);

export function hasPrintedGrid(picture: Picture, mapping: SheetMapping): boolean {
  const [middle, east] = [mapping([0.5, 0.5]), mapping([0.6, 0.5])];
  const skew = Math.atan2(east[1]! - middle[1]!, east[0]! - middle[0]!);
  const size = Math.min(distance(mapping([0, 0]), mapping([1, 0])), distance(mapping([0, 0]), mapping([0, 1])));
  const slack = Math.max(2, size / 600);
  const isAmong = (offsets: number[], offset: number) => offsets.some((other) => Math.abs(other - offset) <= slack);
  function hasLines(angle: number): boolean {
    const along = (share: number): Position => [
      middle[0]! + share * size * Math.cos(angle),
      middle[1]! + share * size * Math.sin(angle),
    ];
    const [first, ...others] = [-0.3, -0.1, 0.1].map((from) =>
      findStrokes(picture, along(from), along(from + 0.2), 0.47 * size).map(({ offset }) => offset),
    );
    const lines = first!.filter((offset) => others.some((own) => isAmong(own, offset)));
    const goesOn = (start: number, step: number) =>
      step > size / 60 &&
      Array.from({ length: LEAST_LINES }, (_, i) => start + i * step).every((at) => isAmong(lines, at));
    return lines.some((a) => lines.some((b) => goesOn(a, b - a)));
  }
  return TILTS.some((tilt) => hasLines(skew + tilt) && hasLines(skew + tilt + Math.PI / 2));
}
