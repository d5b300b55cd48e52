// From a file's metres to longitudes and latitudes on its own datum, and back.
import type { Position } from 'geojson';
import { type Datum, datumEllipsoid } from '../crs/datums.js';
import { falseEasting } from '../crs/eastings.js';
import { type FileZone, labelledZones } from '../crs/labels/labelled-zones.js';
import type { SourceCrs } from '../crs/labels/source-crs.js';
import { mercatorDoubt } from '../crs/place-doubt.js';
import { zoneProjection } from '../crs/planes/projection.js';
import { MAX_NORTHING, unproject } from '../crs/project.js';
import { PREFIX_UNIT } from '../crs/zones.js';
import { NeatlineError, notify } from '../errors.js';
import { type AreaFileOptions, badFile } from '../formats/reader.js';
import { checkLonLat, type LonLat, RADIANS } from '../geodesy/degrees.js';
import { ELLIPSOIDS } from '../geodesy/ellipsoids.js';

export interface Mapping {
  toPlace(position: Position): LonLat;
  /** `near` is a position of the file nearby, whose prefix may tell the zone. */
  toPosition(place: LonLat, near: Position): Position;
  /** Present for a transverse Mercator. */
  zoneAt?(position: Position): FileZone;
}

const { a: RADIUS } = ELLIPSOIDS.wgs84;

const offThePlane = ([x, y]: Position) =>
  new NeatlineError('out-of-domain', [
    `${x}, ${y} is off the map of the file’s projection. Are x and y swapped, or not in metres?`,
    `${x}, ${y} 超出了文件所用投影的范围。x、y 是否颠倒，或单位不是米？`,
  ]);

const WEB_MERCATOR: Mapping = {
  toPlace([x, y]) {
    if (Math.max(Math.abs(x!), Math.abs(y!)) > 2 * Math.PI * RADIUS) throw offThePlane([x!, y!]);
    return { lon: x! / RADIUS / RADIANS, lat: Math.atan(Math.sinh(y! / RADIUS)) / RADIANS };
  },
  toPosition: ({ lon, lat }) => [RADIUS * lon * RADIANS, RADIUS * Math.asinh(Math.tan(lat * RADIANS))],
};

function inZones(zoneAt: (position: Position) => FileZone): Mapping {
  return {
    zoneAt,
    toPlace(position) {
      const { projection, offset } = zoneAt(position);
      if (Math.abs(position[1]!) > 2 * MAX_NORTHING) throw offThePlane(position);
      return projection.inverse({ northing: position[1]!, easting: position[0]! - offset });
    },
    toPosition(place, near) {
      const { projection, offset } = zoneAt(near);
      const { northing, easting } = projection.forward(place);
      return [easting + offset, northing];
    },
  };
}

/** Each easting's prefix names its zone, unless the options do. */
function byPrefix(datum: Datum, options: AreaFileOptions): Mapping {
  const known = new Map<number, FileZone>();
  return inZones((position) => {
    const prefix = Math.floor(position[0]! / PREFIX_UNIT);
    if (Math.abs(position[1]!) > MAX_NORTHING) {
      throw new NeatlineError('out-of-domain', [
        `y is ${position[1]}, which is past the pole. In GIS and CAD files x is east and y north: are the two swapped, or not in metres?`,
        `y 为 ${position[1]}，超过了极点。GIS 和 CAD 文件中 x 为东坐标、y 为北坐标：两者是否颠倒，或单位不是米？`,
      ]);
    }
    if (known.has(prefix)) return known.get(prefix)!;
    const point = unproject({ northing: position[1]!, easting: position[0]! }, { ...options, datum });
    const { zone, naturalEasting } = point;
    const doubt = mercatorDoubt(point);
    if (doubt) options.onNote?.(doubt);
    const offset = Number((position[0]! - naturalEasting).toFixed(6));
    return known.set(prefix, { zone, offset, projection: zoneProjection(zone, datum) }).get(prefix)!;
  });
}

/** It is not told the datum, or it would shift that too, unasked. */
async function byProj4({ proj, name, otherProjection = name }: SourceCrs): Promise<Mapping> {
  const refusal = () =>
    badFile([
      `Its projection, ${otherProjection}, is not read. Export it in longitude and latitude.`,
      `不支持 ${otherProjection} 投影，请导出为经纬度。`,
    ]);
  if (!proj) throw refusal();
  const { default: proj4 } = await import('proj4');
  const converter = proj4(`+proj=longlat ${proj.slice(proj.indexOf('+a='))}`, proj);
  const tried = (convert: () => number[]) => {
    try {
      const result = convert();
      if (result.every(Number.isFinite)) return result;
    } catch {
      // It throws plain errors where it gives no NaN.
    }
    throw refusal();
  };
  return {
    toPlace([x, y]) {
      if (Math.hypot(x!, y!) > 2e8) throw offThePlane([x!, y!]);
      const [lon, lat] = tried(() => converter.inverse([x!, y!])) as [number, number];
      checkLonLat({ lon, lat });
      return { lon, lat };
    },
    toPosition: ({ lon, lat }) => tried(() => converter.forward([lon, lat])),
  };
}

export async function planeMapping(
  crs: SourceCrs | undefined,
  datum: Datum,
  sample: Position,
  options: AreaFileOptions,
): Promise<Mapping> {
  if (crs?.zone) {
    const own = { zone: crs.zone, offset: falseEasting(crs.zone), projection: zoneProjection(crs.zone, datum) };
    return inZones(() => own);
  }
  if (crs?.webMercator) return WEB_MERCATOR;
  if (crs?.otherProjection) return byProj4(crs);
  if (!crs?.plane) return byPrefix(datum, { ...options, zoneWidth: crs?.zoneWidth ?? options.zoneWidth });
  if ((options.zone ?? options.centralMeridian) === undefined) {
    // A thousandth in the inverse flattening is under 0.1 m on the plane.
    const hasOtherShape = Math.abs(crs.inverseFlattening! - 1 / datumEllipsoid(datum).f) > 1e-3;
    return hasOtherShape ? byProj4(crs) : inZones(labelledZones(crs, datum, sample));
  }
  notify(options, [
    `The zone in the options is used in place of the file’s ${crs.name}.`,
    `按指定的投影带读取，未采用文件标注的 ${crs.name}。`,
  ]);
  return byPrefix(datum, options);
}
