import { type Language, say, type Wording } from '../../wording.js';
import { asFlags } from '../core/command-line.js';

/** A finding in one language. It is saved in files, so it names an option as the command does. */
export const inWords = (wording: Wording, lang: Language) => say(wording, lang, asFlags(undefined));
