import { ALL_SYSTEMS, getSeries, type NameOption, type Note, type System, say, type Wording } from 'neatline';
import { store } from '../state/store.js';
import { JOB_PHRASES, OPTION_LABELS } from './job-phrases.js';
import { PHRASES } from './phrases.js';

const ALL = { ...PHRASES, ...JOB_PHRASES } satisfies Record<string, Wording>;

export type Phrase = keyof typeof ALL;

const filled = (text: string, values: (string | number)[]) =>
  text.replace(/\{(\d)\}/g, (_, index) => String(values[index]));

/** A phrase in the page's language, with `{0}`, `{1}` and so on filled in. */
export const t = (phrase: Phrase, ...values: (string | number)[]) => filled(said(ALL[phrase]), values);

/** The same in both languages, to stand among the library's notes. */
export const phraseNote = (phrase: Phrase, ...values: (string | number)[]): Note => ({
  message: filled(ALL[phrase][0], values),
  messageZh: filled(ALL[phrase][1], values),
});

/** A control, and perhaps its value, as a message names them. */
export const quoted = (label: string, value?: string) => (value ? t('labelled', label, value) : t('quoted', label));

function valueText(key: string, value: string): string {
  if (value in ALL) return t(value as Phrase);
  return key === 'system' && ALL_SYSTEMS.includes(value as System) ? said(getSeries(value as System).title) : value;
}

/** Outside a job's form, an option is known by a label of the app's own. */
export const labelOfOption: NameOption = (key, value) =>
  quoted(OPTION_LABELS[key] ? said(OPTION_LABELS[key]) : key, value && valueText(key, value));

export const said = (wording: Wording, nameOption = labelOfOption) => say(wording, store.state.language, nameOption);

/** An error or a note, in the library's own words. */
export function explain(problem: unknown, nameOption?: NameOption): string {
  const { wording, message = String(problem), messageZh = message } = problem as Partial<Note>;
  return said(wording ?? [message, messageZh], nameOption);
}

/** A `t` that also knows `words`, for a part of the app that is loaded later and brings its own. */
export const withWords =
  <Word extends string>(words: Record<Word, Wording>) =>
  (phrase: Phrase | Word, ...values: (string | number)[]) =>
    phrase in words ? filled(said(words[phrase as Word]), values) : t(phrase as Phrase, ...values);
