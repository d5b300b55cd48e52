// Deflate for pixels. Their differences seldom repeat but in runs, so a search for other matches takes four times as
// long and gains nothing.
import { BlockWriter } from '../deflate/blocks.js';
import { LENGTH_SHIFT } from '../deflate/matches.js';

/** Shorter runs cost fewer bits as they are. */
const MIN_RUN = 5;
const MAX_RUN = 258;

/** The checksum of RFC 1950. */
export function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  // As many bytes as keep the sums under 2³¹.
  for (let start = 0; start < bytes.length; start += 3800) {
    for (let i = start, end = Math.min(start + 3800, bytes.length); i < end; i++) {
      low = (low + bytes[i]!) | 0;
      high = (high + low) | 0;
    }
    low %= 65521;
    high %= 65521;
  }
  return high * 65536 + low;
}

function findRuns(bytes: Uint8Array, tokens: Int32Array): number {
  let count = 0;
  for (let at = 0; at < bytes.length; ) {
    const byte = bytes[at++]!;
    tokens[count++] = byte;
    if (at + MIN_RUN > bytes.length || bytes[at + MIN_RUN - 1] !== byte) continue;
    const most = Math.min(MAX_RUN, bytes.length - at);
    let run = 0;
    while (run < most && bytes[at + run] === byte) run++;
    if (run < MIN_RUN) continue;
    tokens[count++] = run << LENGTH_SHIFT;
    at += run;
  }
  return count;
}

/** Makes a zlib stream of up to `size` bytes. */
export function createRunCompressor(size: number): (bytes: Uint8Array) => Uint8Array {
  const blocks = new BlockWriter();
  const tokens = new Int32Array(size);
  const output = new Uint8Array(Math.ceil((size * 9) / 8) + 64);
  const view = new DataView(output.buffer);
  output.set([0x78, 0x01]);
  return (bytes) => {
    blocks.start(view, 2);
    blocks.write(tokens, 0, findRuns(bytes, tokens), true);
    view.setUint32(blocks.at, adler32(bytes));
    return output.slice(0, blocks.at + 4);
  };
}
