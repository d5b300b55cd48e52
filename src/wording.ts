// Text in both languages. A message names an option by its key, and each front end shows that its own way.

/** A language for messages and printed pages: Chinese or English. */
export type Language = 'zh' | 'en';

/** One text in English and in Chinese. */
export type Wording = readonly [en: string, zh: string];

/** A function that formats an option mentioned in a message, for example as a flag or as a form label. */
export type NameOption = (key: string, value: string | undefined, lang: Language) => string;

// Noncharacters, which Unicode sets aside for a program's own use.
const MENTION = /\ufdd0(\w+)(?:\ufdd1([^\ufdd2]*))?\ufdd2/g;

/** Names an option, and perhaps a value for it, inside a wording. The key `job` names another job. */
export const opt = (key: string, value?: string | number) =>
  `\ufdd0${key}${value === undefined ? '' : `\ufdd1${value}`}\ufdd2`;

/** As a program would write it. */
const byKey: NameOption = (key, value) => {
  if (key === 'job') return `\`${value}\``;
  return value === undefined ? `\`${key}\`` : `\`${key}: ${value}\``;
};

/** Returns a message in one language. `nameOption` formats the options that it mentions, by default as their keys. */
export function say(wording: Wording, lang: Language, nameOption: NameOption = byKey): string {
  const text = wording[lang === 'zh' ? 1 : 0];
  return text.includes('\ufdd0') ? text.replace(MENTION, (_, key, value) => nameOption(key, value, lang)) : text;
}

/** `subject: wording`, where the subject is a user's text or is itself in both languages. */
export function about(subject: string | Wording, [en, zh]: Wording): Wording {
  const [enSubject, zhSubject] = typeof subject === 'string' ? [subject, subject] : subject;
  return [`${enSubject}: ${en}`, `${zhSubject}：${zh}`];
}

/** A whole number with commas between its thousands. `toLocaleString` takes 20 ms to load its tables. */
export const grouped = (count: number) => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** A count with its English noun: `1 sheet`, `1,200 sheets`. `zero` is written in place of 0. */
export const counted = (count: number, noun: string, zero = '0') =>
  `${count ? grouped(count) : zero} ${noun}${count === 1 ? '' : 's'}`;

/** The language of a locale's name, such as zh-CN or zh_CN.UTF-8. Default: that of the system or the browser. */
export function localeLanguage(
  locale = globalThis.navigator?.language ?? new Intl.DateTimeFormat().resolvedOptions().locale,
): Language {
  return /^zh(?![a-z])/i.test(locale) ? 'zh' : 'en';
}

/** The first dozen of some names, for a message. */
export function someOf(items: Iterable<string>): Wording {
  const distinct = [...new Set(items)];
  const shown = [...distinct.slice(0, 12).map((item) => item.slice(0, 60)), ...(distinct.length > 12 ? ['…'] : [])];
  return distinct.length === 0 ? ['none', '无'] : [shown.join(', '), shown.join('、')];
}
