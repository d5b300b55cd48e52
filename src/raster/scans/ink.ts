// Measures a line of a scan at full resolution, where its place is already known to a few pixels.

import type { Position } from 'geojson';
import type { Picture } from '../../codecs/image/picture.js';
import { distance } from '../../geometry/rings.js';
import { greyAt } from './find-lines.js';

export interface Stroke {
  /** From the expected place to the middle of the ink, to the right of the line's direction. Pixels. */
  offset: number;
  width: number;
  /** Grey levels by which it is darker than both its sides. */
  depth: number;
}

const MIN_DEPTH = 12;
const MAX_SAMPLES = 32;

/** The unit vector to the right of the way from one place to another, with y running down. */
export function normalOf(from: Position, to: Position): [x: number, y: number] {
  const length = distance(from, to);
  return [(from[1]! - to[1]!) / length, (to[0]! - from[0]!) / length];
}

function greyBetween({ width, height, data }: Picture, x: number, y: number): number {
  const column = Math.max(0, Math.min(width - 1.001, x - 0.5));
  const row = Math.max(0, Math.min(height - 1.001, y - 0.5));
  const [right, down] = [column % 1, row % 1];
  const at = 4 * (Math.floor(row) * width + Math.floor(column));
  const upper = greyAt(data, at) * (1 - right) + greyAt(data, at + 4) * right;
  const lower = greyAt(data, at + 4 * width) * (1 - right) + greyAt(data, at + 4 * width + 4) * right;
  return upper * (1 - down) + lower * down;
}

/** The dark strokes that run beside a segment, no further from it than `reach`, from its left to its right. */
export function findStrokes(picture: Picture, from: Position, to: Position, reach: number): Stroke[] {
  const [nx, ny] = normalOf(from, to);
  const flank = Math.max(3, Math.round(Math.max(picture.width, picture.height) / 1300));
  const half = Math.ceil(reach) + flank;
  const samples = Math.max(2, Math.min(MAX_SAMPLES, Math.round(distance(from, to))));
  const profile = new Float32Array(2 * half + 1);
  for (let i = 0; i < samples; i++) {
    const t = (i + 0.5) / samples;
    const [x, y] = [from[0]! + (to[0]! - from[0]!) * t, from[1]! + (to[1]! - from[1]!) * t];
    for (let k = -half; k <= half; k++) profile[k + half]! += greyBetween(picture, x + k * nx, y + k * ny) / samples;
  }

  const strokes: Stroke[] = [];
  for (let k = flank; k < profile.length - flank; k++) {
    const own = profile[k]!;
    if (own > profile[k - 1]! || own >= profile[k + 1]!) continue;
    const paper = Math.min(
      Math.max(...profile.subarray(k - flank, k)),
      Math.max(...profile.subarray(k + 1, k + flank + 1)),
    );
    if (paper - own < MIN_DEPTH) continue;
    // The stroke ends where the profile is halfway back to the paper.
    const level = (own + paper) / 2;
    const [before, after] = [-1, 1].map((way) => {
      let i = k;
      while (profile[i + way]! < level) i += way;
      return i + (way * (level - profile[i]!)) / (profile[i + way]! - profile[i]!);
    }) as [number, number];
    const stroke = { offset: (before + after) / 2 - half, width: after - before, depth: paper - own };
    if (Math.abs(stroke.offset) <= reach) strokes.push(stroke);
  }
  const deepest = Math.max(...strokes.map(({ depth }) => depth));
  return strokes.filter(({ depth }) => depth > 0.45 * deepest);
}
