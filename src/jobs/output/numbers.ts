import type { SheetEntry } from '../../formats/sheet-entry.js';
import { type Numbering, numberSheets } from '../../sheets/numbers.js';

/** The column that holds a project's own numbers. */
export const NUMBER_COLUMN = 'number';

export const withNumbers = (sheets: Iterable<SheetEntry>, numbering: Numbering) =>
  numberSheets(sheets, numbering).map((sheet) => ({
    ...sheet,
    attributes: { [NUMBER_COLUMN]: sheet.number, ...sheet.attributes },
  }));
