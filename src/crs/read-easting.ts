// Which zone an easting is in, from its prefix and from the options.

import { NeatlineError } from '../errors.js';
import { opt } from '../wording.js';
import { type AnyZone, type EastingOptions, eastingOffset, type ZoneOptions } from './eastings.js';
import { isUtm } from './planes/grid-choice.js';
import { hasLonLat, planeWording } from './planes/plane.js';
import { numberedZone, statedZone, zoneWithMeridian } from './stated-zone.js';
import { FALSE_EASTING, isMeridianOf, PREFIX_UNIT, type Zone } from './zones.js';

function prefixZone(easting: number, prefix: number, options: ZoneOptions): Zone {
  const { zone = prefix, zoneWidth, centralMeridian } = options;
  const match =
    centralMeridian === undefined
      ? zone === prefix && numberedZone(prefix, options)
      : zoneWithMeridian(prefix, centralMeridian, zoneWidth);
  if (match && zone === prefix) return match;
  const [stated, statedZh] =
    zone === prefix
      ? [`central meridian ${centralMeridian}°`, `中央子午线 ${centralMeridian}° `]
      : [`zone ${zone}`, `第 ${zone} 带`];
  throw new NeatlineError(
    'invalid-zone',
    [
      `Easting ${easting} has the prefix of zone ${prefix}, which does not fit ${stated}.${prefix < 10 ? ' Is it the northing?' : ''}`,
      `横坐标 ${easting} 的带号 ${prefix} 与指定的${statedZh}不符。${prefix < 10 ? '这是不是纵坐标？' : ''}`,
    ],
    { value: easting },
  );
}

const FAULTS = {
  'no number': ['invalid-number', 'is not a number.', '不是数字。'],
  'no zone': [
    'missing-zone',
    `has no zone prefix. Give ${opt('zone')} or ${opt('centralMeridian')}.`,
    `没有带号。请指定 ${opt('zone')} 或 ${opt('centralMeridian')}。`,
  ],
  'no UTM zone': [
    'missing-zone',
    `is a UTM easting with no zone. Give ${opt('zone')}.`,
    `属于 UTM 的哪一带？请指定 ${opt('zone')}。`,
  ],
  'not UTM': [
    'invalid-number',
    'is not a valid easting in this UTM zone. The northing comes first: are the two swapped?',
    '不是该 UTM 带的横坐标。纵坐标应在前，纵横坐标是否写反了？',
  ],
  negative: [
    'invalid-number',
    `is negative. If it is measured from the central meridian, add ${opt('natural')}.`,
    `为负数。若是从中央子午线起算的自然值，请指定 ${opt('natural')}。`,
  ],
} as const;

function badEasting(value: number, fault: keyof typeof FAULTS): NeatlineError {
  const [code, text, textZh] = FAULTS[fault];
  return new NeatlineError(code, [`Easting ${value} ${text}`, `横坐标 ${value} ${textZh}`], { value });
}

/** Metres from the central meridian. The projection ends short of this, even on the equator. */
const MAX_EASTING = 3_600_000;

function readPlaneEasting(easting: number, options: EastingOptions): { zone: AnyZone; naturalEasting: number } {
  const zone = statedZone(options);
  if (!zone) throw badEasting(easting, 'no UTM zone');
  if (options.natural) return { zone, naturalEasting: easting };
  // Some offices put the zone's number before a UTM easting too.
  const prefix = zone.hemisphere ? Math.floor(easting / PREFIX_UNIT) : 0;
  if (prefix !== 0 && prefix !== zone.number) throw badEasting(easting, 'not UTM');
  const offset = eastingOffset(zone.plane!);
  const naturalEasting = easting - prefix * PREFIX_UNIT - offset;
  if (Math.abs(naturalEasting) > MAX_EASTING && hasLonLat(zone.plane!) && !zone.plane!.tie) {
    // A zone's plane is often named in one form for eastings in the other.
    const given = Math.floor(easting / PREFIX_UNIT);
    const isOtherForm =
      offset % PREFIX_UNIT === FALSE_EASTING && (given === 0 || isMeridianOf(given, zone.centralMeridian));
    if (isOtherForm) return { zone, naturalEasting: easting - given * PREFIX_UNIT - FALSE_EASTING };
    const [en, zh] = planeWording(zone.plane!);
    throw new NeatlineError(
      'out-of-domain',
      [
        `Easting ${easting} is not on ${en}, where the central meridian has ${offset}. Check the zone prefix, and that the northing comes first.`,
        `横坐标 ${easting} 不在“${zh}”上：其中央子午线的横坐标为 ${offset}。请检查带号，并确认纵坐标在前。`,
      ],
      { value: easting },
    );
  }
  return { zone, naturalEasting };
}

/** Splits an easting in any of its forms into its zone and its distance from the central meridian. */
export function readEasting(easting: number, options: EastingOptions = {}): { zone: AnyZone; naturalEasting: number } {
  if (!Number.isFinite(easting)) throw badEasting(easting, 'no number');
  if (options.plane || isUtm(options.grid)) return readPlaneEasting(easting, options);
  if (!options.natural && easting >= PREFIX_UNIT) {
    const prefix = Math.floor(easting / PREFIX_UNIT);
    return {
      zone: prefixZone(easting, prefix, options),
      naturalEasting: easting - (prefix * PREFIX_UNIT + FALSE_EASTING),
    };
  }
  const zone = statedZone(options);
  if (!zone) throw badEasting(easting, 'no zone');
  if (options.natural) return { zone, naturalEasting: easting };
  if (easting < 0) throw badEasting(easting, 'negative');
  return { zone, naturalEasting: easting - FALSE_EASTING };
}
