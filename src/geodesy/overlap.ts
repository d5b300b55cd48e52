//        zone 19      114°      zone 20
//   ───────────────┬───┼────────────┬───────────
//                  │7.5′    30′     │
//      zone 20 reaches here         zone 19 reaches here
import { badOption } from '../errors.js';
import { wrapLongitude } from './degrees.js';
import { stepZone, type Zone } from './zones.js';

export type ZoneRole = 'primary' | 'adjacent';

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

/** The longitudes that a zone serves, overlaps included, unwrapped to lie around `near`. */
export function zoneReach(zone: Zone, near: number, options: OverlapOptions = {}): [west: number, east: number] {
  const { overlapEast, overlapWest } = resolveOverlap(options);
  const meridian = zone.centralMeridian + 360 * Math.round((near - zone.centralMeridian) / 360);
  return [meridian - zone.width / 2 - overlapWest, meridian + zone.width / 2 + overlapEast];
}

/**
 * The other zones that reach between two longitudes, the nearest first and west before east.
 * Touching a strip's edge does not count, except for a single longitude (west equal to east).
 */
export function overlappingZones(own: Zone, west: number, east: number, options: OverlapOptions = {}): Zone[] {
  const zones: Zone[] = [];
  const farthest = Math.ceil((east - west) / own.width / 2) + 1;
  for (let distance = 1; distance <= farthest; distance++) {
    for (const zone of [stepZone(own, -distance), stepZone(own, distance)]) {
      const [from, to] = zoneReach(zone, west, options);
      if (west === east ? from <= west && west <= to : from < east && west < to) zones.push(zone);
    }
  }
  return zones;
}

/** The zone across the nearer boundary; from the central meridian itself, the one to the east. */
export function nearestNeighbourZone(own: Zone, lon: number): Zone {
  return stepZone(own, wrapLongitude(lon - own.centralMeridian) < 0 ? -1 : 1);
}
