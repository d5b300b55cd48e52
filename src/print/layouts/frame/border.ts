// From the inside out:  neat line │ gap, with the numbers │ minute band │ outer frame │ adjacent zones' ticks
import { RADIANS } from '../../../geodesy/degrees.js';
import type { Sheet } from '../../../sheets/lattice.js';
import type { Scale } from '../../../sheets/scales.js';
import { sheetCode } from '../../../sheets/systems.js';
import { BLACK, boxAround, circle, polygon, type Shape, text, WHITE } from '../../page.js';
import { fitText, textCorners } from '../../text.js';
import { adjoiningRow } from '../adjoining.js';
import type { Job } from '../options.js';
import type { Space } from '../space.js';
import type { Plane, Side, SideName } from './plane.js';

/** What the parts of a frame are drawn on. */
export interface Frame extends Plane {
  sheet: Sheet;
  job: Job;
  space: Space;
  /** Millimetres from the neat line to the minute band. */
  gap: number;
}

export const BAND = 1.2;
const OUTER_LINE = 1;
/** Millimetres from the minute band's inner edge to the middle of the outer frame, and to its outside. */
const OUTER_MIDDLE = 3.4;
export const OUTER_EDGE = OUTER_MIDDLE + OUTER_LINE / 2;

/** Seconds of arc. */
const DIVISIONS = [1, 5, 10, 30, 60, 300, 600, 1800, 3600];
/** Millimetres: shorter divisions, and closer dots, would run together. */
const [MIN_DIVISION, MIN_DOTS] = [2, 1.2];

function millimetresPerSecond(side: Side): number {
  const [[ax, ay], [bx, by]] = [side.at(side.from), side.at(side.to)];
  return Math.hypot(bx - ax, by - ay) / ((side.to - side.from) * 3600);
}

/** Seconds in a division of the band: a minute, except on sheets too small or too large for that. */
export function bandDivision({ sides }: Plane, axis: Side['axis'], scale: Scale): number {
  const usual = scale >= 500_000 ? 300 : scale >= 5000 ? 60 : scale >= 2000 ? 5 : 1;
  const along = Object.values(sides).filter((side) => side.axis === axis);
  const length = Math.min(...along.map(millimetresPerSecond));
  return DIVISIONS.find((seconds) => seconds >= usual && seconds * length >= MIN_DIVISION) ?? 3600;
}

/** The multiples of `seconds` that lie between a side's ends, in degrees. */
export function marksAlong({ from, to }: Side, seconds: number): number[] {
  const first = Math.floor((from * 3600) / seconds + 1e-6) + 1;
  const last = Math.ceil((to * 3600) / seconds - 1e-6) - 1;
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => ((first + i) * seconds) / 3600);
}

function band(frame: Frame, side: Side): Shape[] {
  const { gap } = frame;
  const seconds = bandDivision(frame, side.axis, frame.sheet.scale);
  const ends = [side.from, ...marksAlong(side, seconds), side.to];
  const shapes: Shape[] = [];
  for (const [i, to] of ends.slice(1).entries()) {
    const from = ends[i]!;
    // Filled by the division's own number, so that the pattern carries on across adjoining sheets.
    if (Math.floor((((from + to) / 2) * 3600) / seconds) % 2 !== 0) continue;
    const outline = [...side.stretch(from, to, gap), ...side.stretch(to, from, gap + BAND)];
    shapes.push(polygon(outline, { fill: BLACK, width: 0 }));
  }
  if (seconds === 60 && 10 * millimetresPerSecond(side) >= MIN_DOTS) {
    for (const mark of marksAlong(side, 10)) {
      const dot = side.at(mark, gap + BAND + 0.8);
      if (frame.space.isFree(boxAround([dot]))) shapes.push(circle(...dot, 0.2, { fill: BLACK, width: 0 }));
    }
  }
  return shapes;
}

/** Each neighbour's code, in a break in the outer frame beside it. */
function neighbourCodes({ sheet, sides, gap, space, job }: Frame): Shape[] {
  const alongEdge = (up: number) => adjoiningRow(sheet, up).filter(({ from, to }) => from < 1 && to > 0);
  const beside = (start: number) =>
    adjoiningRow(sheet, 0).flatMap((stretch) => (stretch.from === start ? [{ ...stretch, from: 0, to: 1 }] : []));
  const rows = { north: alongEdge(1), south: alongEdge(-1), west: beside(-1), east: beside(1) };
  return Object.entries(rows).flatMap(([name, row]) => {
    const side = sides[name as SideName];
    return row.flatMap((stretch) => {
      const [from, to] = [Math.max(0, stretch.from), Math.min(1, stretch.to)];
      const middle = side.from + ((side.to - side.from) * (from + to)) / 2;
      const [ox, oy] = side.outward(middle);
      // Tops point away from the sheet, except along the south, where that would be upside down.
      const rotate = (name === 'south' ? Math.atan2(ox, oy) : Math.atan2(-ox, -oy)) / RADIANS;
      const style = { size: 2.4, align: 'center', level: 'middle', rotate: Math.round(rotate * 10) / 10 } as const;
      const room = millimetresPerSecond(side) * (side.to - side.from) * 3600 * (to - from) + gap;
      const code = sheetCode(stretch.sheet);
      const label = fitText(text(code, ...side.at(middle, gap + OUTER_MIDDLE), style), room, job.font);
      if (!space.place(label)) return [];
      const cover = textCorners({ ...label, text: `0${code}0` }, job.font);
      space.take(boxAround(cover));
      return [polygon(cover, { fill: WHITE, width: 0 }), label];
    });
  });
}

export function border(frame: Frame): Shape[] {
  const { ring, gap, sides } = frame;
  return [
    polygon(ring(0), { width: 0.2, layer: 'FRAME' }),
    polygon(ring(gap)),
    polygon(ring(gap + BAND)),
    polygon(ring(gap + OUTER_MIDDLE), { width: OUTER_LINE }),
    ...neighbourCodes(frame),
    ...Object.values(sides).flatMap((side) => band(frame, side)),
  ];
}
