import { makeNote, type Note } from '../errors.js';
import { opt } from '../wording.js';
import { type Datum, getDatum } from './datums.js';
import type { LonLat } from './degrees.js';
import type { AnyZone } from './eastings.js';

/** Metres from the central meridian. A 6° zone with its overlap reaches 390 km at the equator. */
const FAR = 400_000;

/** A note for a place that lies where a slip would have put it: a lost digit, swapped angles or a missing 500 km. */
export function placeDoubt(
  place: LonLat & { datum: Datum; naturalEasting?: number; zone?: AnyZone },
): Note | undefined {
  const { lon, lat, datum, naturalEasting = 0 } = place;
  if (Math.abs(naturalEasting) > FAR && !place.zone?.plane?.tie) {
    const km = Math.round(Math.abs(naturalEasting) / 1000);
    return makeNote([
      `The point lies ${km} km from its central meridian, beyond any zone. Check whether the eastings have the 500 km (see ${opt('natural')}).`,
      `该点距中央子午线 ${km} km，已超出任何投影带。请检查横坐标是否加了 500 km（参见 ${opt('natural')}）。`,
    ]);
  }
  // A lost digit puts a northing below 6°, and swapped angles put a point in the Arctic.
  if ((lat >= 6 && lat <= 56 && lon >= 70 && lon <= 138) || !getDatum(datum).chinese) return undefined;
  const [x, y] = [lon.toFixed(2), lat.toFixed(2)];
  return makeNote([
    `The point lies at longitude ${x}° and latitude ${y}°, which is unusual for ${datum}. Check for a lost digit or swapped coordinates.`,
    `该点位于经度 ${x}°、纬度 ${y}°，请检查是否漏位或坐标写反。`,
  ]);
}
