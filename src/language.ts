import { oneOf } from './errors.js';
import { type Language, localeLanguage } from './wording.js';

/** The language asked for, else Chinese in a Chinese locale and English in any other. */
export const chooseLanguage = (lang: Language = localeLanguage()) =>
  oneOf(['the language', '语言'], lang, ['zh', 'en']);
