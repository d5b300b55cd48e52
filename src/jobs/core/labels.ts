import { type NameOption, say, type Wording } from '../../wording.js';
import type { JobOptions } from './option.js';

/** Returns a formatter for `say` that shows options by their form labels. `jobs` supplies the titles of jobs. */
export const asLabels =
  (declared: JobOptions, jobs: Readonly<Record<string, { title: Wording }>> = {}): NameOption =>
  (key, value, lang) => {
    if (key === 'job') return `“${Object.hasOwn(jobs, value!) ? say(jobs[value!]!.title, lang) : value}”`;
    const option = declared[key];
    const label = option ? say(option.label, lang) : key;
    const chosen = option?.choices?.find((choice) => String(choice.value) === value)?.label;
    const shown = chosen ? say(chosen, lang) : value;
    return shown === undefined ? `“${label}”` : say([`“${label}: ${shown}”`, `“${label}：${shown}”`], lang);
  };
