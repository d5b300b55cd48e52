// The compressions of a TIFF's strips and tiles. Each fills as much of `out` as it has, and says how much that was.
import { decodeJpeg } from '../jpeg/decode-jpeg.js';
import { adler32 } from './compress.js';
import { type Directory, damaged, TAG } from './tags.js';

export type Decompress = (input: Uint8Array, out: Uint8Array, width: number) => number;

const CLEAR = 256;
const END = 257;

/** Every string of the dictionary has been written before, so an entry is only a place in the output. */
function lzw(): Decompress {
  const starts = new Int32Array(4097);
  const lengths = new Int32Array(4097);
  return (input, out) => {
    let [held, heldBits, bits, next, written] = [0, 0, 9, END + 1, 0];
    for (let at = 0; at < input.length && written < out.length; ) {
      held = (held << 8) | input[at++]!;
      heldBits += 8;
      if (heldBits < bits) continue;
      heldBits -= bits;
      const code = (held >>> heldBits) & ((1 << bits) - 1);
      if (code === END) break;
      if (code === CLEAR) {
        bits = 9;
        next = END + 1;
        continue;
      }
      if (code >= next) throw damaged();
      const start = written;
      if (code < CLEAR) out[written++] = code;
      else for (let from = starts[code]!, end = from + lengths[code]!; from < end; ) out[written++] = out[from++]!;
      // The next entry is this string and the first byte of the one to come.
      if (next > 4095) continue;
      starts[next] = start;
      lengths[next++] = written - start + 1;
      if (next === 1 << bits && bits < 12) bits++;
    }
    return written;
  };
}

const packBits: Decompress = (input, out) => {
  let written = 0;
  for (let at = 0; at < input.length && written < out.length; ) {
    const header = input[at++]!;
    if (header < 128) for (let i = 0; i <= header && at < input.length; i++) out[written++] = input[at++]!;
    else if (header > 128) {
      out.fill(input[at++]!, written, written + 257 - header);
      written += 257 - header;
    }
  }
  return written;
};

async function deflate(): Promise<Decompress> {
  const { unzlibSync } = await import('fflate');
  return (input, out) => {
    const bytes = unzlibSync(input, { out });
    // The library does not look at the checksum, after which some writers leave padding.
    const [sum, view] = [adler32(bytes), new DataView(input.buffer, input.byteOffset, input.length)];
    for (let at = input.length - 4; at > 0; at--) if (view.getUint32(at) === sum) return bytes.length;
    throw damaged();
  };
}

async function zstd(): Promise<Decompress> {
  const { Decompress: Stream } = await import('fzstd');
  return (input, out) => {
    let written = 0;
    const stream = new Stream((piece) => {
      out.set(piece, written);
      written += piece.length;
    });
    stream.push(input, true);
    return written;
  };
}

export const YCBCR = 6;

function jpeg(directory: Directory): Decompress {
  const tables = Uint8Array.from(directory.get(TAG.jpegTables)?.values ?? []);
  const toRgb = directory.get(TAG.photometric)?.values[0] === YCBCR;
  return (input, out, width) => decodeJpeg([tables, input], { out, width, toRgb });
}

const stored: Decompress = (input, out) => {
  out.set(input.subarray(0, out.length));
  return input.length;
};

export const NONE = 1;
export const JPEG = 7;
export const DEFLATE = 8;

/** By the value of the Compression tag. */
export const COMPRESSIONS: Record<number, (directory: Directory) => Decompress | Promise<Decompress>> = {
  [NONE]: () => stored,
  5: lzw,
  [JPEG]: jpeg,
  [DEFLATE]: deflate,
  32946: deflate,
  32773: () => packBits,
  50000: zstd,
};

export const UNREAD_COMPRESSIONS: Record<number, string> = {
  6: 'old-style JPEG',
  34712: 'JPEG 2000',
  34887: 'LERC',
  34925: 'LZMA',
  50001: 'WebP',
  50002: 'JPEG XL',
};
