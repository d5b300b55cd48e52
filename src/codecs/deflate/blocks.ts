// Tokens as the blocks of RFC 1951. The section numbers are its own.
import { HuffmanCode } from './huffman.js';
import { LENGTH_SHIFT } from './matches.js';

const END_OF_BLOCK = 256;
const [FIXED, DYNAMIC] = [1, 2];
/** Codes of a block's own take some 50 bytes to state, which fewer tokens than this do not repay. */
const OWN_CODES_FROM = 250;
/** The order in which the header gives the lengths of its own code (3.2.7). */
const HEADER_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
/** Extra bits of the header's symbols 16 to 18, which repeat a length or a zero. */
const RUN_BITS = [2, 3, 7];

// The tables of 3.2.5, by a length less three and of a distance less one.
const LENGTH_BITS = Uint8Array.from({ length: 256 }, (_, rest) =>
  rest < 8 || rest === 255 ? 0 : 29 - Math.clz32(rest),
);
const LENGTH_SYMBOLS = Uint16Array.from(LENGTH_BITS, (bits, rest) =>
  rest === 255 ? 285 : 257 + 4 * bits + (rest >> bits),
);
const distanceBits = (rest: number) => 30 - Math.clz32(rest | 2);
const distanceSymbol = (rest: number) => 2 * distanceBits(rest) + (rest >> distanceBits(rest));

export class BlockWriter {
  /** The next whole byte of `output`. */
  at = 0;
  private output: DataView = new DataView(new ArrayBuffer(0));
  /** Bits that do not yet fill a byte, and their number. */
  private bits = 0;
  private count = 0;
  private readonly fixedLiterals = new HuffmanCode(288, 15);
  private readonly fixedDistances = new HuffmanCode(30, 15);
  private readonly literals = new HuffmanCode(286, 15);
  /** With its 13 extra bits, a distance then fits one `put`. */
  private readonly distances = new HuffmanCode(30, 11);
  private readonly header = new HuffmanCode(19, 7);
  /** The header's symbols, each with its extra bits from bit 8 on. */
  private readonly runs = new Int32Array(286 + 30);

  constructor() {
    this.fixedLiterals.lengths.fill(8).fill(9, 144, 256).fill(7, 256, 280);
    this.fixedDistances.lengths.fill(5);
    this.fixedLiterals.assign();
    this.fixedDistances.assign();
  }

  start(output: DataView, at: number): void {
    this.output = output;
    this.at = at;
    this.bits = 0;
    this.count = 0;
  }

  /** Goes on at the start of `output`, with the bits that are left over. */
  resume(output: DataView): void {
    this.output = output;
    this.at = 0;
  }

  /** It never takes more bits than the fixed code does: nine for each byte of input, and ten. */
  write(tokens: Int32Array, from: number, to: number, isLast: boolean): void {
    this.put(isLast ? 1 : 0, 1);
    if (to - from >= OWN_CODES_FROM && this.putOwnCodes(tokens, from, to)) {
      this.putTokens(tokens, from, to, this.literals.assign(), this.distances.assign());
    } else {
      this.put(FIXED, 2);
      this.putTokens(tokens, from, to, this.fixedLiterals, this.fixedDistances);
    }
    if (isLast) this.put(0, -this.count & 7);
  }

  /** Up to 24 bits. Four bytes are stored each time, of which the spare ones are overwritten by the next. */
  private put(value: number, length: number): void {
    const bits = this.bits | (value << this.count);
    const count = this.count + length;
    this.output.setInt32(this.at, bits, true);
    this.at += count >> 3;
    this.bits = bits >> (count & 24);
    this.count = count & 7;
  }

  /** `put` is written out here, on variables that can stay in registers. */
  private putTokens(tokens: Int32Array, from: number, to: number, literals: HuffmanCode, distances: HuffmanCode): void {
    const { codes, lengths } = literals;
    const { codes: farCodes, lengths: farLengths } = distances;
    const { output } = this;
    let { at, bits, count } = this;
    for (let i = from; i < to; i++) {
      const token = tokens[i]!;
      if (token < 256) {
        bits |= codes[token]! << count;
        count += lengths[token]!;
      } else {
        const length = (token >> LENGTH_SHIFT) - 3;
        const symbol = LENGTH_SYMBOLS[length]!;
        const extra = LENGTH_BITS[length]!;
        bits |= (codes[symbol]! | ((length & ((1 << extra) - 1)) << lengths[symbol]!)) << count;
        count += lengths[symbol]! + extra;
        output.setInt32(at, bits, true);
        at += count >> 3;
        bits >>= count & 24;
        count &= 7;
        const distance = token & 0xffff;
        const farExtra = distanceBits(distance);
        const far = 2 * farExtra + (distance >> farExtra);
        bits |= (farCodes[far]! | ((distance & ((1 << farExtra) - 1)) << farLengths[far]!)) << count;
        count += farLengths[far]! + farExtra;
      }
      output.setInt32(at, bits, true);
      at += count >> 3;
      bits >>= count & 24;
      count &= 7;
    }
    this.at = at;
    this.bits = bits;
    this.count = count;
    this.put(codes[END_OF_BLOCK]!, lengths[END_OF_BLOCK]!);
  }

  /** Fits codes to the tokens and states them, if that is shorter than using the fixed ones. */
  private putOwnCodes(tokens: Int32Array, from: number, to: number): boolean {
    const { literals, distances, header, runs } = this;
    countSymbols(tokens, from, to, literals.counts.fill(0), distances.counts.fill(0));
    literals.fit();
    distances.fit();
    const literalCount = literals.symbols[literals.used - 1]! + 1;
    const distanceCount = distances.symbols[distances.used - 1]! + 1;
    header.counts.fill(0);
    const runCount = this.addRuns(distances.lengths, distanceCount, this.addRuns(literals.lengths, literalCount, 0));
    header.fit();
    let stated = HEADER_ORDER.length;
    while (stated > 4 && header.lengths[HEADER_ORDER[stated - 1]!] === 0) stated--;

    let own = 14 + 3 * stated + header.cost(header.lengths);
    for (let i = 0; i < 3; i++) own += RUN_BITS[i]! * header.counts[16 + i]!;
    own += literals.cost(literals.lengths) + distances.cost(distances.lengths);
    if (own >= literals.cost(this.fixedLiterals.lengths) + distances.cost(this.fixedDistances.lengths)) return false;

    this.put(DYNAMIC | ((literalCount - 257) << 2) | ((distanceCount - 1) << 7) | ((stated - 4) << 12), 16);
    for (let i = 0; i < stated; i++) this.put(header.lengths[HEADER_ORDER[i]!]!, 3);
    const { codes, lengths } = header.assign();
    for (let i = 0; i < runCount; i++) {
      const symbol = runs[i]! & 255;
      const extra = symbol < 16 ? 0 : RUN_BITS[symbol - 16]!;
      this.put(codes[symbol]! | ((runs[i]! >> 8) << lengths[symbol]!), lengths[symbol]! + extra);
    }
    return true;
  }

  /** Appends code lengths to `runs` from `start` on, with repeats shortened (3.2.7). Returns the new end. */
  private addRuns(lengths: Uint8Array, count: number, start: number): number {
    let end = start;
    for (let i = 0; i < count; ) {
      const length = lengths[i]!;
      const most = length === 0 ? 138 : i > 0 && lengths[i - 1] === length ? 6 : 1;
      let run = 1;
      while (run < most && i + run < count && lengths[i + run] === length) run++;
      const symbol = run < 3 ? length : length > 0 ? 16 : run < 11 ? 17 : 18;
      this.header.counts[symbol]!++;
      this.runs[end++] = run < 3 ? symbol : symbol | ((run - (run < 11 ? 3 : 11)) << 8);
      i += run < 3 ? 1 : run;
    }
    return end;
  }
}

function countSymbols(tokens: Int32Array, from: number, to: number, near: Int32Array, far: Int32Array): void {
  for (let i = from; i < to; i++) {
    const token = tokens[i]!;
    near[token < 256 ? token : LENGTH_SYMBOLS[(token >> LENGTH_SHIFT) - 3]!]!++;
    if (token >= 256) far[distanceSymbol(token & 0xffff)]!++;
  }
  near[END_OF_BLOCK] = 1;
}
