// A GeoPackage's geometry: a header with the envelope, then ISO well-known binary. All is little-endian.

import type { Geometry, Position } from 'geojson';
import type { ByteBuffer } from '../../codecs/byte-buffer.js';
import { GEOMETRY_TYPES } from '../../geometry/flat.js';
import { type Extent, turned } from '../../geometry/parts.js';

function addPosition(buffer: ByteBuffer, position: Position): void {
  for (let k = 0; k < position.length; k++) buffer.addDouble(position[k]!);
}

function addPath(buffer: ByteBuffer, path: Position[]): void {
  buffer.addInt32(path.length);
  for (const position of path) addPosition(buffer, position);
}

function addWkb(buffer: ByteBuffer, geometry: Geometry, z: boolean): void {
  buffer.addByte(1);
  buffer.addInt32(GEOMETRY_TYPES.indexOf(geometry.type) + (z ? 1001 : 1));
  if (geometry.type === 'Point') addPosition(buffer, geometry.coordinates);
  else if (geometry.type === 'LineString') addPath(buffer, geometry.coordinates);
  else if (geometry.type === 'Polygon') {
    const rings = turned(geometry.coordinates, 'anticlockwise');
    buffer.addInt32(rings.length);
    for (const ring of rings) addPath(buffer, ring);
  } else {
    const members =
      geometry.type === 'GeometryCollection'
        ? geometry.geometries
        : geometry.coordinates.map(
            (coordinates) => ({ type: geometry.type.replace('Multi', ''), coordinates }) as Geometry,
          );
    buffer.addInt32(members.length);
    for (const member of members) addWkb(buffer, member, z);
  }
}

/** "GP", version 0, and the flags for little-endian and an envelope in x and y. */
const HEADER = 0x03_00_50_47;

/** The positions all have a z, or none has. */
export function geometryBlob(
  buffer: ByteBuffer,
  geometry: Geometry,
  z: boolean,
  extent: Extent,
  srsId: number,
): Uint8Array {
  buffer.length = 0;
  buffer.addInt32(HEADER);
  buffer.addInt32(srsId);
  addPosition(buffer, [extent[0], extent[2], extent[1], extent[3]]);
  addWkb(buffer, geometry, z);
  return buffer.held();
}
