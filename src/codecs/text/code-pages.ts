// Legacy encodings. The platform only decodes them, so each table is that decoding turned round.

/** Hanzi, Cyrillic and the marks of Chinese text: characters that every edition of GBK spells alike. */
const SHARED = /[°·×А-яЁё—‘’“”…′″№Ⅰ-Ⅻ、。〈-】〔-〗一-龥！-～]/;

const tables = new Map<string, Map<string, number>>();

/** The code, of one or two bytes, of each character past ASCII. `encoding` is a label that `TextDecoder` knows. */
function codesOf(encoding: string): Map<string, number> {
  let codes = tables.get(encoding);
  if (codes) return codes;
  const all = Array.from({ length: 128 }, (_, i) => 128 + i);
  for (let lead = 0x81; lead <= 0xfe; lead++) {
    for (let trail = 0x40; trail <= 0xfe; trail++) if (trail !== 0x7f) all.push(lead * 256 + trail);
  }
  const bytes = Uint8Array.from(all.flatMap((code) => (code > 255 ? [code >> 8, code & 255, 10] : [code, 10])));
  // As a stream, since Node otherwise takes Windows-1252 for Latin-1.
  const characters = new TextDecoder(encoding === 'gbk' ? 'gb18030' : encoding)
    .decode(bytes, { stream: true })
    .split('\n');
  codes = new Map(
    all.flatMap((code, i) => (/^[\xa0-\ud7ff\uf900-\ufffc]$/.test(characters[i]!) ? [[characters[i]!, code]] : [])),
  );
  tables.set(encoding, codes);
  return codes;
}

const isInGbk = (character: string) => codesOf('gbk').has(character);

export const isInEveryGbk = (character: string) => SHARED.test(character) && isInGbk(character);

/** Undefined if the encoding lacks one of the characters. */
export function encodeIn(encoding: string, text: string): Uint8Array | undefined {
  const bytes = new Uint8Array(2 * text.length);
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    const code = unit < 128 ? unit : codesOf(encoding).get(text[i]!);
    if (code === undefined) return undefined;
    if (code > 255) bytes[length++] = code >> 8;
    bytes[length++] = code & 255;
  }
  return bytes.slice(0, length);
}

/** The text holds nothing but ASCII and characters that pass `isInGbk`. */
export const encodeGbk = (text: string) => encodeIn('gbk', text)!;

/** A character that GBK lacks becomes a question mark, and is added to `lost`. */
export function inGbk(text: string, lost: Set<string>): Uint8Array {
  return encodeGbk(
    text.normalize().replace(/\P{ASCII}/gu, (character) => {
      if (isInGbk(character)) return character;
      lost.add(character);
      return '?';
    }),
  );
}

/** For formats that have no quotes: a comma becomes a full-width one. */
export const plainField = (text: string) =>
  text
    .replaceAll(',', '，')
    .replace(/\p{Cc}+/gu, ' ')
    .trim();
