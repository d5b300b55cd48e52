// Reads the codes of one row, in the system and at the scale that the row states.

import type { Datum } from '../../crs/datums.js';
import { NeatlineError, notify } from '../../errors.js';
import { systemOfCell } from '../../formats/table/chinese-values.js';
import { isBlank, type TableOptions, type TableRow } from '../../formats/table/rows.js';
import { type ParseSheetOptions, parseSheet } from '../../sheets/codes/parse-sheet.js';
import type { Sheet } from '../../sheets/lattice.js';
import { formatScale, parseScale, type Scale } from '../../sheets/scales.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { sheetInSystem } from '../../sheets/systems.js';
import { quickSheet } from './quick-code.js';
import { quietly, trySheet } from './try-sheet.js';

/** Options for `readCodes` and `streamCodes`. */
export interface CodeFileOptions extends TableOptions, ParseSheetOptions {
  /** The column of codes, by heading or by number from 1. Default: the column with the most codes. */
  column?: string;
  /** The column of sheet titles, by heading or number. Default: a column headed name, title or 图名. */
  nameColumn?: string;
  /** Overrides the file's `datum` column. */
  datum?: Datum;
  /** The datum that you will assume for entries with none. A note is given if the file's title names another. */
  defaultDatum?: Datum;
  /** Called for each total, remark or repeated header below the first header. These rows are skipped. */
  onAside?: (row: TableRow) => void;
}

/**
 * One code from a list: its `text` as typed, and either an `entry` or an `error`. A table row with several codes gives
 * one `CodeRow` for each.
 */
export type CodeRow = TableRow & { /** The code as it was typed. */ text: string } & (
    | { entry: SheetEntry; error?: undefined }
    | { entry?: undefined; error: NeatlineError }
  );

function scaleOfCell(cell = ''): Scale | undefined {
  try {
    return isBlank(cell) ? undefined : parseScale(cell);
  } catch {
    return undefined;
  }
}

/** Answers in the system that the options ask for. */
export function readCode(text: string, stated: { system?: string; scale?: string }, options: ParseSheetOptions): Sheet {
  const system = systemOfCell(stated.system);
  const reading = system ? { ...options, system } : options;
  const hint = scaleOfCell(stated.scale);
  const quick = quickSheet(text, reading);
  const followsHint = () => hint && !options.scale && trySheet(text, quietly({ ...reading, scale: hint }));
  const sheet =
    quick && quick.scale === (hint ?? quick.scale)
      ? quick
      : parseSheet(text, followsHint() ? { ...reading, scale: hint } : reading);
  if (hint && hint !== sheet.scale) {
    const [is, says] = [formatScale(sheet.scale), formatScale(hint)];
    notify(options, [
      `${text} is a ${is} code, but its row gives ${says}. The code is used.`,
      `${text} 是 ${is} 的图幅号，而该行写的是 ${says}，以图幅号为准。`,
    ]);
  }
  if (!options.system || sheet.system === options.system) return sheet;
  const converted = sheetInSystem(sheet, options.system);
  if (converted) return converted;
  throw new NeatlineError(
    'invalid-code',
    [`${text}: ${options.system} has no such sheet.`, `${text}：${options.system} 中没有这幅图。`],
    { value: text },
  );
}
