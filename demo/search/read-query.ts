import {
  type Datum,
  type Grid,
  getSeries,
  isGridReference,
  type LonLat,
  NeatlineError,
  type Note,
  type ParsePlaceOptions,
  type ParseSheetOptions,
  type Plane,
  parsePlace,
  parseSheet,
  type RectOptions,
  type Scale,
  type Sheet,
  type System,
  sheetBounds,
  type ZonedPoint,
  type ZoneWidth,
  zoneAt,
} from 'neatline';
import { mayBePacked } from 'neatline/unstable';
import type { Town } from '../towns/gazetteer.js';
import { likelihood } from './order.js';
import { readCode } from './read-code.js';
import { cutOnMap } from './rect-code.js';

/** One way to read the text. `grid` holds grid coordinates as they were given, and `datum` is one that they bring. */
export type Reading =
  { sheet: Sheet } | { town: Town } | { place: LonLat; grid?: ZonedPoint; datum?: Datum; packed?: true };

export interface Answer {
  /** The reading taken; with none, `notes` holds the error. */
  reading?: Reading;
  notes: Note[];
  others: Reading[];
}

export interface QueryContext extends Pick<RectOptions, 'sheetSize'> {
  system: System;
  datum: Datum;
  zoneWidth: ZoneWidth | undefined;
  grid?: Grid;
  /** Where there is one, two lengths are read on it. */
  plane?: Plane;
  /** The middle of the view. Its zones are offered for an easting with no prefix. */
  near: LonLat;
}

function attempt(read: (onNote: (note: Note) => void) => Omit<Answer, 'notes'>): Answer {
  const notes: Note[] = [];
  try {
    return { ...read((note) => notes.push(note)), notes };
  } catch (error) {
    if (error instanceof NeatlineError) return { notes: [error], others: [] };
    throw error;
  }
}

const sheetOf = ({ reading }: Answer) => (reading && 'sheet' in reading ? [reading.sheet] : []);

export const isRect = (reading: Reading) => 'sheet' in reading && reading.sheet.layout !== undefined;

function asCode(text: string, context: QueryContext): Answer {
  const { system } = context;
  const read = (parse: (options: ParseSheetOptions) => Sheet) =>
    attempt((onNote) => ({ reading: { sheet: parse({ ...cutOnMap(text, context), onNote }) }, others: [] }));
  const answer = read((options) => readCode(text, { ...options, system }));
  const suggested = answer.notes
    .flatMap((note) => note.suggestions ?? [])
    .flatMap(({ code, system, scale }) =>
      sheetOf(read((options) => parseSheet(code, { ...options, system, scale: scale as Scale }))),
    );
  // One Soviet code turns the app to that system, where J-50-25-(17) is another sheet than the Chinese one.
  const usual = system === 'soviet' ? read((options) => parseSheet(text, options)) : answer;
  const known = [...sheetOf(answer), ...suggested].map((sheet) => String(sheetBounds(sheet)));
  const elsewhere = sheetOf(usual).filter((sheet) => !known.includes(String(sheetBounds(sheet))));
  return { ...answer, others: [...suggested, ...elsewhere].map((sheet) => ({ sheet })) };
}

function readPlace(text: string, options: ParsePlaceOptions): Answer {
  return attempt((onNote) => {
    const { lon, lat, grid, swapped } = parsePlace(text, { ...options, onNote });
    return { reading: { place: { lon, lat }, grid }, others: swapped ? [{ place: swapped }] : [] };
  });
}

/** Under a UTM grid a reference is on the map's datum, as that grid is. Anywhere else it is on WGS 84. */
function asReference(text: string, { system, datum, grid = getSeries(system).grid }: QueryContext): Answer {
  const answer = readPlace(text, { datum: grid === 'utm' ? datum : 'wgs84' });
  if (grid === 'utm' || !answer.reading || !('place' in answer.reading)) return answer;
  return { ...answer, reading: { ...answer.reading, datum: 'wgs84' } };
}

function asPlace(text: string, context: QueryContext): Answer {
  const { system, datum, zoneWidth, plane, near } = context;
  if (isGridReference(text)) return asReference(text, context);
  const onPlane = plane && readPlace(text, { datum, plane });
  // An easting with another zone's number in front is not on the plane.
  const isElsewhere = onPlane && !onPlane.reading && /\d{8}/.test(text) && readPlace(text, { datum }).reading;
  if (onPlane && !isElsewhere && (!onPlane.reading || ('grid' in onPlane.reading && onPlane.reading.grid)))
    return onPlane;
  // A Chinese zone's number tells its width, whichever grid the map is showing.
  const implied = readPlace(text, { datum });
  const answer =
    zoneWidth && (datum === 'pulkovo1942' || !implied.reading) ? readPlace(text, { datum, zoneWidth }) : implied;
  const readings = (...options: ParsePlaceOptions[]) =>
    options.flatMap((option) => readPlace(text, { datum, ...option }).reading ?? []);
  if (!answer.reading) {
    const widths = [6, 3] as const;
    const byWidth = readings(...widths.map((zoneWidth) => ({ zoneWidth })));
    const inView = readings(...widths.map((zoneWidth) => ({ zoneWidth, zone: zoneAt(near.lon, zoneWidth).number })));
    return { ...answer, others: byWidth.length > 0 ? byWidth : inView };
  }
  if ('place' in answer.reading && answer.reading.grid) {
    const other = datum === 'pulkovo1942' && !zoneWidth ? readings({ zoneWidth: 3 }) : [];
    return { ...answer, others: other };
  }
  const likeliest = ({ reading, others }: Answer) =>
    ([reading ?? [], others].flat() as { place: LonLat }[]).sort(
      (a, b) => likelihood(b.place, system, near) - likelihood(a.place, system, near),
    );
  const [reading, ...others] = likeliest(answer);
  const numbers = text.match(/[\d.]+/g)!;
  const isPacked = numbers.length === 2 && numbers.every((number) => mayBePacked(number, { seconds: true }));
  const [packed] = isPacked && !text.includes('°') ? likeliest(readPlace(text, { datum, angles: 'packed' })) : [];
  return { ...answer, reading, others: packed ? [...others, { ...packed, packed: true }] : others };
}

/** Marks that no code has: degree signs, decimals, two hemispheres, or nothing but numbers. */
const PLACE_LIKE =
  /[°度′'经纬=]|坐标|\d\.\d|^[NS][\d\s:]+[,\s]*[EW]|^[EW][\d\s:]+[,\s]*[NS]|^[XY] ?:? ?\d{6}|^[-+(\d]/i;

/** A code whose row is a number, as in 10-50-25-甲. */
const NUMBERED_ROW = /^\d\d?\s*\p{Pd}\s*\d\d?(\s*\p{Pd}[^.°]+)?$/u;

/** A row copied from a table of points: a name, two grid coordinates and a height, either end being optional. */
const POINT_ROW = /^(?:[^\s,=:]+[\s,]+)??(-?\d{6,9}(?:\.\d+)?[\s,]+\d{6,9}(?:\.\d+)?)(?:[\s,]+-?\d{1,4}(?:\.\d+)?)?$/;

/** Reads the search box: a sheet code, a longitude and latitude, or Gauss-Krüger coordinates. */
export function readQuery(text: string, context: QueryContext): Answer {
  const plain = text.normalize('NFKC').trim();
  const [code, place] = [asCode(text, context), asPlace(text, context)];
  if (!place.reading && [code.reading ?? [], code.others].flat().some(isRect)) return code;
  const [, pair] = POINT_ROW.exec(plain) ?? [];
  if (pair && !place.reading) return asPlace(pair, context);
  if (isGridReference(text) && !code.reading) return place;
  // A bare number may be a German or Japanese code, and no place is one number.
  if (
    !place.reading &&
    place.others.length === 0 &&
    /^\d/.test(plain) &&
    (code.reading || code.others.length > 0) &&
    !/[.°]/.test(plain)
  )
    return code;
  const isPlaceLike = PLACE_LIKE.test(plain) && !NUMBERED_ROW.test(plain);
  if (isPlaceLike && place.reading) return place;
  // `N39.5 E200` must not come out as sheet N-39. A file name such as `2019 J50G019001.tif` is still a code.
  if (isPlaceLike && !(code.reading && /[A-V]-?\d\d[-B-K]\d/i.test(text))) return place;
  if (code.reading) return { ...code, others: [...code.others, ...(place.reading ? [place.reading] : [])] };
  return place.reading && code.others.length === 0 ? place : code;
}

/** No code or coordinate is without a digit. */
export const mayBeName = (text: string) => /\p{L}/u.test(text) && !/\p{N}/u.test(text);

/** The codes of a text that holds several. One that cannot be read stays among them, to be marked in the list. */
export function manyCodes(text: string, system: System): string[] | undefined {
  const isCode = (part: string) =>
    /^[A-V]-?\d\d/i.test(part.normalize('NFKC')) &&
    !PLACE_LIKE.test(part) &&
    attempt(() => ({ reading: { sheet: readCode(part, { system }) }, others: [] })).reading;
  // A comma before a digit is part of a Soviet code, as in R-35,36.
  return [/[;；、\t\r\n]|[,，](?!\s*\d)/, /[\s;；、]|[,，](?!\s*\d)/]
    .map((marks) => text.split(marks).flatMap((part) => part.trim() || []))
    .find((parts) => parts.filter(isCode).length >= Math.max(2, parts.length / 2) && !readPlace(text, {}).reading);
}
