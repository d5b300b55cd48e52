// A series by its name, and what a sheet has from its series.

import type { Datum } from '../crs/datums.js';
import type { AnySystem, CoreSystem } from '../system-names.js';
import { type Cells, type Lattice, millionLattice, type Sheet, type System, wrapColumn } from './lattice.js';
import { type AnyScale, checkScale, type Scale } from './scales.js';
import { CORE_SERIES, findSeries, seriesForScale } from './series/known.js';
import type { Layout } from './series/parts/layout.js';
import { hasCell, type Series } from './series/series.js';
import { SERIES } from './series/table.js';

/** An options type whose `system` and `scale` accept the values of any series. */
export type Wide<Options> = {
  [Key in keyof Options]: Key extends 'system' ? AnySystem : Key extends 'scale' ? AnyScale : Options[Key];
};

/** The names of the Chinese and Soviet sheet series, in order of preference. */
export const SYSTEMS = Object.keys(CORE_SERIES) as readonly CoreSystem[];

/** The names of all sheet series, which are the values of the `system` option. */
export const ALL_SYSTEMS = Object.keys(SERIES) as readonly AnySystem[];

/** Returns the definition of a sheet series, by default `cn-old`. Throws for an unknown name. */
export const getSeries = (system?: AnySystem): Series => findSeries(SERIES, system);

/** Whether a series is cut on the even division of the 1:1,000,000 sheet, and has a key in `sheetCodes`. */
export const isCoreSystem = (system: string): system is CoreSystem => Object.hasOwn(CORE_SERIES, system);

/** Returns the scale denominators of a sheet series, from the smallest scale to the largest. */
export function systemScales(system: AnySystem): readonly Scale[] {
  return getSeries(system).scales;
}

/** Returns the default datum of a sheet series. With no argument, it returns Beijing 1954. */
export function defaultDatum(system?: AnySystem): Datum {
  return getSeries(system).datum;
}

/** Whether a system's codes tell their datum, so that its default is no assumption to warn of. */
export const impliesDatum = (system: AnySystem) => getSeries(system).impliesDatum;

/** `system` if it has the scale, else an error. With no system: cn-old, or cn-new where that lacks the scale. */
export function systemForScale(scale: Scale, system?: System): System {
  return seriesForScale(SERIES, scale, system).name as System;
}

/** Cells that name no series are on the Chinese and Soviet lattice. */
export function sheetLattice({
  system,
  scale,
  layout,
}: Pick<Cells, 'scale' | 'layout'> & { system?: System }): Lattice {
  return system ? getSeries(system).lattice(scale, layout) : millionLattice(scale);
}

/** The sheet that holds a cell: merged where the system merges. The column may lie past 180°. */
export function sheetOfCell(system: System, scale: Scale, row: number, column: number, layout?: Layout): Sheet {
  if (layout) return { system, scale, row, column, span: 1, layout };
  const series = getSeries(system);
  const span = series.span(scale, row);
  const wrapped = wrapColumn(column, series.lattice(scale));
  return { system, scale, row, column: wrapped - (wrapped % span), span };
}

/** The sheet that holds a cell on the lattice of another, or null past the end of the series. */
export function sheetBeside(sheet: Sheet, row: number, column: number): Sheet | null {
  const { system, scale, layout } = sheet;
  return hasCell(getSeries(system), sheetLattice(sheet), row, column)
    ? sheetOfCell(system, scale, row, column, layout)
    : null;
}

/** Returns a sheet's code in its own series, such as `J-50-25`. */
export function sheetCode(sheet: Sheet): string {
  checkScale(sheet.scale);
  return getSeries(sheet.system).write(sheet);
}

/** The sheet with the same scale and degrees in another series, if that has one. */
export function sheetInSystem(sheet: Sheet, system: System): Sheet | undefined {
  const series = getSeries(system);
  if (!series.scales.includes(sheet.scale) || !(series.merges || sheet.span === 1)) return undefined;
  const [own, other] = [sheetLattice(sheet), series.lattice(sheet.scale, sheet.layout)];
  const fits = own.width === other.width && own.height === other.height && own.unit === other.unit;
  return fits && hasCell(series, other, sheet.row, sheet.column) ? { ...sheet, system } : undefined;
}

/** Returns a sheet's code in each of `SYSTEMS`: null where it has no equivalent, as for other countries' sheets. */
export function sheetCodes(sheet: Sheet): Record<CoreSystem, string | null> {
  const isCore = isCoreSystem(sheet.system ?? SYSTEMS[0]);
  const codeIn = ({ scales, merges, write }: Series) =>
    isCore && scales.includes(sheet.scale) && (merges || sheet.span === 1) ? write(sheet) : null;
  return {
    'cn-old': codeIn(CORE_SERIES['cn-old']),
    'cn-new': codeIn(CORE_SERIES['cn-new']),
    soviet: codeIn(CORE_SERIES.soviet),
  };
}
