// Which plane a point to be transformed is on, and which its result goes to.
import { notify } from '../../errors.js';
import { opt } from '../../wording.js';
import { zoneWording } from '../eastings.js';
import type { Plane } from '../planes/plane.js';
import { statedZone } from '../stated-zone.js';
import { prefixOf, zoneAt } from '../zones.js';
import { type SideOptions, targetStated } from './common-points.js';
import { hasPrefix, isGaussKruger, namedPlane, namesZone, offsetOf, planeOn, zoneOfPlane, zonePlane } from './sides.js';
import type { Transformation, TransformationSide } from './transformation.js';

export const samePlane = (a: Plane, b: Plane) =>
  a === b || (isGaussKruger(a) && isGaussKruger(b) && a.centralMeridian === b.centralMeridian);

/** Calls `make` once for each key, with the first argument that has it. */
function remembered<Given, Value>(make: (given: Given) => Value, keyOf = (given: Given): unknown => given) {
  const known = new Map<unknown, Value>();
  return (given: Given): Value => {
    const key = keyOf(given);
    return (known.has(key) ? known : known.set(key, make(given))).get(key)!;
  };
}

export function choosePlanes(
  transformation: Transformation,
  source: TransformationSide,
  target: TransformationSide,
  options: SideOptions,
) {
  const { zone, zoneWidth, centralMeridian, plane } = options;
  const [stated, wanted] = [{ zone, zoneWidth, centralMeridian, plane }, targetStated(options)];
  const isRedirected = namesZone(wanted) || wanted.zoneWidth !== undefined;

  /** The plane of the points whose eastings have the same prefix as this one. */
  const givenPlane = remembered((easting: number): Plane | undefined => {
    const own = source.plane;
    if (!namesZone(stated) && !own && transformation.model === 4 && (transformation.hull || !source.datum))
      return undefined;
    if (!namesZone(stated) && own && (!isGaussKruger(own) || prefixOf(easting) === prefixOf(offsetOf(own)))) return own;
    const named = namedPlane(Math.max(easting, 0), source.datum, stated);
    if (named || !own) return named;
    const [en, zh] = zoneWording(zoneOfPlane(own));
    notify(options, [
      `Eastings with no prefix are assumed to be in ${en}, as the common points were.`,
      `没有带号的横坐标按公共点所在的${zh}处理。`,
    ]);
    return planeOn(own, source.datum, false);
  }, prefixOf);
  /** Where a point of a plane goes: to the target's plane if it was on the source's, else to its own on the new datum. */
  const resultPlane = remembered((given: Plane | undefined): Plane | undefined => {
    const isOwn =
      !given ||
      (transformation.model === 4 ? source.plane : target.plane && (!source.plane || samePlane(given, source.plane)));
    if (!isOwn && !isGaussKruger(given) && target.plane && !isRedirected) {
      notify(options, [
        `The result uses the input’s projection on the other datum, not the projection of the common points. Use ${opt('toZone')} or ${opt('toPlane')} to choose another.`,
        `结果所在的平面与输入的参数相同，只是换了坐标系，并非公共点所在的平面。可用 ${opt('toZone')} 或 ${opt('toPlane')} 另行指定。`,
      ]);
    }
    if (!isOwn) return planeOn(given, target.datum);
    const keepsForm = given && source.plane && isGaussKruger(given) && hasPrefix(given) !== hasPrefix(source.plane);
    if (!target.plane || !keepsForm) return target.plane;
    // A target that was given by its meridian alone has no number to put in front, but the point's own zone has.
    return planeOn(samePlane(given, target.plane) ? given : target.plane, target.datum, hasPrefix(given));
  });
  const zonePlanes = remembered((meridian: number) =>
    zonePlane(
      statedZone({ ...wanted, datum: target.datum }) ?? zoneAt(meridian, wanted.zoneWidth!),
      target.datum,
      true,
    ),
  );
  /** The plane that the options ask for, at a longitude. */
  const wantedPlane = (lon: number) => wanted.plane ?? zonePlanes(zoneAt(lon, wanted.zoneWidth ?? 3).centralMeridian);

  return { givenPlane, resultPlane, wantedPlane, isRedirected };
}
