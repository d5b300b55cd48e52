// The long, dark lines of a scan that run near one of its axes.
//
// The scan is averaged over short runs along that axis, which keeps such lines and blurs the rest. The dark ridges of
// each run vote for lines (a Hough transform), and the best lines are then fitted to their ridges as parabolas.
import type { Picture } from '../../codecs/image/picture.js';

export interface Line {
  /** Where it lies across the axis, at a place along it. Both are in the scan's pixels. */
  at(along: number): number;
  /** The share of the stretch between two places on which it is drawn. */
  drawn(from: number, to: number): number;
  /** From −1 to 1: how much of that stretch has lighter paper before the line than after it. */
  step(from: number, to: number): number;
}

const RUNS = 256;
/** Across the axis, a larger scan is reduced to about this many rows. */
const ROWS = 3500;
/** Grey levels by which a ridge is darker than both its sides: the least, and where more counts for nothing. */
const [FAINT, CLEAR] = [12, 40];
/** 6°. */
const MAX_SLOPE = 0.105;
/** Of the scan's width or height. A neat line is far longer. */
const MIN_LENGTH = 0.25;
const SEEDS = 260;

/** Black ink is dark in every band, so the lightest band counts most. Red and blue grids then fade. */
export const greyAt = (data: Uint8Array, at: number) => {
  const r = data[at]!;
  const g = data[at + 1]!;
  const b = data[at + 2]!;
  return (3 * Math.max(r, g, b) + r + g + b) / 6;
};

/** The mean colours of the runs: `RUNS` columns of `rows`, each of `across` pixels. */
function averageRuns({ width, height, data }: Picture, isHorizontal: boolean) {
  const [length, breadth] = isHorizontal ? [width, height] : [height, width];
  const across = Math.max(1, Math.round(breadth / ROWS));
  const rows = Math.floor(breadth / across);
  const colours = new Uint8Array(4 * RUNS * rows);
  const [alongStride, acrossStride] = isHorizontal ? [4, 4 * width] : [4 * width, 4];
  // Every other pixel of a long run is enough.
  const skip = Math.max(1, Math.floor(length / RUNS / 6));
  function average(run: number, row: number): void {
    const start = Math.floor((run * length) / RUNS);
    const end = Math.max(start + 1, Math.floor(((run + 1) * length) / RUNS));
    let r = 0;
    let g = 0;
    let b = 0;
    let count = 0;
    for (let k = row * across; k < (row + 1) * across; k++) {
      for (let i = start + (skip >> 1); i < end; i += skip, count++) {
        const at = i * alongStride + k * acrossStride;
        r += data[at]!;
        g += data[at + 1]!;
        b += data[at + 2]!;
      }
    }
    const to = 4 * (run * rows + row);
    colours[to] = r / count;
    colours[to + 1] = g / count;
    colours[to + 2] = b / count;
  }
  // In the order in which the pixels lie in memory.
  if (isHorizontal) for (let row = 0; row < rows; row++) for (let run = 0; run < RUNS; run++) average(run, row);
  else for (let run = 0; run < RUNS; run++) for (let row = 0; row < rows; row++) average(run, row);
  return { colours, rows, across, length };
}

/** For each run and row, a weight from 0 to 1 that is above 0 only on the crest of a ridge. */
function findRidges(colours: Uint8Array, rows: number): Float32Array {
  const weights = new Float32Array(RUNS * rows);
  const grey = new Float32Array(rows);
  const reach = Math.max(3, Math.round(rows / 600));
  for (let run = 0; run < RUNS; run++) {
    for (let row = 0; row < rows; row++) grey[row] = greyAt(colours, 4 * (run * rows + row));
    for (let row = reach; row < rows - reach; row++) {
      const own = grey[row]!;
      if (own > grey[row - 1]! || own >= grey[row + 1]!) continue;
      let before = 0;
      let after = 0;
      for (let k = 1; k <= reach; k++) {
        before = Math.max(before, grey[row - k]!);
        after = Math.max(after, grey[row + k]!);
      }
      const depth = Math.min(before, after) - own;
      if (depth >= FAINT) weights[run * rows + row] = Math.min(1, depth / CLEAR);
    }
  }
  return weights;
}

/** The row of a line is c + s t + q t², with t from −1 at the first run to 1 at the last. */
type Curve = [c: number, s: number, q: number];

const tOf = (run: number) => (2 * run + 1) / RUNS - 1;
const rowOf = ([c, s, q]: Curve, t: number) => c + (s + q * t) * t;

/** The lines with the most votes, among those of one bend. */
function vote(weights: Float32Array, rows: number, maxRise: number, bend: number): [votes: number, Curve][] {
  const crests = Array.from({ length: RUNS }, (_, run) => {
    const own = weights.subarray(run * rows, (run + 1) * rows);
    const places: number[] = [];
    for (let row = 0; row < rows; row++) if (own[row]! > 0) places.push(row);
    return { places: Int32Array.from(places), own };
  });
  const pad = Math.ceil(maxRise + Math.abs(bend)) + 2;
  const [sums, best, rises] = [new Float32Array(rows + 2 * pad), new Float32Array(rows), new Float32Array(rows)];
  for (let rise = -maxRise; rise <= maxRise; rise += 1.5) {
    sums.fill(0);
    for (let run = 0; run < RUNS; run++) {
      const { places, own } = crests[run]!;
      const shift = pad - Math.round(rowOf([0, rise, bend], tOf(run)));
      for (let i = 0; i < places.length; i++) sums[places[i]! + shift]! += own[places[i]!]!;
    }
    for (let row = 0; row < rows; row++) {
      const sum = sums[pad + row]! + 0.7 * (sums[pad + row - 1]! + sums[pad + row + 1]!);
      if (sum <= best[row]!) continue;
      best[row] = sum;
      rises[row] = rise;
    }
  }
  const isPeak = (row: number) => best[row]! >= best[row - 1]! && best[row]! > best[row + 1]!;
  return [...best.keys()].filter(isPeak).map((row) => [best[row]!, [row, rises[row]!, bend]]);
}

/** The row of the crest nearest to a place in a run, or −1. */
function nearestCrest(weights: Float32Array, rows: number, run: number, row: number, reach: number): number {
  let found = -1;
  for (let k = Math.max(0, Math.ceil(row - reach)); k <= row + reach && k < rows; k++)
    if (weights[run * rows + k]! > 0 && (found < 0 || Math.abs(k - row) < Math.abs(found - row))) found = k;
  return found;
}

/** Moves a curve onto the crests near it, by least squares. */
function settle(weights: Float32Array, rows: number, seed: Curve): Curve {
  let curve = seed;
  for (const reach of [2, 2.5, 2.5, 2, 1.5]) {
    // The normal equations of the corrections, with a slight pull towards none.
    let [n, t1, t2, t3, t4, r0, r1, r2] = [0.1, 0, 0.1, 0, 0.3, 0, 0, 0];
    for (let run = 0; run < RUNS; run++) {
      const t = tOf(run);
      const row = rowOf(curve, t);
      const crest = nearestCrest(weights, rows, run, row, reach);
      if (crest < 0) continue;
      const w = weights[run * rows + crest]!;
      n += w;
      t1 += w * t;
      t2 += w * t * t;
      t3 += w * t * t * t;
      t4 += w * t * t * t * t;
      r0 += w * (crest - row);
      r1 += w * (crest - row) * t;
      r2 += w * (crest - row) * t * t;
    }
    const [a, b, c, d, e, f] = [
      t2 * t4 - t3 * t3,
      t2 * t3 - t1 * t4,
      t1 * t3 - t2 * t2,
      n * t4 - t2 * t2,
      t1 * t2 - n * t3,
      n * t2 - t1 * t1,
    ];
    const size = n * a + t1 * b + t2 * c;
    if (!(size > 1e-6)) break;
    const moves = [a * r0 + b * r1 + c * r2, b * r0 + d * r1 + e * r2, c * r0 + e * r1 + f * r2];
    curve = curve.map((value, i) => value + moves[i]! / size) as Curve;
  }
  return curve;
}

/** Running sums over the runs, as a function of the mean between two places. */
function meanBetween(values: readonly number[], length: number): (from: number, to: number) => number {
  const sums = [0];
  for (const value of values) sums.push(sums.at(-1)! + value);
  const runAt = (along: number) => Math.max(0, Math.min(RUNS, Math.round((along / length) * RUNS)));
  return (from, to) => (sums[runAt(to)]! - sums[runAt(from)]!) / Math.max(1, Math.round(((to - from) / length) * RUNS));
}

/** `sag` is how far a parallel of the sheet bends from its chord, as a share of the chord. */
export function findLines(picture: Picture, isHorizontal: boolean, sag: number): Line[] {
  const { colours, rows, across, length } = averageRuns(picture, isHorizontal);
  const weights = findRidges(colours, rows);
  const bend = (1.15 * sag * length) / across;
  const seeds = (bend > 1.5 ? [0, bend, -bend] : [0])
    .flatMap((own) => vote(weights, rows, (MAX_SLOPE * length) / 2 / across, own))
    .sort(([a], [b]) => b - a)
    .slice(0, bend > 1.5 ? 2 * SEEDS : SEEDS);

  const runs = Array.from({ length: RUNS }, (_, run) => run);
  const traced = seeds.map(([, seed]) => {
    const curve = settle(weights, rows, seed);
    const crests = runs.map((run) => nearestCrest(weights, rows, run, rowOf(curve, tOf(run)), 1.7));
    const inks = crests.map((crest, run) => (crest < 0 ? 0 : weights[run * rows + crest]!));
    return { curve, crests, inks, total: inks.reduce((sum, ink) => sum + ink, 0) };
  });

  /** The difference in colour between bands on the two sides of a curve, from −1 to 1. */
  function stepAt(curve: Curve, run: number): number {
    const [row, near] = [Math.round(rowOf(curve, tOf(run))), Math.max(2, Math.round(rows / 1100))];
    if (row < 3 * near || row >= rows - 3 * near) return 0;
    let step = 0;
    for (let band = 0; band < 3; band++) {
      let sum = 0;
      for (let k = near; k < 3 * near; k++)
        sum += colours[4 * (run * rows + row - k) + band]! - colours[4 * (run * rows + row + k) + band]!;
      if (Math.abs(sum) > Math.abs(step)) step = sum;
    }
    return Math.max(-1, Math.min(1, step / (2 * near) / 15));
  }

  // A crest belongs to one line, the strongest that runs through it.
  const taken = new Uint8Array(RUNS * rows);
  const lines: Line[] = [];
  for (const { curve, crests, inks, total } of traced.sort((a, b) => b.total - a.total)) {
    const free = inks.reduce((sum, ink, run) => sum + (ink && !taken[run * rows + crests[run]!] ? ink : 0), 0);
    if (free < MIN_LENGTH * RUNS || free < total / 2) continue;
    for (const [run, crest] of crests.entries()) if (crest >= 0) taken[run * rows + crest] = 1;
    lines.push({
      at: (along) => (rowOf(curve, (2 * along) / length - 1) + 0.5) * across,
      drawn: meanBetween(inks.map(Math.sqrt), length),
      step: meanBetween(
        runs.map((run) => stepAt(curve, run)),
        length,
      ),
    });
  }
  return lines;
}
