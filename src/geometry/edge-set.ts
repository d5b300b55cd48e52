// The edges of many polygons, less those that two neighbours share. Of a fabric of parcels, only the outline is left.
import { type FlatGeometry, ROLE } from './flat.js';

/**
 * An edge is five numbers: x and y of its south end, x and y of its north end, and its winding, which is what crossing
 * it eastwards adds to the number of polygons that hold a point. A level edge runs from west to east.
 */
export const EDGE = 5;

const ENDS = /* @__PURE__ */ new Float64Array(4);
const WORDS = /* @__PURE__ */ new Int32Array(ENDS.buffer);

export class EdgeSet {
  private values = new Float64Array(EDGE * 16);
  /** A hash table with linear probing. A slot holds 0, or one more than the number of an edge. */
  private slots = new Int32Array(32);
  /** Edges that have cancelled are counted until the set is next compacted. */
  count = 0;

  /** The slot that holds the edge in ENDS, or the free one where it belongs. */
  private find(): number {
    const { slots, values } = this;
    let hash = 0;
    for (let i = 0; i < 8; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ WORDS[i]!, 0x2c1b_3c6d);
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      slot &= slots.length - 1;
      const at = EDGE * (slots[slot]! - 1);
      if (at < 0) return slot;
      if (
        values[at] === ENDS[0] &&
        values[at + 1] === ENDS[1] &&
        values[at + 2] === ENDS[2] &&
        values[at + 3] === ENDS[3]
      )
        return slot;
    }
  }

  private put(winding: number): void {
    const slot = this.find();
    if (this.slots[slot]) this.values[EDGE * this.slots[slot]! - 1]! += winding;
    else {
      for (let i = 0; i < 4; i++) this.values[EDGE * this.count + i] = ENDS[i]!;
      this.values[EDGE * this.count + 4] = winding;
      this.slots[slot] = ++this.count;
    }
  }

  /** Adds the edges of a feature's rings that reach between the heights `low` and `high`. */
  addFeature(flat: FlatGeometry, index: number, low = -Infinity, high = Infinity): void {
    const { xs, ys, pathStarts, featureStarts } = flat;
    for (let path = featureStarts[index]!; path < featureStarts[index + 1]!; path++) {
      if (flat.roleOf(path) < ROLE.outer) continue;
      const sign = flat.ringArea(path) > 0 === (flat.roleOf(path) === ROLE.outer) ? -1 : 1;
      for (let i = pathStarts[path]! + 1; i < pathStarts[path + 1]!; i++) {
        const rise = ys[i]! - ys[i - 1]! || xs[i]! - xs[i - 1]!;
        const south = rise > 0 ? i - 1 : i;
        const north = rise > 0 ? i : i - 1;
        if (rise === 0 || ys[north]! <= low || ys[south]! >= high) continue;
        if (EDGE * this.count === this.values.length) this.compact();
        ENDS[0] = xs[south]!;
        ENDS[1] = ys[south]!;
        ENDS[2] = xs[north]!;
        ENDS[3] = ys[north]!;
        this.put(rise > 0 ? sign : -sign);
      }
    }
  }

  /** Drops the edges that have cancelled and those that begin at `high` or above, and returns the rest. */
  compact(high = Infinity): Float64Array {
    const [old, end] = [this.values, EDGE * this.count];
    const isKept = (at: number) => old[at + 4] !== 0 && old[at + 1]! < high;
    let kept = 0;
    for (let at = 0; at < end; at += EDGE) if (isKept(at)) kept++;
    if (EDGE * kept > 0.6 * old.length) {
      this.values = new Float64Array(2 * old.length);
      this.slots = new Int32Array(2 * this.slots.length);
    } else this.slots.fill(0);
    this.count = 0;
    for (let at = 0; at < end; at += EDGE) {
      if (!isKept(at)) continue;
      for (let i = 0; i < 4; i++) ENDS[i] = old[at + i]!;
      this.put(old[at + 4]!);
    }
    return this.values.subarray(0, EDGE * this.count);
  }
}
