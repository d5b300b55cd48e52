import { sheetBounds } from '../../sheets/bounds.js';
import { describeSheet, summarizeSheet } from '../../sheets/describe.js';
import { describeRectSheet, isPlaced, summarizeRectSheet } from '../../sheets/plane-sheets.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import type { SheetOptions } from '../../sheets/sheet-zones.js';

/** A sheet in a list. */
export const summaryJson = (entry: SheetEntry, options: SheetOptions) =>
  entry.layout ? summarizeRectSheet(entry) : summarizeSheet(entry, options);

export const detailsJson = (entry: SheetEntry, options: SheetOptions) =>
  entry.layout
    ? { ...describeRectSheet(entry), bounds: isPlaced(entry) ? sheetBounds(entry) : null }
    : describeSheet(entry, options);
