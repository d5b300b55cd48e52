import { badOption } from '../../errors.js';
import type { LonLat } from '../../geodesy/degrees.js';
import { opt } from '../../wording.js';
import { isGeocentric } from '../datums.js';
import { planeProjection } from '../planes/projection.js';
import { fitTransformation } from './fit.js';
import { createTransformer } from './transform.js';
import type { SevenParameters, Transformation } from './transformation.js';

/** Degrees round the common points over which a shift is matched to the transformation. */
const MARGIN = 0.02;
/** Where typed parameters, which have no common points, are matched. */
const WORLD: LonLat[] = [
  { lon: -120, lat: -60 },
  { lon: 120, lat: 60 },
];

/**
 * Converts a transformation between an old datum and a geocentric one, such as CGCS2000, to a value for the `shift`
 * option. It fits seven parameters to the transformation over its area, for points on the ellipsoid. Throws if either
 * datum is unknown, or if four parameters lack their zones.
 */
export function transformationShift(transformation: Transformation): string {
  const { from, to } = transformation;
  const inverse = Boolean(from.datum && isGeocentric(from.datum));
  const [old, modern] = inverse ? [to.datum, from.datum] : [from.datum, to.datum];
  if (
    !old ||
    !modern ||
    !isGeocentric(modern) ||
    (transformation.model === 4 && !(from.plane && to.plane && transformation.hull))
  ) {
    throw badOption([
      `To be used as ${opt('shift')}, a transformation must be between a named datum and CGCS2000 or WGS 84, and four parameters need their zones. Give ${opt('fromDatum')} and ${opt('toDatum')} to ${opt('job', 'fit')}.`,
      `用作 ${opt('shift')} 的转换必须是某一坐标系与 CGCS2000 或 WGS 84 之间的转换，四参数还须知道投影带。请在 ${opt('job', 'fit')} 时指定 ${opt('fromDatum')} 和 ${opt('toDatum')}。`,
    ]);
  }
  const corners =
    transformation.model === 7
      ? (transformation.hull ?? WORLD)
      : transformation.hull!.map((point) => planeProjection(from.plane!, from.datum!).inverse(point));
  const steps = (axis: 'lon' | 'lat') => {
    const values = corners.map((corner) => corner[axis]);
    const [least, most] = [Math.min(...values) - MARGIN, Math.max(...values) + MARGIN];
    return [0, 1, 2, 3].map((i) => least + ((most - least) * i) / 3);
  };
  const { apply } = createTransformer({ ...transformation, hull: undefined }, { inverse });
  const points = steps('lon').flatMap((lon) =>
    steps('lat').map((lat) => {
      const end = apply({ lon, lat });
      return { name: `${lon} ${lat}`, from: { lon, lat }, to: { lon: end.lon!, lat: end.lat! } };
    }),
  );
  const { dx, dy, dz, rx, ry, rz, ppm } = fitTransformation(points, { model: 7, fromDatum: old, toDatum: 'wgs84' })
    .parameters as SevenParameters;
  return [
    ...[dx, dy, dz].map((value) => value.toFixed(4)),
    ...[rx, ry, rz, ppm].map((value) => value.toFixed(6)),
    'coordinate-frame',
    old,
  ].join();
}
