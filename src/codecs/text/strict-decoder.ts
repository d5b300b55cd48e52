import { badOption } from '../../errors.js';

/** Names by which Windows and GIS programs know the code pages. */
const ALIASES: [RegExp, string][] = [
  [/^(gbk|gb2312|(cp|windows-)?936)$/i, 'gb18030'],
  [/^(cp|windows-)?949$|^uhc$/i, 'euc-kr'],
  [/^(cp|windows-)?950$/i, 'big5'],
  [/^(cp|windows-)?932$|^shift[- ]?jis$/i, 'shift_jis'],
  [/^(125\d)$/, 'windows-$1'],
];

/** What Windows-1252 has from 0x80 to 0x9F. Some versions of Node give the controls of Latin-1 for them. */
const WESTERN_MARKS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const CONTROL = /[\x80-\x9f]/g;

export type Decode = (bytes: Uint8Array | undefined, more: boolean) => string;

/** It throws for bytes that are not of that encoding. */
export function strictDecoder(encoding: string): Decode {
  const alias = ALIASES.find(([pattern]) => pattern.test(encoding));
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(alias ? encoding.replace(...alias) : encoding, { fatal: true });
  } catch {
    throw badOption(
      [
        `${encoding}: not a known encoding. Try utf-8, gbk, big5 or windows-1251.`,
        `${encoding}：无法识别的编码。可用 utf-8、gbk、big5 或 windows-1251 等。`,
      ],
      encoding,
    );
  }
  return (bytes, stream) => {
    const text = decoder.decode(bytes, { stream });
    if (decoder.encoding === 'windows-1252')
      return text.replace(CONTROL, (code) => WESTERN_MARKS[code.charCodeAt(0) - 0x80]!);
    // Node lacks the rare syllables that CP949 added, and gives a control and a letter for each.
    if (decoder.encoding === 'euc-kr' && text.search(CONTROL) >= 0) throw new TypeError('a syllable outside EUC-KR');
    return text;
  };
}

export function tryDecode(decode: Decode, bytes: Uint8Array, more = false): string | undefined {
  try {
    return decode(bytes, more);
  } catch {
    return undefined;
  }
}
