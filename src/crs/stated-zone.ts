// Which zone the options mean. A missing zone is never guessed.

import { badOption, NeatlineError, notify } from '../errors.js';
import { checkLonLat, type LonLat, wrapLongitude } from '../geodesy/degrees.js';
import { opt } from '../wording.js';
import { DEFAULT_DATUM, getDatum } from './datums.js';
import { type AnyZone, impliedWidth, usualDatum, type ZoneOptions } from './eastings.js';
import { isUtm } from './planes/grid-choice.js';
import { gridRule, planeZone, refuseBeside } from './planes/grids.js';
import { UTM_CODES, utmZone } from './planes/utm.js';
import { isUsedAt } from './plausibility.js';
import { getZone, type Zone, type ZoneWidth, zoneAt } from './zones.js';

export function numberedZone(number: number, { datum = DEFAULT_DATUM, zoneWidth, onNote }: ZoneOptions): Zone {
  const width = zoneWidth ?? impliedWidth(number, datum);
  if (!width) {
    getZone(number, 3);
    // Some offices put the zone's number before a UTM easting too.
    const isUtmZone = number <= 60 && datum in UTM_CODES && isUsedAt(datum, 6 * number - 183);
    const utm = `${opt('grid', 'utm')} ${opt('zone', number)}`;
    if (isUtmZone && ![3 * number, 6 * number - 3].some((meridian) => isUsedAt(datum, meridian))) {
      const { title, titleZh } = getDatum(datum);
      throw new NeatlineError(
        'missing-zone',
        [
          `On ${title}, zone ${number} can only be a UTM zone. Add ${utm}.`,
          `${titleZh}的第 ${number} 带只能是 UTM 投影带。请指定 ${utm}。`,
        ],
        { value: number },
      );
    }
    const [orUtm, orUtmZh] = isUtmZone
      ? [` If it is a UTM zone, add ${utm} instead.`, `若是 UTM 投影带，请改为指定 ${utm}。`]
      : ['', ''];
    const short = getDatum(datum).chinese && number < 10;
    throw new NeatlineError(
      'missing-zone',
      [
        `Zone ${number} may be a 6° or a 3° zone. Specify which with ${opt('zoneWidth')}.${short ? ' In China it is neither: has an easting lost a digit?' : ''}${orUtm}`,
        `第 ${number} 带可能是 6° 带或 3° 带，请指定 ${opt('zoneWidth')}。${short ? '中国境内没有这个带号，横坐标是否少了一位？' : ''}${orUtmZh}`,
      ],
      { value: number },
    );
  }
  if (!zoneWidth && datum === 'pulkovo1942' && width === 6) {
    notify({ onNote }, [
      `Zone numbers on Pulkovo 1942 are read as 6° zones. For 3° zones, add ${opt('zoneWidth', 3)}.`,
      `1942普尔科沃坐标系的带号按 6° 带读取。若为 3° 带，请指定 ${opt('zoneWidth', 3)}。`,
    ]);
  }
  return getZone(number, width);
}

const sameMeridian = (a: number, b: number) => wrapLongitude(a) === wrapLongitude(b);

/** The zone with this number and central meridian, of whichever width has both. */
export function zoneWithMeridian(number: number, centralMeridian: number, zoneWidth?: ZoneWidth): Zone | undefined {
  return (zoneWidth ? [zoneWidth] : ([6, 3] as const))
    .map((width) => zoneAt(centralMeridian, width))
    .find((zone) => zone.number === number && sameMeridian(zone.centralMeridian, centralMeridian));
}

/** A plane, or a zone of UTM. `lat` is that of the place, where there is one. */
function statedPlane(options: ZoneOptions, lat: number | undefined): AnyZone | undefined {
  const { plane, grid, zone, centralMeridian, hemisphere } = options;
  gridRule(options);
  if (plane) {
    if ((zone ?? centralMeridian ?? hemisphere) !== undefined)
      refuseBeside(opt('plane'), { zone, centralMeridian, hemisphere });
    return planeZone(plane);
  }
  if (centralMeridian !== undefined) refuseBeside(opt('grid', grid), { centralMeridian });
  if (zone === undefined) return undefined;
  if (!hemisphere && lat === undefined) {
    const south = opt('hemisphere', 'south');
    notify(options, [
      `UTM coordinates are read as north of the equator. For the south, add ${south}.`,
      `UTM 坐标按北半球读取。若在南半球，请指定 ${south}。`,
    ]);
  }
  return utmZone(zone, hemisphere ?? (lat! < 0 ? 'south' : 'north'), options.datum ?? usualDatum(options));
}

/** The zone that the options name, else the place's own in the grid. */
export function zoneFor(place: LonLat, options: ZoneOptions): AnyZone {
  const zone =
    statedZone(options, place.lat) ?? gridRule(options).zoneAt(place, options.datum ?? usualDatum(options), options);
  const { hemisphere } = options;
  return hemisphere && zone.hemisphere ? utmZone(zone.number, hemisphere, zone.plane!.datum!) : zone;
}

/** The zone that the options name, if they name one. */
export function statedZone(options: ZoneOptions, lat?: number): AnyZone | undefined {
  if (options.plane || isUtm(options.grid)) return statedPlane(options, lat);
  if (options.hemisphere) {
    const [given, utm] = [opt('hemisphere'), opt('grid', 'utm')];
    throw badOption([
      `${given} applies only to UTM. Add ${utm}, or leave it out.`,
      `${given} 只用于 UTM。请指定 ${utm}，或将其去掉。`,
    ]);
  }
  const { zone, zoneWidth, centralMeridian } = options;
  if (centralMeridian === undefined) return zone === undefined ? undefined : numberedZone(zone, options);
  checkLonLat({ lon: centralMeridian, lat: 0 });
  if (zone === undefined && !zoneWidth) return { width: null, number: null, centralMeridian };
  const match = zoneWithMeridian(zone ?? zoneAt(centralMeridian, zoneWidth!).number, centralMeridian, zoneWidth);
  if (match) return match;
  const [other, otherZh] =
    zone === undefined ? [`a ${zoneWidth}° zone`, `${zoneWidth}° 带`] : [`zone ${zone}`, `${zone} 带`];
  throw badOption([
    `${centralMeridian}° is not the central meridian of ${other}. Give only one of them.`,
    `${centralMeridian}° 不是 ${otherZh}的中央子午线，两者只需指定一个。`,
  ]);
}
