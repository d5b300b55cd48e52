// Reads a place that is written with its UTM zone: 50SMK3582409528, or 50N 435824 4409528.

import { NeatlineError, notify } from '../../errors.js';
import { about, type Wording } from '../../wording.js';
import type { ZoneOptions } from '../eastings.js';
import { noteMgrsDatum, unproject, type ZonedPoint } from '../project.js';
import type { Hemisphere } from '../zones.js';
import { BANDS, bandAt, bandEdges, COLUMNS, ROWS, SQUARE } from './mgrs.js';
import { polarCap } from './utm.js';

const MGRS = /^(\d{1,2}) ?([A-Z]) ?([A-Z]) ?([A-Z])(?: ?(\d+)(?:[ ,]+(\d+))?)?$/;
const POLAR = /^[ABYZ] ?[A-Z]{2} ?\d{2,}(?: \d+)?$/;
const METRES = '([EN][ =:]*)?(\\d{1,8}(?:\\.\\d+)?) ?(?:M ?)?([EN](?![=:\\d]))?';
const UTM = new RegExp(`^(?:UTM ?)?(?:ZONE ?)?(\\d{1,2}) ?(NORTH|SOUTH|北|南|[A-Z])[ ,;]+${METRES}[ ,;/]+${METRES}$`);

/** Degrees by which a place may miss its band, since people take the letter from a map. */
const BAND_SLACK = 0.5;
/** In these zones both readings of an S are on land: Patagonia and the Falklands, and the eastern United States. */
const LAND_BOTH_WAYS = [18, 19, 20, 21];

type Fail = (...reason: Wording) => NeatlineError;
type At = (hemisphere: Hemisphere, northing: number, easting: number) => ZonedPoint;

function bandIndex(letter: string, given: string, fail: Fail): number {
  if ('ABYZ'.includes(letter)) throw polarCap(given);
  if (BANDS.includes(letter)) return BANDS.indexOf(letter);
  throw fail(`${letter} is not a latitude band: I and O are not used.`, `${letter} 不是纬度带的字母：I 和 O 不使用。`);
}

/** The middle of the square that the digits name. */
function readMgrs(match: RegExpExecArray, at: At, fail: Fail): ZonedPoint {
  const [given, number, band, columnLetter, rowLetter, first = '', second] = match;
  const digits = first + (second ?? '');
  const count = digits.length / 2;
  if (!Number.isInteger(count) || count > 8 || (second && second.length !== count)) {
    throw fail('the easting and the northing must have the same number of digits.', '东向和北向的数字位数应相同。');
  }
  const zone = Number(number);
  const [south, north] = bandEdges(bandIndex(band!, given, fail));
  const column = COLUMNS.indexOf(columnLetter!) - ((zone + 2) % 3) * 8;
  const square = columnLetter! + rowLetter!;
  const noSquare = () =>
    fail(`${zone}${band} has no square ${square}.`, `${zone}${band} 内没有 ${square} 这个百公里方格。`);
  if (column < 0 || column > 7 || !ROWS.includes(rowLetter!)) throw noSquare();

  // The rows repeat every 2000 km, and a band is no more than 1340 km high.
  const hemisphere = south < 0 ? 'south' : 'north';
  const middle = (((south + north) / 2) * 111_000 + (south < 0 ? 1e7 : 0)) / SQUARE;
  const named = ROWS.indexOf(rowLetter!) - (zone % 2 ? 0 : 5);
  const row = named + 20 * Math.round((middle - 0.5 - named) / 20);
  if (row < 0 || row >= (south < 0 ? 100 : 95)) throw noSquare();
  const [bottom, left] = [row * SQUARE, (column + 1) * SQUARE];
  const lats = [0, 1, 2, 3].map((i) => at(hemisphere, bottom + (i >> 1) * SQUARE, left + (i & 1) * SQUARE).lat);
  if (Math.max(...lats) <= south || Math.min(...lats) >= north) throw noSquare();
  const within = (part: string) => ((Number(part) + 0.5) * SQUARE) / 10 ** count;
  return at(hemisphere, bottom + within(digits.slice(count)), left + within(digits.slice(0, count)));
}

function readUtm(match: RegExpExecArray, at: At, fail: Fail, options: ZoneOptions): ZonedPoint {
  const [given, number, letter, before1, first, after1, before2, second, after2] = match;
  const [axis1, axis2] = [before1?.[0] ?? after1, before2?.[0] ?? after2];
  const northFirst = axis1 || axis2 ? axis1 === 'N' || axis2 === 'E' : Number(first) >= 1e6;
  const [easting, northing] = (northFirst ? [second, first] : [first, second]).map(Number) as [number, number];
  if (easting < SQUARE || easting >= 9 * SQUARE || (axis1 && axis1 === axis2)) {
    throw fail('a UTM easting runs from 100,000 to 900,000.', 'UTM 的东坐标应在 100,000 至 900,000 之间。');
  }
  if (/^(N|NORTH|北)$/.test(letter!)) return at('north', northing, easting);
  if (/^(SOUTH|南)$/.test(letter!)) return at('south', northing, easting);
  const [south, north] = bandEdges(bandIndex(letter!, given, fail));
  const point = at(south < 0 ? 'south' : 'north', northing, easting);
  const fits = point.lat > south - BAND_SLACK && point.lat < north + BAND_SLACK;
  if (letter !== 'S') {
    if (fits) return point;
    const band = bandAt(point.lat);
    throw fail(
      `this northing lies in band ${band}, not ${letter}.`,
      `该北坐标位于 ${band} 纬度带，不在 ${letter} 带。`,
    );
  }
  if (!fits || options.hemisphere === 'south') return at('south', northing, easting);
  if (options.hemisphere) return point;
  const [asNorth, asSouth] = [`${number} north`, `${number} south`];
  if (LAND_BOTH_WAYS.includes(Number(number))) {
    throw new NeatlineError(
      'ambiguous-input',
      about(given, [
        `S may mean the band from 32°N to 40°N, or the southern hemisphere. Write ${asNorth} or ${asSouth}.`,
        `S 可能指北纬 32° 至 40° 的纬度带，也可能指南半球。请写成 ${number}北 或 ${number}南。`,
      ]),
    );
  }
  notify(options, [
    `The S of ${number}S is read as the band from 32°N to 40°N. For the southern hemisphere, write ${asSouth}.`,
    `${number}S 的 S 按北纬 32° 至 40° 的纬度带读取。若指南半球，请写成 ${number}南。`,
  ]);
  return point;
}

const tidy = (text: string) => text.slice(0, 80).normalize('NFKC').trim().toUpperCase().replace(/\s+/g, ' ');

/** Returns whether text looks like an MGRS reference or UTM coordinates with a zone, as `parsePlace` reads them. */
export function isGridReference(text: string): boolean {
  const line = tidy(text);
  // 39N 116 15 is no UTM, nor is a longitude with a latitude.
  return text.length <= 80 && (MGRS.test(line) || POLAR.test(line) || (UTM.test(line) && /\d{6}/.test(line)));
}

/** The point of an MGRS reference, or of UTM coordinates with their zone. It is on WGS 84 unless the options name a datum. */
export function parseGridReference(text: string, options: ZoneOptions = {}): ZonedPoint {
  const line = tidy(text);
  const { datum = 'wgs84' } = options;
  const fail: Fail = (...reason) =>
    new NeatlineError('invalid-number', about(text.trim().slice(0, 80) || ['An empty value', '空值'], reason), {
      value: text,
    });
  const mgrs = MGRS.exec(line);
  const match = mgrs ?? UTM.exec(line);
  if (POLAR.test(line)) throw polarCap(line);
  if (!match || !isGridReference(text)) {
    throw fail(
      'not an MGRS or UTM reference. Write 50SMK3582409528, or 50N 435824 4409528.',
      '不是 MGRS 或 UTM 坐标。请写成 50SMK3582409528 或 50N 435824 4409528。',
    );
  }
  const at: At = (hemisphere, northing, easting) =>
    unproject({ northing, easting }, { datum, grid: 'utm', zone: Number(match[1]), hemisphere });
  if (!mgrs) return readUtm(match, at, fail, options);
  noteMgrsDatum(datum, options);
  return readMgrs(mgrs, at, fail);
}
