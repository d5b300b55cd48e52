// Esri JSON: a feature set from ArcGIS or its REST services, or one geometry.

import type { Geometry } from 'geojson';
import { isObject } from '../../codecs/parse-json.js';
import { crsOfWkt } from '../../crs/labels/read-wkt.js';
import { crsOfEpsg, findEpsg, type SourceCrs } from '../../crs/labels/source-crs.js';
import { badFile, type NoteOptions, notify } from '../../errors.js';
import { lineOf, polygonOf } from '../../geometry/polygons.js';
import { type FeatureField, feature, type MapFeature } from '../reader.js';
import type { ReadLayer } from '../whole-file.js';
import { pathOf, pathsOf, positionOf } from './coordinates.js';

const itemsOf = (json: unknown): unknown[] =>
  [json].flat().flatMap((item) => (isObject(item) && Array.isArray(item.features) ? item.features : [item]));

export function isEsriJson(json: unknown): boolean {
  const [top] = [json].flat();
  if (!isObject(top) || top.type === 'FeatureCollection' || top.type === 'Feature') return false;
  const [first] = itemsOf(top);
  const shape = isObject(first) && isObject(first.geometry) ? first.geometry : top;
  return ['spatialReference', 'geometryType', 'rings', 'paths', 'curveRings', 'curvePaths', 'x'].some(
    (key) => key in top || key in shape,
  );
}

function geometryOf(shape: unknown, hasZ: unknown): Geometry | null {
  if (shape === null || shape === undefined) return null;
  const given = isObject(shape) ? shape : {};
  // Without hasZ, a third number is a measure.
  const size = (given.hasZ ?? hasZ) ? 3 : 2;
  if ('rings' in given) return polygonOf(pathsOf(given.rings, size));
  if ('paths' in given) return lineOf(pathsOf(given.paths, size));
  if ('points' in given) return { type: 'MultiPoint', coordinates: pathOf(given.points, size) };
  if (given.x === null || given.x === 'NaN') return null;
  if ('x' in given) return { type: 'Point', coordinates: positionOf([given.x, given.y, given.z]) };
  if ('xmin' in given) {
    const { xmin, ymin, xmax, ymax } = given;
    return polygonOf([
      pathOf([
        [xmin, ymin],
        [xmax, ymin],
        [xmax, ymax],
        [xmin, ymax],
      ]),
    ]);
  }
  const keys = Object.keys(given).join(', ').slice(0, 60);
  throw badFile([
    `An Esri geometry of {${keys}} is not supported. Export the layer as a Shapefile, which turns curves into lines.`,
    `无法读取 {${keys}} 形式的 Esri 几何。请将图层导出为 Shapefile，曲线会转为折线。`,
  ]);
}

function crsOf(reference: unknown): SourceCrs | undefined {
  if (!isObject(reference)) return undefined;
  const codes = [reference.latestWkid, reference.wkid].map(Number).filter(Boolean);
  const wkt = reference.wkt ?? reference.wkt2;
  const known = codes.map(findEpsg).find(Boolean);
  return known ?? (typeof wkt === 'string' ? crsOfWkt(wkt) : codes.map(crsOfEpsg)[0]);
}

const TYPES: [RegExp, FeatureField['type']][] = [
  [/Integer|OID/, 'integer'],
  [/Double|Single/, 'real'],
  [/Date$/, 'date'],
];

export function readEsriJson(json: unknown, options: NoteOptions): ReadLayer[] {
  const byCrs = new Map<string, MapFeature[]>();
  const types = new Map<string, FeatureField['type']>();
  for (const member of [json].flat()) {
    const set = isObject(member) ? member : {};
    if (set.transform) {
      throw badFile([
        'This Esri JSON is quantized for display. Query it again without quantizationParameters.',
        '这个 Esri JSON 的坐标已为显示而量化。请去掉 quantizationParameters 重新查询。',
      ]);
    }
    if (set.exceededTransferLimit) {
      notify(options, [
        'The service that made this file stopped at its record limit, so some features are missing from it.',
        '生成此文件的服务达到了记录数上限，文件中的要素不全。',
      ]);
    }
    for (const field of [set.fields].flat().filter(isObject)) {
      types.set(String(field.name), TYPES.find(([pattern]) => pattern.test(String(field.type)))?.[1] ?? 'text');
    }
    for (const item of itemsOf([member])) {
      const isFeature = isObject(item) && ('geometry' in item || 'attributes' in item);
      const shape = isFeature ? item.geometry : item;
      const properties = isFeature && isObject(item.attributes) ? item.attributes : {};
      for (const [key, value] of Object.entries(properties)) {
        // Milliseconds since 1970.
        if (types.get(key) === 'date' && typeof value === 'number') properties[key] = new Date(value).toJSON();
      }
      const crs = JSON.stringify((isObject(shape) && shape.spatialReference) || set.spatialReference) ?? 'null';
      const made = feature(geometryOf(shape, set.hasZ), properties);
      if (!byCrs.get(crs)?.push(made)) byCrs.set(crs, [made]);
    }
  }
  const fields = Array.from(types, ([name, type]) => ({ name, type }));
  return Array.from(byCrs, ([crs, features]) => ({
    format: 'esri-json',
    features,
    fields,
    crs: crsOf(JSON.parse(crs)),
  }));
}
