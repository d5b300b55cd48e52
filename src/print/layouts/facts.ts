// What several layouts say about a sheet, in the same words.
import type { SheetSummary } from '../../sheets/describe.js';
import type { Sheet, System } from '../../sheets/lattice.js';
import { sheetGridBounds } from '../../sheets/plane-sheets.js';
import type { SheetSize } from '../../sheets/sizes.js';
import { ALL_SYSTEMS, getSeries, isCoreSystem, SYSTEMS, sheetCode } from '../../sheets/systems.js';
import { fixed } from './figures.js';
import type { Job } from './options.js';
import type { Terms } from './terms.js';

/** The same for a sheet under any of its codes. */
export function groundKey(sheet: Sheet): string {
  const { system, scale, row, column, span, layout } = sheet;
  if (layout) return `${layout.plane.centralMeridian} ${Object.values(sheetGridBounds(sheet))}`;
  return `${isCoreSystem(system) ? '' : system} ${scale} ${row} ${column} ${span}`;
}

/** Chinese offices keep both the old code and the new. */
export const twinOf = (system: System) => SYSTEMS.find((name) => name === getSeries(system).twin);

/** What a system's codes are called. */
export const codeLabel = (system: System, terms: Terms) => (isCoreSystem(system) ? terms.systems[system] : terms.code);

/** The sheet's code in a system, if it has one there. */
export const codeIn = (
  { system: own, code, codes }: Pick<SheetSummary, 'system' | 'code'> & Partial<SheetSummary>,
  system: System,
) => (system === own ? code : isCoreSystem(system) ? codes?.[system] : null);

export const sheetName = (sheet: Sheet, job: Job) => job.nameOf(sheet) ?? job.title;

export const bookmark = (sheet: Sheet, job: Job) => `${sheetCode(sheet)} ${sheetName(sheet, job) ?? ''}`.trim();

/** The sheet's code in each system that has it, under that system's name. */
export function namedCodes(summary: SheetSummary, terms: Terms): [label: string, code: string][] {
  return ALL_SYSTEMS.flatMap((system) => {
    const code = codeIn(summary, system);
    return code ? [[codeLabel(system, terms), code]] : [];
  });
}

export function sizeText(size: SheetSize, terms: Terms): string {
  const sides = Object.entries(terms.sides).map(([side, name]) => `${name} ${fixed(size[side as keyof SheetSize], 2)}`);
  return `${sides.join(terms.comma)} cm`;
}
