import { type Datum, getDatum } from '../../crs/datums.js';
import { type AnyZone, zoneWording } from '../../crs/eastings.js';
import { formatAngle } from '../../geodesy/format-angle.js';
import { type Language, say } from '../../wording.js';
import { printable } from './table.js';
import { wordsIn } from './words.js';

/** With no negative zero, and a dash for a value that does not exist. */
export const fixed = (value: number | null, decimals = 3) =>
  value === null ? '-' : value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');

export const signed = (text: string) => (text.startsWith('-') ? text : `+${text}`);

/** As few decimals of a second as show all of `angles` exactly, for sheet edges. */
export function edgeDecimals(angles: readonly number[]): number {
  const whole = (value: number) => Math.abs(value - Math.round(value)) < 1e-4;
  const exact = (decimals: number) => angles.every((angle) => whole(angle * 3600 * 10 ** decimals));
  return [0, 1, 2].find(exact) ?? 3;
}

export const convergenceText = (degrees: number, decimals = 2) => signed(formatAngle(degrees, { decimals }));

/** km², or m² for a sheet of less than one. */
export const areaText = (areaM2: number) => (areaM2 < 1e6 ? `${fixed(areaM2, 1)} m²` : `${fixed(areaM2 / 1e6, 4)} km²`);

/** A ten-thousandth of a second is 3 mm, so an angle has two decimals more than a length. */
export const angleText = (degrees: number, axis: 'lon' | 'lat', decimals = 3) =>
  formatAngle(degrees, { axis, decimals: Math.min(9, decimals + 2) });

export const datumText = (datum: Datum, lang: Language) => getDatum(datum)[lang === 'zh' ? 'titleZh' : 'title'];

export function zoneText(zone: AnyZone, epsg: number | null, lang: Language): string {
  const t = wordsIn(lang);
  const meridian = formatAngle(zone.centralMeridian, { axis: 'lon', trim: true, decimals: 3 }).replace(
    /00′(?=[EW])/,
    '',
  );
  const parts = [
    ...(zone.number === null && (!zone.plane || zone.plane.epsg) ? [] : [printable(say(zoneWording(zone), lang))]),
    `${t('central meridian', '中央子午线')} ${meridian}`,
  ];
  return [...parts, ...(epsg ? [`EPSG:${epsg}`] : [])].join(t(', ', '，'));
}

/** The line above a point's coordinates. */
export const frameText = (
  { datum, zone, epsg }: { datum: Datum; zone: AnyZone; epsg: number | null },
  lang: Language,
) => datumText(datum, lang) + wordsIn(lang)(', ', '，') + zoneText(zone, epsg, lang);

/** A direction, which rounds to 0° and never to 360°. */
export const dms = (degrees: number) => formatAngle(degrees, { decimals: 2 }).replace(/^360°00′00.00/, '0°00′00.00');

export const seconds = (value: number) => `${signed(fixed(value, 2))}″`;
