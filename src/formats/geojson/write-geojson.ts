// RFC 7946, one feature to a line. Another system than WGS 84 is named in the `crs` member of 2008, which GDAL reads.

import type { Geometry } from 'geojson';
import type { FileCrs } from '../../crs/labels/file-crs.js';
import { isWgs84 } from '../../crs/labels/file-crs.js';
import { type NoteOptions, notify } from '../../errors.js';
import { turned } from '../../geometry/parts.js';
import type { WrittenTable } from '../features/feature.js';
import type { Cell, Field } from '../table/fields.js';
import type { Writer } from '../writer.js';

function wound(geometry: Geometry): Geometry {
  const { type } = geometry;
  if (type === 'Polygon') return { type, coordinates: turned(geometry.coordinates, 'anticlockwise') };
  if (type === 'MultiPolygon')
    return { type, coordinates: geometry.coordinates.map((rings) => turned(rings, 'anticlockwise')) };
  // Anything else that a geometry brings, such as its box, may no longer be true.
  if (type === 'GeometryCollection') return { type, geometries: geometry.geometries.map(wound) };
  return { type, coordinates: geometry.coordinates } as Geometry;
}

function crsMember(crs: FileCrs | undefined, options: NoteOptions): string {
  if (isWgs84(crs)) return '';
  if (crs?.epsg) return `"crs":{"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::${crs.epsg}"}},`;
  notify(options, [
    'GeoJSON cannot name a coordinate system that has no EPSG code, so other programs will read this file as WGS 84. A GeoPackage or a Shapefile is safer.',
    'GeoJSON 无法标明没有 EPSG 代码的坐标系，其他软件会把此文件当作 WGS 84。建议改用 GeoPackage 或 Shapefile。',
  ]);
  return '';
}

const jsonOf = (cell: Cell, { type }: Field) =>
  JSON.stringify(type === 'boolean' && (cell === 0 || cell === 1) ? cell === 1 : cell);

async function* textOf(table: WrittenTable, options: NoteOptions): AsyncGenerator<string> {
  const { name, fields } = table;
  const keys = fields.map((field) => JSON.stringify(field.name));
  let text = `{"type":"FeatureCollection","name":${JSON.stringify(name)},${crsMember(table.crs, options)}"features":[`;
  let separator = '\n';
  for await (const batch of table.batches) {
    for (const { cells, geometry } of batch) {
      const properties = keys.map((key, i) => `${key}:${jsonOf(cells[i] ?? null, fields[i]!)}`);
      text += `${separator}{"type":"Feature","properties":{${properties.join(',')}},"geometry":${JSON.stringify(geometry && wound(geometry))}}`;
      separator = ',\n';
    }
    yield text;
    text = '';
  }
  yield `${text}\n]${table.shift ? `,"metadata":${JSON.stringify(table.shift().metadata)}` : ''}}\n`;
}

export const writeGeoJson: Writer = (table, options) => [{ extension: 'geojson', chunks: textOf(table, options) }];
