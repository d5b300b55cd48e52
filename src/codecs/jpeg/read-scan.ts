// The Huffman-coded blocks of a sequential JPEG (ITU-T T.81, annex F).
import { damaged } from '../tiff/tags.js';
import { inverseDct } from './inverse-dct.js';

/** For each value of the next 16 bits: the length of the code that they begin with × 256, plus its symbol. */
export type HuffmanTable = Uint16Array;

export interface Component {
  /** Blocks across and down in each unit of the scan. */
  across: number;
  down: number;
  /** In zigzag order. */
  quantisation: ArrayLike<number>;
  dc: HuffmanTable;
  ac: HuffmanTable;
  /** In rows of `width`, padded to whole units. */
  samples: Uint8ClampedArray;
  width: number;
}

/** Where each coefficient of the stream lies in its block: along the diagonals, up and down in turn. */
const ZIGZAG = Uint8Array.from({ length: 64 }, (_, i) => i).sort((a, b) => {
  const [first, second] = [(a >> 3) + (a & 7), (b >> 3) + (b & 7)];
  return first - second || (first % 2 ? a - b : b - a);
});

/** From the 16 counts of codes by length, and the symbols after them. */
export function huffmanTable(definition: Uint8Array): HuffmanTable {
  const table = new Uint16Array(1 << 16);
  let [start, symbol] = [0, 16];
  for (let length = 1; length <= 16; length++) {
    for (let i = 0; i < definition[length - 1]!; i++) {
      table.fill(length * 256 + definition[symbol++]!, start, start + (1 << (16 - length)));
      start += 1 << (16 - length);
    }
  }
  return table;
}

class Bits {
  private held = 0;
  private count = 0;
  private at = 0;
  private readonly bytes: Uint8Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** The next 16. A marker ends the data, and zeros stand in after it. */
  private peek(): number {
    while (this.count < 16) {
      if (this.at >= this.bytes.length) throw damaged();
      let byte = this.bytes[this.at]!;
      if (byte !== 0xff) this.at++;
      else if (this.bytes[this.at + 1] === 0) this.at += 2;
      else byte = 0;
      this.held = (this.held << 8) | byte;
      this.count += 8;
    }
    return (this.held >>> (this.count - 16)) & 0xffff;
  }

  symbol(table: HuffmanTable): number {
    const found = table[this.peek()]!;
    if (found === 0) throw damaged();
    this.count -= found >> 8;
    return found & 0xff;
  }

  signed(length: number): number {
    if (length === 0) return 0;
    const value = this.peek() >>> (16 - length);
    this.count -= length;
    return value >> (length - 1) ? value : value + 1 - (1 << length);
  }

  /** Goes on after the next restart marker. */
  restart(): void {
    const { bytes } = this;
    while (this.at < bytes.length && !(bytes[this.at] === 0xff && bytes[this.at + 1]! >> 3 === 0x1a)) this.at++;
    this.at += 2;
    this.count = 0;
  }
}

/** Fills the components' samples. `interval` counts the units between restarts, and is 0 where there are none. */
export function readScan(
  data: Uint8Array,
  components: Component[],
  columns: number,
  rows: number,
  interval: number,
): void {
  const bits = new Bits(data);
  const block = new Int32Array(64);
  const levels = new Int32Array(components.length);
  for (let unit = 0; unit < columns * rows; unit++) {
    if (interval > 0 && unit > 0 && unit % interval === 0) {
      bits.restart();
      levels.fill(0);
    }
    for (let index = 0; index < components.length; index++) {
      const { across, down, quantisation, dc, ac, samples, width } = components[index]!;
      for (let part = 0; part < across * down; part++) {
        block.fill(0);
        levels[index]! += bits.signed(bits.symbol(dc) & 15);
        block[0] = levels[index]! * quantisation[0]!;
        for (let k = 1; k < 64; k++) {
          const symbol = bits.symbol(ac);
          if (symbol === 0) break;
          k += symbol >> 4;
          const value = bits.signed(symbol & 15);
          if (k < 64) block[ZIGZAG[k]!] = value * quantisation[k]!;
        }
        const x = (unit % columns) * across + (part % across);
        const y = Math.floor(unit / columns) * down + Math.floor(part / across);
        inverseDct(block, samples, 8 * (y * width + x), width);
      }
    }
  }
}
