// The brackets of well-known text, versions 1 and 2 (ISO 19162), as a tree.
import { checkNesting } from '../../limits.js';

export interface WktNode {
  /** In capitals. */
  keyword: string;
  /** Its texts, bare words and numbers, in order. */
  values: string[];
  children: WktNode[];
}

/** Undefined unless the text begins with one whole node. */
export function parseWkt(text: string): WktNode | undefined {
  const open: WktNode[] = [];
  for (const [, quoted, word, opens, closes] of text.matchAll(/"((?:[^"]|"")*)"|([^\s"[\](),]+)(\s*[[(])?|([\])])/g)) {
    const parent = open.at(-1);
    if (opens) {
      const node = { keyword: word!.toUpperCase(), values: [], children: [] };
      parent?.children.push(node);
      checkNesting(open.push(node));
    } else if (!parent) return undefined;
    else if (!closes) parent.values.push(word ?? quoted!.replaceAll('""', '"'));
    else if (open.pop() && open.length === 0) return parent;
  }
  return undefined;
}

export const childOf = (node: WktNode | undefined, keyword: RegExp) =>
  node?.children.find((child) => keyword.test(child.keyword));

/** The nodes of a kind at or below this one, in the order of the text. */
export function nodesOf(node: WktNode | undefined, keyword: RegExp): WktNode[] {
  if (!node) return [];
  return keyword.test(node.keyword) ? [node] : node.children.flatMap((child) => nodesOf(child, keyword));
}
