// A project's own numbers for its sheets, which stand beside their codes.
import { badOption, oneOf } from '../errors.js';
import type { Sheet } from './lattice.js';
import { sheetLattice } from './systems.js';

/** The ways to number sheets from the north-west: 1, 2, 3 row by row, or, B-1. */
export const NUMBERINGS = ['serial', 'row-column'] as const;

/** How `numberSheets` numbers sheets: `serial` gives 1, 2, 3, and `row-column` gives, B-1. */
export type Numbering = (typeof NUMBERINGS)[number];

/** A to Z, then AA. */
const rowName = (index: number): string =>
  (index >= 26 ? rowName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));

/**
 * Returns copies of the sheets in the order given, each with a `number` counted from the north-west. Throws unless all
 * of them have the same scale, size and plane.
 */
export function numberSheets<Item extends Sheet>(
  sheets: Iterable<Item>,
  numbering: Numbering,
): (Item & { number: string })[] {
  oneOf(['the numbering', '编号方法'], numbering, NUMBERINGS);
  const list = [...sheets];
  const kind = (sheet: Sheet) => JSON.stringify([sheetLattice(sheet), sheet.layout?.plane]);
  const [first] = list;
  const isLike = (sheet: Sheet) =>
    (sheet.scale === first!.scale && sheet.system === first!.system && sheet.layout === first!.layout) ||
    kind(sheet) === kind(first!);
  if (!list.every(isLike))
    throw badOption([
      'Only sheets of one scale, size and plane can be numbered together.',
      '只有比例尺、尺寸和平面坐标系都相同的图幅才能统一编号。',
    ]);
  const ordered = list.toSorted((a, b) => b.row - a.row || a.column - b.column);
  const top = ordered[0]?.row ?? 0;
  const left = list.reduce((least, { column }) => Math.min(least, column), Infinity);
  // A sheet that is listed twice has one number.
  const serials = new Map<string, number>();
  for (const { row, column } of ordered)
    if (!serials.has(`${row} ${column}`)) serials.set(`${row} ${column}`, serials.size + 1);
  const number = ({ row, column }: Sheet) =>
    numbering === 'serial' ? String(serials.get(`${row} ${column}`)) : `${rowName(top - row)}-${column - left + 1}`;
  return list.map((sheet) => ({ ...sheet, number: number(sheet) }));
}
