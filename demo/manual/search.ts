// Searches the manual for words, in English or Chinese.
import type { Page, Section } from './types.js';

export interface Hit {
  page: Page;
  section: Section;
  /** Some of its text around the first match. Every second piece is a match. */
  excerpt: string[];
}

/** Characters of an excerpt. */
const [BEFORE, AFTER] = [30, 110];

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"' };

/** The text under a section's heading. */
export const textOf = ({ html }: Section) =>
  html
    .replace(/^<h\d>.*|<[^>]+>/g, '')
    .replace(/&(\w+);/g, (entity, name) => ENTITIES[name] ?? entity)
    .replace(/\s+/g, ' ')
    .trim();

const folded = (text: string) => text.normalize('NFKC').toLowerCase();

/** Chinese has no spaces, so it is cut into the longest runs of two or more characters that occur in the manual. */
function knownRuns(text: string, isFound: (term: string) => boolean): string[] {
  if (text.length < 2) return [];
  let length = 1;
  while (length < text.length && isFound(text.slice(0, length + 1))) length++;
  return [...(length > 1 ? [text.slice(0, length)] : []), ...knownRuns(text.slice(length), isFound)];
}

function termsOf(query: string, isFound: (term: string) => boolean): string[] {
  const words = folded(query).match(/\p{sc=Han}+|[^\s\p{sc=Han}]+/gu) ?? [];
  return words.flatMap((word) => (/^\p{sc=Han}{3}/u.test(word) ? knownRuns(word, isFound) : word));
}

function excerptOf(text: string, pattern: RegExp): string[] {
  const start = Math.max(text.search(pattern) - BEFORE, 0);
  const end = start + BEFORE + AFTER;
  return `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`.split(pattern);
}

/**
 * The search gives the sections that hold the most of a query's terms. Among those, the first page comes first, then
 * sections with the terms in their title or keywords, then those that use the terms most often.
 */
export function createSearch(pages: Page[]): (query: string) => Hit[] {
  const entries = pages.flatMap((page) =>
    page.sections.map((section) => {
      const text = textOf(section);
      const subject = folded(`${section.title} ${section.keywords}`);
      return { page, section, text, subject, words: `${subject} ${folded(text)}` };
    }),
  );
  return (query) => {
    const terms = termsOf(query, (term) => entries.some(({ words }) => words.includes(term)));
    const escaped = terms.map((term) => term.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
    const pattern = new RegExp(`(${escaped.join('|')})`, 'gi');
    const held = entries.map(({ words }) => terms.filter((term) => words.includes(term)).length);
    const most = Math.max(Math.ceil(terms.length / 2), 1, ...held);
    return entries
      .filter((_, i) => held[i] === most)
      .map(({ page, section, text, subject, words }) => {
        const uses = Math.min(words.match(pattern)!.length, 99);
        const rank =
          (page === pages[0] ? 1000 : 0) + 100 * terms.filter((term) => subject.includes(term)).length + uses;
        return { page, section, excerpt: excerptOf(text, pattern), rank };
      })
      .sort((a, b) => b.rank - a.rank);
  };
}
