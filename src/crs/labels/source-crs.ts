// What a file says about its coordinates, from a name or an EPSG code.

import type { NoteOptions } from '../../errors.js';
import { badFile, notify } from '../../errors.js';
import type { MapOffset } from '../../geodesy/map-offset.js';
import type { TransverseMercatorOptions } from '../../geodesy/transverse-mercator.js';
import { type Datum, datumEllipsoid, datumOfEpsg, findDatum, getDatum, isGeocentric, LOOKALIKES } from '../datums.js';
import { findMapOffset } from '../declared-offset.js';
import { type AnyZone, falseEasting, formatZone } from '../eastings.js';
import { zoneEpsg } from '../epsg.js';
import type { OwnDatum } from '../own-datum.js';
import { findEpsgPlane } from '../planes/known-planes.js';
import { flatParameters } from '../planes/projection.js';

/** The coordinate system of an input, as declared by a file or parsed by `readCrs`. */
export interface SourceCrs {
  name: string;
  /** Undefined if the file names an unsupported datum, or names none (see `namesNoDatum`). */
  datum: Datum | undefined;
  namesNoDatum?: boolean;
  /** The WKT as written in the file. */
  wkt?: string;
  epsg?: number;
  /** Present for a transverse Mercator in metres. */
  plane?: Required<Omit<TransverseMercatorOptions, 'ellipsoid'>>;
  /** Metres. A local plane is often raised to the height of the ground by enlarging the ellipsoid. */
  semiMajorAxis?: number;
  inverseFlattening?: number;
  /** Present if the file states it. Without `plane`, the zone number is taken from the eastings' prefix. */
  zoneWidth?: 3 | 6;
  /** The zone or plane of a table, found from the options and the rows, or of a plane given to `readCrs`. */
  zone?: AnyZone;
  /** True for a local grid in metres that is not georeferenced. */
  local?: boolean;
  /** True for the spherical Mercator of web maps. */
  webMercator?: boolean;
  /** The name of any other projection. `proj` is its PROJ string, if the projection is supported. */
  otherProjection?: string;
  proj?: string;
  mapOffset?: MapOffset;
  /** The file's TOWGS84 parameters, in the syntax of the `shift` option. */
  shift?: string;
  /** Present where the datum is known only by its ellipsoid and its TOWGS84. `datum` is then WGS 84. */
  ownDatum?: OwnDatum;
}

export const WGS84: SourceCrs = { datum: 'wgs84', name: 'WGS 84', epsg: 4326 };

export const isProjected = (crs: SourceCrs | undefined) => !!(crs?.plane ?? crs?.webMercator ?? crs?.otherProjection);

/** Whole names, in lower case and with nothing but their letters and digits: EPSG's, Esri's, and those of Chinese offices. */
const DATUM_NAMES: [RegExp, Datum][] = [
  [/^(beijing(19)?54|beijing|bj(19)?54|北京(19)?(54)?|(19)?54(北京|国家)?)$/, 'beijing1954'],
  [/^(xian(19)?80|xian|xa(19)?80|西安(19)?(80)?|(19)?80(西安|国家)?)$/, 'xian1980'],
  [
    /^(cgcs(2000)?|china(geodeticcoordinatesystem)?2000|2000(国家)?|(国家|中国)(大地)?2000|cgcs2000国家|2000国家大地坐标系cgcs2000)$/,
    'cgcs2000',
  ],
  [/^sistemadereferenciageocentricopara(lasamericas|americadelsur)2000$/, 'sirgas2000'],
  [/^(northamerican(datum)?(of)?|nad)1983$|^nad831986$/, 'nad83'],
  [/^(northamerican(datum)?(of)?|nad)1927$/, 'nad27'],
  [/^deutscheshauptdreiecksnetz$/, 'dhdn'],
  [/^(etrs|europeanterrestrialreferencesystem)1989(ensemble)?$/, 'etrs89'],
  [/^geocentricdatumofaustralia2020$/, 'gda2020'],
  [/^japanesegeodeticdatum2011$/, 'jgd2011'],
  [/^(wgs|worldgeodeticsystem)1984(ensemble)?$/, 'wgs84'],
];

/** What follows a datum's name in that of a projected system: `CGCS2000 / 3-degree…`, `Xian_1980_GK_Zone_19`, 西安80(3度带). */
const PROJECTION =
  /\s*[/|].*|[\s_(（,，]+(\d+[\s_-]*(degree|度|°|带)|[三六]度|gk|gauss|utm|mga|zone|cm|albers|lambert|transverse|tm|stateplane|高斯).*|[36三六]\s*[度°].*|高斯.*/i;

function datumOfName(name: string): Datum | undefined {
  const own = name
    .trim()
    .replace(/^(D|GCS)[_ ]/i, '')
    .replace(PROJECTION, '');
  const key = own.toLowerCase().replace(/[^\p{L}\p{N}]|年|(大地|平面)?(直角)?坐标(系统?)?\s*$/gu, '');
  return findDatum(key) ?? DATUM_NAMES.find(([pattern]) => pattern.test(key))?.[1];
}

/** The datum that the first telling one of some names stands for. */
export function datumNamed(...names: string[]): Datum | undefined {
  return names.some((name) => LOOKALIKES.test(name)) ? undefined : names.map(datumOfName).find(Boolean);
}

export const hasShapeOf = ({ inverseFlattening = 0 }: SourceCrs, datum: Datum) =>
  Math.abs(1 / datumEllipsoid(datum).f - inverseFlattening) < 5e-7;

export const likelyDatum = (crs: SourceCrs) =>
  (['beijing1954', 'xian1980', 'cgcs2000', 'wgs84'] as const).find((datum) => hasShapeOf(crs, datum));

/** A city's .prj often has a datum of its own name. Its flattening then tells which one it was made from. */
export function datumOfShape(crs: SourceCrs, options: NoteOptions): Datum {
  const { name } = crs;
  const datum = likelyDatum(crs);
  if (!datum) {
    throw badFile([
      `${name} is on an unknown datum. Add its shift to WGS 84 (TOWGS84).`,
      `无法识别 ${name} 的大地基准。请补充其到 WGS 84 的转换参数（TOWGS84）。`,
    ]);
  }
  const { title, titleZh } = getDatum(datum);
  notify(options, [
    `${name} does not name a known datum. From its ellipsoid, it is assumed to be on ${title}.`,
    `无法从名称识别 ${name} 的大地基准，已按其椭球视为${titleZh}。`,
  ]);
  return datum;
}

/** Adds a TOWGS84 of three or seven numbers. Many programs write zeros where they know no shift, so those say nothing. */
export function withToWgs84(crs: SourceCrs, given: readonly number[] = []): SourceCrs {
  const { name, datum, semiMajorAxis = 0, inverseFlattening = 0 } = crs;
  if (given.every((value) => value === 0) || (datum && isGeocentric(datum))) return crs;
  if (![3, 7].includes(given.length) || !given.every(Number.isFinite))
    throw badFile([`The TOWGS84 of ${name} must have 3 or 7 numbers.`, `${name} 的 TOWGS84 应为 3 个或 7 个数。`]);
  const toWgs84 = [...given, 0, 0, 0, 0].slice(0, 7);
  if (datum) return { ...crs, shift: `${toWgs84},position-vector` };
  if (!(semiMajorAxis > 0 && inverseFlattening > 1)) return crs;
  return { ...crs, datum: 'wgs84', namesNoDatum: false, ownDatum: { semiMajorAxis, inverseFlattening, toWgs84 } };
}

const PLAIN = { scaleFactor: 1, originLatitude: 0, falseNorthing: 0 };

export function crsOfZone(datum: Datum | undefined, zone: AnyZone, prefix: boolean): SourceCrs {
  const east = falseEasting(zone, prefix ? 'prefixed' : 'unprefixed');
  const plane = { ...PLAIN, centralMeridian: zone.centralMeridian, falseEasting: east };
  const epsg = datum && zone.number !== null && zoneEpsg(datum, zone, { prefix });
  return {
    datum,
    name: epsg ? `EPSG:${epsg}` : formatZone(zone),
    plane,
    zoneWidth: zone.width ?? undefined,
    ...(epsg && { epsg }),
  };
}

/** EPSG's, Esri's and unofficial codes. */
const WEB_MERCATOR_CODES = [3857, 3785, 900_913, 102_100, 102_113];
const WEB_MERCATOR_WKT =
  'PROJCS["WGS_1984_Web_Mercator_Auxiliary_Sphere",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Mercator_Auxiliary_Sphere"],PARAMETER["False_Easting",0.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",0.0],PARAMETER["Standard_Parallel_1",0.0],PARAMETER["Auxiliary_Sphere_Type",0.0],UNIT["Meter",1.0]]';
/** The same datums with heights. */
const GEOGRAPHIC_3D: Record<number, Datum> = { 4979: 'wgs84', 4480: 'cgcs2000' };

/** The system of an EPSG code: one of our datums, its zones, or web Mercator. */
export function findEpsg(epsg: number): SourceCrs | undefined {
  const name = `EPSG:${epsg}`;
  const geographic = datumOfEpsg(epsg) ?? GEOGRAPHIC_3D[epsg];
  if (geographic) return { datum: geographic, name, epsg };
  if (WEB_MERCATOR_CODES.includes(epsg))
    return { datum: 'wgs84', name, epsg: 3857, webMercator: true, wkt: WEB_MERCATOR_WKT };
  const plane = findEpsgPlane(epsg);
  return plane && { datum: plane.datum, name, epsg, plane: flatParameters(plane, plane.datum!) };
}

export function unknownCrs(name: string): never {
  throw badFile([
    `The coordinate system ${name.slice(0, 80)} cannot be read. Export the file in WGS 84, or as a Shapefile with its .prj.`,
    `无法读取坐标系 ${name.slice(0, 80)}。请导出为 WGS 84，或带 .prj 的 Shapefile。`,
  ]);
}

export const crsOfEpsg = (code: number): SourceCrs => findEpsg(code) ?? unknownCrs(`EPSG:${code}`);

/** From a label: an OGC URN or URL, `EPSG:4490`, or the name of a datum or of an offset map. */
export function crsOfName(name: string): SourceCrs {
  const code = /^(?:.*(?:EPSG|ESRI|OSGEO)\D*(?:[\d.]+[:/])?)?(\d{4,6})$/i.exec(name.trim().slice(0, 200))?.[1];
  if (code) return crsOfEpsg(Number(code));
  if (/CRS:?84h?$/i.test(name)) return WGS84;
  const mapOffset = findMapOffset(name);
  const datum = findDatum(name);
  return mapOffset ? { name, datum: 'wgs84', mapOffset } : datum ? { name, datum } : unknownCrs(name);
}
