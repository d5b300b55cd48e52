// The fastest way that we know to list an area's sheets with turf: halve the box again and again, and clip what is left
// of the area to each half. Testing each sheet with booleanIntersects takes thousands of times as long.
import { bboxClip } from '@turf/turf';
import { locate, sheetBounds, sheetCode } from '../../../dist/index.js';

/** Clipping leaves edges along the box where there is no area. Degrees squared. */
const hasArea = (ring, [x, y]) =>
  Math.abs(
    ring.reduce((sum, [a, b], i) => sum + (i && (ring[i - 1][0] - x) * (b - y) - (a - x) * (ring[i - 1][1] - y)), 0),
  ) > 1e-15;

export function coverByClipping(polygon, box, scale) {
  const [west, south, east, north] = sheetBounds(locate({ lon: box[0], lat: box[1] }, { scale }));
  const [width, height] = [east - west, north - south];
  const codes = [];
  function visit(shape, left, bottom, right, top) {
    const bounds = [west + left * width, south + bottom * height, west + right * width, south + top * height];
    const { geometry } = bboxClip(shape, bounds);
    if (!geometry.coordinates.some((ring) => hasArea(ring, bounds))) return;
    const [column, row] = [(left + right) >> 1, (bottom + top) >> 1];
    if (right - left === 1 && top - bottom === 1) {
      codes.push(sheetCode(locate({ lon: bounds[0] + width / 2, lat: bounds[1] + height / 2 }, { scale })));
    } else if (right - left > top - bottom) {
      visit(geometry, left, bottom, column, top);
      visit(geometry, column, bottom, right, top);
    } else {
      visit(geometry, left, bottom, right, row);
      visit(geometry, left, row, right, top);
    }
  }
  visit(polygon, 0, 0, Math.ceil((box[2] - west) / width), Math.ceil((box[3] - south) / height));
  return codes;
}
