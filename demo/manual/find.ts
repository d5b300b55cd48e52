// Finds pages and sections of the manual: by language, by address and by tool.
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
