//        zone 19      114°      zone 20
//   ───────────────┬───┼────────────┬───────────
//                  │7.5′    30′     │
//      zone 20 reaches here         zone 19 reaches here
import { wrapLongitude } from '../geodesy/degrees.js';
import { type OverlapOptions, resolveOverlap } from './overlap-widths.js';
import { utmZone } from './planes/utm.js';
import { type Zone, zoneAt } from './zones.js';

export type { OverlapOptions };

/** Whether a zone is a sheet's own (`primary`) or a neighbouring one that overlaps it (`adjacent`). */
export type ZoneRole = 'primary' | 'adjacent';

/** The zone `steps` to the east, or to the west if negative. */
function stepZone(zone: Zone, steps: number): Zone {
  if (zone.hemisphere) return utmZone(((zone.number + steps + 59) % 60) + 1, zone.hemisphere, zone.plane!.datum!);
  return zoneAt(zone.centralMeridian + steps * zone.width, zone.width);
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
