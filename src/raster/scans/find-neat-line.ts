// Finds a sheet in its scan, and judges how far the result can be trusted.

import type { Position } from 'geojson';
import type { Picture } from '../../codecs/image/picture.js';
import { distance } from '../../geometry/rings.js';
import type { Wording } from '../../wording.js';
import { type Frame, findFrames, proportionsOf } from './choose-frame.js';
import { mean, median, rms } from './fit.js';
import { findCrossings, followCrossings, followSides, mapByCorners, type SheetMapping } from './sheet-mapping.js';
import { CORNERS, type SheetShape } from './sheet-shape.js';
import { meeting, pathThrough, traceSide } from './trace-sides.js';

export interface NeatLine {
  /** From the north-west, clockwise. */
  corners: Position[];
  mapping: SheetMapping;
  /** Of the grid crossings from the mapping where there are any, else of the corners from an affine fit. */
  rmsPixels: number;
  /** How many grid crossings were used. */
  crossings: number;
  /** The width of the ink on each side, or 0 where none is drawn. */
  strokes: number[];
  /** Why it should be looked at. Empty if it is sure. */
  warnings: Wording[];
}

/** Paper shrinks by up to about 1% more in one direction than in the other. */
const MAX_STRETCH = 0.016;
/** Of the sheet's size: how far an affine fit may miss a corner. */
const MAX_MISS = 0.0025;
/** The lead in cost that the best frame needs over one with other corners. */
const MIN_LEAD = 0.6;

/** Says so if four corners do not have the sheet's shape. */
export function shapeWarnings(shape: SheetShape, corners: readonly Position[]): Wording[] {
  const stretch = Math.abs(proportionsOf(corners).aspect / proportionsOf(CORNERS.map(shape.toPlane)).aspect - 1);
  const miss = (Math.max(...mapByCorners(shape, corners).misses) / distance(corners[0]!, corners[2]!)) * Math.SQRT2;
  if (stretch <= MAX_STRETCH && miss <= MAX_MISS) return [];
  const percent = (100 * Math.max(stretch, 4 * miss)).toFixed(1);
  return [
    [
      `The frame’s shape differs from the sheet’s by ${percent}%. Is the code right?`,
      `图廓形状与该图幅相差 ${percent}%，请核对图幅号。`,
    ],
  ];
}

/** The mapping through corners that are known, refined by whatever ink confirms it. */
export function neatLineThrough(picture: Picture, shape: SheetShape, corners: Position[]) {
  const plain = mapByCorners(shape, corners);
  const { mapping, sides } = followSides(picture, plain.mapping);
  const crossings = findCrossings(picture, shape, mapping);
  const refined = crossings.length > 0 ? followCrossings(mapping, crossings) : { mapping, misses: plain.misses };
  const neatLine: NeatLine = {
    corners,
    mapping: refined.mapping,
    rmsPixels: rms(refined.misses),
    crossings: crossings.length,
    strokes: sides.map(({ drawn, width }) => (drawn < 0.4 ? 0 : width)),
    warnings: [],
  };
  return { neatLine, sides };
}

const turned = <Item>(items: readonly Item[], turns: number) => items.map((_, i) => items[(i + turns) % 4]!);

/**
 * Which side is north. A grid that is found one way up only settles it. Otherwise the evidence is that the side
 * towards the pole is the shorter, that the legend is at the bottom, and that most scans are upright.
 */
function orient(picture: Picture, shape: SheetShape, frame: Frame, corners: Position[]) {
  const known = proportionsOf(CORNERS.map(shape.toPlane));
  const isSquare = Math.abs(Math.log(known.aspect)) < MAX_STRETCH;
  const margins = frame.middles.map(([x, y], side) => [y!, picture.width - x!, picture.height - y!, x!][side]! + 1);
  const ways = (isSquare ? [0, 1, 2, 3] : frame.isOnSide ? [1, 3] : [0, 2]).map((turns) => {
    const own = turned(corners, turns);
    const { taper } = proportionsOf(own);
    const crossings = findCrossings(picture, shape, mapByCorners(shape, own).mapping);
    const isRegular = median(crossings.map(({ move }) => distance(move, [0, 0]))) < distance(own[0]!, own[1]!) / 1200;
    const legend = Math.log(margins[(turns + 2) % 4]! / margins[turns]!);
    const score =
      (crossings.length > 0 ? (isRegular ? 12 : 8) : 0) -
      Math.min(6, (Math.hypot(taper[0] - known.taper[0], taper[1]) / 0.0015) ** 2 / 2) +
      Math.max(-1.5, Math.min(1.5, 2 * legend)) +
      (turns === 0 ? 2.5 : 0);
    return { corners: own, score };
  });
  const [best, second] = ways.sort((a, b) => b.score - a.score);
  return { corners: best!.corners, isSure: best!.score - second!.score >= 1.5 };
}

const UNCLEAR: Wording = [
  'Another line could be the neat line. Check the corners.',
  '还有别的线也可能是内图廓，请检查图廓点。',
];
const FAINT: Wording = [
  'Part of the neat line is faint or missing. Check the corners.',
  '部分内图廓线模糊或缺失，请检查图廓点。',
];
const NO_NORTH: Wording = [
  'It is not clear which side is north. Check the corners’ names.',
  '无法确定哪一边是北，请检查各图廓点的方位。',
];

/** Undefined where the scan has no four lines of about the sheet's shape. */
export function findNeatLine(picture: Picture, shape: SheetShape): NeatLine | undefined {
  const frames = findFrames(picture, shape);
  const [frame] = frames;
  if (!frame) return undefined;
  const paths = frame.corners.map(
    (corner, side) =>
      traceSide(picture, pathThrough(corner, frame.middles[side]!, frame.corners[(side + 1) % 4]!)).path,
  );
  const { corners, isSure } = orient(
    picture,
    shape,
    frame,
    paths.map((path, i) => meeting(paths.at(i - 1)!, path)),
  );
  const { neatLine, sides } = neatLineThrough(picture, shape, corners);
  if (mean(sides.map(({ drawn }) => drawn)) < 0.45) return undefined;

  // The fit alone proves little. The grid, an outer frame or the end of the map's colour must bear it out.
  const rival = frames.find((other) => other.corners.some((corner, i) => distance(corner, frame.corners[i]!) > 5));
  const isAhead = !rival || rival.cost - frame.cost > MIN_LEAD;
  const isBorneOut = frame.isFramed || frame.isEdge.every(Boolean);
  const hasGrid = neatLine.crossings > 0;
  const warnings = [
    ...shapeWarnings(shape, corners),
    ...(hasGrid || (isAhead && isBorneOut) ? [] : [UNCLEAR]),
    ...(sides.every(({ drawn, drawnAtEnds }) => drawn >= 0.55 && drawnAtEnds >= 0.25) ? [] : [FAINT]),
    ...(isSure ? [] : [NO_NORTH]),
  ];
  return { ...neatLine, warnings };
}
