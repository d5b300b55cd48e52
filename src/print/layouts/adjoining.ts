import type { Sheet } from '../../sheets/lattice.js';
import { sheetBeside, sheetCode } from '../../sheets/systems.js';
import { type Box, rectangle, type Shape } from '../page.js';
import { cellLabel } from './cell-label.js';
import type { Job } from './options.js';

/** A sheet, and where it lies along another's width: 0 at that one's west edge and 1 at its east. */
export interface Stretch {
  sheet: Sheet;
  from: number;
  to: number;
}

/**
 * The sheets in the row `up` rows to the north, from one sheet's width west of this one to one east.
 * Where Soviet sheets change their width there may be two along the edge, or one that takes in a corner too.
 */
export function adjoiningRow(own: Sheet, up: number): Stretch[] {
  const { row, column, span } = own;
  const stretches: Stretch[] = [];
  for (let i = -1; i <= span; i++) {
    const sheet = sheetBeside(own, row + up, column + i);
    if (!sheet) continue;
    const [from, to] = [i < 0 ? -1 : i / span, i === span ? 2 : (i + 1) / span];
    const last = stretches.at(-1);
    if (last?.sheet.column === sheet.column) last.to = to;
    else stretches.push({ sheet, from, to });
  }
  return stretches;
}

/** The 3 × 3 chart, with the sheet itself shaded in the middle. */
export function adjoiningChart(sheet: Sheet, box: Box, job: Job): Shape[] {
  const width = (box.right - box.left) / 3;
  const height = (box.bottom - box.top) / 3;
  const cells = [1, 0, -1].flatMap((up, row) =>
    adjoiningRow(sheet, up).map(({ sheet: other, from, to }) => ({
      other,
      own: up === 0 && from === 0,
      cell: {
        left: box.left + (from + 1) * width,
        right: box.left + (to + 1) * width,
        top: box.top + row * height,
        bottom: box.top + (row + 1) * height,
      },
    })),
  );
  return [
    ...cells.map(({ own, cell }) => rectangle(cell, own ? { fill: '#dddddd' } : {})),
    rectangle(box, { width: 0.3 }),
    ...cells.flatMap(({ other, own, cell }) =>
      cellLabel(sheetCode(other), job.nameOf(other) ?? (own ? job.title : undefined), cell, 2.5, job.font),
    ),
  ];
}
