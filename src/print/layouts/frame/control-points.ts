import { notify } from '../../../errors.js';
import { type Bounds, type LonLat, RADIANS, wrapLongitude } from '../../../geodesy/degrees.js';
import { encloses } from '../../clip.js';
import { BLACK, circle, type PagePoint, polygon, type Shape, text } from '../../page.js';
import { fitText } from '../../text.js';
import { labelBeside } from '../label-beside.js';
import type { PlottedPoint } from '../options.js';
import type { Frame } from './border.js';

/** Millimetres from the point to the corners of its triangle, whose sides are then 3 mm. */
const RADIUS = Math.sqrt(3);
/** Degrees, about a millimetre: a point on an edge, rounded in its file, still shows on both sheets. */
const ON_EDGE = 1e-8;

export function liesOn([west, south, east, north]: Bounds, { lon, lat }: LonLat): boolean {
  const across = Math.abs(wrapLongitude(lon - (west + east) / 2));
  return lat >= south - ON_EDGE && lat <= north + ON_EDGE && across <= (east - west) / 2 + ON_EDGE;
}

export function pointSymbol([x, y]: PagePoint): Shape[] {
  const corners = [0, 120, 240].map(
    (angle): PagePoint => [x + RADIUS * Math.sin(angle * RADIANS), y - RADIUS * Math.cos(angle * RADIANS)],
  );
  return [polygon(corners, { width: 0.2 }), circle(x, y, 0.2, { fill: BLACK, width: 0 })];
}

/** Symbols are always drawn. A name is left out, with a note, where the points are too dense for it. */
export function controlPoints(
  points: readonly PlottedPoint[],
  code: string,
  frame: Pick<Frame, 'toPage' | 'space' | 'job' | 'ring'>,
): Shape[] {
  const places = points.map(frame.toPage);
  for (const [x, y] of places) frame.space.take({ left: x - 1.5, right: x + 1.5, top: y - RADIUS, bottom: y + 1 });
  const inside = frame.ring(-0.4);
  const { font } = frame.job;
  const names = points.flatMap(({ name }, i) => {
    if (!name) return [];
    const label = fitText(text(name, ...places[i]!, { size: 2.8 }), 60, font, 2);
    return [
      { name, shapes: labelBeside(label, { space: frame.space, font, allowed: (box) => encloses(inside, box) }) },
    ];
  });
  const omitted = names.filter(({ shapes }) => shapes.length === 0);
  if (omitted.length > 0) {
    const first = omitted[0]!.name;
    notify(frame.job, [
      `${code}: the points are too dense for ${omitted.length} of their names, such as ${first}. All are plotted; a larger scale has more room.`,
      `${code}：点位过密，${first} 等 ${omitted.length} 个点名未注出，点位均已展绘。`,
    ]);
  }
  return [...names.flatMap(({ shapes }) => shapes), ...places.flatMap(pointSymbol)];
}
