import type { AnyZone } from '../../../crs/eastings.js';
import type { GridLine } from '../../../sheets/grid/types.js';
import {
  boxAround,
  type Color,
  line,
  type PagePoint,
  type Shape,
  segment,
  type TextShape,
  turnTexts,
} from '../../page.js';
import { type Frame, OUTER_EDGE } from './border.js';
import { type GridNumber, gridNumber, numberShapes, numberWidths } from './grid-numbers.js';
import { type Side, slant } from './plane.js';

/** An adjacent zone's lines, and how they are told from the others'. */
export interface AdjacentGrid {
  zone: AnyZone;
  lines: GridLine[];
  color: Color;
}

/** Where a grid line leaves the sheet. */
interface Exit {
  number: GridNumber;
  /** False for the lines between those that are numbered, in a grid too close for all. */
  numbered: boolean;
  /** Where along the side. */
  degrees: number;
  /** How far from square to the side the line is, as a sine. */
  lean: number;
  /** Of the line's lettering. */
  slant: number;
  /** The point on the line, carried straight on, that is `out` millimetres outside the neat line. */
  at(out: number): PagePoint;
}

const LINE_WIDTH = 0.1;
const [TICK, TICK_WIDTH] = [2.8, 0.25];
/** Millimetres that a row of ticks and their numbers takes, above or below the frame. */
const TIER = 7;
/** Millimetres between numbered lines. */
const MIN_APART = 12;
/** Dark enough for a black-and-white copy. */
const COLORS: Color[] = ['#0b4f9e', '#a31515', '#146b2e', '#6a2c91', '#8a5200'];

export function adjacentGrids(lines: readonly GridLine[]): AdjacentGrid[] {
  const adjacent = lines.filter(({ role }) => role === 'adjacent');
  return [...new Set(adjacent.map(({ zone }) => zone.number))].map((number, i) => {
    const own = adjacent.filter(({ zone }) => zone.number === number);
    return { zone: own[0]!.zone, lines: own, color: COLORS[i % COLORS.length]! };
  });
}

/** Eastings are numbered along the north and south, northings along the east and west. */
function exitsThrough(side: Side, lines: readonly GridLine[], spacing: number, { toPage, sheet }: Frame): Exit[] {
  const apart = (spacing * 1000) / sheet.scale;
  const every = [1, 2, 5, 10].find((count) => count * apart >= MIN_APART) ?? 20;
  return lines.flatMap((one) => {
    if ((one.axis === 'easting') !== (side.axis === 'lon')) return [];
    const [end, before] = side.name === 'north' || side.name === 'east' ? one.vertices.toReversed() : one.vertices;
    if (!side.holds(end!)) return [];
    const [[x, y], [bx, by]] = [toPage(end!), toPage(before!)];
    const [ox, oy] = side.outward(end![side.axis]);
    const reach = (x - bx) * ox + (y - by) * oy;
    const at = (out: number): PagePoint => [x + ((x - bx) * out) / reach, y + ((y - by) * out) / reach];
    const lean = Math.abs((x - bx) * oy - (y - by) * ox) / Math.hypot(x - bx, y - by);
    const numbered = Math.round((one.zone.plane ? one.value! : one.naturalValue) / spacing) % every === 0;
    return [
      {
        number: gridNumber(one, spacing),
        numbered,
        lean,
        degrees: end![side.axis],
        slant: slant([x - bx, y - by]),
        at,
      },
    ];
  });
}

/** Numbers the lines that have room: in full at each end of the side, and by two digits between. */
function numberExits(
  all: Exit[],
  { space }: Frame,
  choices: (exit: Exit, number: GridNumber) => TextShape[][],
): TextShape[] {
  const exits = all.filter((exit) => exit.numbered);
  const placed = new Map<Exit, TextShape[]>();
  const place = (exit: Exit, full: boolean) => {
    const number = full ? exit.number : { ...exit.number, head: '' };
    const parts = placed.get(exit) ?? choices(exit, number).find((choice) => space.place(...choice));
    if (parts) placed.set(exit, parts);
    return parts !== undefined;
  };
  for (const order of [exits, exits.toReversed()]) order.some((exit) => place(exit, true));
  for (const exit of exits) if (exit.number.alwaysFull) place(exit, true);
  for (const exit of exits) if (!exit.number.alwaysFull) place(exit, false);
  return exits.flatMap((exit) => placed.get(exit) ?? []);
}

const traced = (lines: readonly GridLine[], { toPage }: Frame, color?: Color) =>
  lines.map(({ vertices }) => line(vertices.map(toPage), { width: LINE_WIDTH, color }));

/** The sheet's own grid. Its lines run on into the gap, where their numbers are. */
export function ownGrid(lines: readonly GridLine[], spacing: number, frame: Frame): Shape[] {
  const { gap, space, job } = frame;
  const shapes: Shape[] = traced(lines, frame);
  for (const side of Object.values(frame.sides)) {
    const exits = exitsThrough(side, lines, spacing, frame);
    // Along the north and south the lines stop short, which leaves the outer half of the gap to the longitudes.
    const stubs = exits
      .filter((exit) => exit.numbered)
      .map((exit) => [exit.at(0), exit.at(side.axis === 'lon' ? 4.2 : gap)]);
    const clear = stubs.filter((stub) => space.isFree(boxAround(stub)));
    const numbers = numberExits(exits, frame, (exit, number) => {
      const [head, tail] = numberWidths(number, job.font);
      const [x, y] = exit.at(side.axis === 'lon' ? 2.4 + 3 * exit.lean : gap / 2);
      // Astride the line or to one side of it; above the line or below it.
      const choices =
        side.axis === 'lon'
          ? [
              numberShapes(number, x, y, 0.6),
              ...[head + 0.7, -tail - 0.7].map((dx) => numberShapes(number, x + dx, y, 0.05)),
            ]
          : [-1.8, 1.8].map((dy) => numberShapes(number, x + (head - tail) / 2, y + dy, 0.05));
      return choices.map((parts) => turnTexts(parts, [x, y], exit.slant));
    });
    for (const stub of clear) space.take(boxAround(stub));
    shapes.push(...clear.map((stub) => line(stub, { width: LINE_WIDTH })), ...numbers);
  }
  return shapes;
}

/** Numbered ticks outside one side. Zones that share a stretch of it get a row each, the nearest zone innermost. */
function adjacentTicks(grids: readonly AdjacentGrid[], side: Side, spacing: number, frame: Frame): Shape[] {
  const { gap, space, job } = frame;
  const rows: { from: number; to: number; tier: number }[] = [];
  return grids.flatMap(({ lines, color }) => {
    const exits = exitsThrough(side, lines, spacing, frame);
    const { left: from, right: to } = boxAround(exits.map(({ degrees }) => [degrees, 0]));
    let tier = 0;
    while (rows.some((row) => row.tier === tier && (side.axis === 'lat' || (row.from < to && from < row.to)))) tier++;
    if (exits.length > 0) rows.push({ from, to, tier });
    const edge = gap + OUTER_EDGE;
    const end = edge + TICK + tier * (side.axis === 'lon' ? TIER : gap + 4);
    // A tick starts clear of a neighbour's code, and of the numbers of an inner row.
    const ticks = exits.map((exit) => {
      const reaching = (start: number) => [exit.at(start), exit.at(end)];
      return [edge, edge + 1.2].map(reaching).find((tick) => space.isFree(boxAround(tick))) ?? reaching(end - 1.5);
    });
    const numbers = numberExits(exits, frame, (exit, number) => {
      const [head, tail] = numberWidths(number, job.font);
      const [x, y] = exit.at(end + (side.axis === 'lon' ? 2 : 0.7));
      const shift = { north: -tail / 2, south: -tail / 2, east: head, west: -tail }[side.name];
      return [turnTexts(numberShapes(number, x + shift, y, 0.05, color), [x, y], exit.slant)];
    });
    return [...ticks.map((tick) => line(tick, { width: TICK_WIDTH, color })), ...numbers];
  });
}

/** Where a grid covers only the overlap strip, its lines end inside the sheet. A tick there stands for the opposite one. */
function innerTicks({ lines, color }: AdjacentGrid, { sides, toPage }: Frame): Shape[] {
  return lines
    .flatMap(({ vertices }) => [vertices, vertices.toReversed()])
    .filter(([end]) => !Object.values(sides).some((side) => side.holds(end!)))
    .map(([end, before]) => {
      const [[x, y], [bx, by]] = [toPage(end!), toPage(before!)];
      const share = Math.min(1, TICK / Math.hypot(bx - x, by - y));
      return segment(x, y, x + (bx - x) * share, y + (by - y) * share, { width: TICK_WIDTH, color });
    });
}

/** Lines are carried straight on to their ticks, so a rule laid across opposite ticks gives the line. */
export function adjacentGrid(grids: readonly AdjacentGrid[], spacing: number, frame: Frame): Shape[] {
  return [
    ...grids.flatMap((grid) =>
      frame.job.adjacentGrid === 'lines' ? traced(grid.lines, frame, grid.color) : innerTicks(grid, frame),
    ),
    ...Object.values(frame.sides).flatMap((side) => adjacentTicks(grids, side, spacing, frame)),
  ];
}
