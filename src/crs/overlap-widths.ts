import { badOption } from '../errors.js';

/** The widths of the overlap strips, in which a zone's grid continues into the adjacent zone. */
export interface OverlapOptions {
  /** Degrees that a zone reaches past its east boundary. Default 0.5 (30′). */
  overlapEast?: number;
  /** Degrees that a zone reaches past its west boundary. Default 0.125 (7′30″). */
  overlapWest?: number;
}

const MAX_OVERLAP = 1.5;

export function resolveOverlap({ overlapEast = 0.5, overlapWest = 0.125 }: OverlapOptions): Required<OverlapOptions> {
  for (const value of [overlapEast, overlapWest]) {
    if (!(value >= 0 && value <= MAX_OVERLAP)) {
      throw badOption(
        [
          `An overlap of ${value}° is not between 0° and ${MAX_OVERLAP}°. Write 30′ as 0.5 or 0:30.`,
          `邻带重叠 ${value}° 不在 0° 至 ${MAX_OVERLAP}° 之间。30′ 请写成 0.5 或 0:30。`,
        ],
        value,
      );
    }
  }
  return { overlapEast, overlapWest };
}
