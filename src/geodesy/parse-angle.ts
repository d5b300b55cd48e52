import { NeatlineError } from '../errors.js';
import { about, type Wording } from '../wording.js';

/** Options for `parseAngle`. */
export interface ParseAngleOptions {
  /** The expected axis. A hemisphere of the other axis, such as N on a longitude, is then an error. */
  axis?: 'lon' | 'lat';
  /** How to read a plain number: as `decimal` degrees (the default), or as `packed` DD.MMSSss. */
  angles?: 'decimal' | 'packed';
}

const HEMISPHERES = [
  { axis: 'lon', sign: 1, word: 'east|E|东经|东|в\\.? ?д\\.?' },
  { axis: 'lon', sign: -1, word: 'west|W|西经|西|з\\.? ?д\\.?' },
  { axis: 'lat', sign: 1, word: 'north|N|北纬|北|с\\.? ?ш\\.?' },
  { axis: 'lat', sign: -1, word: 'south|S|南纬|南|ю\\.? ?ш\\.?' },
].map(({ word, ...rest }) => ({ ...rest, pattern: new RegExp(`^(?:${word})\\s*|\\s*(?:${word})$`, 'i') }));

/** Characters. Nothing longer is an angle, and the patterns below are slow on it. */
const MAX_LENGTH = 100;
const PLAIN = /^-?\d{1,3}(?:\.\d+)?$/;
const NUMBER = '(\\d+(?:\\.\\d*)?|\\.\\d+)';
const GAP = '\\s*[:-]\\s*|\\s+';
const PARTS = new RegExp(
  `^${NUMBER}(?:(?:\\s*°\\s*|${GAP})(?:${NUMBER}(?:(?:\\s*'\\s*|${GAP})(?:${NUMBER}\\s*"?)?)?)?)?$`,
);

/** Brings the many marks for degrees, minutes and seconds to ° ' and ". */
function normalise(text: string): string {
  return (
    text
      // These come before NFKC, which would make º a letter and ˚ ´ combining marks.
      .replace(/[º˚∘⁰度]|deg/gi, '°')
      .replace(/[´ˊ‘’ʹʼ`分]/g, "'")
      // NFKC would make a digit of a footnote's mark, such as ² or ①.
      .replace(/\p{No}/gu, '?')
      .normalize('NFKC')
      .replace(/′/g, "'")
      .replace(/''|[“”〃ʺ秒]/g, '"')
      .replace(/[−–—]/g, '-')
      .replace(/(\d),(\d)/g, '$1.$2')
      .replace(/(\d)\s*d\s*(\d[\d.]*)\s*m(?:\s*(\d[\d.]*)\s*s)?/i, (_, d, m, s) => `${d}°${m}'${s ?? ''}`)
      .replace(/(\d)d(?=\d|$)/i, '$1°')
      // Older books put the mark before the decimals: 47".322
      .replace(/"\s*(\.\d+)/, '$1"')
      .trim()
  );
}

/** The axis that an angle's hemisphere names, if it has one. */
export function angleAxis(text: string): 'lon' | 'lat' | undefined {
  const normal = normalise(text.trim().slice(0, MAX_LENGTH));
  return HEMISPHERES.find(({ pattern }) => pattern.test(normal))?.axis as 'lon' | 'lat' | undefined;
}

/** Splits the digits as text: splitting the binary number would read 133.48 as 133°47′99.99″. */
function unpack(number: string): string[] {
  const [degrees, fraction = ''] = number.split('.');
  const digits = fraction.padEnd(4, '0');
  return [degrees || '0', digits.slice(0, 2), `${digits.slice(2, 4)}.${digits.slice(4)}`];
}

/**
 * Parses an angle such as `116.25`, `116°15′00″E`, `116 15 00`, `116:15:00` or `东经116度15分` into decimal degrees. West
 * and south are negative. Throws `invalid-angle` for anything else.
 */
export function parseAngle(text: string, options: ParseAngleOptions = {}): number {
  if (options.angles !== 'packed' && PLAIN.test(text)) return Number(text) + 0;
  const fail = (...reason: Wording) =>
    new NeatlineError('invalid-angle', about(text.trim() || ['An empty value', '空值'], reason), { value: text });

  let rest = text.trim().length > MAX_LENGTH ? '' : normalise(text.trim());
  const hemisphere = HEMISPHERES.find(({ pattern }) => pattern.test(rest));
  if (hemisphere) rest = rest.replace(hemisphere.pattern, '');
  const negative = rest.startsWith('-');
  rest = rest.replace(/^[+-]\s*/, '');
  if (/^\d(\.\d+)?e-\d+$/i.test(rest)) rest = Number(rest).toFixed(20);
  // 1.16E+02, with two decimals, is a spreadsheet's rounding, and stays an error.
  else if (/^\d\.\d{3,}e\+?0*[012]$/i.test(rest)) rest = String(Number(rest));

  const match = PARTS.exec(rest);
  if (!match) throw fail('not an angle. Write it as 116.25 or 116°15′00″.', '不是角度。请写成 116.25 或 116°15′00″。');
  if (hemisphere && negative) throw fail('give a minus sign or a hemisphere, not both.', '负号与方位不能同时使用。');
  if (hemisphere && options.axis && hemisphere.axis !== options.axis) {
    throw options.axis === 'lon'
      ? fail('this is a latitude, where a longitude is expected.', '这是纬度，此处应为经度。')
      : fail('this is a longitude, where a latitude is expected.', '这是经度，此处应为纬度。');
  }

  const packed = options.angles === 'packed' && match[1] === rest;
  const parts = packed ? unpack(rest) : match.slice(1).filter((part) => part !== undefined);
  if (parts.slice(0, -1).some((part) => !Number.isInteger(Number(part)))) {
    throw fail('only the last part of an angle may have decimals.', '只有角度的最后一部分可以带小数。');
  }
  const [d = 0, m = 0, s = 0] = parts.map(Number);
  if (m >= 60) throw fail('minutes must be less than 60.', '分必须小于 60。');
  if (s >= 60) throw fail('seconds must be less than 60.', '秒必须小于 60。');

  // One division, so that a sheet's edge becomes the double nearest to it.
  const degrees = parts.length === 1 ? d : (d * 3600 + m * 60 + s) / 3600;
  return (negative || hemisphere?.sign === -1) && degrees !== 0 ? -degrees : degrees;
}

/** Whether a text is a bare number that would also be a valid angle as DD.MMSSss, or one rounded up to 60″. */
export function isAlsoPacked(text: string): boolean {
  return /^\s*[+-]?\d+(?:[.,](?:[0-5](?:\d(?:[0-5]\d*|600*)?)?)?)?\s*$/.test(text);
}
