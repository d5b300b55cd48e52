import type { Batches } from '../../formats/table/fields.js';
import type { CodeFileOptions } from '../../layers/codes/code-row.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import type { DatumOptions } from './datum.js';
export type SheetInputOptions = CodeFileOptions & DatumOptions;

/** A sheet, with the code that it was read from. */
export type TypedSheet = [entry: SheetEntry, typed: string];

export interface SheetSource {
  columns: string[];
  batches: Batches<TypedSheet>;
}
