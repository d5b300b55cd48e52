// A coordinate system from well-known text: version 1 in Esri's or the OGC's spelling, or version 2.

import { badFile } from '../../errors.js';
import { RADIANS } from '../../geodesy/degrees.js';
import { opt } from '../../wording.js';
import { datumOfEpsg } from '../datums.js';
import { findMapOffset } from '../declared-offset.js';
import { datumNamed, type SourceCrs, withToWgs84 } from './source-crs.js';
import { childOf, nodesOf, parseWkt, type WktNode } from './wkt-nodes.js';

const GEOGRAPHIC = /^(GEOGCS|(BASE)?GEO[GD]CRS|GEO(GRAPHIC|DETIC)CRS)$/;
const PROJECTED = /^PROJ(CS|CRS|ECTEDCRS)$/;
const LOCAL = /^(LOCAL_CS|ENGCRS|ENGINEERINGCRS)$/;
const HORIZONTAL = new RegExp([GEOGRAPHIC, PROJECTED, LOCAL].map(({ source }) => source).join('|'));
const UNIT = /UNIT$/;

/** By PROJ's names for them. Names are matched in lower case, with nothing but their letters and digits. */
const METHODS: [RegExp, string][] = [
  [/^(gausskr\w+|transversemercator(complex)?)$/, 'tmerc'],
  [/^albers/, 'aea'],
  [/^lambert(conformalconic|conicconformal)([12]sp)?$/, 'lcc'],
];
const PARAMETERS: [RegExp, key: string, kind: 'angle' | 'length' | 'ratio'][] = [
  [/^(centralmeridian|longitudeof(naturalorigin|falseorigin|origin|center))$/, 'lon_0', 'angle'],
  [/^(centralparallel|latitudeof(naturalorigin|falseorigin|origin|center))$/, 'lat_0', 'angle'],
  [/^(standardparallel1|latitudeof1ststandardparallel)$/, 'lat_1', 'angle'],
  [/^(standardparallel2|latitudeof2ndstandardparallel)$/, 'lat_2', 'angle'],
  [/^scalefactor(atnaturalorigin)?$/, 'k_0', 'ratio'],
  [/^(falseeasting|eastingatfalseorigin)$/, 'x_0', 'length'],
  [/^(falsenorthing|northingatfalseorigin)$/, 'y_0', 'length'],
];
const WEB_MERCATOR = /webmercator|pseudomercator|googlemaps|mercatorauxiliarysphere/;

const keyOf = (name = '') => name.toLowerCase().replace(/[^a-z\d]/g, '');
const numberOf = (node: WktNode | undefined, otherwise: number) => (node ? Number(node.values[1]) : otherwise);

/** Of a system's axes. Version 2 may give it on each. */
const unitOf = (crs: WktNode | undefined) => childOf(crs, UNIT) ?? childOf(childOf(crs, /^AXIS$/), UNIT);

/** Degrees in an angular unit, whose size in radians is written to ten digits or so. */
function degreesIn(unit: WktNode | undefined): number {
  const degrees = numberOf(unit, RADIANS) / RADIANS;
  return Math.abs(degrees - 1) < 1e-6 ? 1 : degrees;
}

function checkAxes(crs: WktNode, geographic: WktNode | undefined, name: string): void {
  const [meridian, unit] = [childOf(geographic, /^PRIMEM/), unitOf(geographic)];
  const axis = crs.children.find(({ keyword, values }) => keyword === 'AXIS' && /^(south|west|geoc)/i.test(values[1]!));
  const [what, whatZh] =
    (numberOf(meridian, 0) !== 0 && [`the prime meridian ${meridian!.values[0]}`, '起始子午线不是格林尼治']) ||
    (axis && [`an axis that points ${axis.values[1]}`, '坐标轴不是指向东和北']) ||
    (degreesIn(unit) !== 1 && [`angles in the unit ${unit!.values[0]}`, `角度单位是 ${unit!.values[0]}`]) ||
    [];
  if (!what) return;
  throw badFile([
    `The coordinate system ${name} has ${what}, which is not supported. Export the file in degrees from Greenwich.`,
    `坐标系 ${name} 的${whatZh}，无法读取。请导出为从格林尼治起算、以度为单位的经纬度。`,
  ]);
}

/** In degrees and metres. Undefined if one that we do not know could change the result. */
function parametersOf(crs: WktNode, unit: number): Record<string, number> | undefined {
  const found: Record<string, number> = {};
  for (const node of nodesOf(childOf(crs, /^CONVERSION$/) ?? crs, /^PARAMETER$/)) {
    const [, key, kind] = PARAMETERS.find(([pattern]) => pattern.test(keyOf(node.values[0]))) ?? [];
    const own = childOf(node, UNIT);
    const size = kind === 'angle' ? degreesIn(own) : numberOf(own, kind === 'length' ? unit : 1);
    if (key) found[key] = numberOf(node, 0) * size;
    else if (numberOf(node, 0) !== 0) return undefined;
  }
  return found;
}

function projectionOf(crs: WktNode, spheroid: WktNode | undefined, name: string): Partial<SourceCrs> {
  const method = nodesOf(crs, /^(PROJECTION|METHOD)$/)[0]?.values[0] ?? name;
  const unit = numberOf(unitOf(crs), 1);
  if (WEB_MERCATOR.test(keyOf(name + method)) && unit === 1) return { datum: 'wgs84', webMercator: true };
  const proj = METHODS.find(([pattern]) => pattern.test(keyOf(method)))?.[1];
  const parameters = parametersOf(crs, unit);
  if (!proj || !parameters) return { otherProjection: method };
  const { lon_0 = Number.NaN, lat_0 = 0, k_0 = 1, x_0 = 0, y_0 = 0 } = parameters;
  const a = numberOf(spheroid, Number.NaN) * numberOf(childOf(spheroid, UNIT), 1);
  const rf = Number(spheroid?.values[2]);
  if (![lon_0, rf, ...Object.values(parameters)].every(Number.isFinite) || !(a > 0 && k_0 > 0 && unit > 0)) {
    throw badFile([
      `The coordinate system ${name} is incomplete. Remove the .prj, and give ${opt('zone')}.`,
      `坐标系 ${name} 的参数不全。请删除 .prj，并指定 ${opt('zone')}。`,
    ]);
  }
  const all = { proj, lat_0, lat_1: lat_0, x_0, y_0, ...parameters, to_meter: unit, a, ...(rf ? { rf } : { b: a }) };
  const terms = Object.entries(all).map(([key, value]) => `+${key}=${value}`);
  if (proj !== 'tmerc' || unit !== 1) return { otherProjection: method, proj: terms.join(' ') };
  const plane = {
    centralMeridian: lon_0,
    scaleFactor: k_0,
    originLatitude: lat_0,
    falseEasting: x_0,
    falseNorthing: y_0,
  };
  return { plane, semiMajorAxis: a, inverseFlattening: rf, proj: terms.join(' ') };
}

/** NaN where it states none. */
function epsgOf(node: WktNode | undefined): number {
  const [authority, code] = childOf(node, /^(AUTHORITY|ID)$/)?.values ?? [];
  return authority?.toUpperCase() === 'EPSG' ? Number(code) : Number.NaN;
}

/** Reads a .prj, or the definition in a GeoPackage. Of a compound system it takes the horizontal part. */
export function crsOfWkt(text: string): SourceCrs {
  const wkt = text.trim();
  const [crs] = nodesOf(parseWkt(wkt), HORIZONTAL);
  if (!crs) {
    throw badFile([
      `The coordinate system is not valid well-known text (WKT) for a map. Remove the .prj, and give ${opt('datum')} and ${opt('zone')} as needed.`,
      `坐标系的定义不是可以读取的 WKT。请删除 .prj，并按需指定 ${opt('datum')} 和 ${opt('zone')}。`,
    ]);
  }
  const name = crs.values[0] ?? '';
  if (LOCAL.test(crs.keyword)) return { name, wkt, datum: undefined, namesNoDatum: true, local: true };
  const [geographic] = nodesOf(crs, GEOGRAPHIC);
  checkAxes(crs, geographic, name);
  const frame = childOf(geographic, /DATUM$|^ENSEMBLE$|^TRF$/);
  const names = [frame?.values[0] ?? '', geographic?.values[0] ?? ''];
  const mapOffset = findMapOffset([name, ...names].join(' '));
  const spheroid = childOf(frame, /^(SPHEROID|ELLIPSOID)$/);
  const label: SourceCrs = {
    name,
    wkt,
    datum: mapOffset ? 'wgs84' : (datumOfEpsg(epsgOf(geographic)) ?? datumNamed(...names)),
    ...(mapOffset && { mapOffset }),
    ...(epsgOf(crs) > 0 && { epsg: epsgOf(crs) }),
    ...(crs !== geographic && projectionOf(crs, spheroid, name)),
  };
  const toWgs84 = childOf(frame, /^TOWGS84$/)?.values.map(Number);
  if (!toWgs84?.some(Boolean)) return label;
  const [semiMajorAxis, inverseFlattening] = [1, 2].map((i) => Number(spheroid?.values[i]));
  return withToWgs84({ semiMajorAxis, inverseFlattening, ...label }, toWgs84);
}
