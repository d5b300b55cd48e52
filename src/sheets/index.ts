export type { AnySystem } from '../system-names.js';
export { sheetBounds } from './bounds.js';
export { type ParseSheetOptions, parseSheet } from './codes/parse-sheet.js';
export { parseSheets, splitCodes } from './codes/split-codes.js';
export { type Coverage, type CoverOptions, cover } from './cover/cover.js';
export { boundsGeometry } from './cover/shapes.js';
export { type CoveredSheet, coverShares } from './cover/shares.js';
export {
  type Corner,
  describeSheet,
  type SheetDetails,
  type SheetSummary,
  type SheetZone,
  summarizeSheet,
} from './describe.js';
export { systemsAt, usualSystemsAt } from './extent.js';
export type { Sheet, System } from './lattice.js';
export { type LatticeOptions, locate } from './locate.js';
export { neatLine } from './neat-line.js';
export { type Numbering, numberSheets } from './numbers.js';
export {
  describeRectSheet,
  type GridBounds,
  isPlaced,
  type RectSheetDetails,
  sheetGridBounds,
} from './plane-sheets.js';
export { type Direction, sheetChildren, sheetNeighbours, sheetParent } from './relatives.js';
export { ALL_SCALES, type AnyScale, formatScale, parseDenominator, parseScale, SCALES, type Scale } from './scales.js';
export type { RectOptions } from './series/parts/layout.js';
export type { Series } from './series/series.js';
export { type SheetOptions, sheetZones } from './sheet-zones.js';
export type { SheetSize } from './sizes.js';
export {
  ALL_SYSTEMS,
  defaultDatum,
  getSeries,
  SYSTEMS,
  sheetCode,
  sheetCodes,
  systemScales,
} from './systems.js';
export { type TransformedSheet, type TransformSheetOptions, transformSheet } from './transform-sheet.js';
