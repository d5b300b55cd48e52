// Gzip (RFC 1952) for many small inputs. An archive must have the same bytes in a browser and in Node, whose own
// compressors differ from build to build. And a library sets up its tables at each call, which for a tile of 300 bytes
// takes longer than compressing it.

import { BlockWriter } from '../codecs/deflate/blocks.js';
import { crc32 } from '../codecs/deflate/crc.js';
import { Matcher } from '../codecs/deflate/matches.js';
import { Bytes } from './protobuf.js';

/** No name, no date and no operating system. */
const HEADER = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 255];
const BLOCK_TOKENS = 3000;

/** Appends `input`, gzipped, to `output`. The result depends on the input alone. */
export type Gzip = (input: Bytes, output: Bytes) => void;

export function createGzip(): Gzip {
  const matcher = new Matcher();
  const blocks = new BlockWriter();
  return (input, output) => {
    const { length } = input;
    input.reserve(3);
    const bytes = output.reserve(32 + length + (length >> 2));
    for (let i = 0; i < HEADER.length; i++) bytes[output.length + i] = HEADER[i]!;
    const count = matcher.find(input.view, length);
    blocks.start(output.view, output.length + HEADER.length);
    const size = Math.ceil(count / Math.ceil(count / BLOCK_TOKENS));
    for (let from = 0, to = -1; to < count; from = to) {
      to = count > 0 ? Math.min(count, from + size) : 0;
      blocks.write(matcher.tokens, from, to, to === count);
    }
    output.view.setInt32(blocks.at, crc32(input.view, length), true);
    output.view.setInt32(blocks.at + 4, length, true);
    output.length = blocks.at + 8;
  };
}

export function gzipOnce(bytes: Uint8Array, gzip = createGzip()): Uint8Array {
  const [input, output] = [new Bytes(), new Bytes()];
  input.reserve(bytes.length).set(bytes);
  input.length = bytes.length;
  gzip(input, output);
  return output.array.slice(0, output.length);
}
