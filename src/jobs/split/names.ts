import type { Sheet } from '../../sheets/lattice.js';
import { sheetCode } from '../../sheets/systems.js';

/** The code, without the marks that a file's name cannot have. 53 H/2 is 53 H_2. */
export const sheetFileName = (sheet: Sheet) => sheetCode(sheet).replace(/[\\/:*?"<>|]/g, '_');
