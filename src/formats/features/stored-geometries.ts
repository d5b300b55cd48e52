import type { Geometry, Position } from 'geojson';
import type { Scratch } from '../../codecs/scratch.js';
import { NeatlineError } from '../../errors.js';
import type { PointNames } from '../../geometry/flat.js';
import { FlatGeometry, GEOMETRY_TYPES, NO_GEOMETRY } from '../../geometry/flat.js';
import type { Extent } from '../../geometry/parts.js';
import { emptyExtent } from '../../geometry/parts.js';

/** Vertices or features after which a block goes to the scratch store. */
const BLOCK = 1 << 15;

const notFinite = (position: Position) =>
  new NeatlineError(
    'invalid-number',
    [`${position} is not a valid position, so it cannot be written.`, `${position} 不是有效的坐标，无法写出。`],
    { value: position },
  );

/** Geometries in order, with what a file's header says of them all. An empty one comes back as null. */
export class StoredGeometries {
  readonly types = new Set<Geometry['type']>();
  /** The counts of axes that occur: 2, 3 or both. */
  readonly axes = new Set<number>();
  /** The least and the greatest height, where those that are missing count as 0. */
  readonly heights: [number, number] = [Infinity, -Infinity];
  /** Whether some geometry has heights at only some of its vertices. The others get 0. */
  hasGaps = false;
  private readonly bounds = emptyExtent();
  private readonly kept: { read(): Uint8Array; names: FlatGeometry['names'] }[] = [];
  private open = new FlatGeometry();
  private readonly scratch: Scratch;

  constructor(scratch: Scratch) {
    this.scratch = scratch;
  }

  add(geometry: Geometry | null, names?: PointNames): void {
    this.open.add(geometry, names);
    this.takeIn();
  }

  addFrom(flat: FlatGeometry, index: number): void {
    this.open.addFrom(flat, index);
    this.takeIn();
  }

  /** Checks the geometry that was added last, and counts it in. */
  private takeIn(): void {
    const { open, bounds } = this;
    const { xs, ys, vertexCount: end } = open;
    const index = open.count - 1;
    const start = open.startOf(index);
    if (start === end) open.types[index] = NO_GEOMETRY;
    else this.types.add(GEOMETRY_TYPES[open.types[index]!]!);
    for (let i = start; i < end; i++) {
      const x = xs[i]!;
      const y = ys[i]!;
      if (!Number.isFinite(x + y)) throw notFinite([x, y]);
      if (x < bounds[0]) bounds[0] = x;
      if (y < bounds[1]) bounds[1] = y;
      if (x > bounds[2]) bounds[2] = x;
      if (y > bounds[3]) bounds[3] = y;
    }
    if (start < end) this.takeHeights(open.zs?.subarray(start, end));
    if (Math.max(end, index) >= BLOCK) this.flush();
  }

  private takeHeights(zs: Float64Array | undefined): void {
    const hasAny = zs?.some((z) => !Number.isNaN(z));
    this.axes.add(hasAny ? 3 : 2);
    for (let i = 0; i < (hasAny ? zs!.length : 1); i++) {
      if (hasAny && Number.isNaN(zs![i])) [zs![i], this.hasGaps] = [0, true];
      const z = hasAny ? zs![i]! : 0;
      if (!Number.isFinite(z)) throw notFinite([z]);
      this.heights[0] = Math.min(this.heights[0], z);
      this.heights[1] = Math.max(this.heights[1], z);
    }
  }

  /** Hands what is still in memory to the scratch store. */
  flush(): void {
    if (this.open.count === 0) return;
    this.kept.push({ read: this.scratch.keep(this.open.pack()), names: this.open.names });
    this.open = new FlatGeometry();
  }

  get extent(): Extent {
    return this.types.size > 0 ? this.bounds : [0, 0, 0, 0];
  }

  *blocks(): Generator<FlatGeometry> {
    for (const { read, names } of this.kept) yield Object.assign(FlatGeometry.unpack(read()), { names });
    yield this.open;
  }

  *[Symbol.iterator](): Generator<Geometry | null> {
    for (const block of this.blocks()) yield* block;
  }
}
