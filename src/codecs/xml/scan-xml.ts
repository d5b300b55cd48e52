// A streaming XML scanner. It checks nothing, since exporters use prefixes that they never declare and leave a bare & or < in names.
import { checkLimit, FILE_LIMITS } from '../../limits.js';

export interface XmlListener {
  /** `name` has no prefix. `attributes` is the rest of the tag. `text` is what stands since the last tag, still escaped. */
  open(name: string, attributes: string, text: string, prefix: string, line: number): void;
  close?(name: string, text: string, prefix: string, line: number): void;
  /** Is told of each CDATA section, which is also part of the next `text`. */
  verbatim?(text: string): void;
  /** Throws if a text or a tag of this many characters is too long. Default: the limit for a table's cell. */
  checkLength?(length: number): void;
}

const [BLANK, BANG, SLASH, COLON, START, END, QUESTION, LETTERS] = [32, 33, 47, 58, 60, 62, 63, 65];
const CDATA = '<![CDATA[';
/** The rest of a tag, whose values may hold a >. */
const TAG_END = /[^>"'<]*(?:(?:"[^"<]*"|'[^'<]*')[^>"'<]*)*>/y;

const checkCell = (length: number) =>
  checkLimit(
    length,
    FILE_LIMITS.rowLength,
    ['characters in a cell', '个字符（每个单元格）'],
    ['Check that the file is a table.', '这是表格文件吗？'],
  );

/** One past the end of a CDATA section, a comment or a declaration; 0 if that has not come yet. */
function endOfSpecial(xml: string, start: number): number {
  const ending = xml.startsWith(CDATA, start) ? ']]>' : xml.startsWith('<!--', start) ? '-->' : '>';
  const at = xml.indexOf(ending, start + 2);
  return at < 0 ? 0 : at + ending.length;
}

/** Takes a document piece by piece. */
export function createXmlScanner({
  open,
  close,
  verbatim,
  checkLength = checkCell,
}: XmlListener): (piece: string) => void {
  /** An unfinished tag, and the text since the last finished one. */
  let [held, text] = ['', ''];
  let line = 1;
  return (piece) => {
    const xml = held + piece;
    let done = 0;
    let lineEnd = xml.indexOf('\n');
    for (;;) {
      let start = xml.indexOf('<', done);
      if (start < 0) start = xml.length;
      for (; lineEnd >= 0 && lineEnd < start; lineEnd = xml.indexOf('\n', lineEnd + 1)) line++;
      if (start > done) text += xml.slice(done, start);
      done = start;
      let end = xml.indexOf('>', start);
      if (end < 0) break;
      const mark = xml.charCodeAt(start + 1);
      if (mark === BANG || mark === QUESTION) {
        end = endOfSpecial(xml, start);
        if (end === 0) break;
        if (xml.startsWith(CDATA, start)) {
          const inside = xml.slice(start + CDATA.length, end - 3);
          verbatim?.(inside);
          text += inside.replaceAll('&', '&amp;');
        }
        done = end;
        continue;
      }
      const from = start + (mark === SLASH ? 2 : 1);
      let first = from;
      let last = first;
      for (
        let code = xml.charCodeAt(last);
        code > BLANK && code !== SLASH && code !== END && code !== START;
        code = xml.charCodeAt(++last)
      ) {
        if (code === COLON) first = last + 1;
      }
      let isTag = (mark >= LETTERS || mark === SLASH) && xml.charCodeAt(last) !== START;
      if (isTag && end - last > 1) {
        TAG_END.lastIndex = last;
        if (TAG_END.test(xml)) end = TAG_END.lastIndex - 1;
        else if (!xml.includes('<', last)) break;
        else isTag = !/^[^"']*</.test(xml.slice(last, end));
      }
      if (!isTag) {
        text += '<';
        done++;
        continue;
      }
      const name = xml.slice(first, last);
      const prefix = first > from ? xml.slice(from, first - 1) : '';
      if (mark === SLASH) close?.(name, text, prefix, line);
      else {
        open(name, xml.slice(last, end), text, prefix, line);
        if (xml.charCodeAt(end - 1) === SLASH) close?.(name, '', prefix, line);
      }
      text = '';
      done = end + 1;
    }
    held = xml.slice(done);
    checkLength(held.length + text.length);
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

const ESCAPE = /&(amp|lt|gt|quot|apos);|&#(x[\da-fA-F]{1,8}|\d{1,8});/g;
const EXCEL_ESCAPE = new RegExp(`${ESCAPE.source}|_x([\\da-fA-F]{4})_`, 'g');

function character(_: string, name: string | undefined, code: string | undefined, hex: unknown): string {
  const point = Number(code ? `0${code}` : `0x${hex}`);
  return name ? ENTITIES[name]! : String.fromCodePoint(point <= 0x10ffff ? point : 0xfffd);
}

export const unescapeXml = (text: string) => (text.includes('&') ? text.replace(ESCAPE, character) : text);

/** Undoes XML's escapes, and Excel's own `_x000D_`. */
export const plainText = (text: string) =>
  text.includes('_x') ? text.replace(EXCEL_ESCAPE, character) : unescapeXml(text);
