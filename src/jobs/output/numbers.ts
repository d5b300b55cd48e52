import { type Numbering, numberSheets } from '../../sheets/numbers.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';

/** The column that holds a project's own numbers. */
export const NUMBER_COLUMN = 'number';

export const withNumbers = (sheets: Iterable<SheetEntry>, numbering: Numbering) =>
  numberSheets(sheets, numbering).map((sheet) => ({
    ...sheet,
    attributes: { [NUMBER_COLUMN]: sheet.number, ...sheet.attributes },
  }));
