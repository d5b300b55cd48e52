/** Counts from this on share a bin, and are sorted within it. */
const LAST_BIN = 32;

/** A prefix code over one alphabet, made anew for each block. */
export class HuffmanCode {
  /** How often each symbol occurs. The caller fills it. */
  readonly counts: Int32Array;
  /** Bits in each symbol's code; 0 where it has none. */
  readonly lengths: Uint8Array;
  /** Each symbol's code, with its first bit lowest. */
  readonly codes: Uint16Array;
  /** Leaves as a count and a symbol in one number. */
  private readonly leaves: Int32Array;
  /** Of the leaves, and then of the inner nodes. */
  private readonly weights: Int32Array;
  private readonly parents: Int32Array;
  private readonly bins = new Int32Array(LAST_BIN + 1);
  private readonly nextCodes = new Int32Array(17);

  constructor(
    size: number,
    private readonly maxLength: number,
  ) {
    this.counts = new Int32Array(size);
    this.lengths = new Uint8Array(size);
    this.codes = new Uint16Array(size);
    this.leaves = new Int32Array(size);
    this.weights = new Int32Array(2 * size);
    this.parents = new Int32Array(2 * size);
  }

  /** Sets `lengths` from `counts`. Where a code would be too long, the counts are flattened until none is. */
  fit(): void {
    const { counts } = this;
    let used = this.sortLeaves();
    // Some readers want two codes at least.
    for (let symbol = 0; used < 2; symbol++) {
      counts[symbol] ||= 1;
      used = this.sortLeaves();
    }
    for (let flattening = 0; this.grow(used, flattening) > this.maxLength; ) flattening++;
  }

  /** Lists the symbols that occur, rarest first, and clears `lengths`. Most counts are small, and go to their own bins. */
  private sortLeaves(): number {
    const { counts, leaves, lengths, bins } = this;
    bins.fill(0);
    for (let symbol = 0; symbol < counts.length; symbol++) bins[Math.min(LAST_BIN, counts[symbol]!)]!++;
    const crowded = bins[LAST_BIN]!;
    let used = 0;
    for (let bin = 1; bin <= LAST_BIN; bin++) {
      used += bins[bin]!;
      bins[bin] = used - bins[bin]!;
    }
    for (let symbol = 0; symbol < counts.length; symbol++) {
      lengths[symbol] = 0;
      const count = counts[symbol]!;
      if (count === 0) continue;
      const leaf = (count << 9) | symbol;
      let at = bins[Math.min(LAST_BIN, count)]!++;
      if (count >= LAST_BIN)
        for (const first = used - crowded; at > first && leaves[at - 1]! > leaf; at--) leaves[at] = leaves[at - 1]!;
      leaves[at] = leaf;
    }
    return used;
  }

  /** Sets `codes` from `lengths` (RFC 1951, 3.2.2). */
  assign(): this {
    const { lengths, codes, nextCodes } = this;
    nextCodes.fill(0);
    for (let symbol = 0; symbol < lengths.length; symbol++) nextCodes[lengths[symbol]! + 1]!++;
    nextCodes[1] = 0;
    for (let length = 2; length < 16; length++) nextCodes[length] = (nextCodes[length - 1]! + nextCodes[length]!) << 1;
    for (let symbol = 0; symbol < lengths.length; symbol++) {
      const length = lengths[symbol]!;
      if (length > 0) codes[symbol] = reverse16(nextCodes[length]!++) >> (16 - length);
    }
    return this;
  }

  /** Bits that the symbols counted take in a code with these lengths. */
  cost(lengths: Uint8Array): number {
    const { counts } = this;
    let bits = 0;
    for (let symbol = 0; symbol < counts.length; symbol++) bits += counts[symbol]! * lengths[symbol]!;
    return bits;
  }

  /** Huffman's tree, by two queues: the sorted leaves, and the inner nodes as they are made. Returns its depth. */
  private grow(used: number, flattening: number): number {
    const { leaves, weights, parents, lengths } = this;
    for (let i = 0; i < used; i++) weights[i] = (leaves[i]! >> (9 + flattening)) + Math.min(1, flattening);
    const root = 2 * used - 2;
    for (let node = used, leaf = 0, inner = used; node <= root; node++) {
      let weight = 0;
      for (let side = 0; side < 2; side++) {
        const child = leaf < used && (inner === node || weights[leaf]! <= weights[inner]!) ? leaf++ : inner++;
        parents[child] = node;
        weight += weights[child]!;
      }
      weights[node] = weight;
    }
    // The weights are spent, and now hold depths.
    weights[root] = 0;
    for (let node = root - 1; node >= 0; node--) weights[node] = weights[parents[node]!]! + 1;
    for (let i = 0; i < used; i++) lengths[leaves[i]! & 511] = weights[i]!;
    return weights[0]!;
  }
}

function reverse16(code: number): number {
  let bits = ((code & 0x5555) << 1) | ((code >> 1) & 0x5555);
  bits = ((bits & 0x3333) << 2) | ((bits >> 2) & 0x3333);
  bits = ((bits & 0x0f0f) << 4) | ((bits >> 4) & 0x0f0f);
  return ((bits & 0xff) << 8) | (bits >> 8);
}
