import { NeatlineError } from '../errors.js';
import { checkLonLat, type LonLat } from '../geodesy/degrees.js';
import { angleAxis, type ParseAngleOptions, parseAngle } from '../geodesy/parse-angle.js';
import { isNumber, parseLength } from '../geodesy/parse-number.js';
import { about } from '../wording.js';
import { type EastingOptions, eastingOffset } from './eastings.js';
import { isGridReference, parseGridReference } from './planes/parse-reference.js';
import { isZoneLike } from './planes/plane.js';
import { MAX_NORTHING, unproject, type ZonedPoint } from './project.js';
import { plainPoint } from './typed-text.js';
import { FALSE_EASTING, PREFIX_UNIT } from './zones.js';

/** A position parsed by `parsePlace`. */
export interface Place extends LonLat {
  /** Present if the text held plane coordinates, or an MGRS reference. */
  grid?: ZonedPoint;
  /** The position with latitude first, if the order is ambiguous. `lon` and `lat` assume longitude first. */
  swapped?: LonLat;
}

/** Options for `parsePlace`. */
export interface ParsePlaceOptions extends EastingOptions, Pick<ParseAngleOptions, 'angles'> {}

const LABEL = /^(?:(lon(?:gitude)?|lng|L|经度)|(lat(?:itude)?|B|纬度)|[xy])\s*[=:]?\s*(?=[-+\d])/i;

interface Half {
  text: string;
  axis: 'lon' | 'lat' | undefined;
}

function readHalf(part: string): Half {
  const [label = '', lon, lat] = LABEL.exec(part.trim()) ?? [];
  const text = part.trim().slice(label.length);
  return { text, axis: lon ? 'lon' : lat ? 'lat' : angleAxis(text) };
}

const isLength = ({ text }: Half) =>
  isNumber(text.replace(/^[NE]\s*[=:]?|[NE]$/i, '')) &&
  /\d{4}|\d \d{3}/.test(text.split(/[.]|,(?!\d{3}[.,])/)[0]!.replaceAll(',', ''));

function isAngle({ text }: Half): boolean {
  try {
    return Math.abs(parseAngle(text)) <= 360;
  } catch {
    return false;
  }
}

/**
 * Whether a cut at a bare space or comma would fold a third number, such as a point's number or a height, into one of
 * the halves. Halves that carry no marks of their own must then be written alike.
 */
function isLopsided(cut: string, [a, b]: [Half, Half]): boolean {
  const differ = (mark: RegExp) => a.text.split(mark).length !== b.text.split(mark).length;
  if (isLength(a)) return cut === ',' && [a, b].some(({ text }) => /^[^,]*\d{4},\d+$/.test(text)) && differ(/,/);
  if (cut === ',' && differ(/,/)) return true;
  const isBare = ({ text, axis }: Half) => !axis && /^[-+\d.,\s]+$/.test(text);
  return cut.trim() === '' && isBare(a) && isBare(b) && differ(/(?<=\d)\s+(?=\d)/);
}

/** Of all the places where the text could be cut in two, the one that leaves two like halves. */
function split(text: string): [Half, Half] | undefined {
  const groups = ({ text }: Half) => text.match(/[\d.,]+/g)?.length ?? 0;
  const cuts = [
    ...text.matchAll(/\s*[,;/、]\s*|\s+|(?<=[NSEW″"′'秒分度°])(?=[\dNSEW东西南北])|(?<=\d)(?=[NSEW东西南北纬经])/gi),
  ]
    .map((cut) => {
      const halves: [Half, Half] = [
        readHalf(text.slice(0, cut.index)),
        readHalf(text.slice(cut.index + cut[0].length)),
      ];
      const [a, b] = halves;
      const named = Number(a.axis !== undefined) + Number(b.axis !== undefined);
      const hasMark = /[;/、]|,\s/.test(cut[0]);
      return {
        halves,
        mark: cut[0],
        score: 4 * Number(hasMark) + 2 * named + Number(cut[0] === ',') / 2 - Math.abs(groups(a) - groups(b)),
      };
    })
    .filter(({ halves, mark }) => (halves.every(isLength) || halves.every(isAngle)) && !isLopsided(mark, halves));
  return cuts.sort((a, b) => b.score - a.score)[0]?.halves;
}

/** By their sizes. On a plane whose origin is near, sizes tell nothing, and the northing comes first. */
function isEastFirst(a: number, b: number, { plane }: EastingOptions): boolean {
  if (plane && !isZoneLike(plane)) return false;
  return Math.abs(a) > MAX_NORTHING || (a < PREFIX_UNIT && b >= PREFIX_UNIT && b <= MAX_NORTHING);
}

/** A plane such as EPSG:4548 has no zone prefix, but its eastings are often written with that of its own meridian. */
export function withoutOwnPrefix(easting: number, { plane, natural }: EastingOptions): number {
  if (!plane || natural || !isZoneLike(plane) || eastingOffset(plane) !== FALSE_EASTING) return easting;
  const number = Math.floor(easting / PREFIX_UNIT);
  const isOwn = number >= 13 && [3 * number, 6 * number - 3].includes(plane.centralMeridian!);
  return isOwn ? Number((easting - number * PREFIX_UNIT).toFixed(7)) : easting;
}

function readGrid(halves: [Half, Half], options: EastingOptions): Place {
  const [a, b] = halves.map(({ text }) => parseLength(text.replace(/^[NE]\s*[=:]?|[NE]$/i, ''))) as [number, number];
  const [first, second] = halves.map(({ axis }) => axis);
  if (first && first === second) {
    const given = halves.map(({ text }) => text).join(' ');
    throw new NeatlineError(
      'invalid-number',
      about(given, ['both numbers are marked as the same axis.', '两个数标的是同一个坐标轴。']),
    );
  }
  const eastFirst = first || second ? first === 'lon' || second === 'lat' : isEastFirst(a, b, options);
  const [northing, easting] = eastFirst ? [b, a] : [a, b];
  const grid = unproject({ northing, easting: withoutOwnPrefix(easting, options) }, options);
  return { lon: grid.lon, lat: grid.lat, grid };
}

/**
 * Parses a position from one line of text: a longitude and a latitude in any notation and order, projected coordinates,
 * UTM coordinates with their zone, or an MGRS reference, which gives the centre of its square.
 */
export function parsePlace(text: string, options: ParsePlaceOptions = {}): Place {
  if (isGridReference(text)) {
    const grid = parseGridReference(text, options);
    return { lon: grid.lon, lat: grid.lat, grid };
  }
  const line = plainPoint(text, options)
    .replace(/[，；：＝]/g, (mark) => mark.normalize('NFKC'))
    .trim()
    .slice(0, 300)
    .replace(/^[\s([（]+|[\s)\]）]+$/g, '');
  const halves = text.trim().length <= 200 ? split(line) : undefined;
  if (!halves) {
    throw new NeatlineError(
      'invalid-angle',
      about(text.trim().slice(0, 200), [
        'not a valid position. Write 116°15′E 39°50′N, 116.25 39.83 or 4411292 39435798.',
        '不是有效的位置。请写成 116°15′E 39°50′N、116.25 39.83 或 4411292 39435798。',
      ]),
      { value: text },
    );
  }
  if (halves.every(isLength)) return readGrid(halves, options);

  const [first, second] = halves;
  const size = (half: Half) => Math.abs(parseAngle(half.text, { angles: options.angles }));
  const named = first.axis !== undefined || second.axis !== undefined;
  const latFirst = named ? first.axis === 'lat' || second.axis === 'lon' : size(second) > 90 && size(first) <= 90;
  const lon = parseAngle((latFirst ? second : first).text, { axis: 'lon', angles: options.angles });
  const lat = parseAngle((latFirst ? first : second).text, { axis: 'lat', angles: options.angles });
  checkLonLat({ lon, lat });
  return named || Math.abs(lon) > 90 || lon === lat ? { lon, lat } : { lon, lat, swapped: { lon: lat, lat: lon } };
}
