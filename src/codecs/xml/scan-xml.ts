// Just enough XML for a workbook's parts, which are flat and can run to gigabytes, and for a raster's .aux.xml.
import { checkLimit, FILE_LIMITS } from '../../limits.js';

export interface XmlListener {
  /** `name` has no prefix. `attributes` is the rest of the tag. */
  open(name: string, attributes: string): void;
  /** `text` is what stands since the last tag, still escaped. */
  close?(name: string, text: string): void;
}

const [BLANK, SLASH, COLON, END] = [32, 47, 58, 62];

/** Takes a document piece by piece. */
export function createXmlScanner({ open, close }: XmlListener): (piece: string) => void {
  let held = '';
  return (piece) => {
    let xml = held + piece;
    if (xml.includes('<!')) {
      xml = xml.replace(/<!\[CDATA\[((?:(?!<!\[CDATA).)*?)\]\]>/gs, (_, text: string) =>
        text.replace(/[&<]/g, (mark) => `&#${mark.charCodeAt(0)};`),
      );
    }
    let done = 0;
    for (let start = xml.indexOf('<'); start >= 0; start = xml.indexOf('<', done)) {
      const end = xml.indexOf('>', start);
      if (end < 0 || xml.startsWith('![CDATA[', start + 1)) break;
      const isClosing = xml.charCodeAt(start + 1) === SLASH;
      let first = start + (isClosing ? 2 : 1);
      let last = first;
      for (
        let code = xml.charCodeAt(last);
        code > BLANK && code !== SLASH && code !== END;
        code = xml.charCodeAt(++last)
      ) {
        if (code === COLON) first = last + 1;
      }
      const name = xml.slice(first, last);
      if (isClosing) close?.(name, xml.slice(done, start));
      else {
        open(name, xml.slice(last, end));
        if (xml.charCodeAt(end - 1) === SLASH) close?.(name, '');
      }
      done = end + 1;
    }
    held = xml.slice(done);
    checkLimit(
      held.length,
      FILE_LIMITS.rowLength,
      ['characters in a cell', '个字符（每个单元格）'],
      ['Is this a table?', '这是表格文件吗？'],
    );
  };
}

/** Still escaped. Empty where the tag has none. */
export function attribute(attributes: string, name: string): string {
  for (let at = attributes.indexOf(name); at > 0; at = attributes.indexOf(name, at + 1)) {
    const before = attributes.charCodeAt(at - 1);
    const value = at + name.length + 2;
    if (attributes[value - 2] !== '=' || (before > BLANK && before !== COLON)) continue;
    return attributes.slice(value, attributes.indexOf(attributes[value - 1]!, value));
  }
  return '';
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Undoes XML's escapes, and Excel's own `_x000D_`. */
export function plainText(text: string): string {
  if (!text.includes('&') && !text.includes('_x')) return text;
  const character = (code: number) => String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
  return text.replace(
    /&(amp|lt|gt|quot|apos);|&#(x[\da-fA-F]{1,8}|\d{1,8});|_x([\da-fA-F]{4})_/g,
    (_, name, code, hex) => (name ? ENTITIES[name]! : character(Number(hex ? `0x${hex}` : `0${code}`))),
  );
}
