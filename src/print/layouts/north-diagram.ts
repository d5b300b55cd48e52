import type { AnyZone } from '../../crs/eastings.js';
import { RADIANS } from '../../geodesy/degrees.js';
import type { SheetZone } from '../../sheets/describe.js';
import { BLACK, line, type PagePoint, polygon, type Shape, text } from '../page.js';
import { fitText } from '../text.js';
import { signedAngle } from './figures.js';
import { MARGIN_WORDS } from './frame/margin-words.js';
import type { Job } from './options.js';

/** Millimetres that the diagram and its caption take. */
export const NORTH_DIAGRAM = { width: 88, height: 26 };

/** Degrees between the lines as drawn. The real angle is mostly too small to see. */
const DRAWN_ANGLE = 16;
/** The same, where a name has to fit between them. */
const WIDER_ANGLE = 22;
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

/** `along` a bearing from the foot of the diagram, then `across` it to the right. */
type Polar = (bearing: number, along: number, across?: number) => PagePoint;

const about =
  (x: number, y: number): Polar =>
  (bearing, along, across = 0) => {
    const [sin, cos] = [Math.sin(bearing * RADIANS), Math.cos(bearing * RADIANS)];
    return [x + along * sin + across * cos, y - along * cos + across * sin];
  };

const trueArm = (at: Polar) => [line([at(0, 0), at(0, ARM + 1)], { width: 0.2 }), star(at(0, ARM + 2))];

const gridArm = (at: Polar, bearing: number, length: number) => [
  line([at(0, 0), at(bearing, length)], { width: 0.2 }),
  line([at(bearing, length + 2, -1), at(bearing, length), at(bearing, length + 2, 1)], { width: 0.2 }),
];

function twoNorths(convergence: number, x: number, y: number, { terms }: Job): Shape[] {
  const angle = signedAngle(convergence);
  const side = angle.startsWith('+') ? 1 : angle.startsWith('−') ? -1 : 0;
  const at = about(x - side * 3, y);
  const grid = side * DRAWN_ANGLE;
  const fork = side ? ARM : ARM - 4;
  const beside = (name: string, [px, py]: PagePoint, hand: number) =>
    text(name, px + hand * 2.2, py, { size: 2.2, level: 'middle', align: hand > 0 ? 'left' : 'right' });
  const arc = Array.from({ length: 7 }, (_, i) => at((grid * i) / 6, 13));
  return [
    ...trueArm(at),
    ...gridArm(at, grid, fork),
    beside(terms.trueNorth, at(0, ARM + 2), -side || -1),
    beside(terms.gridNorth, at(grid, fork + 1), side || 1),
    ...(side ? [line(arc), beside(angle.slice(1), at(grid, 12.5, -side), side)] : []),
  ];
}

/** The lines stand in their true order, evenly apart, with their names along them. */
function threeNorths(
  convergence: number,
  declination: number,
  x: number,
  y: number,
  { terms, lang, font }: Job,
): Shape[] {
  const angles = [0, convergence, declination];
  const order = [0, 1, 2].sort((a, b) => angles[a]! - angles[b]!);
  const bearings = angles.map((_, i) => (order.indexOf(i) - order.indexOf(0)) * WIDER_ANGLE);
  const [, grid = 0, magnetic = 0] = bearings;
  const at = about(x - (grid + magnetic) / 8, y);
  const names = [terms.trueNorth, terms.gridNorth, MARGIN_WORDS[lang].magneticNorth];
  return [
    ...trueArm(at),
    ...gridArm(at, grid, ARM),
    line([at(0, 0), at(magnetic, ARM + 2)], { width: 0.2 }),
    polygon([at(magnetic, ARM + 3), at(magnetic, ARM, -0.7), at(magnetic, ARM, 0.7)], { fill: BLACK, width: 0 }),
    ...bearings.map((bearing, i) =>
      fitText(
        text(names[i]!, ...at(bearing, ARM - 1, -0.7), { size: 2.1, align: 'right', rotate: 90 - bearing }),
        ARM - 8,
        font,
      ),
    ),
  ];
}

/**
 * True north with a star and grid north with a fork, as on topographic sheets, and the angle between them. Given a
 * `declination` in degrees, magnetic north has an arrow.
 */
export function northDiagram(
  zones: readonly (AnyZone & Pick<SheetZone, 'meanConvergence'>)[],
  left: number,
  top: number,
  job: Job,
  declination?: number,
): Shape[] {
  const { terms, font } = job;
  const [convergence, x, y] = [zones[0]!.meanConvergence, left + 16, top + NORTH_DIAGRAM.height];
  const caption = [
    terms.meanConvergence,
    ...zones.slice(0, MAX_ZONES).map((zone) => {
      const mean = signedAngle(zone.meanConvergence);
      return `${terms.zoneName(zone)}${terms.colon}${mean}${terms.gridLies[mean[0]!] ?? ''}`;
    }),
    terms.exaggerated(terms.zoneName(zones[0]!)),
  ];
  return [
    ...(declination === undefined
      ? twoNorths(convergence, x, y, job)
      : threeNorths(convergence, declination, x, y, job)),
    ...caption.map((row, i) =>
      fitText(
        text(row, left + 37, top + 3 + i * LEADING, { size: SIZE, bold: i === 0 }),
        NORTH_DIAGRAM.width - 34,
        font,
      ),
    ),
  ];
}
