// Finds room for a feature's label: beside a point, inside a polygon, or along a line. One that finds none is left out.

import { RADIANS, wrapLongitude } from '../../geodesy/degrees.js';
import { between } from '../clip.js';
import type { Font } from '../font.js';
import type { Space } from '../layouts/space.js';
import type { Box, PagePoint, TextShape } from '../page.js';
import { oneLine, text } from '../page.js';
import { fitText, textBox } from '../text.js';
import type { MapSymbol } from './map-frame.js';
import type { PageParts } from './page-parts.js';

type TextSymbol = Extract<MapSymbol, { type: 'text' }>;

export interface Labelling {
  space: Space;
  font: Font;
  /** Whether a box lies wholly inside the neat line. */
  holds(box: Box): boolean;
}

/** Millimetres between labels along a line, and between the places that are tried. */
const [REPEAT, TRY_EVERY] = [130, 6];
/** Degrees by which a line may turn from one letter to the next, and under a whole label that is set straight. */
const [MOST_TURN, STRAIGHT] = [22, 4];

/** A function from a distance along a path to the point there, and the path's length. */
function measured(path: readonly PagePoint[]) {
  const sums = [0];
  for (let i = 1; i < path.length; i++)
    sums.push(sums[i - 1]! + Math.hypot(path[i]![0] - path[i - 1]![0], path[i]![1] - path[i - 1]![1]));
  function at(distance: number): PagePoint {
    let [low, high] = [0, path.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (sums[middle]! <= distance) low = middle;
      else high = middle;
    }
    return between(path[low]!, path[high]!, (distance - sums[low]!) / (sums[high]! - sums[low]! || 1));
  }
  return { at, length: sums.at(-1)! };
}

const bearing = ([ax, ay]: PagePoint, [bx, by]: PagePoint) => Math.atan2(ay - by, bx - ax) / RADIANS;
const turn = (a: number, b: number) => Math.abs(wrapLongitude(a - b));

/** The label about a place on a line, letter by letter where the line bends. Undefined where it bends too much. */
function alongLine(
  shape: TextShape,
  at: (distance: number) => PagePoint,
  middle: number,
  font: Font,
): TextShape[] | undefined {
  const width = font.measure(shape.text, shape.size);
  const way = at(middle + width / 2)[0] >= at(middle - width / 2)[0] ? 1 : -1;
  const placed = (words: string, offset: number, reach: number): TextShape => {
    const [x, y] = at(middle + way * offset);
    return {
      ...shape,
      text: words,
      x,
      y,
      align: 'center',
      rotate: bearing(at(middle + way * (offset - reach)), at(middle + way * (offset + reach))),
    };
  };
  let pen = -width / 2;
  const letters = [...shape.text].map((letter) => {
    const own = font.measure(letter, shape.size);
    pen += own;
    return placed(letter, pen - own / 2, shape.size / 2);
  });
  const whole = placed(shape.text, 0, width / 2);
  if (letters.every(({ rotate }) => turn(rotate!, whole.rotate!) < STRAIGHT)) return [whole];
  const isSmooth = letters.every(
    ({ rotate }, i) =>
      turn(rotate!, letters[i - 1]?.rotate ?? rotate!) < MOST_TURN && turn(rotate!, whole.rotate!) < 45,
  );
  return isSmooth ? letters : undefined;
}

export function placeLabels(symbol: TextSymbol, parts: PageParts, { space, font, holds }: Labelling): TextShape[] {
  const { size, color, halo, rotate, isCentred } = symbol;
  const shape = fitText(
    text(oneLine(symbol.text).trim(), 0, 0, { size, color, level: 'middle', ...(halo && { halo }) }),
    80,
    font,
    Math.min(size, 2),
  );
  const fits = (shapes: TextShape[] | undefined) =>
    shapes?.every((own) => holds(textBox(own, font))) && space.place(...shapes);
  const labels: TextShape[] = [];
  const add = (choices: (TextShape[] | undefined)[]) => labels.push(...(choices.find(fits) ?? []));
  if (!shape.text) return labels;

  for (const [x, y] of parts.points) {
    const [gap, lift] = [1.2, 0.9 + size / 2];
    const places: [number, number, TextShape['align']][] =
      rotate === undefined && !isCentred
        ? [
            [x + gap, y, 'left'],
            [x - gap, y, 'right'],
            [x, y - lift, 'center'],
            [x, y + lift, 'center'],
          ]
        : [[x, y, isCentred ? 'center' : 'left']];
    add(places.map(([x, y, align]) => [{ ...shape, x, y, align, ...(rotate && { rotate }) }]));
  }
  const middle = parts.middle();
  if (middle)
    add([0, -1.3, 1.3].map((lines) => [{ ...shape, x: middle[0], y: middle[1] + lines * size, align: 'center' }]));
  const width = font.measure(shape.text, shape.size);
  for (const { at, length } of parts.lines.map(measured)) {
    const count = length > 1.3 * width ? Math.max(1, Math.round(length / REPEAT)) : 0;
    for (let i = 0; i < count; i++) {
      const [centre, reach] = [((i + 0.5) * length) / count, Math.min(REPEAT / 3, (length / count - width) / 2)];
      for (let k = 0, before = labels.length; Math.ceil(k / 2) * TRY_EVERY <= reach && labels.length === before; k++)
        add([alongLine(shape, at, centre + (k % 2 ? 1 : -1) * Math.ceil(k / 2) * TRY_EVERY, font)]);
    }
  }
  return labels;
}
