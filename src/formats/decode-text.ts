import { NeatlineError, type NoteOptions } from '../errors.js';
import { opt } from '../wording.js';
import { concatBytes } from './concat-bytes.js';
import { guessEncoding, markedEncoding, notText } from './encodings/detect-encoding.js';
import { type Decode, strictDecoder } from './encodings/strict-decoder.js';

export { detectEncoding } from './encodings/detect-encoding.js';

export interface EncodingOptions extends NoteOptions {
  /** A label that `TextDecoder` knows, such as `gbk` or `windows-1251`. Default: told from the bytes. */
  encoding?: string;
}

/** Bytes to judge an encoding by. A pipe may deliver a few at a time. */
const SAMPLE = 4096;

const notIn = (encoding: string, cause: unknown) =>
  new NeatlineError(
    'invalid-file',
    [
      `This is not ${encoding} text. Save it as UTF-8, or name its encoding with ${opt('encoding')}.`,
      `这不是 ${encoding} 编码的文本。请另存为 UTF-8，或用 ${opt('encoding')} 指定编码。`,
    ],
    { cause },
  );

function checkText(text: string): string {
  if (!text.includes('\0')) return text;
  throw new NeatlineError('invalid-file', [
    'This is not a text file: it holds zero bytes.',
    '这不是文本文件：其中含有零字节。',
  ]);
}

/**
 * Decodes a file piece by piece; call it with no bytes at the end. The encoding is settled at the first bytes outside
 * ASCII, which in a long file of numbers may come late.
 */
export function createTextDecoder(options: EncodingOptions = {}): (bytes?: Uint8Array) => string {
  const ascii = new TextDecoder();
  let decode: Decode | undefined = options.encoding ? strictDecoder(options.encoding) : undefined;
  let started = false;
  let held: Uint8Array = new Uint8Array();

  function settle(bytes: Uint8Array, more: boolean): string {
    held = bytes;
    if (more && bytes.length < SAMPLE) return '';
    let encoding = started ? undefined : markedEncoding(bytes);
    started = true;
    if (!encoding) {
      const text = checkText(ascii.decode(bytes));
      if (text.length === bytes.length && !text.includes('\ufffd')) {
        held = new Uint8Array();
        return text;
      }
      if (more && bytes.length - bytes.findIndex((byte) => byte >= 0x80) < SAMPLE) return '';
      encoding = guessEncoding(bytes, more, options);
    }
    decode = strictDecoder(encoding);
    return decode(bytes, more);
  }

  return (bytes) => {
    const more = bytes !== undefined;
    try {
      if (decode) return checkText(decode(bytes, more));
      return checkText(settle(bytes && held.length > 0 ? concatBytes([held, bytes]) : (bytes ?? held), more));
    } catch (cause) {
      if (cause instanceof NeatlineError) throw cause;
      throw options.encoding ? notIn(options.encoding, cause) : notText(cause);
    }
  };
}

/** A whole file as text, without its byte-order mark. */
export function decodeText(bytes: Uint8Array, options: EncodingOptions = {}): string {
  const decode = createTextDecoder(options);
  return decode(bytes) + decode();
}
