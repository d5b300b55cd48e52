// The encoding of a GIS file's text, where the file may declare one.
import { notify } from '../../errors.js';
import { opt } from '../../wording.js';
import { decodeText, detectEncoding, type EncodingOptions } from './decode-text.js';

const CODE_PAGES: Record<string, string> = {
  866: 'ibm866',
  874: 'windows-874',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  20866: 'koi8-r',
  54936: 'gb18030',
  65001: 'utf-8',
};

/** From a label such as `936`, `ANSI_1251`, `88591` or `UTF-8`. Undefined if it names none that can be decoded. */
export function encodingNamed(label: string): string | undefined {
  const bare = label.trim().replace(/^(ansi|oem|cp|dos)[\s_]*/i, '');
  const named = CODE_PAGES[bare] ?? bare.replace(/^125\d$/, 'windows-$&').replace(/^8859-?(\d+)$/, 'iso-8859-$1');
  try {
    return new TextDecoder(named).encoding;
  } catch {
    return undefined;
  }
}

/** The options' encoding, else the declared one, else what the bytes show. */
export function chooseEncoding(bytes: Uint8Array, declared: string | undefined, options: EncodingOptions): string {
  if (!options.encoding) return declared ?? detectEncoding(bytes, options);
  decodeText(new Uint8Array(), options);
  return encodingNamed(options.encoding) ?? options.encoding;
}

/** One that does not throw: a name that was cut in the middle of a character is no reason to refuse a boundary. */
export const lenientDecoder = (encoding: string) => new TextDecoder(encoding === 'gbk' ? 'gb18030' : encoding);

/** Whether text that is declared to be UTF-8 is plainly GBK, or the other way round. A note then says so. */
export function isContradicted(declared: string, sample: Uint8Array, options: EncodingOptions): boolean {
  const [asUtf8, asGbk] = ['utf-8', 'gbk'].map((encoding) => lenientDecoder(encoding).decode(sample)) as [
    string,
    string,
  ];
  const isChinese = (text: string) => /[\u4e00-\u9fff]{2}/.test(text);
  const isWhole = (text: string) => !/\ufffd./.test(text);
  const isUtf8 = isWhole(asUtf8) && isChinese(asUtf8);
  const isGbk = !isWhole(asUtf8) && !isChinese(asUtf8) && isWhole(asGbk) && isChinese(asGbk);
  if (!(declared === 'utf-8' ? isGbk : isUtf8)) return false;
  const [said, is, keep] = [declared.toUpperCase(), isUtf8 ? 'UTF-8' : 'GBK', opt('encoding', declared)];
  notify(options, [
    `The file declares its encoding as ${said}, but it is ${is} and was read as that. To use the declared encoding, give ${keep}.`,
    `文件标注的编码是 ${said}，实际却是 ${is}，已按 ${is} 读取。如要按标注读取，请指定 ${keep}。`,
  ]);
  return true;
}
