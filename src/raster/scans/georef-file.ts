// georef.json: what was found in each scan. A person may correct its corners and give it back.

import type { Position } from 'geojson';
import { isObject, parseJson } from '../../codecs/parse-json.js';
import type { Datum } from '../../crs/datums.js';
import { badFile } from '../../errors.js';
import type { Bounds } from '../../geodesy/degrees.js';
import type { System } from '../../system-names.js';

/** Whether a scan was georeferenced, needs checking, or failed. */
export type ScanStatus = 'ok' | 'doubtful' | 'failed';

/** The corners of a scan, clockwise from the north-west. */
const NAMES = ['nw', 'ne', 'se', 'sw'] as const;

/** The corners of the neat line in a scan, in pixels from the outer corner of the top left pixel. */
export type ScanCorners = Record<(typeof NAMES)[number], { x: number; y: number }>;

export const GEOREF_FORMAT = { format: 'neatline-georef', version: 1 } as const;

/** The result of georeferencing one scan. */
export interface ScanRecord {
  format: string;
  version: number;
  file: string;
  code: string | null;
  system: System | null;
  scale: number | null;
  /** West, south, east and north of a sheet that has no code. */
  bbox: Bounds | null;
  datum: Datum | null;
  datumAssumed: boolean;
  status: ScanStatus;
  /** Where the corners came from. */
  method: 'detected' | 'given' | 'georeferenced' | null;
  /** The width of the image in pixels. */
  width: number | null;
  height: number | null;
  corners: ScanCorners | null;
  /** For a doubtful scan: a copy of `corners`, which shows whether they have been corrected since. */
  foundCorners?: ScanCorners;
  /** The RMS error in pixels: of the grid intersections if any were used, else of the corners from an affine fit. */
  rmsPixels: number | null;
  /** The number of grid intersections that were used. */
  gridCrossings: number;
  warnings: string[];
}

export const namedCorners = (corners: readonly Position[]) =>
  Object.fromEntries(NAMES.map((name, i) => [name, { x: corners[i]![0]!, y: corners[i]![1]! }])) as ScanCorners;

export const cornerList = (corners: ScanCorners) => NAMES.map((name) => [corners[name]?.x, corners[name]?.y]);

/** Only `file` is needed in each record. */
export function readGeorefFile(text: string): Partial<ScanRecord>[] {
  const records = [parseJson(text)].flat();
  for (const record of records) {
    if (
      !isObject(record) ||
      typeof record.file !== 'string' ||
      (record.format ?? GEOREF_FORMAT.format) !== GEOREF_FORMAT.format
    )
      throw badFile([
        'This is not a georef.json: each item must have a file.',
        '这不是 georef.json：每一项都应有 file。',
      ]);
    if (Number(record.version) > GEOREF_FORMAT.version)
      throw badFile([
        'This file is from a newer version of neatline. Update neatline.',
        '该文件由较新版本的 neatline 生成，请升级。',
      ]);
    if (
      record.corners &&
      !cornerList(record.corners as ScanCorners)
        .flat()
        .every(Number.isFinite)
    ) {
      throw badFile([
        `The corners of ${record.file} need a number for x and y at nw, ne, se and sw.`,
        `${record.file} 的 nw、ne、se、sw 四个图廓点都应有数值 x 和 y。`,
      ]);
    }
  }
  return records as Partial<ScanRecord>[];
}
