import { kilometres, multiples } from '../../../sheets/grid/rect-grid.js';
import type { Sheet } from '../../../sheets/lattice.js';
import { sheetLattice } from '../../../sheets/systems.js';
import { type Shape, segment, text } from '../../page.js';
import type { View } from '../index-map/view.js';
import type { Job } from '../options.js';

const STYLE = { size: 2.4, level: 'middle' } as const;
const STEPS = [1, 2, 4, 10, 20, 40, 100, 200, 400, 1000, 4000];

/** Ticks and kilometres along an index map's frame, on sheet edges, as close as their labels allow. */
export function kilometreMarks({ bounds, frame, x, y }: View, finest: Sheet, { font }: Job): Shape[] {
  const lattice = sheetLattice(finest);
  const marks = (from: number, to: number, origin: number, size: number, room: number) => {
    const step = size * (STEPS.find((times) => x(size * times) - x(0) >= room) ?? STEPS.at(-1)!);
    return multiples(from - origin, to - origin, step).map((value) => value + origin);
  };
  const widest = font.measure(`${kilometres(Math.round(bounds[0] / 1000) * 1000)}.00`, STYLE.size) + 4;
  const eastings = marks(bounds[0], bounds[2], lattice.west, lattice.width, widest);
  const northings = marks(bounds[1], bounds[3], lattice.south, lattice.height, 9);
  const along = (value: number, edge: number, out: number) => [
    segment(x(value), edge, x(value), edge + out * 1.5),
    text(kilometres(value), x(value), edge + out * 3.4, { ...STYLE, align: 'center' }),
  ];
  const beside = (value: number, edge: number, out: number) => [
    segment(edge, y(value), edge + out * 1.5, y(value)),
    text(kilometres(value), edge + out * 2.2, y(value), { ...STYLE, align: out < 0 ? 'right' : 'left' }),
  ];
  return [
    ...eastings.flatMap((value) => [...along(value, frame.top, -1), ...along(value, frame.bottom, 1)]),
    ...northings.flatMap((value) => [...beside(value, frame.left, -1), ...beside(value, frame.right, 1)]),
  ];
}
