import type { Geometry } from 'geojson';
import { isObject } from '../../codecs/parse-json.js';
import { findMapOffset } from '../../crs/declared-offset.js';
import { crsOfWkt } from '../../crs/labels/read-wkt.js';
import { crsOfName, type SourceCrs, unknownCrs } from '../../crs/labels/source-crs.js';
import { badFile, type NoteOptions, notify } from '../../errors.js';
import type { MapOffset } from '../../geodesy/map-offset.js';
import { withTrueHoles } from '../../geometry/polygons.js';
import { opt } from '../../wording.js';
import { feature, type MapFeature } from '../reader.js';
import { DATUM_HEADING, SYSTEM_HEADING } from '../table/datum-cells.js';
import { findHeading } from '../table/header.js';
import { listOf, pathOf, pathsOf, positionOf, unpackEcharts } from './coordinates.js';

const COORDINATES = new Map<unknown, (item: unknown) => unknown>([
  ['Point', (item) => positionOf(item)],
  ['MultiPoint', (item) => pathOf(item)],
  ['LineString', (item) => pathOf(item)],
  ['MultiLineString', (item) => pathsOf(item)],
  ['Polygon', (item) => pathsOf(item)],
  ['MultiPolygon', (item) => listOf(item, (rings) => pathsOf(rings))],
]);

function notGeoJson(item: unknown): never {
  const type = isObject(item) && item.type ? JSON.stringify(item.type).slice(0, 40) : undefined;
  throw badFile([
    `This JSON is not GeoJSON: it has ${type ? `the type ${type}` : 'no type'} where a FeatureCollection, a Feature or a geometry is expected.`,
    `这个 JSON 不是 GeoJSON：应为 FeatureCollection、Feature 或几何对象的地方${type ? `却是 ${type}` : '没有 type'}。`,
  ]);
}

/** GIS programs still write the `crs` member of the 2008 specification, and it is followed. */
export function crsOfMember(member: unknown): SourceCrs {
  const properties = isObject(member) && isObject(member.properties) ? member.properties : {};
  const name = isObject(member) ? (properties.name ?? properties.code ?? properties.href ?? member.name) : member;
  if (typeof name !== 'string' && typeof name !== 'number') return unknownCrs(JSON.stringify(member));
  return String(name).includes('[') ? crsOfWkt(String(name)) : crsOfName(String(name));
}

/** An offset map that a member such as coordType or 坐标系 names, and nothing more. */
function offsetMember(item: unknown): MapOffset | undefined {
  if (!isObject(item)) return undefined;
  for (const key in item) {
    const value = item[key];
    const offset = typeof value === 'string' && value.length < 12 ? findMapOffset(value) : undefined;
    if (offset && findHeading([key], DATUM_HEADING, SYSTEM_HEADING) === 0) return offset;
  }
  return undefined;
}

/** The features by the JSON of their `crs` member, which is empty where they have none. */
export function featuresByCrs(json: unknown, options: NoteOptions): Map<string, MapFeature[]> {
  const byCrs = new Map<string, MapFeature[]>();
  let [scale, wasPacked] = [1024, false];

  function geometryOf(item: unknown): Geometry | null {
    if (item === null || item === undefined) return null;
    if (!isObject(item)) notGeoJson(item);
    const { type, coordinates, encodeOffsets } = item;
    if (type === 'GeometryCollection')
      return { type, geometries: listOf(item.geometries, geometryOf).filter((part) => !!part) };
    const read = COORDINATES.get(type) ?? notGeoJson(item);
    if (Array.isArray(coordinates) && coordinates.length === 0) return null;
    wasPacked ||= !!encodeOffsets;
    const plain = encodeOffsets ? unpackEcharts(coordinates, encodeOffsets, scale) : coordinates;
    return { type, coordinates: read(plain) } as Geometry;
  }

  function add(item: unknown, outer: string): void {
    const own = isObject(item) && (item.crs ?? offsetMember(item) ?? (isObject(item.geometry) && item.geometry.crs));
    const crs = own ? JSON.stringify(own) : outer;
    if (Array.isArray(item)) for (const member of item) add(member, crs);
    else if (!isObject(item)) notGeoJson(item);
    else if (item.type === 'FeatureCollection') {
      scale = Number(item.UTF8Scale) || 1024;
      add(item.features, crs);
    } else {
      const isFeature = item.type === 'Feature' || (item.type === undefined && 'geometry' in item);
      const geometry = withTrueHoles(geometryOf(isFeature ? item.geometry : item));
      const made = feature(geometry, isObject(item.properties) ? item.properties : {});
      if (typeof item.id === 'string' || typeof item.id === 'number') made.id = item.id;
      if (!byCrs.get(crs)?.push(made)) byCrs.set(crs, [made]);
    }
  }

  add(json, '');
  if (wasPacked) {
    notify(options, [
      `This is ECharts’ compressed form, rounded to about ${Math.round(111_000 / scale)} m. Such outlines often come from Amap: if so, add ${opt('mapOffset', 'gcj02')}.`,
      `这是 ECharts 的压缩格式，坐标已舍入到约 ${Math.round(111_000 / scale)} 米。这类边界常来自高德地图，若是，请指定 ${opt('mapOffset', 'gcj02')}。`,
    ]);
  }
  return byCrs;
}
