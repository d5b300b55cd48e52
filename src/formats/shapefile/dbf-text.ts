// Text in a .dbf: its encoding, and the names of its fields.

import { encodeIn } from '../../codecs/text/code-pages.js';
import { type NoteOptions, notify, oneOf } from '../../errors.js';
import type { Field } from '../table/fields.js';

/** For each encoding, what the .cpg says and the header's language byte. */
const CODE_PAGES: Record<string, [cpg: string, language: number]> = {
  'utf-8': ['UTF-8', 0],
  gbk: ['936', 0x4d],
  big5: ['950', 0x4f],
  shift_jis: ['932', 0x13],
  'euc-kr': ['949', 0x4e],
  ibm866: ['866', 0x65],
  'koi8-r': ['KOI8-R', 0],
  'windows-1250': ['1250', 0xc8],
  'windows-1251': ['1251', 0xc9],
  'windows-1252': ['1252', 0x03],
  ...Object.fromEntries([1253, 1254, 1255, 1256, 1257, 1258, 874].map((page) => [`windows-${page}`, [`${page}`, 0]])),
};

export interface DbfEncoding {
  name: string;
  cpg: string;
  language: number;
  /** Undefined if the encoding lacks one of the characters. */
  encode(text: string): Uint8Array | undefined;
}

function usualName(label: string): string {
  const page = label.replace(/^cp/i, '');
  const known = Object.keys(CODE_PAGES).find((name) => CODE_PAGES[name]![0] === page);
  try {
    return known ?? new TextDecoder(label).encoding.replace('gb18030', 'gbk');
  } catch {
    return label;
  }
}

export function dbfEncoding(label = 'utf-8'): DbfEncoding {
  const name = oneOf(['the encoding of a Shapefile', 'Shapefile 的编码'], usualName(label), Object.keys(CODE_PAGES));
  const [cpg, language] = CODE_PAGES[name]!;
  const utf8 = new TextEncoder();
  return { name, cpg, language, encode: (text) => (name === 'utf-8' ? utf8.encode(text) : encodeIn(name, text)) };
}

export const isAscii = (text: string) => /^[ -~]*$/.test(text);

/** The most whole characters that fit. */
export function fitted(text: string, bytes: number, { encode }: DbfEncoding): string {
  let [kept, left] = ['', bytes];
  for (const character of text) {
    left -= encode(character)!.length;
    if (left < 0) break;
    kept += character;
  }
  return kept;
}

const MAX_NAME = 10;
const SHORT_NAMES = new Map([
  ['central_meridian', 'meridian'],
  ['natural_value', 'nat_value'],
  ['natural_easting', 'nat_east'],
  ['convergence', 'converg'],
  ['scale_factor', 'scale_fact'],
]);

/** Names that ArcGIS takes: ten bytes of letters, digits and underscores, with a letter first. */
export function shortNames(
  fields: readonly Field[],
  encoding: DbfEncoding,
  isUsers: (field: Field) => boolean,
  options: NoteOptions,
): string[] {
  const taken = new Set<string>();
  return fields.map((field) => {
    const { name } = field;
    const base = (SHORT_NAMES.get(name) ?? name).replace(/[^\p{L}\p{N}_]+/gu, '_').replace(/^(?!\p{L})/u, 'f');
    let short = fitted(base, MAX_NAME, encoding);
    for (let copy = 2; taken.has(short.toLowerCase()); copy++)
      short = fitted(base, MAX_NAME - `${copy}`.length, encoding) + copy;
    taken.add(short.toLowerCase());
    if (short !== name && isUsers(field)) {
      notify(options, [
        `A Shapefile limits the length and characters of field names, so ${name} is renamed ${short}.`,
        `Shapefile 的字段名有长度和字符限制，${name} 已改为 ${short}。`,
      ]);
    }
    return short;
  });
}
