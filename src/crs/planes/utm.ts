// The zones of UTM, as GeographicLib has them.

import { NeatlineError, oneOf } from '../../errors.js';
import { type Bounds, type LonLat, wrapLongitude } from '../../geodesy/degrees.js';
import { type Datum, getDatum } from '../datums.js';
import type { Hemisphere, Zone } from '../zones.js';
import type { TiedPlane } from './plane.js';

export interface UtmZone extends Zone {
  hemisphere: Hemisphere;
  plane: TiedPlane;
}

/** Degrees. The polar caps beyond have a stereographic grid. */
export const UTM_SOUTH = -80;
export const UTM_NORTH = 84;

type Run = [first: number, last: number, north: number | null, south?: number];

/** Runs of zones with consecutive EPSG codes, with the codes of each run's first zone. */
export const UTM_CODES: Partial<Record<Datum, Run[]>> = {
  wgs84: [[1, 60, 32601, 32701]],
  sirgas2000: [
    [11, 22, 31965],
    [23, 24, 6210],
    [17, 25, null, 31977],
    [26, 26, null, 5396],
  ],
  kalianpur1975: [[42, 47, 24342]],
  nad83: [
    [1, 23, 26901],
    [24, 24, 9712],
    [59, 60, 3372],
  ],
  nad27: [
    [1, 22, 26701],
    [59, 60, 3370],
  ],
  mexico2008: [[11, 16, 6366]],
  etrs89: [[28, 37, 25828]],
  gda2020: [[46, 59, null, 7846]],
  jgd2011: [[51, 55, 6688]],
};

function utmEpsg(number: number, isSouth: boolean, datum: Datum): number | undefined {
  for (const [first, last, north, south] of UTM_CODES[datum] ?? []) {
    const code = isSouth ? south : north;
    if (code && number >= first && number <= last) return code + number - first;
  }
  return undefined;
}

/** One object for each zone, so that its projection is made once. */
const planes: Partial<Record<Datum, TiedPlane[]>> = {};

export function utmZone(number: number, hemisphere: Hemisphere, datum: Datum): UtmZone {
  if (!Number.isInteger(number) || number < 1 || number > 60) {
    throw new NeatlineError(
      'invalid-zone',
      [`Zone ${number}: a UTM zone's number runs from 1 to 60.`, `带号 ${number}：UTM 的带号为 1 至 60。`],
      { value: number },
    );
  }
  const isSouth =
    hemisphere !== 'north' && oneOf(['the hemisphere', '半球'], hemisphere, ['north', 'south']) === 'south';
  const centralMeridian = 6 * number - 183;
  const index = isSouth ? number + 60 : number;
  planes[datum] ??= [];
  planes[datum][index] ??= {
    name: `${getDatum(datum).title} / UTM zone ${number}${isSouth ? 'S' : 'N'}`,
    datum,
    epsg: utmEpsg(number, isSouth, datum),
    centralMeridian,
    scaleFactor: 0.9996,
    falseEasting: 500_000,
    falseNorthing: isSouth ? 10_000_000 : 0,
  };
  return { width: 6, number, centralMeridian, hemisphere, plane: planes[datum][index] };
}

/** Between two parallels, from 0°E: the east edge of each zone that is not as usual, and the zone's number. */
const EXCEPTIONS = [
  {
    south: 56,
    north: 64,
    zones: [
      [3, 31],
      [12, 32],
    ],
  },
  {
    south: 72,
    north: 84,
    zones: [
      [9, 31],
      [21, 33],
      [33, 35],
      [42, 37],
    ],
  },
] as const;

/** The number of the zone that holds a place, and that zone's east edge there. `lon` is within ±180°. */
function zoneAndEdge(lon: number, lat: number): readonly [east: number, number: number] {
  const odd = EXCEPTIONS.find(({ south, north }) => lon >= 0 && lat >= south && lat < north);
  const number = Math.floor(lon / 6) + 31;
  return odd?.zones.find(([east]) => lon < east) ?? [6 * number - 180, number];
}

export function polarCap(what: string): NeatlineError {
  return new NeatlineError('out-of-domain', [
    `${what} is in a polar cap. UTM ends at 80°S and 84°N, and the polar stereographic grid (UPS) beyond is not supported.`,
    `${what} 位于极区。UTM 只适用于南纬 80° 至北纬 84°，极区的通用极球面投影（UPS）暂不支持。`,
  ]);
}

/** The zone that holds a place. A zone owns its west and south edges. */
export function utmZoneAt({ lon, lat }: LonLat, datum: Datum): UtmZone {
  if (!(lat >= UTM_SOUTH && lat < UTM_NORTH)) throw polarCap(`${Math.abs(lat)}°${lat < 0 ? 'S' : 'N'}`);
  return utmZone(zoneAndEdge(wrapLongitude(lon), lat)[1], lat < 0 ? 'south' : 'north', datum);
}

export interface UtmPart {
  zone: UtmZone;
  box: Bounds;
}

/** A box, whose longitudes may run on past ±180°, cut at the zones' edges and the equator. The caps are left out. */
export function utmParts([west, south, east, north]: Bounds, datum: Datum): UtmPart[] {
  // North of 56°, a box is cut at the exceptions' parallels only if it may meet them.
  const start = wrapLongitude(west);
  const isUsual = start >= 42 ? start + east - west <= 360 : start + east - west <= 0;
  const parallels = isUsual ? [UTM_SOUTH, 0, UTM_NORTH] : [UTM_SOUTH, 0, 56, 64, 72, UTM_NORTH];
  const parts: UtmPart[] = [];
  for (let i = 1; i < parallels.length; i++) {
    const [bottom, top] = [Math.max(south, parallels[i - 1]!), Math.min(north, parallels[i]!)];
    for (let left = west; bottom < top && left < east; ) {
      const turns = 360 * Math.floor((left + 180) / 360);
      const [edge, number] = zoneAndEdge(left - turns, bottom);
      const right = Math.min(east, edge + turns);
      parts.push({ zone: utmZone(number, bottom < 0 ? 'south' : 'north', datum), box: [left, bottom, right, top] });
      left = right;
    }
  }
  return parts;
}
