// A code is made for each of thousands of small tiles, in which chance decides which symbols occur. A processor guesses
// such branches badly, so the loops here compute where they could branch, and pass only over the symbols that occur.

/** Counts from this on share a bin, and are sorted within it. */
const LAST_BIN = 32;
/** Heavier than any node. */
const NO_NODE = 1 << 29;

/** Each byte with its bits in reverse. */
const REVERSED = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, byte) =>
  Number.parseInt([...byte.toString(2).padStart(8, '0')].reverse().join(''), 2),
);

/** A prefix code over one alphabet, made anew for each block. */
export class HuffmanCode {
  /** How often each symbol occurs. The caller fills it. */
  readonly counts: Int32Array;
  /** Bits in each symbol's code; 0 where it has none. */
  readonly lengths: Uint8Array;
  /** Each symbol's code, with its first bit lowest. */
  readonly codes: Uint16Array;
  /** Those that have a code, in order, and their number. */
  readonly symbols: Uint16Array;
  used = 0;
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
    this.symbols = Uint16Array.from({ length: size + 1 }, (_, symbol) => symbol);
    this.used = size;
    this.leaves = new Int32Array(size);
    this.weights = new Int32Array(2 * size + 1);
    this.parents = new Int32Array(2 * size + 1);
  }

  /** Sets `lengths` from `counts`. Where a code would be too long, the counts are flattened until none is. */
  fit(): void {
    // Some readers want two codes at least.
    for (let symbol = 0; this.listSymbols() < 2; symbol++) this.counts[symbol] ||= 1;
    this.sortLeaves();
    this.lengths.fill(0);
    for (let flattening = 0; this.grow(flattening) > this.maxLength; ) flattening++;
  }

  /** Sets `codes` from `lengths` (RFC 1951, 3.2.2). */
  assign(): this {
    const { lengths, codes, nextCodes, symbols, used } = this;
    for (let length = 0; length <= 16; length++) nextCodes[length] = 0;
    for (let i = 0; i < used; i++) nextCodes[lengths[symbols[i]!]! + 1]!++;
    for (let length = 2; length < 16; length++) nextCodes[length] = (nextCodes[length - 1]! + nextCodes[length]!) << 1;
    for (let i = 0; i < used; i++) {
      const symbol = symbols[i]!;
      const length = lengths[symbol]!;
      const code = nextCodes[length]!++;
      codes[symbol] = ((REVERSED[code & 255]! << 8) | REVERSED[code >> 8]!) >> (16 - length);
    }
    return this;
  }

  /** Bits that the symbols counted take in a code with these lengths. */
  cost(lengths: Uint8Array): number {
    const { counts, symbols, used } = this;
    let bits = 0;
    for (let i = 0; i < used; i++) bits = (bits + Math.imul(counts[symbols[i]!]!, lengths[symbols[i]!]!)) | 0;
    return bits;
  }

  private listSymbols(): number {
    const { counts, symbols } = this;
    let used = 0;
    for (let symbol = 0; symbol < counts.length; symbol++) {
      symbols[used] = symbol;
      used += (0 - counts[symbol]!) >>> 31;
    }
    this.used = used;
    return used;
  }

  /** Rarest first. Most counts are small, and go to their own bins. */
  private sortLeaves(): void {
    const { counts, leaves, bins, symbols, used } = this;
    for (let bin = 0; bin <= LAST_BIN; bin++) bins[bin] = 0;
    for (let i = 0; i < used; i++) bins[Math.min(LAST_BIN, counts[symbols[i]!]!)]!++;
    const firstCrowded = used - bins[LAST_BIN]!;
    for (let bin = 1, sum = 0; bin <= LAST_BIN; bin++) {
      sum += bins[bin]!;
      bins[bin] = sum - bins[bin]!;
    }
    for (let i = 0; i < used; i++) {
      const count = counts[symbols[i]!]!;
      const leaf = (count << 9) | symbols[i]!;
      let at = bins[Math.min(LAST_BIN, count)]!++;
      for (; at > firstCrowded && leaves[at - 1]! > leaf; at--) leaves[at] = leaves[at - 1]!;
      leaves[at] = leaf;
    }
  }

  /** Huffman's tree, by two queues: the sorted leaves, and the inner nodes as they are made. Returns its depth. */
  private grow(flattening: number): number {
    const { leaves, weights, parents, lengths, used } = this;
    for (let i = 0; i < used; i++) weights[i] = (leaves[i]! >> (9 + flattening)) + Math.min(1, flattening);
    // Each queue ends in a weight that is never taken.
    weights[used] = NO_NODE;
    const root = 2 * used - 1;
    for (let node = used + 1, leaf = 0, inner = node; node <= root; node++) {
      weights[node] = NO_NODE;
      let weight = 0;
      for (let side = 0; side < 2; side++) {
        const isInner = (weights[inner]! - weights[leaf]!) >>> 31;
        const child = leaf + ((inner - leaf) & (0 - isInner));
        inner += isInner;
        leaf += 1 - isInner;
        parents[child] = node;
        weight += weights[child]!;
      }
      weights[node] = weight;
    }
    // The weights are spent, and now hold depths.
    weights[root] = 0;
    for (let node = root - 1; node > used; node--) weights[node] = weights[parents[node]!]! + 1;
    for (let i = 0; i < used; i++) lengths[leaves[i]! & 511] = weights[parents[i]!]! + 1;
    return weights[parents[0]!]! + 1;
  }
}
