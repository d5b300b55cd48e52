import type { Position } from 'geojson';
import { openRasterInput } from '../../raster/raster-input.js';
import { previewOf, type ScanPreview } from '../../raster/scans/preview.js';
import type { JobFile } from '../core/files.js';
import { withSidecars } from '../input/raster-files.js';

/** Pictures round corners that a person has moved. */
export async function enlargeCorners(file: JobFile, corners: Position[]): Promise<ScanPreview> {
  const input = await openRasterInput(await withSidecars(file, []), {});
  return previewOf(await input.picture(), corners);
}
