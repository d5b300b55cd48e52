// The planes of a transformation's two sides. A Gauss-Krüger zone is held as a plane, whose false easting has its prefix.
import { badOption, NeatlineError } from '../../errors.js';
import { opt } from '../../wording.js';
import type { Datum } from '../datums.js';
import { type AnyZone, falseEasting, type ZoneOptions } from '../eastings.js';
import { zoneOfEpsg } from '../epsg.js';
import { planeZone } from '../planes/grids.js';
import { planeOfZone } from '../planes/known-planes.js';
import { hasLonLat, type Plane } from '../planes/plane.js';
import { readEasting } from '../read-easting.js';
import { statedZone } from '../stated-zone.js';
import { FALSE_EASTING, getZone, PREFIX_UNIT, prefixOf } from '../zones.js';

/** The options that name a zone or a plane. */
export type StatedZone = Pick<ZoneOptions, 'zone' | 'zoneWidth' | 'centralMeridian' | 'plane'>;

export const namesZone = ({ zone, centralMeridian, plane }: StatedZone) =>
  (zone ?? centralMeridian ?? plane) !== undefined;

export function isGaussKruger(plane: Plane): boolean {
  const { originLatitude, scaleFactor = 1, falseEasting = FALSE_EASTING, falseNorthing, surface, tie } = plane;
  return (
    hasLonLat(plane) &&
    !originLatitude &&
    scaleFactor === 1 &&
    !falseNorthing &&
    !surface &&
    !tie &&
    !plane.ownDatum &&
    falseEasting % PREFIX_UNIT === FALSE_EASTING
  );
}

export const offsetOf = (plane: Plane) => plane.falseEasting ?? FALSE_EASTING;

export const hasPrefix = (plane: Plane) => isGaussKruger(plane) && prefixOf(plane.falseEasting ?? 0) > 0;

export function zoneOfPlane(plane: Plane): AnyZone {
  if (!isGaussKruger(plane)) return planeZone(plane);
  const coded = plane.epsg && zoneOfEpsg(plane.epsg);
  if (coded) return getZone(coded.number, coded.width);
  return statedZone({ zone: prefixOf(plane.falseEasting ?? 0) || undefined, centralMeridian: plane.centralMeridian })!;
}

export function zonePlane(zone: AnyZone, datum: Datum | undefined, prefixed: boolean): Plane {
  const form = prefixed ? 'prefixed' : 'unprefixed';
  if (datum || zone.plane) return planeOfZone(zone, datum!, form);
  return { centralMeridian: zone.centralMeridian, falseEasting: falseEasting(zone, form) };
}

/** The same projection on a datum, and if it is a zone, with its prefix or without. */
export function planeOn(plane: Plane, datum: Datum | undefined, prefixed = hasPrefix(plane)): Plane {
  if (isGaussKruger(plane)) return zonePlane(zoneOfPlane(plane), datum, prefixed);
  return !plane.datum || plane.datum === datum ? plane : { ...plane, datum, name: undefined, epsg: undefined };
}

/** The plane that the options or an easting's prefix name. With no datum, a prefix is read as in China. */
export function namedPlane(easting: number, datum: Datum | undefined, stated: StatedZone): Plane | undefined {
  if (stated.plane) return hasLonLat(stated.plane) ? stated.plane : undefined;
  if (!namesZone(stated) && easting < PREFIX_UNIT) return undefined;
  try {
    return zonePlane(
      readEasting(easting, { ...stated, datum: datum ?? 'cgcs2000' }).zone,
      datum,
      easting >= PREFIX_UNIT,
    );
  } catch (error) {
    // A local plane may have large eastings that are no zone's.
    if (error instanceof NeatlineError && !datum && !namesZone(stated)) return undefined;
    throw error;
  }
}

export function needDatum(datum: Datum | undefined, side: 'from' | 'to'): Datum {
  if (datum) return datum;
  const [option, zh] = [opt(`${side}Datum`), side === 'from' ? '源' : '目标'];
  throw badOption([
    `This needs the datum of the ${side === 'from' ? 'source' : 'target'}, which is not known. Give ${option}.`,
    `此计算需要知道${zh}坐标系。请指定 ${option}。`,
  ]);
}

export function needPlane(plane: Plane | undefined, side: 'from' | 'to'): Plane {
  if (plane) return plane;
  const keys = side === 'from' ? ['zone', 'centralMeridian', 'plane'] : ['toZone', 'toCentralMeridian', 'toPlane'];
  const [zone, meridian, other] = keys.map((key) => opt(key));
  throw new NeatlineError('missing-zone', [
    `This needs the zone of the ${side === 'from' ? 'source' : 'target'}, which is not known. Give ${zone}, ${meridian} or ${other}.`,
    `此计算需要知道${side === 'from' ? '源' : '目标'}坐标的投影带。请指定 ${zone}、${meridian} 或 ${other}。`,
  ]);
}
