// Imported at first use: a sheet as text needs no writer, and starts sooner without them.
export { writeControlPoints, writeGrids, writeSheets } from '../../formats/write/write-sheets.js';
