// GCJ-02 and BD-09: the deliberate offsets of China's web maps (Amap and Tencent; Baidu) from WGS 84 and CGCS2000.
// Neither is published. These are the series in common use, which give the maps' own figures to a metre or two.
import { type LonLat, RADIANS } from './degrees.js';

/** The offset coordinate systems of Chinese web maps. */
export const MAP_OFFSETS = ['gcj02', 'bd09'] as const;

/** An offset system of Chinese web maps: `gcj02` (Amap, Tencent) or `bd09` (Baidu). */
export type MapOffset = (typeof MAP_OFFSETS)[number];

/** Krassovsky's semi-major axis in metres, and eccentricity squared. */
const [A, E2] = [6_378_245, 0.006693421622965943];

/** The box in which the maps are offset. */
const isOffset = ({ lon, lat }: LonLat) => lon >= 72.004 && lon <= 137.8347 && lat >= 0.8293 && lat <= 55.8271;

function toGcj02({ lon, lat }: LonLat): LonLat {
  const [x, y] = [lon - 105, lat - 35];
  const wave = (metres: number, t: number) => (2 / 3) * metres * Math.sin(Math.PI * t);
  const [ripple, root] = [wave(20, 6 * x) + wave(20, 2 * x), Math.sqrt(Math.abs(x))];
  const eastWaves = wave(20, x) + wave(40, x / 3) + wave(150, x / 12) + wave(300, x / 30);
  const northWaves = wave(20, y) + wave(40, y / 3) + wave(160, y / 12) + wave(320, y / 30);
  const east = 300 + x + 2 * y + 0.1 * x * (x + y) + 0.1 * root + ripple + eastWaves;
  const north = -100 + 2 * x + 3 * y + y * (0.2 * y + 0.1 * x) + 0.2 * root + ripple + northWaves;
  const w = Math.sqrt(1 - E2 * Math.sin(lat * RADIANS) ** 2);
  return {
    lon: lon + (east * w) / (A * Math.cos(lat * RADIANS)) / RADIANS,
    lat: lat + (north * w ** 3) / (A * (1 - E2)) / RADIANS,
  };
}

function toBd09({ lon, lat }: LonLat): LonLat {
  const radius = Math.hypot(lon, lat) + 2e-5 * Math.sin(3000 * lat * RADIANS);
  const angle = Math.atan2(lat, lon) + 3e-6 * Math.cos(3000 * lon * RADIANS);
  return { lon: radius * Math.cos(angle) + 0.0065, lat: radius * Math.sin(angle) + 0.006 };
}

const offsetAnywhere = (place: LonLat, offset: MapOffset) =>
  offset === 'bd09' ? toBd09(toGcj02(place)) : toGcj02(place);

/** Converts a true position to GCJ-02 or BD-09, as Chinese web maps use. Points far from China are unchanged. */
export function addMapOffset(place: LonLat, offset: MapOffset): LonLat {
  return isOffset(place) ? offsetAnywhere(place, offset) : { lon: place.lon, lat: place.lat };
}

/** Converts a GCJ-02 or BD-09 position to the true one. It inverts `addMapOffset` to under a millimetre. */
export function removeMapOffset(place: LonLat, offset: MapOffset): LonLat {
  let { lon, lat } = place;
  for (let step = 0, miss = isOffset(place) ? 1 : 0; step < 12 && miss > 1e-11; step++) {
    const image = offsetAnywhere({ lon, lat }, offset);
    lon += place.lon - image.lon;
    lat += place.lat - image.lat;
    miss = Math.abs(place.lon - image.lon) + Math.abs(place.lat - image.lat);
  }
  return { lon, lat };
}
