import type { GridPoint } from '../../../crs/zones.js';
import { RADIANS } from '../../../geodesy/degrees.js';
import type { Corner, SheetDetails } from '../../../sheets/describe.js';
import { type Box, circle, line, type PagePoint, polygon, type Shape, text, WHITE } from '../../page.js';
import { columnAngle, fixed, signed } from '../figures.js';
import type { Job } from '../options.js';

const SIZE = 2.8;
const LEADING = 3.9;
/** Millimetres by which each end of the poleward side is drawn in. The real difference is mostly too small to see. */
const TAPER = 4;

/** A length written along the line from `a` to `b`, `share` of the way, and `lift` millimetres to its left. */
function lengthAlong(cm: number, [ax, ay]: PagePoint, [bx, by]: PagePoint, share: number, lift: number): Shape {
  const angle = Math.atan2(ay - by, bx - ax);
  const x = ax + (bx - ax) * share - lift * Math.sin(angle);
  const y = ay + (by - ay) * share - lift * Math.cos(angle);
  return text(`${fixed(cm, 2)} cm`, x, y, { size: SIZE, align: 'center', level: 'middle', rotate: angle / RADIANS });
}

/** The trapezoid, with its corners' coordinates beside them and its lengths along the sides. */
export function sketch(details: SheetDetails, box: Box, decimals: number, { font }: Job): Shape[] {
  const { sizeCm, scale, bounds } = details;
  const { corners } = details.zones[0]!;
  const rowsOf = ({ lat, lon, northing, easting, naturalEasting }: GridPoint) => ({
    B: columnAngle(lat, 'lat', scale),
    L: columnAngle(lon, 'lon', scale),
    x: fixed(northing, decimals),
    y: easting === null ? signed(naturalEasting, decimals) : fixed(easting, decimals),
  });
  const values = Object.values(corners).flatMap((corner) => Object.values(rowsOf(corner)));
  const blockWidth = 6 + Math.max(...values.map((value) => font.measure(value, SIZE)));

  const [top, bottom] = [box.top + 5, box.bottom - 5];
  const natural = ((bottom - top) * sizeCm.south) / sizeCm.west;
  const half = Math.min(Math.max(natural, 76), box.right - box.left - 2 * (blockWidth + 8)) / 2;
  const middle = (box.left + box.right) / 2;
  const [north, south] = bounds[1] >= 0 ? [half - TAPER, half] : [half, half - TAPER];
  const at: Record<Corner, PagePoint> = {
    nw: [middle - north, top],
    ne: [middle + north, top],
    sw: [middle - south, bottom],
    se: [middle + south, bottom],
  };
  const { nw, se } = corners;
  const otherDiagonal = (Math.hypot(nw.northing - se.northing, nw.naturalEasting - se.naturalEasting) * 100) / scale;

  const shapes: Shape[] = [
    line([at.sw, at.ne], { dash: [1.5, 1] }),
    line([at.nw, at.se], { dash: [1.5, 1] }),
    polygon([at.nw, at.ne, at.se, at.sw], { width: 0.4 }),
    lengthAlong(sizeCm.north, at.nw, at.ne, 0.5, 2.5),
    lengthAlong(sizeCm.south, at.sw, at.se, 0.5, -2.5),
    lengthAlong(sizeCm.west, at.sw, at.nw, 0.5, 2.5),
    lengthAlong(sizeCm.east, at.se, at.ne, 0.5, -2.5),
    lengthAlong(sizeCm.diagonal, at.sw, at.ne, 0.72, 2.2),
    lengthAlong(otherDiagonal, at.nw, at.se, 0.28, 2.2),
  ];
  for (const [corner, [x, y]] of Object.entries(at)) {
    const left = corner.endsWith('w') ? middle - half - 5 - blockWidth : middle + half + 6;
    const first = corner.startsWith('n') ? y - 0.5 * LEADING : y - 2.5 * LEADING;
    shapes.push(circle(x, y, 0.8, { fill: WHITE, width: 0.3 }));
    for (const [i, [symbol, value]] of Object.entries(rowsOf(corners[corner as Corner])).entries()) {
      const style = { size: SIZE, level: 'middle' } as const;
      const [row, end] = [first + i * LEADING, left + blockWidth - font.measure('W', SIZE)];
      // The hemisphere's letter hangs outside, so that the digits line up.
      const [digits, letter] = value.split(/(?=[NSEW])/);
      shapes.push(text(symbol, left, row, style), text(digits!, end, row, { ...style, align: 'right' }));
      if (letter) shapes.push(text(letter, end, row, style));
    }
  }
  return shapes;
}
