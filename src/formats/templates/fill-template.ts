// Fills a copy of a user's file. Everything but its fields stays as it is, its encoding included.
import { encodeIn } from '../../codecs/text/code-pages.js';
import { detectEncoding } from '../../codecs/text/decode-text.js';
import { escapeXml } from '../../codecs/xml/escape-xml.js';
import { isZip, unzip } from '../../codecs/zip/unzip.js';
import { badFile, type NoteOptions } from '../../errors.js';
import type { OutputFile } from '../table/fields.js';
import { zipFiles } from '../zip-files.js';
import { type FieldValues, fillFields } from './fields.js';

export type Template = (values: FieldValues) => OutputFile['chunks'];
type Filler = (text: string, values: FieldValues) => string;

const escaping =
  (escaped: (value: string) => string): Filler =>
  (text, values) =>
    fillFields(text, (name) => escaped(values(name)));

const inMarkup = escaping((value) => escapeXml(value).replaceAll("'", '&#39;'));

/** References are not read within CDATA, where only its own end must be kept out. */
const fillXml: Filler = (text, values) =>
  text
    .split(/(<!\[CDATA\[[\s\S]*?\]\]>)/)
    .map((part, i) =>
      (i % 2 ? escaping((value) => value.replaceAll(']]>', ']]]]><![CDATA[>')) : inMarkup)(part, values),
    )
    .join('');

/** Cell by cell, so that a value is quoted where it needs that, and is never run as a formula. */
const fillCsv: Filler = (text, values) =>
  text.replace(/"(?:[^"]|"")*"|[^,;\t\r\n]+/g, (cell) => {
    const own = cell.startsWith('"') ? cell.slice(1, -1).replaceAll('""', '"') : cell;
    const filled = fillFields(own, values);
    if (filled === own) return cell;
    const safe = /^[=+\-@\t\r]/.test(filled) && Number.isNaN(Number(filled)) ? `'${filled}` : filled;
    return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  });

const FILLERS: [applies: (name: string, text: string) => boolean, fill: Filler][] = [
  [(name, text) => /\.(xml|html?|kml|gml|svg)$/i.test(name) || /^\s*<\?xml/.test(text), fillXml],
  [(name) => /\.(geo)?json$/i.test(name), escaping((value) => JSON.stringify(value).slice(1, -1))],
  [(name) => /\.[ct]sv$/i.test(name), fillCsv],
  [() => true, escaping((value) => value.replace(/[\r\n]+/g, ' '))],
];

function encoded(text: string, encoding: string): string | Uint8Array {
  if (encoding === 'utf-8') return text;
  if (encoding.startsWith('utf-16')) {
    const view = new DataView(new ArrayBuffer(2 * text.length));
    for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), encoding === 'utf-16le');
    return new Uint8Array(view.buffer);
  }
  const own = encoding.replace('gb18030', 'gbk');
  const bytes = encodeIn(own, text);
  if (bytes) return bytes;
  const lost = [...text].find((character) => !encodeIn(own, character));
  throw badFile([
    `The template is in ${own}, which cannot encode ${lost}. Save it as UTF-8.`,
    `模板的编码为 ${own}，无法表示“${lost}”。请将模板另存为 UTF-8。`,
  ]);
}

function textTemplate(name: string, bytes: Uint8Array, options: NoteOptions): Template {
  const declared = /^<\?xml[^>]*encoding=["'](gbk|gb2312|gb18030)/i.test(
    new TextDecoder().decode(bytes.subarray(0, 100)),
  );
  const encoding = declared ? 'gb18030' : detectEncoding(bytes, options);
  const text = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  if (text.includes('\0')) throw notTemplate();
  const [, fill] = FILLERS.find(([applies]) => applies(name, text))!;
  return (values) => [encoded(fill(text, values), encoding)];
}

const notTemplate = () =>
  badFile([
    'A template must be text, XML or an xlsx workbook. Save it as one of these.',
    '模板应为文本、XML 或 xlsx 工作簿，请另存为其中一种。',
  ]);

const RUN = /(<t(?:\s[^>]*)?(?<!\/)>)([^<]*)<\/t>/g;

/** Excel may break a field over several runs of one cell. Such a cell's text is gathered in its first run. */
function fillCell(xml: string, values: FieldValues): string {
  const texts = Array.from(xml.matchAll(RUN), (run) => run[2]!);
  const fill = escaping((value) => escapeXml(value).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_'));
  const [whole, each] = [fill(texts.join(''), values), texts.map((text) => fill(text, values))];
  if (whole === texts.join('')) return xml;
  const filled = whole === each.join('') ? each : [whole];
  let place = 0;
  return xml.replace(RUN, () => `<t xml:space="preserve">${filled[place++] ?? ''}</t>`);
}

async function workbookTemplate(bytes: Uint8Array): Promise<Template> {
  const entries = Object.entries(await unzip(bytes, /[^/]$/));
  if (!entries.some(([name]) => name === 'xl/workbook.xml')) throw notTemplate();
  const parts = entries.map(([name, content]) => ({
    name,
    content: /^xl\/(sharedStrings|worksheets\/[^/]+)\.xml$/.test(name) ? new TextDecoder().decode(content) : content,
  }));
  return (values) => {
    const fill = (xml: string) => xml.replace(/<(si|is)>[\s\S]*?<\/\1>/g, (cell) => fillCell(cell, values));
    return zipFiles(
      parts.map(({ name, content }) => [name, [typeof content === 'string' ? fill(content) : content]] as const),
    );
  };
}

/** Its kind is told by its name and its first bytes. */
export async function readTemplate(name: string, bytes: Uint8Array, options: NoteOptions): Promise<Template> {
  return isZip(bytes) ? workbookTemplate(bytes) : textTemplate(name, bytes, options);
}
