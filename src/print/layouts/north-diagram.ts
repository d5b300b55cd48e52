import { RADIANS } from '../../geodesy/degrees.js';
import type { SheetZone } from '../../sheets/describe.js';
import { BLACK, line, type PagePoint, polygon, type Shape, text } from '../page.js';
import { fitText } from '../text.js';
import { signedAngle } from './figures.js';
import type { Job } from './options.js';

/** Millimetres that the diagram and its caption take. */
export const NORTH_DIAGRAM = { width: 88, height: 26 };

/** Degrees between the lines as drawn. The real angle is mostly too small to see. */
const DRAWN_ANGLE = 16;
const ARM = 22;
const SIZE = 2.5;
const LEADING = 3.9;
/** The caption has room for this many zones. */
const MAX_ZONES = 4;

function star([x, y]: PagePoint): Shape {
  const points = Array.from({ length: 10 }, (_, i): PagePoint => {
    const radius = i % 2 ? 0.6 : 1.55;
    return [x + radius * Math.sin(i * 36 * RADIANS), y - radius * Math.cos(i * 36 * RADIANS)];
  });
  return polygon(points, { fill: BLACK, width: 0 });
}

/** True north with a star and grid north with a fork, as on topographic sheets, and the angle between them. */
export function northDiagram(zones: readonly SheetZone[], left: number, top: number, { terms, font }: Job): Shape[] {
  const angle = signedAngle(zones[0]!.meanConvergence);
  const side = angle.startsWith('+') ? 1 : angle.startsWith('−') ? -1 : 0;
  const [x, y] = [left + 16 - side * 3, top + NORTH_DIAGRAM.height];
  /** `along` a bearing from the foot of the diagram, then `across` it to the right. */
  const at = (bearing: number, along: number, across = 0): PagePoint => {
    const [sin, cos] = [Math.sin(bearing * RADIANS), Math.cos(bearing * RADIANS)];
    return [x + along * sin + across * cos, y - along * cos + across * sin];
  };
  const grid = side * DRAWN_ANGLE;
  const fork = side ? ARM : ARM - 4;
  const beside = (name: string, [px, py]: PagePoint, hand: number) =>
    text(name, px + hand * 2.2, py, { size: 2.2, level: 'middle', align: hand > 0 ? 'left' : 'right' });
  const arc = Array.from({ length: 7 }, (_, i) => at((grid * i) / 6, 13));
  const caption = [
    terms.meanConvergence,
    ...zones.slice(0, MAX_ZONES).map((zone) => {
      const mean = signedAngle(zone.meanConvergence);
      return `${terms.zoneName(zone)}${terms.colon}${mean}${terms.gridLies[mean[0]!] ?? ''}`;
    }),
    terms.exaggerated(terms.zoneName(zones[0]!)),
  ];
  return [
    line([at(0, 0), at(0, ARM + 1)], { width: 0.2 }),
    star(at(0, ARM + 2)),
    line([at(0, 0), at(grid, fork)], { width: 0.2 }),
    line([at(grid, fork + 2, -1), at(grid, fork), at(grid, fork + 2, 1)], { width: 0.2 }),
    beside(terms.trueNorth, at(0, ARM + 2), -side || -1),
    beside(terms.gridNorth, at(grid, fork + 1), side || 1),
    ...(side ? [line(arc), beside(angle.slice(1), at(grid, 12.5, -side), side)] : []),
    ...caption.map((row, i) =>
      fitText(
        text(row, left + 37, top + 3 + i * LEADING, { size: SIZE, bold: i === 0 }),
        NORTH_DIAGRAM.width - 34,
        font,
      ),
    ),
  ];
}
