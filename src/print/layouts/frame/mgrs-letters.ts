import type { SheetDetails } from '../../../sheets/describe.js';
import { mgrsSquares } from '../../../sheets/grid/mgrs-squares.js';
import { type Shape, text } from '../../page.js';
import type { Frame } from './border.js';

/** The name of each 100 km square of MGRS, in the middle of its part of the sheet. */
export function mgrsLetters({ bounds, datum }: SheetDetails, { job, space, toPage }: Frame): Shape[] {
  if (job.grid !== 'mgrs') return [];
  const style = { size: 5, align: 'center', level: 'middle', bold: true, color: '#0b4f9e' } as const;
  return mgrsSquares(bounds, datum)
    .map((square) => text(`${square.gridZone} ${square.letters}`, ...toPage(square), style))
    .filter((label) => space.place(label));
}
