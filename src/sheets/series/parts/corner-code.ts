// What both rectangular series share: the lattice, and a code that is a south-west corner in km, northing first.

import { hasLonLat } from '../../../crs/planes/plane.js';
import { FALSE_EASTING } from '../../../crs/zones.js';
import type { PlanePoint } from '../../../geodesy/transverse-mercator.js';
import { opt } from '../../../wording.js';
import { type Cells, columnAt, columnEdge, type Lattice, modulo, rowAt, rowEdge } from '../../lattice.js';
import { checkScale, formatScale, type Scale } from '../../scales.js';
import type { Reading } from '../series.js';
import { type Layout, type PaperCut, planeEasting, prefixOnPlane, resolveLayout } from './layout.js';
import { addNote, codeError } from './reading.js';

export const RECT_SCALES = [5000, 2000, 1000, 500] as const;

/** What the rows of both series have in common. */
export const RECTANGULAR = {
  cells: RECT_SCALES,
  region: ['Any plane', '任意平面坐标系'],
  datum: 'beijing1954',
  otherDatums: ['xian1980', 'cgcs2000'],
  grid: 'gauss-kruger',
} as const;

export function rectLattice(scale: Scale, sheetSize: PaperCut = '50x50', origin?: PlanePoint): Lattice {
  checkScale(scale);
  const [high, wide] = scale === 5000 ? [40, 40] : sheetSize === '40x50' ? [40, 50] : [50, 50];
  const [width, height] = [(wide * scale) / 100, (high * scale) / 100];
  const [west, south] = [origin?.easting ?? 0, origin?.northing ?? 0];
  return { unit: 1, width, height, west, south, columns: Infinity, rows: Infinity };
}

/** The decimals of a corner's km: as few as the scale's usual ones, and as many as an origin needs. */
export function cornerDecimals(scale: Scale, layout: Layout | undefined): number {
  const { northing = 0, easting = 0 } = layout?.origin ?? {};
  const usual = scale === 5000 ? 0 : scale === 500 ? 2 : 1;
  return [0, 1, 2, 3].find((n) => n >= usual && northing % 10 ** (3 - n) === 0 && easting % 10 ** (3 - n) === 0)!;
}

export function writeCorner({ scale, row, column, layout }: Cells): string {
  const { sheetSize, origin, codeShift = 0, digits } = layout ?? {};
  const lattice = rectLattice(scale, sheetSize, origin);
  const decimals = cornerDecimals(scale, layout);
  const km = (metres: number) =>
    digits
      ? (modulo(metres, 10 ** (digits + 3)) / 1000).toFixed(decimals).padStart(digits + (decimals && decimals + 1), '0')
      : (metres / 1000).toFixed(decimals);
  return `${km(rowEdge(row, lattice))}-${km(columnEdge(column, lattice) + codeShift)}`;
}

/** Metres from the central meridian, beyond which a code is likelier to have lost its leading digits. */
const FAR = 400_000;

/** The corner that two numbers of km name, in the plane's own coordinates, and the layout that spells it so. */
export function readCorner(reading: Reading, texts: [x: string, y: string], sizes: readonly PaperCut[]) {
  const { options = {} } = reading;
  const { near } = options;
  const whole = texts.map((text) => text.replace(/\..*/, '').length);
  const isFar = (text: string, i: number) =>
    Math.abs((i === 0 ? near!.northing : near!.easting) / 1000 - Number(text)) > 10 ** whole[i]! / 2;
  const digits = options.digits ?? (near && whole[0] === whole[1] && texts.some(isFar) ? whole[0] : undefined);
  const isCut = digits !== undefined && whole.every((length) => length <= digits);
  const lost = (en: string, zh: string) =>
    codeError(
      reading,
      [
        `${en} Give any point in the project area with ${opt('near')} to supply them.`,
        `${zh}请用 ${opt('near')} 给出测区内任一点的坐标，以便补全。`,
      ],
      [],
      'ambiguous-code',
    );
  if (isCut && !near) throw lost('the leading digits are left out.', '图号省略了高位数字。');
  const [northing, easting] = texts.map((text, i) => {
    const metres = Math.round(Number(text) * 1000) + 0;
    const [turn, close] = [10 ** (digits! + 3), i === 0 ? near?.northing : near?.easting];
    return isCut ? metres + turn * Math.round((close! - metres) / turn) : metres;
  }) as [number, number];
  const at = { northing, easting };
  const { plane } = resolveLayout({ ...options, zonePrefix: false }, sizes, at);
  const zonePrefix = options.zonePrefix ?? (!isCut && prefixOnPlane(easting, plane) > 0);
  const layout = resolveLayout({ ...options, zonePrefix, digits }, sizes, at);
  const corner = { northing, easting: planeEasting(easting, plane) };
  if (hasLonLat(plane) && !plane.tie && Math.abs(corner.easting - (plane.falseEasting ?? FALSE_EASTING)) > FAR)
    throw lost(
      'this is far from the plane’s central meridian, so its leading digits may be missing.',
      '该图幅远离中央子午线，可能省略了高位数字。',
    );
  if (!reading.named && !hasLonLat(plane) && !options.plane) {
    addNote(reading, [
      `read as a rectangular sheet, numbered from the corner at x ${northing}, y ${easting}, on a local grid. To georeference it, give ${opt('zone')} or ${opt('plane')}.`,
      `按矩形分幅读取，图号的起算角点为 x=${northing}、y=${easting}，属独立坐标系。如需经纬度，请指定 ${opt('zone')} 或 ${opt('plane')}。`,
    ]);
  }
  return { corner, layout };
}

/** The cell whose south-west corner a point is, if it is one's. */
export function cellAtCorner({ northing, easting }: PlanePoint, scale: Scale, layout: Layout): Cells | undefined {
  const lattice = rectLattice(scale, layout.sheetSize, layout.origin);
  const [row, column] = [rowAt(northing, lattice), columnAt(easting, lattice)];
  return Number.isInteger(row) && Number.isInteger(column) ? { scale, row, column, span: 1, layout } : undefined;
}

export function noCorner(reading: Reading, scales: readonly Scale[]) {
  const names = scales.map(formatScale);
  return codeError(reading, [
    `this is not the south-west corner of a ${names.join(' or ') || 'rectangular'} sheet. Check ${opt('scale')}, ${opt('sheetSize')} and ${opt('origin')}.`,
    `这不是${names.length > 0 ? ` ${names.join(' 或 ')} ` : ''}矩形图幅的西南角。请检查 ${opt('scale')}、${opt('sheetSize')} 和 ${opt('origin')}。`,
  ]);
}
