export { type Area, readArea } from './areas/read-area.js';
export { readFeatures } from './areas/read-features.js';
export type { AreaFileOptions, FeatureField, FeatureLayer, NamedFile } from './areas/source.js';
export type { ByteSource } from './byte-source.js';
export type { CodeFileOptions, CodeRow } from './codes/code-row.js';
export { type CodeFile, readCodes, streamCodes } from './codes/read-codes.js';
export { FILE_LIMITS } from './limits.js';
export { readNetwork } from './network/read-network.js';
export { type RoundsOptions, readRounds } from './network/read-rounds.js';
export { writeAdjustment } from './network/write-adjustment.js';
export { readPlane, writePlane } from './planes/plane-file.js';
export type { PointKind } from './points/axis-order.js';
export type { PointFileOptions } from './points/layout.js';
export type { FilePoint, PointFile, PointReading } from './points/point-file.js';
export { readPoints } from './points/read-points.js';
export type { SheetEntry, SheetList } from './sheet-entry.js';
export type { TableOptions } from './table/rows.js';
export { type CommonPointOptions, readCommonPoints } from './transformations/read-common-points.js';
export { readTransformation, writeTransformation } from './transformations/transformation-file.js';
export { type CassPoint, writeCass } from './write/cass.js';
export type { FeatureRow, FeatureTable, FileCrs } from './write/features/feature.js';
export { featureTable } from './write/features/feature-table.js';
export {
  type Batches,
  type Cell,
  type Field,
  givenFields,
  inBatches,
  type OutputFile,
  type OutputTable,
} from './write/fields.js';
export { FILE_FORMATS, type FileFormat, type TableFormat } from './write/file-formats.js';
export { type OpenIndexMapOptions, writeOpenIndexMap } from './write/open-index-map.js';
export { type WriteFeatureOptions, writeFeatures } from './write/write-features.js';
export type { WriteOptions } from './write/write-layer.js';
export { type PointRow, writePoints } from './write/write-points.js';
export { type WriteSheetOptions, writeControlPoints, writeGrids, writeSheets } from './write/write-sheets.js';
export { writeTable } from './write/write-table.js';
export { zipFiles } from './write/zip.js';
