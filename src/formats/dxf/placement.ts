// Where the contents of a block, and of an entity's own plane, lie in the drawing.
import type { Position } from 'geojson';
import { RADIANS } from '../../geodesy/degrees.js';
import { type DxfRecord, numberOf, pointOf } from './records.js';

export type Placement = (position: Position) => Position;

const cross = (a: Position, b: Position) => [1, 2, 0].map((i) => a[i]! * b[(i + 1) % 3]! - a[(i + 1) % 3]! * b[i]!);
const unit = (vector: Position) => vector.map((value) => value / Math.hypot(...vector));

/** By the reference's "arbitrary axis algorithm". A mirrored entity has its plane upside down, and its x negated. */
export function ownPlane(record: DxfRecord, outer: Placement): Placement {
  const normal = [numberOf(record, 210), numberOf(record, 220), numberOf(record, 230, 1)];
  if (normal[0] === 0 && normal[1] === 0 && normal[2]! >= 0) return outer;
  const z = unit(normal);
  const x = unit(cross(Math.abs(z[0]!) < 1 / 64 && Math.abs(z[1]!) < 1 / 64 ? [0, 1, 0] : [0, 0, 1], z));
  const y = cross(z, x);
  return ([a, b, c = 0]) => outer([0, 1, 2].map((i) => a! * x[i]! + b! * y[i]! + c * z[i]!));
}

export const copyCount = (insert: DxfRecord) => Math.max(1, numberOf(insert, 70)) * Math.max(1, numberOf(insert, 71));

/** One for each copy: an insert may set its block in rows and columns. */
export function* copiesOf(insert: DxfRecord, base: Position, outer: Placement): Generator<Placement> {
  const [x, y, z] = pointOf(insert);
  const [sx, sy, sz] = [41, 42, 43].map((code) => numberOf(insert, code, 1)) as [number, number, number];
  const angle = numberOf(insert, 50) * RADIANS;
  const [cos, sin, place] = [Math.cos(angle), Math.sin(angle), ownPlane(insert, outer)];
  for (let row = 0; row < Math.max(1, numberOf(insert, 71)); row++) {
    for (let column = 0; column < Math.max(1, numberOf(insert, 70)); column++) {
      const [across, up] = [column * numberOf(insert, 44), row * numberOf(insert, 45)];
      yield ([a, b, c = 0]) => {
        const [u, v] = [(a! - base[0]!) * sx + across, (b! - base[1]!) * sy + up];
        return place([x + u * cos - v * sin, y + u * sin + v * cos, z + (c - base[2]!) * sz]);
      };
    }
  }
}
