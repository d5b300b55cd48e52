import { type ErrorDetails, NeatlineError, type NoteOptions } from '../../errors.js';
import { opt } from '../../wording.js';
import { concatBytes } from '../concat-bytes.js';
import { badLine, countLines } from './bad-line.js';
import { foreignWords, guessEncoding, isDamagedUtf8, markedEncoding, notText } from './detect-encoding.js';
import { type Decode, strictDecoder } from './strict-decoder.js';

export { detectEncoding } from './detect-encoding.js';

/** Options for decoding a text file. */
export interface EncodingOptions extends NoteOptions {
  /** A label that `TextDecoder` knows, such as `gbk` or `windows-1251`. Default: detected from the bytes. */
  encoding?: string;
}

/** Bytes to judge an encoding by. A pipe may deliver a few at a time. */
const SAMPLE = 4096;

const notIn = (encoding: string, details: ErrorDetails) =>
  new NeatlineError(
    'invalid-file',
    [
      `This is not ${encoding} text. Save it as UTF-8, or name its encoding with ${opt('encoding')}.`,
      `这不是 ${encoding} 编码的文本。请另存为 UTF-8，或用 ${opt('encoding')} 指定编码。`,
    ],
    details,
  );

const changesEncoding = (encoding: string, details: ErrorDetails) => {
  const name = encoding === 'gb18030' ? 'GBK' : encoding.toUpperCase();
  return new NeatlineError(
    'invalid-file',
    [
      `The file is ${name} text, but a line is damaged or in another encoding. Check whether two files were joined or a cell was truncated.`,
      `文件为 ${name} 编码，但有一行已损坏或是另一种编码。是否由两个文件拼接而成，或有单元格被截断？`,
    ],
    details,
  );
};

function checkText(text: string): string {
  if (!text.includes('\0')) return text;
  throw new NeatlineError('invalid-file', [
    'This is not a text file: it contains null bytes.',
    '这不是文本文件：其中含有零字节。',
  ]);
}

/**
 * Decodes a file piece by piece; call it with no bytes at the end. The encoding is settled at the first bytes outside
 * ASCII, which in a long file of numbers may come late.
 */
export function createTextDecoder(options: EncodingOptions = {}): (bytes?: Uint8Array) => string {
  const ascii = new TextDecoder();
  let { encoding } = options;
  let decode: Decode | undefined = encoding ? strictDecoder(encoding) : undefined;
  /** Those that have been given out whole. */
  let lines = 0;
  let started = false;
  let held: Uint8Array = new Uint8Array();

  function settle(bytes: Uint8Array, more: boolean): string {
    held = bytes;
    if (more && bytes.length < SAMPLE) return '';
    encoding = started ? undefined : markedEncoding(bytes);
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

  function failure(label: string, piece: Uint8Array, cause: unknown): NeatlineError {
    const hasLines = !/utf-?16|unicode|ucs/i.test(label);
    const details = { cause, line: hasLines ? 1 + lines + badLine(piece, label, lines > 0) : undefined };
    if (options.encoding) return notIn(label, details);
    return hasLines ? changesEncoding(label, details) : notText(cause);
  }

  return (bytes) => {
    const more = bytes !== undefined;
    const piece = decode ? bytes : bytes && held.length > 0 ? concatBytes([held, bytes]) : (bytes ?? held);
    try {
      const text = checkText(decode ? decode(piece, more) : settle(piece!, more));
      lines += countLines(text);
      return text;
    } catch (cause) {
      if (!(cause instanceof NeatlineError)) throw failure(encoding!, piece ?? new Uint8Array(), cause);
      // No encoding fits the whole, but one may fit all but a line.
      const isNearlyUtf8 = !decode && !piece!.includes(0) && isDamagedUtf8(foreignWords(piece!, more));
      throw isNearlyUtf8 ? failure('utf-8', piece!, cause) : cause;
    }
  };
}

/** A whole file as text, without its byte-order mark. */
export function decodeText(bytes: Uint8Array, options: EncodingOptions = {}): string {
  const decode = createTextDecoder(options);
  return decode(bytes) + decode();
}
