// Tells a text's encoding from its bytes. Anything but Unicode and GBK is a guess, and gets a note.
import { NeatlineError, type NoteOptions, notify } from '../../errors.js';
import { opt } from '../../wording.js';
import { CODE_PAGES, type CodePage } from './likelihood.js';
import { strictDecoder, tryDecode } from './strict-decoder.js';

export function markedEncoding(bytes: Uint8Array): string | undefined {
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

const MAX_WORDS = 300;
const MAX_WORD_BYTES = 2000;

/** The different words that are not plain ASCII. No code page has a blank or a comma as half of a character. */
export function foreignWords(bytes: Uint8Array, more: boolean): Uint8Array[] {
  const words = new Map<string, Uint8Array>();
  let start = 0;
  let isForeign = false;
  for (let i = 0; i < bytes.length + Number(!more) && words.size < MAX_WORDS; i++) {
    const byte = bytes[i] ?? 0;
    isForeign ||= byte >= 0x80;
    if (byte >= 0x30 && (byte < 0x3a || byte >= 0x40)) continue;
    const word = bytes.subarray(start, i);
    // 甲1, 甲2 and 甲3 are one piece of evidence.
    if (isForeign && word.length <= MAX_WORD_BYTES) words.set(word.filter((part) => part >= 0x40).join(), word);
    [start, isForeign] = [i + 1, false];
  }
  return [...words.values()];
}

/** Two-byte UTF-8 outside Latin-1 and Cyrillic. A short GBK name such as 通州 is sometimes valid UTF-8 of this kind. */
const UNLIKELY_IN_UTF8 = /[\u0180-\u02af\u0370-\u03ff\u0460-\u07ff]/;

function isUtf8(bytes: Uint8Array, more: boolean): boolean {
  const text = tryDecode(strictDecoder('utf-8'), bytes, more);
  if (text === undefined) return false;
  const suspect = UNLIKELY_IN_UTF8.test(text.replace(/[γσδΔλφα]/g, '')) && !/[\u0800-\uffff]/.test(text);
  return !suspect || tryDecode(strictDecoder('gb18030'), bytes, more) === undefined;
}

/** Whether most words are UTF-8, as where a cell was cut short or two files were joined. */
export function isDamagedUtf8(words: readonly Uint8Array[]): boolean {
  const decode = strictDecoder('utf-8');
  const good = words.filter((word) => /[\u3000-\u9fff]{2}|[а-я]{3}/i.test(tryDecode(decode, word) ?? ''));
  return good.length >= 2 && good.length * 2 >= words.length;
}

interface Reading {
  page: CodePage;
  texts: string[];
  /** The log of its likelihood. */
  weight: number;
}

/** The likeliest first. */
function readings(words: readonly Uint8Array[]): Reading[] {
  const all = CODE_PAGES.flatMap((page) => {
    const decode = strictDecoder(page.label);
    const texts: string[] = [];
    for (const word of words) {
      const text = tryDecode(decode, word);
      if (text === undefined) return [];
      texts.push(text);
    }
    return [
      { page, texts, weight: words.reduce((sum, word, i) => sum + page.weigh(word, texts[i]!), Math.log(page.share)) },
    ];
  });
  return all.sort((a, b) => b.weight - a.weight);
}

/** A reading that is this many times less likely than the best is not worth a mention. */
const ODDS = Math.log(20);
/** Per byte. Real words have about −4. */
const NONSENSE = -8;

export const notText = (cause?: unknown) =>
  new NeatlineError(
    'invalid-file',
    [
      `This is not UTF-8, UTF-16 or GBK text, or it is damaged. Save it as UTF-8, or name its encoding with ${opt('encoding')}.`,
      `这不是 UTF-8、UTF-16 或 GBK 编码的文本，或者文件已损坏。请另存为 UTF-8，或用 ${opt('encoding')} 指定编码。`,
    ],
    { cause },
  );

/** For bytes with no mark. `more` says that they may stop in the middle of a word. */
export function guessEncoding(bytes: Uint8Array, more: boolean, options: NoteOptions): string {
  if (isUtf8(bytes, more)) return 'utf-8';
  const words = foreignWords(bytes, more);
  const [best, ...others] = isDamagedUtf8(words) ? [] : readings(words);
  if (!best) throw notText();
  const isGbk = best.page === CODE_PAGES[0];
  const isNonsense = best.weight < NONSENSE * (1 + words.reduce((sum, word) => sum + word.length, 0));
  if (isNonsense && !isGbk) throw notText();
  const rival = others.find(({ weight, texts }) => weight > best.weight - ODDS && texts.join() !== best.texts.join());
  if (isGbk && !rival && !isNonsense) return best.page.label;
  const sample = ({ texts }: Reading) => texts.slice(0, 2).join(', ').slice(0, 30);
  const other = opt('encoding', rival?.page.label);
  notify(options, [
    `The text is read as ${best.page.title}: ${sample(best)}. ${rival ? `If it is ${rival.page.title} (${sample(rival)}), add` : 'If that is wrong, give'} ${other}.`,
    `文本按 ${best.page.title} 编码读取：${sample(best)}。${rival ? `若应为 ${rival.page.title}（${sample(rival)}）` : '若有乱码'}，请指定 ${other}。`,
  ]);
  return best.page.label;
}

/** The label of the encoding that `decodeText` would use for a whole file. */
export const detectEncoding = (bytes: Uint8Array, options: NoteOptions = {}): string =>
  markedEncoding(bytes) ?? guessEncoding(bytes, false, options);
