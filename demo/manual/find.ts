// Finds pages and sections of the manual: by language, by address, by tool and by a search.
import type { Language } from 'neatline';
import type { Page, Section } from './types.js';

const inEnglish = (name: string) => name.replace('.zh-CN', '');

/** A reader's pages: those in their language, then those that exist only in English. */
export function pagesFor(pages: Page[], language: Language): Page[] {
  const own = pages.filter((page) => page.language === language);
  const translated = own.map(({ name }) => inEnglish(name));
  return [...own, ...pages.filter(({ name }) => !translated.includes(inEnglish(name)))];
}

export const addressOf = (page: Page, section: Section) => `${page.name}#${section.anchor}`;

/** The section of the guide that explains a job, or else the start of the guide. */
export function addressOfTool(pages: Page[], language: Language, job: string | null): string {
  const guide = pagesFor(pages, language)[0]!;
  return addressOf(guide, guide.sections.find(({ tools }) => job && tools.includes(job)) ?? guide.sections[0]!);
}

/** The same place in a page's translation, which has the same headings in the same order. */
export function translate(pages: Page[], address: string, language: Language): string {
  const [name, anchor] = address.split('#');
  const at = pages.find((page) => page.name === name)!.sections.findIndex((section) => section.anchor === anchor);
  const page = pagesFor(pages, language).find((other) => inEnglish(other.name) === inEnglish(name!))!;
  return addressOf(page, page.sections[at] ?? page.sections[0]!);
}

export interface Hit {
  page: Page;
  section: Section;
  /** Some of its text round the first match. Every second piece is a match. */
  excerpt: string[];
}

const [BEFORE, AFTER] = [30, 110];

/** Chinese has no spaces, so it is cut into the longest runs of two or more characters that occur in the manual. */
function knownRuns(text: string, isFound: (term: string) => boolean): string[] {
  if (text.length < 2) return [];
  let length = 1;
  while (length < text.length && isFound(text.slice(0, length + 1))) length++;
  return [...(length > 1 ? [text.slice(0, length)] : []), ...knownRuns(text.slice(length), isFound)];
}

const termsOf = (query: string, isFound: (term: string) => boolean) =>
  (
    query
      .normalize('NFKC')
      .toLowerCase()
      .match(/\p{sc=Han}+|[^\s\p{sc=Han}]+/gu) ?? []
  ).flatMap((word) => (/^\p{sc=Han}{3}/u.test(word) ? knownRuns(word, isFound) : word));

/**
 * The sections that hold the most of the query's terms. Among those, the guide comes first, then sections with a term in
 * their heading, then those that use the terms most often.
 */
export function search(pages: Page[], query: string): Hit[] {
  const all = pages.flatMap((page) =>
    page.sections.map((section) => ({
      page,
      section,
      words: `${section.title} ${section.text}`.normalize('NFKC').toLowerCase(),
    })),
  );
  const terms = termsOf(query, (term) => all.some(({ words }) => words.includes(term)));
  const pattern = new RegExp(`(${terms.map((term) => term.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')).join('|')})`, 'gi');
  const counted = all.map((one) => ({ ...one, held: terms.filter((term) => one.words.includes(term)).length }));
  const most = Math.max(Math.ceil(terms.length / 2), 1, ...counted.map(({ held }) => held));
  const rank = ({ page, section, words }: (typeof all)[number]) =>
    (page === pages[0] ? 1000 : 0) +
    (section.title.match(pattern) ? 100 : 0) +
    Math.min(words.match(pattern)!.length, 99);
  return counted
    .filter(({ held }) => held === most)
    .sort((a, b) => rank(b) - rank(a))
    .map(({ page, section }) => {
      const start = Math.max(section.text.search(pattern) - BEFORE, 0);
      const [text, end] = [section.text, start + BEFORE + AFTER];
      const excerpt = `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`;
      return { page, section, excerpt: excerpt.split(pattern) };
    });
}
