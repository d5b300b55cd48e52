// Some number formats make a cell mean something other than its value: 000 shows the name 007 for 7,
// 0"°"00"′"00"″" shows 116°15′00″ for 1161500, and a date or a time counts days.

/** From the value as it is stored. Undefined where the format does not apply to it. */
export type Show = (value: string) => string | undefined;

/** Excel stores 17 digits and shows 15: 133.48 may lie in the file as 133.47999999999999. */
export function plainNumber(value: string): string {
  if (value.length <= 15 && /^-?[1-9]\d*(?:\.\d*[1-9])?$/.test(value)) return value;
  return value && Number.isFinite(Number(value)) ? String(Number(Number(value).toPrecision(15))) : value;
}

const DAY = 86_400_000;

function showDate(value: string, from1904: boolean, isDuration: boolean): string | undefined {
  const milliseconds = Math.round(Number(value) * DAY);
  const date = new Date(Date.UTC(1899, 11, 30 + (from1904 ? 1462 : 0)) + milliseconds);
  if (Number.isNaN(date.getTime())) return undefined;
  if (!isDuration && Number(value) >= 367) return date.toISOString().replace(/T00:00:00.000Z|(\.000)?Z/, '');
  // Excel takes an angle typed as 116:15:00 for that many hours.
  const size = Math.abs(milliseconds);
  const two = (part: number) => (part < 10 ? `0${part}` : part);
  const minutes = Math.floor(size / 60_000);
  return `${milliseconds < 0 ? '-' : ''}${Math.floor(minutes / 60)}:${two(minutes % 60)}:${two((size % 60_000) / 1000)}`;
}

function showAngle(value: string): string | undefined {
  const [, sign, whole, fraction] = /^(-?)(\d+)(\.\d+|)$/.exec(plainNumber(value)) ?? [];
  const digits = whole?.padStart(5, '0');
  return digits && `${sign}${digits.slice(0, -4)}°${digits.slice(-4, -2)}′${digits.slice(-2)}${fraction}″`;
}

/** A month is stored as its first day. */
const showMonth = (value: string, from1904: boolean) => showDate(value, from1904, false)?.replace(/-01$/, '');

/** Offices write October 2026 as 2026.10, which is stored as January is written. As a number it is the same. */
const showOctober: Show = (value) =>
  value.length < 20 && /^(19|20)\d\d\.1$/.test(plainNumber(value)) ? `${plainNumber(value)}0` : undefined;

const TWO_DECIMALS_ID = 2;
/** Year and month, in English and in Chinese. */
const MONTH_IDS = [17, 57];

/** The built-in formats of dates and times, those of East Asia among them (ECMA-376, 18.8.30). */
const isDateId = (id: number) =>
  (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);

/** How a format shows a number, if that matters. `code` is undefined for a built-in one. */
export function showAs(id: number, code: string | undefined, from1904: boolean): Show | undefined {
  if (code === undefined && id === TWO_DECIMALS_ID) return showOctober;
  if (code === undefined && MONTH_IDS.includes(id)) return (value) => showMonth(value, from1904);
  if (code === undefined) return isDateId(id) ? (value) => showDate(value, from1904, id === 46) : undefined;
  const format = code.slice(0, 255);
  const plain = format.replace(/["\\]/g, '').split(';')[0]!;
  if (/^0\.00(_.)?$/.test(plain)) return showOctober;
  if (/^00+$/.test(plain)) return (value) => (/^\d+$/.test(value) ? value.padStart(plain.length, '0') : undefined);
  if (/^[#0]+[°度] ?[#0]{2}[′'分] ?[#0]{2}(?![#0])/.test(plain)) return showAngle;
  const symbols = format.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '');
  const isDate = /[ymdhs]/i.test(symbols) && !/[#?]|(?<![s.0])0|^0/i.test(symbols);
  if (isDate && /y/i.test(symbols) && !/[dhs]/i.test(symbols)) return (value) => showMonth(value, from1904);
  return isDate ? (value) => showDate(value, from1904, symbols.includes('[')) : undefined;
}
