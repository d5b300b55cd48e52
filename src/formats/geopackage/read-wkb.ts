// A GeoPackage's geometry: a header, then well-known binary (OGC 12-128, 2.1.3; ISO 13249-3 for curves).
import type { Geometry, Position } from 'geojson';
import { arcThrough, type Spend } from '../../geometry/arcs.js';
import type { FlatGeometry } from '../../geometry/flat.js';
import { polygonOf } from '../../geometry/polygons.js';
import { partsOf } from '../../geometry/rings.js';
import { checkNesting } from '../../limits.js';

const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

export function addGeometryBlob(flat: FlatGeometry, blob: Uint8Array, spend: Spend): void {
  const view = new DataView(blob.buffer, blob.byteOffset, blob.length);
  let at = 8 + ENVELOPE_BYTES[(view.getUint8(3) >> 1) & 7]!;
  if (view.getUint16(0) !== 0x4750 || !at) throw new RangeError('This is not a geometry.');

  function geometry(depth: number): Geometry | null {
    checkNesting(depth);
    const little = view.getUint8(at++) === 1;
    const integer = () => {
      at += 4;
      return view.getUint32(at - 4, little);
    };
    const code = integer();
    // Thousands mark heights and measures; older writers use the two highest bits.
    const thousands = Math.floor((code & 0xffff) / 1000);
    const [hasZ, hasM] = [thousands & 1 || code >>> 31, (thousands >> 1 || code >>> 30) & 1];
    const position = (): Position => {
      const x = view.getFloat64(at, little);
      const y = view.getFloat64(at + 8, little);
      const read = hasZ ? [x, y, view.getFloat64(at + 16, little)] : [x, y];
      at += 8 * (2 + hasZ + hasM);
      return read;
    };
    const list = <T>(read: () => T): T[] => {
      const items: T[] = [];
      for (let count = integer(); count > 0; count--) items.push(read());
      return items;
    };
    const path = () => {
      const positions = list(position);
      if (positions.some((each) => !Number.isFinite(each[0]! + each[1]!)))
        throw new RangeError('A coordinate is not a number.');
      return positions;
    };
    const members = () => list(() => geometry(depth + 1)).filter((member) => member !== null);
    const parts = () => partsOf({ type: 'GeometryCollection', geometries: members() });
    const line = (coordinates: Position[]): Geometry | null =>
      coordinates[0] ? { type: 'LineString', coordinates } : null;
    const chain = (pieces: Position[][]) => line(pieces.flatMap((piece, i) => piece.slice(i === 0 ? 0 : 1)));

    switch ((code & 0xffff) % 1000) {
      case 1: {
        const coordinates = position();
        return Number.isFinite(coordinates[0]! + coordinates[1]!) ? { type: 'Point', coordinates } : null;
      }
      case 2:
        return line(path());
      case 3:
      case 17:
        return polygonOf(list(path));
      case 4:
        return { type: 'MultiPoint', coordinates: parts().points };
      case 5:
      case 11:
        return { type: 'MultiLineString', coordinates: parts().lines };
      case 6:
      case 12:
      case 15:
      case 16:
        return { type: 'MultiPolygon', coordinates: parts().polygons };
      case 7:
        return { type: 'GeometryCollection', geometries: members() };
      case 8:
        return chain(
          path().flatMap((end, i, all) =>
            i > 0 && i % 2 === 0 ? [spend(arcThrough(all[i - 2]!, all[i - 1]!, end))] : [],
          ),
        );
      case 9:
        return chain(parts().lines);
      case 10:
        return polygonOf(parts().lines);
      default:
        throw new RangeError('The geometry type is unknown.');
    }
  }
  flat.add(geometry(0));
}
