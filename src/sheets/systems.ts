import { badOption, oneOf } from '../errors.js';
import type { Datum } from '../geodesy/datums.js';
import { opt } from '../wording.js';
import { cnNew } from './codes/cn-new.js';
import { cnOld } from './codes/cn-old.js';
import type { Numbering } from './codes/numbering.js';
import { soviet } from './codes/soviet.js';
import { columnCount, modulo, type Sheet, type System } from './lattice.js';
import { formatScale, type Scale, scaleInfo } from './scales.js';

const NUMBERINGS: Record<System, Numbering> = { 'cn-old': cnOld, 'cn-new': cnNew, soviet };

/** In order of preference for a place. */
export const SYSTEMS = Object.keys(NUMBERINGS) as readonly System[];

export function getNumbering(system: System): Numbering {
  return NUMBERINGS[system] ?? NUMBERINGS[oneOf(['the system', '分幅体系'], system, SYSTEMS)];
}

/** The scales that a system has codes for, from the smallest to the largest. */
export function systemScales(system: System): readonly Scale[] {
  return getNumbering(system).scales;
}

/** The datum of a system's sheets where none is given. */
export function defaultDatum(system: System = 'cn-old'): Datum {
  return getNumbering(system).datum;
}

/** `system` if it has the scale, else an error. With no system: cn-old, or cn-new where that lacks the scale. */
export function systemForScale(scale: Scale, system?: System): System {
  scaleInfo(scale);
  if (system && systemScales(system).includes(scale)) return system;
  const others = SYSTEMS.filter((name) => systemScales(name).includes(scale));
  if (!system) return others[0]!;
  const [name, choices] = [formatScale(scale), others.map((other) => opt('system', other))];
  throw badOption(
    [
      `${system} has no ${name} sheets. Use ${choices.join(' or ')}.`,
      `${system} 没有 ${name} 图幅。请改用 ${choices.join(' 或 ')}。`,
    ],
    scale,
  );
}

/** The sheet that holds a cell: merged where the system merges. The column may lie past 180°. */
export function sheetOfCell(system: System, scale: Scale, row: number, column: number): Sheet {
  const span = getNumbering(system).span(scale, row);
  const wrapped = modulo(column, columnCount(scale));
  return { system, scale, row, column: wrapped - (wrapped % span), span };
}

/** The sheet's code in its own system. */
export function sheetCode(sheet: Sheet): string {
  scaleInfo(sheet.scale);
  return getNumbering(sheet.system).write(sheet);
}

/** The code of the same ground in each system; null where a system has no such sheet. */
export function sheetCodes(sheet: Sheet): Record<System, string | null> {
  const codes = {} as Record<System, string | null>;
  for (const system of SYSTEMS) {
    const { scales, merges, write } = NUMBERINGS[system];
    codes[system] = scales.includes(sheet.scale) && (merges || sheet.span === 1) ? write(sheet) : null;
  }
  return codes;
}
