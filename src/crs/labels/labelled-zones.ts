// The zone or plane that a file's label describes.

import type { Position } from 'geojson';
import { NeatlineError } from '../../errors.js';
import { opt } from '../../wording.js';
import type { CrsZone } from '../crs.js';
import { crsZone } from '../crs.js';
import { type Datum, datumEllipsoid } from '../datums.js';
import { type AnyZone, falseEasting } from '../eastings.js';
import { zoneOfEpsg } from '../epsg.js';
import { planeZone } from '../planes/grids.js';
import { utmZone } from '../planes/utm.js';
import { FALSE_EASTING, isMeridianOf, PREFIX_UNIT, prefixOf, type ZoneWidth, zoneAt } from '../zones.js';
import type { SourceCrs } from './source-crs.js';

/** The numbered zone that a label describes, else a plane of its own. */
export function zoneOfLabel(label: SourceCrs, datum: Datum): AnyZone {
  const { name, epsg, plane, semiMajorAxis, zoneWidth, shift, ownDatum } = label;
  if (ownDatum) return planeZone({ name, datum, ...plane, ownDatum });
  const { centralMeridian, scaleFactor, originLatitude, falseEasting: east, falseNorthing } = plane!;
  const height = (semiMajorAxis ?? datumEllipsoid(datum).a) - datumEllipsoid(datum).a;
  const isPlain = Math.abs(height) < 1e-3 && originLatitude === 0 && east % PREFIX_UNIT === FALSE_EASTING;
  const width = zoneWidth ?? zoneOfEpsg(epsg ?? 0)?.width ?? (/3.degree|3度|3°/i.test(name) ? 3 : 6);
  const zones = [width, 3, 6].map((each) => zoneAt(centralMeridian, each as ZoneWidth));
  const fits = (zone: AnyZone) =>
    zone.centralMeridian === centralMeridian && [FALSE_EASTING, falseEasting(zone)].includes(east);
  if (isPlain && scaleFactor === 1 && falseNorthing === 0) {
    const local = { width: null, number: null, centralMeridian };
    const zone = [...zones, local].find(fits);
    if (zone) return zone;
  }
  if (
    isPlain &&
    scaleFactor === 0.9996 &&
    east === FALSE_EASTING &&
    Math.abs(centralMeridian % 6) === 3 &&
    [0, 1e7].includes(falseNorthing)
  ) {
    return utmZone((centralMeridian + 183) / 6, falseNorthing ? 'south' : 'north', datum);
  }
  const surface = { height, method: 'ellipsoid', keepLatitude: true } as const;
  return planeZone({
    name,
    datum,
    centralMeridian,
    scaleFactor,
    originLatitude,
    falseEasting: east,
    falseNorthing,
    ...(height && { surface }),
    ...(shift && { shift }),
  });
}

/** The zone of each position in a file that is labelled with a transverse Mercator, and has this position. */
export function labelledZones(crs: SourceCrs, datum: Datum, [x]: Position): (position: Position) => CrsZone {
  const plane = crs.plane!;
  // Files are often labelled with the prefixed form of a zone and hold the unprefixed one, or the other way round.
  const labelled = prefixOf(plane.falseEasting);
  // The next zone's prefix is far more often a wrong label than a place 500 km from the central meridian.
  const hasPrefix = labelled > 0 && plane.falseEasting % PREFIX_UNIT === FALSE_EASTING;
  const offsetAt = (easting: number) => {
    const prefix = prefixOf(easting);
    if (hasPrefix ? prefix === labelled : Math.abs(easting - plane.falseEasting) <= PREFIX_UNIT) return 0;
    if (prefix === 0 || isMeridianOf(prefix, plane.centralMeridian)) {
      return (prefix - labelled) * PREFIX_UNIT;
    }
    throw new NeatlineError('invalid-zone', [
      `Easting ${Math.round(easting)} does not fit the file’s ${crs.name}. Either x and y are swapped, or it needs another ${opt('zone')}.`,
      `横坐标 ${Math.round(easting)} 与文件标注的 ${crs.name} 不符。可能是 x、y 颠倒，或需要另行指定 ${opt('zone')}。`,
    ]);
  };
  const zone = zoneOfLabel(crs, datum);
  const own = crsZone(zone, datum, plane.falseEasting + offsetAt(x!));
  // Data may run past 500 km from the meridian, but not by a whole zone's prefix.
  const isNear = (easting: number) => Math.abs(easting - own.offset) < 0.6 * PREFIX_UNIT;
  return ([easting]) => (isNear(easting!) ? own : { ...own, offset: plane.falseEasting + offsetAt(easting!) });
}
