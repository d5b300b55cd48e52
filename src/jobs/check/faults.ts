// What an inspection finds.
import type { Position } from 'geojson';
import { placesOn } from '../../crs/convert.js';
import type { ResolvedCrs } from '../../crs/crs.js';
import type { Datum } from '../../crs/datums.js';
import { NeatlineError } from '../../errors.js';
import type { LonLat } from '../../geodesy/degrees.js';
import type { Sheet } from '../../sheets/lattice.js';
import type { Wording } from '../../wording.js';
import type { PlanOptions } from '../input/plan.js';

export const FAULT_KINDS = {
  missing: ['Missing sheet', '缺少图幅'],
  extra: ['Extra sheet', '多余图幅'],
  duplicate: ['Duplicate', '重复'],
  name: ['File name', '文件命名'],
  unreadable: ['Unreadable', '无法读取'],
  crs: ['Coordinate system', '坐标系'],
  extent: ['Extent', '范围'],
  pixel: ['Pixels', '像元'],
  schema: ['Layers and fields', '图层与字段'],
  'edge-geometry': ['Edge: geometry', '图形接边'],
  'edge-attribute': ['Edge: attributes', '属性接边'],
  'edge-value': ['Edge: values', '像元值接边'],
} as const satisfies Record<string, Wording>;

export const SEVERITIES = { error: ['Error', '错误'], warning: ['Warning', '警告'] } as const;

export interface Fault {
  kind: keyof typeof FAULT_KINDS;
  /** Default: an error. */
  severity?: 'warning';
  sheet?: Sheet;
  neighbour?: Sheet;
  file?: string;
  layer?: string;
  wording: Wording;
  /** In the coordinates of the file. */
  at?: Located;
}

export interface Located {
  crs: ResolvedCrs;
  position: Position;
}

/** One layer or raster of one sheet, which could be read. `position` lies in its data. */
export interface Delivered extends Located {
  sheet: Sheet;
  file: string;
  layer: string;
}

export type CheckOptions = PlanOptions & {
  name?: string;
  key?: string[];
  tolerance?: number;
  valueTolerance?: number;
  pixel?: number;
  margin?: number;
  nodata?: number;
};

export interface Inspection {
  options: CheckOptions;
  /** That of a file which names none. */
  datum: Datum;
  report(fault: Fault): void;
}

export const faultIn = ({ sheet, file, layer }: Pick<Fault, 'sheet' | 'file' | 'layer'>) => ({ sheet, file, layer });

/** Runs a step. What the data makes it refuse is reported, and the inspection goes on. */
export async function attempt<T>(
  step: () => T | Promise<T>,
  fault: Omit<Fault, 'wording'>,
  { report }: Inspection,
): Promise<T | undefined> {
  try {
    return await step();
  } catch (error) {
    if (!(error instanceof NeatlineError)) throw error;
    report({ ...fault, wording: error.wording });
    return undefined;
  }
}

/** On the file's own datum. Undefined on a local grid, and for coordinates that are on no part of the earth. */
export function placeOf({ crs, position }: Located): LonLat | undefined {
  try {
    return crs.kind === 'local' ? undefined : placesOn(crs, crs.datum)(position);
  } catch (error) {
    if (error instanceof NeatlineError) return undefined;
    throw error;
  }
}

/** A length for a message, with the digits that its size calls for. */
export const metresText = (metres: number) => `${Number(metres.toFixed(metres < 10 ? 3 : 1))}`;
