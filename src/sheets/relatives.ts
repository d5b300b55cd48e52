import { cellBounds, cellRange, type Lattice, type Sheet } from './lattice.js';
import { type AnyScale, checkScale, SCALES, type Scale } from './scales.js';
import { getSeries, isCoreSystem, sheetBeside, sheetCode, sheetLattice, systemForScale } from './systems.js';

/** The compass direction from a sheet to one of its neighbours. */
export type Direction = 'n' | 'ne' | 'e' | 'se' | 's' | 'sw' | 'w' | 'nw';

/**
 * Returns the eight adjoining sheets, with null beyond 88° or the series' extent. Where Soviet sheets change width, `n`
 * and `s` are the westernmost sheets along that edge, and the diagonal neighbours lie beyond all the sheets along it.
 */
export function sheetNeighbours(sheet: Sheet): Record<Direction, Sheet | null> {
  const { row, column, span } = sheet;
  const at = (r: number, c: number) => sheetBeside(sheet, r, c);
  const before = (r: number) => at(r, (at(r, column)?.column ?? column) - 1);
  const after = (r: number) => {
    const last = at(r, column + span - 1) ?? sheet;
    return at(r, last.column + last.span);
  };
  return {
    n: at(row + 1, column),
    ne: after(row + 1),
    e: at(row, column + span),
    se: after(row - 1),
    s: at(row - 1, column),
    sw: before(row - 1),
    w: at(row, column - 1),
    nw: before(row + 1),
  };
}

export function neighbourCodes(sheet: Sheet): Record<Direction, string | null> {
  const codes = Object.entries(sheetNeighbours(sheet)).map(([side, other]) => [side, other && sheetCode(other)]);
  return Object.fromEntries(codes);
}

/** The sheet's own series at another scale. A Chinese or Soviet one borrows a scale that it lacks from the others. */
function atScale(sheet: Sheet, scale: Scale): Sheet | undefined {
  checkScale(scale);
  if (getSeries(sheet.system).scales.includes(scale)) return { ...sheet, scale };
  const borrows = isCoreSystem(sheet.system) && SCALES.includes(scale);
  return borrows ? { ...sheet, scale, system: systemForScale(scale) } : undefined;
}

/** The sheets of another scale that meet a sheet, row by row from the north-west. */
function* overlapping(sheet: Sheet, scale: Scale): Generator<Sheet> {
  const kind = atScale(sheet, scale);
  if (!kind) return;
  const { bottom, top, left, right } = cellRange(cellBounds(sheet, sheetLattice(sheet)), sheetLattice(kind));
  for (let row = top; row >= bottom; row--) {
    for (let column = left; column <= right; ) {
      const other = sheetBeside(kind, row, column);
      if (other) yield other;
      column = other ? other.column + other.span : column + 1;
    }
  }
}

const nests = (inner: Lattice, outer: Lattice) =>
  inner.width < outer.width && outer.width % inner.width === 0 && outer.height % inner.height === 0;

/**
 * Returns the smaller-scale sheet that contains a sheet, by default at the nearest such scale of its series. Returns
 * null at the smallest scale, or if no single sheet at `scale` contains it.
 */
export function sheetParent(sheet: Sheet, scale?: AnyScale): Sheet | null {
  for (const candidate of scale ? [scale] : getSeries(sheet.system).scales.toReversed()) {
    if (candidate <= sheet.scale) continue;
    const [first, second] = overlapping(sheet, candidate);
    if (first && !second && (scale || nests(sheetLattice(sheet), sheetLattice(first)))) return first;
  }
  return null;
}

/**
 * Returns the larger-scale sheets that make up a sheet, by default at the next scale of its series that divides it. The
 * list is empty if there is no such scale, or if `scale` is not a larger one.
 */
export function sheetChildren(sheet: Sheet, scale?: AnyScale): Sheet[] {
  const divides = (candidate: Scale) => nests(sheetLattice({ ...sheet, scale: candidate }), sheetLattice(sheet));
  const target = scale ?? getSeries(sheet.system).scales.find(divides);
  return target && target < sheet.scale ? [...overlapping(sheet, target)] : [];
}
