// A line of the grid or of the graticule, as its edge label needs it.
import { type GraticuleAxis, graticuleLabel, PER_DEGREE } from '../../geodesy/graticule.js';
import { OVERLAY_COLORS } from '../colours.js';
import type { EdgeOptions } from '../content.js';
import type { Point } from '../screen.js';
import { type Segment, segmentsOf } from './crossings.js';

/** In the order of their rows, from the edge inwards. */
export const ROLES = ['primary', 'adjacent', 'graticule'] as const;

export interface Line {
  role: (typeof ROLES)[number];
  /** The graticule has none. */
  zone?: number;
  axis: string;
  label: string;
  /** A whole number, whose round values are kept where labels crowd: metres, or milliarcseconds. */
  amount: number;
  /** Small, large and small type. */
  parts: [lead: string, main: string, tail: string];
  color: string;
  paper: string;
  /** Pixels. */
  size: number;
  width: number;
  height: number;
}

/** Pixels. */
const USUAL_SIZE = 12;
/** Of the small type, as a share of the large. */
export const SMALL = 0.79;
export const FONT = "'Helvetica Neue',Arial,sans-serif";

/** As in the margin of a printed sheet: the tens and units of kilometres are large, and the figures before them small. */
function gridText(label: string, axis: string) {
  const [, lead = '', main = label] = /^(.*?)(-?\d{1,2}(?:\.\d+)?)$/.exec(label) ?? [];
  const parts: Line['parts'] = [lead, main, axis === 'northing' ? ' N' : ' E'];
  return { label, parts, amount: Math.round(Number(label) * 1000), width: 17 + 6.4 * label.length };
}

function graticuleText(value: number, axis: string, { graticuleFormat }: EdgeOptions) {
  const label = graticuleLabel(value, axis as GraticuleAxis, graticuleFormat);
  const parts: Line['parts'] = ['', label, ''];
  // A Chinese character is twice as wide as a figure.
  const width = 10 + 6.2 * label.replace(/[\u2e80-\uffff]/g, '00').length;
  return { label, parts, amount: Math.round(value * PER_DEGREE), width };
}

/** The pieces of a tile's feature. Only those of the grid have a role among their properties. */
export function lineSegments(properties: object, paths: Point[][], options: EdgeOptions): Segment<Line>[] {
  const { role = 'graticule', zone, axis, label, value } = properties as Line & { value: number };
  const colours = OVERLAY_COLORS[options.theme ?? 'light'];
  const { color = colours[role], labelColor = color, labelSize: size = USUAL_SIZE } = options.styles?.[role] ?? {};
  const text = role === 'graticule' ? graticuleText(value, axis, options) : gridText(label, axis);
  const box = { size, width: (text.width * size) / USUAL_SIZE, height: size + 4 };
  const line = { role, zone, axis, ...text, ...box, color: labelColor, paper: `${colours.paper}e6` };
  return segmentsOf(`${zone} ${role} ${axis} ${text.amount}`, line, paths);
}
