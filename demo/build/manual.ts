// A step of the build that turns the READMEs and docs/ into the module `virtual:manual`, so the app needs no Markdown parser.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import MarkdownIt from 'markdown-it';
import type { Plugin } from 'vite';
import type { Page, Section } from '../manual/types.js';

const markdown = new MarkdownIt();
type Token = ReturnType<typeof markdown.parse>[number];

const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');

/**
 * A comment under a heading gives the section's `tools`, which open it, its `keywords`, or a `title` to list it by:
 * `<!-- tools: project rezone -->`. Any other comment is left out.
 */
const COMMENT = /^<!-- (?:(\w+): (.*)|.*) -->$/;

export const anchorOf = (title: string) =>
  title
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

/** The app's fragment holds its state, so links within the manual are followed by a script. */
function prepare(token: Token, page: string, names: string[]): void {
  if (token.type === 'image')
    token.attrs = [
      ['data-image', basename(`${token.attrGet('src')}`)],
      ['alt', ''],
    ];
  if (token.type !== 'link_open') return;
  const href = decodeURI(`${token.attrGet('href')}`);
  const [path = '', anchor] = href.split('#');
  const name = path ? basename(path) : page;
  if (/^https?:/.test(href)) token.attrs!.push(['target', '_blank'], ['rel', 'noreferrer']);
  else if (names.includes(name))
    token.attrs = [
      ['href', '#'],
      ['data-address', anchor ? `${name}#${anchor}` : name],
    ];
  // Any other file of the package is not in the app, so its link is plain text.
  else token.attrs = [];
}

function toSection(tokens: Token[]): Section {
  const title = tokens[1]!.children!.map(({ content }) => content).join('');
  const isComment = (token?: Token) => token?.type === 'inline' && COMMENT.test(token.content);
  // A comment is a paragraph of three tokens.
  const shown = tokens.filter((_, i) => ![i - 1, i, i + 1].some((at) => isComment(tokens[at])));
  const given = Object.fromEntries(tokens.filter(isComment).map(({ content }) => COMMENT.exec(content)!.slice(1)));
  return {
    anchor: anchorOf(title),
    level: Number(tokens[0]!.tag[1]),
    title: given.title ?? title,
    keywords: given.keywords ?? '',
    // A wide table or block of code scrolls, and must be reachable from the keyboard for that.
    html: markdown.renderer.render(shown, markdown.options, {}).replace(/<(pre|table)>/g, '<$1 tabindex="0">'),
    tools: given.tools?.split(' ') ?? [],
  };
}

export function readManual(): Page[] {
  const linked = Array.from(read('README.md').matchAll(/\((docs\/[^)#]+\.md)\)/g), ([, path]) => path!);
  // The README's last link to a page is the one in its table of contents.
  const paths = [...linked.filter((path, i) => linked.lastIndexOf(path) === i), 'README.md', 'README.zh-CN.md'];
  const names = paths.map((path) => basename(path));
  return paths.map((path) => {
    const name = basename(path);
    const tokens = markdown.parse(read(path), {});
    for (const token of tokens.flatMap(({ children }) => children ?? [])) prepare(token, name, names);
    const starts = tokens.flatMap(({ type }, i) => (type === 'heading_open' ? [i] : []));
    const sections = starts.map((start, i) => toSection(tokens.slice(start, starts[i + 1])));
    // GitHub numbers the anchors of repeated headings.
    const anchors = sections.map(({ anchor }) => anchor);
    for (const [i, section] of sections.entries()) {
      const before = anchors.slice(0, i).filter((anchor) => anchor === section.anchor).length;
      if (before > 0) section.anchor += `-${before}`;
    }
    return { name, language: name.includes('.zh-CN.') ? 'zh' : 'en', sections };
  });
}

const ID = 'virtual:manual';

export const manual: Plugin = {
  name: 'manual',
  resolveId: (id) => (id === ID ? `\0${ID}` : null),
  load: (id) => (id === `\0${ID}` ? `export const PAGES = ${JSON.stringify(readManual())};` : null),
};
