import { NeatlineError } from '../../errors.js';

/** ArcGIS reads offsets as signed 32-bit numbers, and opens no part past this. */
const MAX_BYTES = 2 ** 31 - 1;

export function checkPartSize(bytes: number, extension: string): void {
  if (bytes <= MAX_BYTES) return;
  const size = (bytes / 2 ** 30).toFixed(2);
  throw new NeatlineError(
    'limit-exceeded',
    [
      `The .${extension} would be ${size} GB, and each file of a Shapefile is limited to 2 GB. Write a GeoPackage, or split the area.`,
      `.${extension} 文件将达 ${size} GB，而 Shapefile 的单个文件不能超过 2 GB。请改用 GeoPackage，或分区域导出。`,
    ],
    { value: bytes },
  );
}
