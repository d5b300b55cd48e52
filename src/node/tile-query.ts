// The query of a request for live tiles. A person types it, so nothing in it is passed over.

import { parseDatum } from '../crs/datums.js';
import { planeOfEpsg } from '../crs/planes/known-planes.js';
import { badOption, oneOf } from '../errors.js';
import { parseAngle } from '../geodesy/parse-angle.js';
import { toInterval } from '../jobs/options/graticule.js';
import type { OverlayTheme } from '../overlay/colours.js';
import { readQuery } from '../overlay/query.js';
import { QUERY_NAMES } from '../overlay/query-names.js';
import { parseScale } from '../sheets/scales.js';
import type { TileOptions } from '../tiles/options.js';
import { about, type Wording } from '../wording.js';

/** The command's and the overlay's names for the same options. */
const OTHER_NAMES: Record<string, string> = { scale: 'scales', bbox: 'bounds', baseOffset: 'mapOffset' };

export interface TileQuery {
  options: TileOptions;
  theme: OverlayTheme;
  /** The same options in one spelling, with the question mark; or empty. */
  search: string;
}

const bad = (name: string, reason: Wording) => badOption(about(name, reason), name);

/** By its code alone: a plane of any parameters could put millions of lines in a tile. */
function readPlane(text: string) {
  const [, code] = /^(?:epsg:)?(\d+)$/i.exec(text) ?? [];
  if (!code) throw bad('plane', ['give an EPSG code, such as EPSG:4548.', '请给出 EPSG 代码，如 EPSG:4548。']);
  return planeOfEpsg(Number(code));
}

/** A northing and an easting, as `--origin` takes them. */
function readOrigin(text: string) {
  const [northing, easting, ...rest] = text.split(',').map(Number);
  if (easting !== undefined && rest.length === 0) return { northing: northing!, easting };
  throw bad('origin', ['give northing,easting in metres.', '请按纵坐标,横坐标的顺序给出米数。']);
}

/** Options that are read as the command reads them, where a web page's own URLs have one spelling. */
const AS_TYPED: { [Name in keyof TileOptions]: (text: string) => TileOptions[Name] } = {
  scales: (text) => text.split(/,(?!000\b)/).map(parseScale),
  datum: parseDatum,
  overlapEast: parseAngle,
  overlapWest: parseAngle,
  graticule: toInterval,
  ids: (text) => oneOf(['ids', 'ids'], text, ['true', 'false']) === 'true',
  plane: readPlane,
  origin: readOrigin,
};

export function readTileQuery(query: string): TileQuery {
  const given = new URLSearchParams();
  for (const [spelt, value] of new URLSearchParams(query)) {
    const key = spelt.replace(/-[a-z]/g, (letter) => letter[1]!.toUpperCase());
    const name = Object.hasOwn(OTHER_NAMES, key) ? OTHER_NAMES[key]! : key;
    oneOf(['an option', '参数'], name, [...QUERY_NAMES, 'theme']);
    if (given.has(name)) throw bad(spelt, ['it is given twice.', '此参数重复。']);
    if (value.split(',').some((part) => !part.trim())) throw bad(spelt, ['a value is missing.', '缺少取值。']);
    given.set(name, value.trim());
  }
  const theme = oneOf(['the theme', '主题'], given.get('theme') ?? 'light', ['light', 'dark']);
  given.delete('theme');
  given.sort();
  const search = given.size > 0 ? `?${given}` : '';
  const typed = Object.entries(AS_TYPED).filter(([name]) => given.has(name));
  const read = Object.fromEntries(typed.map(([name, parse]) => [name, parse(given.get(name)!)]));
  for (const [name] of typed) given.delete(name);
  const options: TileOptions = { ...readQuery(given), ...read };
  if (options.bounds && options.bounds.filter(Number.isFinite).length !== 4) {
    throw bad('bounds', ['give west,south,east,north in degrees.', '请按西,南,东,北的顺序给出度数。']);
  }
  return { options, theme, search };
}
