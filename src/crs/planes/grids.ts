// A grid is a rule that gives the plane for a place. A plane of the user's own is the rule that always gives itself.

import { badOption, oneOf } from '../../errors.js';
import type { Bounds, LonLat } from '../../geodesy/degrees.js';
import { opt } from '../../wording.js';
import type { Datum } from '../datums.js';
import type { AnyZone, LocalZone } from '../eastings.js';
import { nearestNeighbourZone, type OverlapOptions, overlappingZones, type ZoneRole } from '../overlap.js';
import { resolveOverlap } from '../overlap-widths.js';
import { type ZoneWidth, zoneAt } from '../zones.js';
import type { GridChoice } from './grid-choice.js';
import { GRIDS } from './grid-choice.js';
import { checkHasLonLat, type Plane } from './plane.js';
import { polarCap, UTM_NORTH, UTM_SOUTH, utmParts, utmZoneAt } from './utm.js';

interface RuleOptions extends GridChoice, OverlapOptions {
  zoneWidth?: ZoneWidth;
}

interface Rule {
  zoneAt(place: LonLat, datum: Datum, options: RuleOptions): AnyZone;
  /** The zones beside `own` whose grids a box carries. With `always`, at least one where there is any. */
  others(own: AnyZone, box: Bounds, datum: Datum, options: RuleOptions, always: boolean): AnyZone[];
}

/** A plane as it travels with points, lines and sheets. */
export const planeZone = (plane: Plane): LocalZone => ({
  width: null,
  number: null,
  centralMeridian: checkHasLonLat(plane).centralMeridian,
  plane,
});

const GAUSS_KRUGER: Rule = {
  zoneAt: ({ lon }, datum, { zoneWidth }) => zoneAt(lon, zoneWidth ?? (datum === 'dhdn' ? 3 : 6)),
  others(own, [west, , east], _, options, always) {
    if (own.number === null) return [];
    const zones = overlappingZones(own, west, east, options);
    return always && zones.length === 0 ? [nearestNeighbourZone(own, (west + east) / 2)] : zones;
  },
};

/** UTM has no overlap strips unless they are asked for. */
const UTM: Rule = {
  zoneAt: utmZoneAt,
  others(own, [west, south, east, north], datum, { overlapEast = 0, overlapWest = 0 }, always) {
    resolveOverlap({ overlapEast, overlapWest });
    const isPoint = south === north ? 1e-12 : 0;
    const reach: Bounds = [west - overlapEast, south, east + overlapWest + isPoint, north + isPoint];
    const zones = new Map(utmParts(reach, datum).map(({ zone }) => [zone.plane as Plane, zone]));
    zones.delete(own.plane!);
    return always && zones.size === 0 && own.number !== null
      ? [nearestNeighbourZone(own, (west + east) / 2)]
      : [...zones.values()];
  },
};

const ONE_PLANE: Rule = { zoneAt: (_, __, { plane }) => planeZone(plane!), others: () => [] };

/** Refuses an option that the chosen grid or plane leaves no room for. */
export function refuseBeside(chosen: string, options: Record<string, unknown>): void {
  for (const key in options) {
    if (options[key] === undefined) continue;
    throw badOption([
      `${chosen} already sets the projection, so leave out ${opt(key)}.`,
      `${chosen} 已确定了投影，请去掉 ${opt(key)}。`,
    ]);
  }
}

export function gridRule({ grid, plane, zoneWidth }: RuleOptions): Rule {
  if (plane) {
    if (grid ?? zoneWidth) refuseBeside(opt('plane'), { grid, zoneWidth });
    return ONE_PLANE;
  }
  if (grid === undefined || oneOf(['the grid', '格网'], grid, GRIDS) === 'gauss-kruger') return GAUSS_KRUGER;
  if (zoneWidth === 3) refuseBeside(opt('grid', grid), { zoneWidth });
  return UTM;
}

export type RoledZone = AnyZone & { role: ZoneRole };

/** The zone of a box's centre, then the neighbouring zones whose grids the box carries. */
export function gridZones(
  box: Bounds,
  datum: Datum,
  options: RuleOptions & { adjacent?: 'auto' | 'always' | 'never' },
): RoledZone[] {
  const adjacent = oneOf(['adjacent', '邻带'], options.adjacent ?? 'auto', ['auto', 'always', 'never']);
  const [west, south, east, north] = box;
  const rule = gridRule(options);
  if (rule === UTM && (south < UTM_SOUTH || north > UTM_NORTH))
    throw polarCap(south < 0 ? `${-south}°S` : `${north}°N`);
  const own = rule.zoneAt({ lon: (west + east) / 2, lat: (south + north) / 2 }, datum, options);
  const others = adjacent === 'never' ? [] : rule.others(own, box, datum, options, adjacent === 'always');
  return [own, ...others].map((zone, i) => Object.assign({ role: i === 0 ? 'primary' : 'adjacent' } as const, zone));
}
