import { makeNote, type Note } from '../errors.js';
import type { Bounds, LonLat } from '../geodesy/degrees.js';
import { opt } from '../wording.js';
import { type Datum, getDatum } from './datums.js';
import type { AnyZone } from './eastings.js';

/** Metres from the central meridian. A 6° zone with its overlap reaches 390 km at the equator. */
const FAR = 400_000;

/**
 * Where each datum is used: EPSG's areas, a few degrees wider, with longitudes that run on past 180°. In China a lost
 * digit puts a northing below 6°. Pulkovo 1942 was used all over the Soviet Union's neighbours too.
 */
const CHINA: Bounds = [70, 6, 138, 56];
const NORTH_AMERICA: Bounds = [165, 5, 322, 88];
const AREAS: Partial<Record<Datum, Bounds>> = {
  beijing1954: CHINA,
  xian1980: CHINA,
  cgcs2000: CHINA,
  pulkovo1942: [5, 8, 195, 84],
  sirgas2000: [-125, -62, -23, 35],
  kalianpur1975: [60, 4, 102, 40],
  nad83: NORTH_AMERICA,
  nad27: NORTH_AMERICA,
  mexico2008: [-124, 10, -83, 35],
  dhdn: [4, 45, 17, 57],
  etrs89: [-33, 26, 45, 86],
  gda2020: [91, -62, 175, -6],
  jgd2011: [120, 15, 160, 48],
};

/** Whether a datum is used at a longitude, and at a latitude if one is given. */
export function isUsedAt(datum: Datum, lon: number, lat?: number): boolean {
  const [west, south, east, north] = AREAS[datum] ?? [-180, -90, 180, 90];
  return (((lon - west) % 360) + 360) % 360 <= east - west && (lat === undefined || (lat >= south && lat <= north));
}

/** In the east of China, web Mercator's x begins with 13 or 14. Read as those zones, it mostly falls abroad. */
export function mercatorWarning({ lat, datum, zone }: LonLat & { datum: Datum; zone?: AnyZone }): Note | undefined {
  if (zone?.width !== 6 || zone.plane) return undefined;
  const isAbroad = zone.number === 13 ? lat < 35 || lat > 41.5 : zone.number === 14 && lat > 47.5;
  if (!isAbroad || !getDatum(datum).chinese) return undefined;
  return makeNote([
    `The point is read in zone ${zone.number}, and lies west of China. If these are web Mercator metres, label the file EPSG:3857, or export longitudes and latitudes.`,
    `该点按第 ${zone.number} 带读取，落在我国以西的境外。若这是 Web 墨卡托坐标，请为文件标注 EPSG:3857，或导出为经纬度。`,
  ]);
}

/**
 * A warning for a place that lies where a mistake would have put it: a missing digit, swapped angles or a missing 500 km.
 * The places that get none must fill a box, since long files are checked by their extremes.
 */
export function placeDoubt(
  place: LonLat & { datum: Datum; naturalEasting?: number; zone?: AnyZone },
): Note | undefined {
  const { lon, lat, datum, naturalEasting = 0 } = place;
  if (Math.abs(naturalEasting) > FAR && !place.zone?.plane?.tie) {
    const km = Math.round(Math.abs(naturalEasting) / 1000);
    return makeNote([
      `The point lies ${km} km from its central meridian, beyond any zone. Check whether the eastings include the 500 km false easting (see ${opt('natural')}).`,
      `该点距中央子午线 ${km} km，已超出任何投影带。请检查横坐标是否加了 500 km（参见 ${opt('natural')}）。`,
    ]);
  }
  if (isUsedAt(datum, lon, lat)) return mercatorWarning(place);
  const [x, y] = [lon.toFixed(2), lat.toFixed(2)];
  return makeNote([
    `The point lies at longitude ${x}° and latitude ${y}°, which is unusual for ${datum}. Check for a missing digit or swapped coordinates.`,
    `该点位于经度 ${x}°、纬度 ${y}°，请检查是否漏位或坐标写反。`,
  ]);
}
