// Which series have sheets at a place.

import { NeatlineError } from '../errors.js';
import { checkLonLat, type LonLat, wrapLongitude } from '../geodesy/degrees.js';
import type { AnySystem } from '../system-names.js';
import { opt, type Wording } from '../wording.js';
import { HOMES } from './series/homes.js';
import type { Series } from './series/series.js';
import { ALL_SYSTEMS, getSeries } from './systems.js';

/** By the even-odd rule. `ring` is longitudes and latitudes in turn. */
function ringHolds(ring: readonly number[], lon: number, lat: number): boolean {
  let inside = false;
  for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
    const [x0, y0, x1, y1] = [ring[j]!, ring[j + 1]!, ring[i]!, ring[i + 1]!];
    if (y0 > lat !== y1 > lat && lon < x0 + ((x1 - x0) * (lat - y0)) / (y1 - y0)) inside = !inside;
  }
  return inside;
}

const inExtent = ({ extent }: Series, lon: number, lat: number) =>
  extent?.some(([west, south, east, north]) => lon >= west && lon < east && lat >= south && lat < north) ?? true;

/**
 * Returns the series commonly used at a point, the most common first. The list may be empty. It is based on rough
 * outlines, so near a border it may name the neighbouring country's series.
 */
export function usualSystemsAt(place: LonLat): AnySystem[] {
  checkLonLat(place);
  const [lon, lat] = [wrapLongitude(place.lon), place.lat];
  const [systems = []] = HOMES.find(([, ...rings]) => rings.some((ring) => ringHolds(ring, lon, lat))) ?? [];
  return systems.filter((system) => inExtent(getSeries(system), lon, lat));
}

/**
 * Returns the series that have a sheet at a point: those usual there, then other regional ones, then worldwide ones.
 * Rectangular series are not included, because they need a plane.
 */
export function systemsAt(place: LonLat): AnySystem[] {
  const usual = usualSystemsAt(place);
  const all = ALL_SYSTEMS.filter(
    (system) => !getSeries(system).sheetSizes && inExtent(getSeries(system), wrapLongitude(place.lon), place.lat),
  );
  return [...new Set([...usual, ...all.filter((system) => getSeries(system).extent), ...all])];
}

export function outsideExtent({ name, region }: Series, [en, zh]: Wording, place: LonLat): NeatlineError {
  const [first, ...rest] = systemsAt(place);
  const choices = [opt('system', first), ...rest];
  return new NeatlineError(
    'out-of-domain',
    [
      `${en} lies outside the extent of ${name}: ${region[0]}. These series have sheets there: ${choices.join(', ')}.`,
      `${zh}不在 ${name} 的范围（${region[1]}）内。该处可用：${choices.join('、')}。`,
    ],
    { value: place },
  );
}
