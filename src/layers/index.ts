export type { ByteSource } from '../codecs/byte-source.js';
export type { FileCrs } from '../crs/labels/file-crs.js';
export { type CassPoint, writeCass } from '../formats/cass/write-cass.js';
export type { FeatureRow, FeatureTable } from '../formats/features/feature.js';
export { featureTable } from '../formats/features/feature-table.js';
export { FILE_FORMATS, type FileFormat, type TableFormat } from '../formats/file-formats.js';
export { readNetwork } from '../formats/network/read-network.js';
export { readPlane, writePlane } from '../formats/planes/plane-file.js';
export { readCrs } from '../formats/planes/read-crs.js';
export { readTransformation, writeTransformation } from '../formats/planes/transformation-file.js';
export type { AreaFileOptions, FeatureField, FeatureLayer, NamedFile, PointFileOptions } from '../formats/reader.js';
export {
  type Batches,
  type Cell,
  type Field,
  givenFields,
  inBatches,
  type OutputFile,
  type OutputTable,
} from '../formats/table/fields.js';
export type { TableOptions } from '../formats/table/rows.js';
export { writeTable } from '../formats/table/write-table.js';
export { writeFeatures } from '../formats/write-features.js';
export type { WriteFeatureOptions } from '../formats/writer.js';
export { zipFiles } from '../formats/zip-files.js';
export { FILE_LIMITS } from '../limits.js';
export type { SheetEntry, SheetList } from '../sheets/sheet-entry.js';
export type { CodeFileOptions, CodeRow } from './codes/code-row.js';
export { type CodeFile, readCodes, streamCodes } from './codes/read-codes.js';
export type { PointKind } from './detect/axis-order.js';
export { readFeatures } from './open.js';
export type { FilePoint, PointFile, PointReading } from './points/point-file.js';
export { readPoints } from './points/read-points.js';
export { type Area, readArea } from './read-area.js';
export { type RoundsOptions, readRounds } from './rounds/read-rounds.js';
export {
  type CommonPointFile,
  type CommonPointOptions,
  readCommonPoints,
} from './transformations/read-common-points.js';
export { type OpenIndexMapOptions, writeOpenIndexMap } from './write/open-index-map.js';
export { writeAdjustment } from './write/write-adjustment.js';
export type { WriteOptions } from './write/write-layer.js';
export { type PointRow, writePoints } from './write/write-points.js';
export { type WriteSheetOptions, writeControlPoints, writeGrids, writeSheets } from './write/write-sheets.js';
