import { oneOf } from '../errors.js';
import type { Language } from '../wording.js';

export type { Language };

/** The language asked for, else Chinese in a Chinese locale and English in any other. */
export function chooseLanguage(lang?: Language): Language {
  if (lang !== undefined) return oneOf(['the language', '语言'], lang, ['zh', 'en']);
  const locale = globalThis.navigator?.language ?? new Intl.DateTimeFormat().resolvedOptions().locale;
  return /^zh\b/i.test(locale) ? 'zh' : 'en';
}
