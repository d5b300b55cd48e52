// The one warp: from any image with a mapping to any coordinate system and lattice of pixels, a window at a time.

import type { Position } from 'geojson';
import type { Window } from '../../codecs/tiff/read-window.js';
import { type ConvertOptions, createConverter } from '../../crs/convert.js';
import type { Crs } from '../../crs/crs.js';
import { NeatlineError } from '../../errors.js';
import { distance, extentOf, ringArea } from '../../geometry/rings.js';
import { type Image, reducedImage } from '../image.js';
import { overlap } from '../mosaic.js';
import type { Placement } from '../open-raster.js';
import { heightOf, widthOf } from './blocks.js';
import type { Resampling } from './sample.js';
import { nodesOf } from './warp-block.js';
import type { RasterWorkers } from './workers.js';

/** Where an image lies. Pixels are measured from the top left corner of the top left one. */
export interface Mapping {
  crs: Crs;
  toPixel(position: Position): Position;
  /** The ring round the image, or round the part of it that is wanted. It is in `crs`, and has vertices enough to bend. */
  outline: Position[];
  /** Whether what lies outside the outline is cut off. */
  isCut: boolean;
}

export interface WarpSource extends Mapping {
  image: Image;
}

/** The unbounded pixel grid of an output raster. A window selects a part of it. */
export interface Lattice {
  crs: Crs;
  toPixel(position: Position): Position;
  toPosition(pixel: Position): Position;
}

export const uprightLattice = (crs: Crs, { west, north, pixelWidth, pixelHeight }: Placement): Lattice => ({
  crs,
  toPixel: ([x, y]) => [(x! - west) / pixelWidth, (north - y!) / pixelHeight],
  toPosition: ([x, y]) => [west + x! * pixelWidth, north - y! * pixelHeight],
});

export interface WarpOptions extends ConvertOptions {
  /** Default: bilinear. The entries of a palette are always taken from the nearest pixel. */
  resample?: Resampling;
  workers: RasterWorkers;
}

export interface Warp {
  /** The pixels of the lattice that the source reaches. */
  window: Window;
  /** Undefined where the source has nothing in that window. */
  render(window: Window): Promise<Uint8Array | undefined>;
}

/** Source pixels by which the interpolated mapping may miss at the places that are tried. The promise is 1/8 everywhere. */
const TOLERANCE = 1 / 32;
const LARGEST_STEP = 64;
const PROBES = [0.02, 0.26, 0.5, 0.74, 0.98];

/** A source's outline in the pixels of a lattice. */
export function outlineOn(
  source: Pick<Mapping, 'crs' | 'outline'>,
  lattice: Lattice,
  options: ConvertOptions,
): Position[] {
  const { forward } = createConverter(source.crs, lattice.crs, options);
  return source.outline.map((position) => lattice.toPixel(forward(position)));
}

export function windowRound(ring: readonly Position[]): Window {
  const [left, top, right, bottom] = extentOf(ring);
  const [down, up] = [(edge: number) => Math.floor(edge + 1e-3), (edge: number) => Math.ceil(edge - 1e-3)];
  return { left: down(left), top: down(top), right: up(right), bottom: up(bottom) };
}

/** The area inside an outline, in the source's own pixels. */
export const pixelArea = ({ outline, toPixel }: Mapping) => Math.abs(ringArea([...outline, outline[0]!].map(toPixel)));

/** The runs of a window whose pixel centres lie in a ring. Two rings with an edge in common share no pixel and miss none. */
function runsIn(window: Window, ring: readonly Position[] | undefined): number[] {
  const crossings = Array.from({ length: heightOf(window) }, () => (ring ? [] : [window.left, window.right]));
  for (const [i, point] of ring?.entries() ?? []) {
    const before = ring!.at(i - 1)!;
    const [[x0, y0], [x1, y1]] = (point[1]! < before[1]! ? [point, before] : [before, point]) as [
      [number, number],
      [number, number],
    ];
    for (let row = Math.max(window.top, Math.ceil(y0 - 0.5)); row < Math.min(window.bottom, Math.ceil(y1 - 0.5)); row++)
      crossings[row - window.top]!.push(Math.ceil(x0 + ((x1 - x0) * (row + 0.5 - y0)) / (y1 - y0) - 0.5));
  }
  const runs: number[] = [];
  for (const [i, columns] of crossings.entries()) {
    columns.sort((a, b) => a - b);
    for (let k = 0; k < columns.length; k += 2) {
      const [start, end] = [Math.max(window.left, columns[k]!), Math.min(window.right, columns[k + 1]!)];
      if (start < end) runs.push(window.top + i, start, end);
    }
  }
  return runs;
}

/** How many source pixels make one of the target, and how far apart the mapping's nodes may be. */
function measure(toSource: (x: number, y: number) => Position, area: Window) {
  const probes = PROBES.flatMap((u) =>
    PROBES.map((v) => [area.left + u * widthOf(area), area.top + v * heightOf(area)] as const),
  );
  const scales = probes
    .map(([x, y]) =>
      Math.min(distance(toSource(x, y), toSource(x + 1, y)), distance(toSource(x, y), toSource(x, y + 1))),
    )
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const scale = scales[scales.length >> 1] ?? 1;
  // Along each axis apart, since the two bends of a conformal mapping cancel at the centre of a cell.
  const bends = (step: number) =>
    probes.some(([x, y]) =>
      [
        [step / 2, 0],
        [0, step / 2],
      ].some(([dx, dy]) => {
        const [a, b] = [toSource(x - dx!, y - dy!), toSource(x + dx!, y + dy!)];
        return distance([(a[0]! + b[0]!) / 2, (a[1]! + b[1]!) / 2], toSource(x, y)) > TOLERANCE * Math.max(1, scale);
      }),
    );
  let step = LARGEST_STEP;
  while (step > 1 && bends(step)) step /= 2;
  return { scale, step };
}

/** `within` is the part of the lattice that will be asked for, where the source is far larger than that. */
export function createWarp(source: WarpSource, lattice: Lattice, options: WarpOptions, within?: Window): Warp {
  const ring = within && !source.isCut ? undefined : outlineOn(source, lattice, options);
  const area = ring ? windowRound(ring) : within!;
  const { back } = createConverter(source.crs, lattice.crs, options);
  const near = source.outline[0]!;
  function toSource(x: number, y: number): Position {
    try {
      return source.toPixel(back(lattice.toPosition([x, y]), near));
    } catch (error) {
      // Far from the source, a place may have no coordinates in its system.
      if (error instanceof NeatlineError) return [Number.NaN, Number.NaN];
      throw error;
    }
  }
  const { scale, step } = measure(toSource, area);
  const method = source.image.kind.isIndexed ? 'nearest' : (options.resample ?? 'bilinear');
  const factor = method === 'nearest' ? 1 : Math.max(1, Math.floor(scale + 0.3));
  const image = factor > 1 ? reducedImage(source.image, factor) : source.image;
  const size: [number, number] = [source.image.width / factor, source.image.height / factor];

  async function render(target: Window): Promise<Uint8Array | undefined> {
    const shared = overlap(target, area);
    const runs = shared ? runsIn(shared, source.isCut ? ring : undefined) : [];
    if (runs.length === 0) return undefined;
    const grid = nodesOf(target, step);
    const places: Position[] = [];
    for (let j = grid.top; j < grid.bottom; j++) {
      // Rounded, so that a raster that is already on the lattice keeps its values exactly.
      for (let i = grid.left; i < grid.right; i++)
        places.push(
          toSource(i * step + 0.5, j * step + 0.5).map((value) => Math.round((value / factor) * 4096) / 4096),
        );
    }
    const { left, top, right, bottom } = windowRound(places.filter(([x]) => Number.isFinite(x)));
    const needed = { left: left - 3, top: top - 3, right: right + 3, bottom: bottom + 3 };
    const window = overlap(needed, { left: 0, top: 0, right: image.width, bottom: image.height });
    if (!window) return undefined;
    const [bytes, nodes] = [await image.read(window), Float64Array.from(places.flat())];
    return options.workers.run({ kind: image.kind, method, source: window, bytes, size, target, step, nodes, runs });
  }
  return { window: area, render };
}
