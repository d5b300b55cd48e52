import { NeatlineError } from './errors.js';
import type { Wording } from './wording.js';

const MB = 1_000_000;

/** The size limits for files. They are above normal use, and stop a wrong or damaged file from filling memory. */
export const FILE_LIMITS = {
  /** Bytes of a file that has to be read whole. Text tables of points are streamed. */
  fileBytes: 256 * MB,
  /** Bytes that the contents of a zip, KMZ or xlsx file unpack to. */
  unzippedBytes: 512 * MB,
  /** Characters in one row of a text table. */
  rowLength: 4 * MB,
  /** Levels of JSON or XML. */
  nesting: 100,
  /** Rows of a list of codes. */
  codeRows: 2_000_000,
  /** Rows of a table that has several points side by side in each row. */
  foldedRows: 100_000,
  /** Bytes of pixels in one compressed strip or tile of a TIFF, and in 256 rows of a sheet's raster. */
  rasterBlockBytes: 64 * MB,
  /** Pixels of a scan or another picture, which is decoded whole at four bytes a pixel. */
  picturePixels: 250_000_000,
  /** Features in one GeoPackage, Shapefile or DXF, which are buffered until all have arrived. */
  features: 3_000_000,
} as const;

/** Throws if `count` is past a limit. `what` is its unit, where MB stands for bytes, and `advice` is a sentence. */
export function checkLimit(count: number, limit: number, what: Wording | string, advice: Wording | string): void {
  if (count <= limit) return;
  const [unit, unitZh] = typeof what === 'string' ? [what, what] : what;
  const [todo, todoZh] = typeof advice === 'string' ? [advice, advice] : advice;
  const amount = (unit.startsWith('MB') ? limit / MB : limit).toLocaleString('en');
  throw new NeatlineError(
    'limit-exceeded',
    [`This exceeds the limit of ${amount} ${unit}. ${todo}`, `超过了 ${amount} ${unitZh}的上限。${todoZh}`],
    { value: count },
  );
}

export function checkFileSize(bytes: number): void {
  const what: Wording = ['MB for a file that is read whole', 'MB（整体读入的文件）'];
  checkLimit(bytes, FILE_LIMITS.fileBytes, what, ['Split or simplify it.', '请拆分或简化。']);
}

export function checkNesting(depth: number): void {
  checkLimit(depth, FILE_LIMITS.nesting, ['levels of nesting', '层嵌套'], ['Export the file again.', '请重新导出。']);
}
