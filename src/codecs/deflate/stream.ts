// Deflate for a long stream, with speed before size. A library takes three times as long over a worksheet, and the
// platform's own compressor gives other bytes in a browser than in Node.
import { BlockWriter } from './blocks.js';
import { crc32 } from './crc.js';
import { Matcher } from './matches.js';

/** Each piece of this size is matched within itself, and is one block. */
const PIECE = 1 << 17;

export class DeflateStream {
  /** Of all the input that has been packed. */
  crc = 0;
  size = 0;
  private readonly matcher = new Matcher();
  private readonly blocks = new BlockWriter();
  private readonly input = new Uint8Array(PIECE + 8);
  private readonly output = new Uint8Array(2 * PIECE);
  private held = 0;

  /** The bytes that are ready. They depend on the input, and not on how it is cut into chunks. */
  *add(bytes: Uint8Array): Generator<Uint8Array> {
    for (let at = 0; at < bytes.length; ) {
      const taken = bytes.subarray(at, at + PIECE - this.held);
      this.input.set(taken, this.held);
      this.held += taken.length;
      at += taken.length;
      if (this.held === PIECE) yield this.pack(false);
    }
  }

  end(): Uint8Array {
    return this.pack(true);
  }

  private pack(isLast: boolean): Uint8Array {
    const { blocks, matcher, held } = this;
    const view = new DataView(this.input.buffer);
    this.crc = crc32(view, held, this.crc);
    this.size += held;
    this.held = 0;
    const count = matcher.find(view, held);
    blocks.resume(new DataView(this.output.buffer));
    blocks.write(matcher.tokens, 0, count, isLast);
    return this.output.slice(0, blocks.at);
  }
}
