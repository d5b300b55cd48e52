// From a JPEG's planes to pixels. The weights and their rounding are those of the decoder that GIS programs share.
import type { Component } from './read-scan.js';

export interface Frame {
  width: number;
  height: number;
  /** The most blocks that any component has in a unit. */
  across: number;
  down: number;
}

/** Row `y` of a component at full size. A plane of half the size is interpolated, 3 parts near to 1 part far. */
export function fullRow(plane: Component, frame: Frame, y: number, out: Uint8Array): void {
  const { samples, width } = plane;
  const [wide, tall] = [frame.across / plane.across, frame.down / plane.down];
  const row = Math.floor(y / tall);
  const near = row * width;
  const last = Math.ceil(frame.width / wide) - 1;
  if (wide === 1 && tall === 1) out.set(samples.subarray(near, near + frame.width));
  else if (wide !== 2 || tall > 2 || last < 2) {
    for (let x = 0; x < frame.width; x++) out[x] = samples[near + Math.floor(x / wide)]!;
  } else {
    const other = Math.min(Math.max(y % 2 ? row + 1 : row - 1, 0), Math.ceil(frame.height / 2) - 1);
    const far = tall === 2 ? other * width : near;
    // The halves are rounded up and down in turn, so that the picture keeps its level.
    const [evenBias, oddBias] = tall === 2 ? [8, 7] : [4, 8];
    let here = 3 * samples[near]! + samples[far]!;
    let before = here;
    for (let x = 0; x <= last; x++) {
      const after = x < last ? 3 * samples[near + x + 1]! + samples[far + x + 1]! : here;
      out[2 * x] = (3 * here + before + evenBias) >> 4;
      out[2 * x + 1] = (3 * here + after + oddBias) >> 4;
      before = here;
      here = after;
    }
  }
}

/** The factors of JFIF, with 16 bits of fraction. */
const [RED, GREEN_BLUE, GREEN_RED, BLUE] = [1.402, 0.34414, 0.71414, 1.772].map((factor) =>
  Math.round(factor * 65536),
) as [number, number, number, number];
const HALF = 1 << 15;

export function writeRgb([luma, blue, red]: Uint8Array[], count: number, out: Uint8ClampedArray, start: number): void {
  for (let x = 0, at = start; x < count; x++) {
    const y = luma![x]!;
    const cb = blue![x]! - 128;
    const cr = red![x]! - 128;
    out[at++] = y + ((RED * cr + HALF) >> 16);
    out[at++] = y + ((HALF - GREEN_BLUE * cb - GREEN_RED * cr) >> 16);
    out[at++] = y + ((BLUE * cb + HALF) >> 16);
  }
}
