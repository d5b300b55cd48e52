// Imported at first use: text and tables need none of the map writers, and start sooner without them.
export { writePoints } from '../../layers/write/write-points.js';
export { writeControlPoints, writeGrids, writeSheets } from '../../layers/write/write-sheets.js';
