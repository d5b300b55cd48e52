import { badOption, NeatlineError, type NoteOptions } from '../errors.js';
import { opt } from '../wording.js';
import { concatBytes } from './concat-bytes.js';

export interface EncodingOptions extends NoteOptions {
  /** A label that `TextDecoder` knows, such as `gbk` or `windows-1251`. Default: UTF-8, UTF-16 or GBK, told from the bytes. */
  encoding?: string;
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if (a === 0xff && b === 0xfe) return 'utf-16le';
  if (a === 0xfe && b === 0xff) return 'utf-16be';
  // UTF-16 with no mark shows in the zero half of its digits and separators.
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 4096);
  for (const [i, byte] of sample.entries()) if (byte === 0) zeros[i % 2]!++;
  const [even = 0, odd = 0] = zeros;
  if (Math.max(even, odd) < sample.length / 8 || Math.min(even, odd) * 3 >= Math.max(even, odd)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function strictDecoder(encoding: string): TextDecoder {
  try {
    return new TextDecoder(/^(gbk|gb2312|cp936|936)$/i.test(encoding) ? 'gb18030' : encoding, { fatal: true });
  } catch {
    throw badOption(
      [
        `${encoding}: not a known encoding. Try utf-8, gbk, big5 or windows-1251.`,
        `${encoding}：无法识别的编码。可用 utf-8、gbk、big5 或 windows-1251 等。`,
      ],
      encoding,
    );
  }
}

function tryDecode(encoding: string, bytes: Uint8Array, stream: boolean): string | undefined {
  try {
    return strictDecoder(encoding).decode(bytes, { stream });
  } catch {
    return undefined;
  }
}

/** Two-byte UTF-8 outside Latin-1 and Cyrillic. A short GBK name such as 通州 is sometimes valid UTF-8 of this kind. */
const UNLIKELY_IN_UTF8 = /[\u0180-\u02af\u0370-\u03ff\u0460-\u07ff]/;

function guessEncoding(bytes: Uint8Array, more: boolean): string {
  const utf8 = tryDecode('utf-8', bytes, more);
  if (utf8 === undefined) return 'gb18030';
  const suspect = UNLIKELY_IN_UTF8.test(utf8.replace(/[γσδΔλφα]/g, '')) && !/[\u0800-\uffff]/.test(utf8);
  return suspect && tryDecode('gb18030', bytes, more) !== undefined ? 'gb18030' : 'utf-8';
}

/**
 * Decodes a file piece by piece; call it with no bytes at the end. The encoding is settled at the first byte outside
 * ASCII, which in a long file of numbers may come late.
 */
export function createTextDecoder(options: EncodingOptions = {}): (bytes?: Uint8Array) => string {
  const ascii = new TextDecoder();
  let decoder = options.encoding ? strictDecoder(options.encoding) : undefined;
  let started = false;
  let held: Uint8Array = new Uint8Array();

  function settle(bytes: Uint8Array, more: boolean): string {
    // A pipe may deliver a few bytes at a time, too few to judge by.
    if (more && bytes.length < 4096) {
      held = bytes;
      return '';
    }
    held = new Uint8Array();
    const marked = started ? undefined : markedEncoding(bytes);
    started = true;
    if (!marked) {
      const text = ascii.decode(bytes);
      if (text.length === bytes.length && !text.includes('\ufffd')) return text;
    }
    decoder = strictDecoder(marked ?? guessEncoding(bytes, more));
    return decoder.decode(bytes, { stream: more });
  }

  return (bytes) => {
    let text: string;
    try {
      if (decoder) text = decoder.decode(bytes, { stream: bytes !== undefined });
      else
        text = settle(
          held.length ? concatBytes([held, bytes ?? new Uint8Array()]) : (bytes ?? held),
          bytes !== undefined,
        );
    } catch (cause) {
      const what = options.encoding ?? 'UTF-8, UTF-16 or GBK';
      throw new NeatlineError(
        'invalid-file',
        [
          `This is not ${what} text. Save it as UTF-8, or name its encoding with ${opt('encoding')}.`,
          `这不是 ${options.encoding ?? 'UTF-8、UTF-16 或 GBK'} 编码的文本。请另存为 UTF-8，或用 ${opt('encoding')} 指定编码。`,
        ],
        { cause },
      );
    }
    if (text.includes('\0'))
      throw new NeatlineError('invalid-file', [
        'This is not a text file: it holds zero bytes.',
        '这不是文本文件：其中含有零字节。',
      ]);
    return text;
  };
}

/** A whole file as text, without its byte-order mark. */
export function decodeText(bytes: Uint8Array, options: EncodingOptions = {}): string {
  const decode = createTextDecoder(options);
  return decode(bytes) + decode();
}
