// A coordinate system to and from the keys of GeoTIFF 1.1 (OGC 19-008r4).

import { type Directory, entry, TAG, TYPE, valuesOf } from '../codecs/tiff/tags.js';
import { type Datum, datumOfEpsg, getDatum } from '../crs/datums.js';
import { crsOfWkt } from '../crs/labels/read-wkt.js';
import { datumNamed, findEpsg, type SourceCrs } from '../crs/labels/source-crs.js';
import type { TransverseMercatorOptions } from '../geodesy/transverse-mercator.js';

const KEY = {
  model: 1024,
  rasterType: 1025,
  citation: 1026,
  geographic: 2048,
  geographicCitation: 2049,
  datum: 2050,
  angularUnit: 2054,
  semiMajorAxis: 2057,
  inverseFlattening: 2059,
  primeMeridian: 2061,
  projected: 3072,
  projectedCitation: 3073,
  projection: 3074,
  method: 3075,
  linearUnit: 3076,
  linearUnitSize: 3077,
  centralMeridian: 3080,
  originLatitude: 3081,
  falseEasting: 3082,
  falseNorthing: 3083,
  centreLongitude: 3088,
  scaleFactor: 3092,
  vertical: 4096,
  verticalDatum: 4098,
  verticalUnit: 4099,
} as const;

const [PROJECTED, GEOGRAPHIC] = [1, 2];
const [PIXEL_IS_AREA, PIXEL_IS_POINT] = [1, 2];
const TRANSVERSE_MERCATOR = 1;
const [METRE, DEGREE] = [9001, 9102];
const USER_DEFINED = 32767;
const CHINA_2000 = 1043;

type Keys = Map<number, number | string>;

function readKeys(directory: Directory): Keys {
  const [table, doubles] = [valuesOf(directory, TAG.geoKeys), valuesOf(directory, TAG.geoDoubles)];
  const text = Uint8Array.from(valuesOf(directory, TAG.geoText));
  const keys: Keys = new Map();
  for (let at = 4; at + 3 < table.length && keys.size < 200; at += 4) {
    const [key, tag, count, value] = table.slice(at, at + 4) as [number, number, number, number];
    if (tag === TAG.geoText)
      keys.set(key, new TextDecoder().decode(text.subarray(value, value + count)).replace(/\|?\0?$/, ''));
    else keys.set(key, tag === TAG.geoDoubles ? (doubles[value] ?? Number.NaN) : value);
  }
  return keys;
}

/** Whether the file's tie points are the centres of pixels, and not their corners. */
export const tiesCentres = (directory: Directory) => readKeys(directory).get(KEY.rasterType) === PIXEL_IS_POINT;

/** With a vertical system, the third axis of the pixel scale and of the tie point turn a pixel's value into a height. */
export function heightScaleOf(directory: Directory): { scale: number; offset: number } | undefined {
  const [keys, scale] = [readKeys(directory), valuesOf(directory, TAG.pixelScale)[2]];
  const [, , value = 0, , , height = 0] = valuesOf(directory, TAG.tiePoints);
  if (!scale || ![KEY.vertical, KEY.verticalDatum, KEY.verticalUnit].some((key) => keys.has(key))) return undefined;
  return { scale, offset: height - value * scale };
}

type Parameters = NonNullable<SourceCrs['plane']>;

function parametersOf(number: (key: number) => number | undefined): Parameters | undefined {
  // EPSG's conversions 16001 to 16060 and 16101 to 16160 are UTM, north and south.
  const [, south, zone] = /^16([01])(0[1-9]|[1-5]\d|60)$/.exec(String(number(KEY.projection))) ?? [];
  if (zone) {
    const place = { centralMeridian: 6 * Number(zone) - 183, originLatitude: 0 };
    return { ...place, scaleFactor: 0.9996, falseEasting: 500_000, falseNorthing: Number(south) * 1e7 };
  }
  const plane = {
    centralMeridian: number(KEY.centralMeridian) ?? number(KEY.centreLongitude) ?? Number.NaN,
    originLatitude: number(KEY.originLatitude) ?? 0,
    scaleFactor: number(KEY.scaleFactor) ?? 1,
    falseEasting: number(KEY.falseEasting) ?? 0,
    falseNorthing: number(KEY.falseNorthing) ?? 0,
  };
  return number(KEY.method) === TRANSVERSE_MERCATOR && Object.values(plane).every(Number.isFinite) ? plane : undefined;
}

/** Undefined where the file names no system. */
export function crsOfKeys(directory: Directory): SourceCrs | undefined {
  const keys = readKeys(directory);
  const number = (key: number) => (typeof keys.get(key) === 'number' ? (keys.get(key) as number) : undefined);
  const code = (key: number) => (number(key) === USER_DEFINED ? undefined : number(key) || undefined);
  const citations = [KEY.projectedCitation, KEY.citation, KEY.geographicCitation].map((key) =>
    String(keys.get(key) ?? ''),
  );
  // A unit that has no code is given by its length in metres.
  const inMetres = code(KEY.linearUnit) ? code(KEY.linearUnit) === METRE : (number(KEY.linearUnitSize) ?? 1) === 1;
  const epsg = number(KEY.model) === GEOGRAPHIC ? undefined : code(KEY.projected);
  const known = epsg && inMetres && findEpsg(epsg);
  if (known) return known;
  const wkt = citations.map((text) => /ESRI PE String = (.*\])/s.exec(text)?.[1]).find(Boolean);
  if (wkt) return crsOfWkt(wkt);

  const [geographic, frame] = [code(KEY.geographic), code(KEY.datum)];
  // The code of an old datum is that of its geographic system plus 2000.
  const coded = frame === CHINA_2000 ? 'cgcs2000' : datumOfEpsg(geographic ?? (frame ?? 0) - 2000);
  const datum = coded ?? (geographic ? undefined : datumNamed(citations[2]!, citations[0]!, citations[1]!));
  const unit = inMetres
    ? ''
    : ` (unit: ${code(KEY.linearUnit) ? `EPSG:${code(KEY.linearUnit)}` : `${number(KEY.linearUnitSize)} m`})`;
  const name = epsg ? `EPSG:${epsg}` : (citations.find(Boolean)?.replace(/^\w+ Name = |\|.*/gs, '') ?? '?');
  const namesNoDatum = !datum && !geographic && !frame && !epsg;
  if (number(KEY.model) === GEOGRAPHIC) return { name, datum, namesNoDatum };
  const plane = parametersOf(number);
  const isPlain = inMetres && !number(KEY.primeMeridian) && (code(KEY.angularUnit) ?? DEGREE) === DEGREE;
  const shape = { semiMajorAxis: number(KEY.semiMajorAxis), inverseFlattening: number(KEY.inverseFlattening) };
  if (plane && isPlain) return { name, datum, namesNoDatum, plane, ...shape };
  return epsg || code(KEY.method) || code(KEY.projection) || !inMetres
    ? { datum, otherProjection: name, name: name + unit }
    : undefined;
}

/** The tags for a raster whose source had no system in its own. */
export function keysOfPlane(
  plane: Required<TransverseMercatorOptions>,
  datum: Datum,
  epsg: number | undefined,
): Directory {
  const names = ['centralMeridian', 'originLatitude', 'falseEasting', 'falseNorthing', 'scaleFactor'] as const;
  const own = epsg
    ? []
    : [
        [KEY.geographic, getDatum(datum).epsg],
        [KEY.projection, USER_DEFINED],
        [KEY.method, TRANSVERSE_MERCATOR],
        [KEY.linearUnit, METRE],
      ];
  const shorts = [
    [KEY.model, PROJECTED],
    [KEY.rasterType, PIXEL_IS_AREA],
    [KEY.projected, epsg ?? USER_DEFINED],
    ...own,
  ];
  const rows = [
    ...shorts.map(([key, value]) => [key!, 0, 1, value!]),
    ...(epsg ? [] : names.map((name, i) => [KEY[name], TAG.geoDoubles, 1, i])),
  ].sort(([a], [b]) => a! - b!);
  const tags: Directory = new Map([[TAG.geoKeys, entry(TYPE.short, 1, 1, 0, rows.length, ...rows.flat())]]);
  return epsg ? tags : tags.set(TAG.geoDoubles, entry(TYPE.double, ...names.map((name) => plane[name])));
}

/** The tags for degrees on a datum, or for a projected system that has a code. */
export function keysOfCode(epsg: number, isGeographic: boolean): Directory {
  const rows = [
    [KEY.model, 0, 1, isGeographic ? GEOGRAPHIC : PROJECTED],
    [KEY.rasterType, 0, 1, PIXEL_IS_AREA],
    [isGeographic ? KEY.geographic : KEY.projected, 0, 1, epsg],
  ];
  return new Map([[TAG.geoKeys, entry(TYPE.short, 1, 1, 0, rows.length, ...rows.flat())]]);
}
