// The elements of a document, each handed over as it ends, so that a reader holds only those that it still needs.
import { badFile } from '../../errors.js';
import { checkFileSize, checkNesting } from '../../limits.js';
import type { Wording } from '../../wording.js';
import { createXmlScanner, unescapeXml } from './scan-xml.js';

export interface XmlElement {
  /** Without its prefix. */
  name: string;
  /** Empty where it is that of the document's root. */
  prefix: string;
  attributes: string;
  line: number;
  /** Its place among the document's elements. */
  number: number;
  parent: XmlElement | undefined;
  /** Texts are still escaped. */
  content: (XmlElement | string)[];
  /** Its first CDATA section. */
  verbatim?: string;
}

const invalid = ([en, zh]: Wording, line: number) =>
  badFile([`This is not valid XML: ${en}.`, `这不是有效的 XML：${zh}。`], line);

/** `take` is given each element as it ends, and returns true to leave it out of its parent. There is a step for each piece. */
export async function* walkElements(
  pieces: AsyncIterable<string>,
  take: (element: XmlElement) => boolean,
  checkRoot?: (root: XmlElement) => void,
): AsyncGenerator<void> {
  let current: XmlElement | undefined;
  let [depth, count, ownPrefix] = [0, 0, ''];
  const scan = createXmlScanner({
    checkLength: checkFileSize,
    open(name, attributes, text, given, line) {
      checkNesting(++depth);
      if (!current && count > 0)
        throw invalid([`<${name}> follows the end of the document`, `文档结束后又出现了 <${name}>`], line);
      if (!current) ownPrefix = given;
      if (text) current?.content.push(text);
      const prefix = given === ownPrefix || given === 'kml' ? '' : given;
      current = { name, prefix, attributes, line, number: count++, parent: current, content: [] };
      if (depth === 1) checkRoot?.(current);
    },
    verbatim(text) {
      if (current) current.verbatim ??= text;
    },
    close(name, text, _, line) {
      if (!current) return;
      if (current.name !== name)
        throw invalid([`</${name}> does not match the tag that is open`, `</${name}> 与开始标签不匹配`], line);
      const element = current;
      if (text) element.content.push(text);
      current = element.parent;
      depth--;
      if (!take(element)) current?.content.push(element);
      else if (typeof current?.content.at(-1) === 'string') current.content.pop();
    },
  });
  for await (const piece of pieces) yield scan(piece);
  if (current)
    throw invalid([`it ends early, inside <${current.name}>`, `文件在 <${current.name}> 中间中断`], current.line);
  if (count === 0) throw invalid(['it has no elements', '其中没有任何元素'], 1);
}

export const childrenOf = ({ content }: XmlElement) => content.filter((item) => typeof item !== 'string');

export const childOf = (element: XmlElement | undefined, name: string) =>
  element?.content.find((item): item is XmlElement => typeof item !== 'string' && item.name === name && !item.prefix);

/** Those inside it at any depth, in the document's order. Without a name, all of them. */
export function descendantsOf(element: XmlElement | undefined, name?: string, found: XmlElement[] = []): XmlElement[] {
  for (const item of element?.content ?? []) {
    if (typeof item === 'string') continue;
    if (!name || item.name === name) found.push(item);
    descendantsOf(item, name, found);
  }
  return found;
}

export const withPlainBreaks = (text: string) => (text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text);

export function textOf(element: XmlElement | undefined): string {
  let text = '';
  for (const item of element?.content ?? [])
    text += typeof item === 'string' ? unescapeXml(withPlainBreaks(item)) : textOf(item);
  return text;
}

const ATTRIBUTE = /([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s/]+))/g;

export function attributesOf({ attributes }: XmlElement): Map<string, string> {
  const found = new Map<string, string>();
  ATTRIBUTE.lastIndex = 0;
  for (let match = ATTRIBUTE.exec(attributes); match; match = ATTRIBUTE.exec(attributes))
    found.set(match[1]!, unescapeXml(match[2] ?? match[3] ?? match[4]!));
  return found;
}
