// The projections that are no transverse Mercator in metres.

import type { Position } from 'geojson';
import { badFile, NeatlineError } from '../errors.js';
import { checkLonLat, RADIANS } from '../geodesy/degrees.js';
import { ELLIPSOIDS } from '../geodesy/ellipsoids.js';
import { opt } from '../wording.js';
import type { OtherCrs } from './crs.js';
import type { SourceCrs } from './labels/source-crs.js';

type Projecting = Pick<OtherCrs, 'project' | 'unproject'>;

const { a: RADIUS } = ELLIPSOIDS.wgs84;

export const offTheMap = ([x, y]: Position) =>
  new NeatlineError('out-of-domain', [
    `${x}, ${y} is outside the range of the file’s projection. Are x and y swapped, or not in metres?`,
    `${x}, ${y} 超出了文件所用投影的范围。x、y 是否颠倒，或单位不是米？`,
  ]);

const WEB_MERCATOR: Projecting = {
  unproject([x, y]) {
    if (Math.max(Math.abs(x!), Math.abs(y!)) > 2 * Math.PI * RADIUS) throw offTheMap([x!, y!]);
    return { lon: x! / RADIUS / RADIANS, lat: Math.atan(Math.sinh(y! / RADIUS)) / RADIANS };
  },
  project: ({ lon, lat }) => [RADIUS * lon * RADIANS, RADIUS * Math.asinh(Math.tan(lat * RADIANS))],
};

/** proj4 is not told the datum, or it would shift that too. */
export async function otherProjection({
  webMercator,
  proj,
  name,
  otherProjection: method = name,
}: SourceCrs): Promise<Projecting> {
  if (webMercator) return WEB_MERCATOR;
  const refusal = () =>
    badFile([
      `Its projection, ${method}, is not supported. Give its PROJ string with ${opt('fromCrs')}, or export it in longitude and latitude.`,
      `不支持 ${method} 投影。请用 ${opt('fromCrs')} 给出其 PROJ 字符串，或导出为经纬度。`,
    ]);
  if (!proj) throw refusal();
  function tried<Result>(step: () => Result): Result {
    try {
      const result = step();
      if (!Array.isArray(result) || result.every(Number.isFinite)) return result;
    } catch {
      // It throws plain errors where it gives no NaN.
    }
    throw refusal();
  }
  const { default: proj4 } = await import('proj4');
  const converter = tried(() => proj4(`+proj=longlat ${proj.slice(proj.indexOf('+a='))}`, proj));
  return {
    unproject([x, y]) {
      if (Math.hypot(x!, y!) > 2e8) throw offTheMap([x!, y!]);
      const [lon, lat] = tried(() => converter.inverse([x!, y!])) as [number, number];
      checkLonLat({ lon, lat });
      return { lon, lat };
    },
    project: ({ lon, lat }) => tried(() => converter.forward([lon, lat])),
  };
}
