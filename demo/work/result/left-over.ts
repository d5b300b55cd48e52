// Notes on the options of a result that were not set for its input.
import { byLabel } from '../catalogue.js';
import { carriedOptions } from '../drafts.js';
import { filesName } from '../form/inputs.js';
import { isSample } from '../form/sample.js';
import type { Draft, JobInfo, Order, Said } from '../types.js';
import { t } from '../words.js';

export function leftOverNotes(job: JobInfo, order: Order): Said[] {
  function noteOn(phrase: 'carried' | 'fromSample', options: [string, Draft['options'][string]][]): Said[] {
    const names = options.map(([key, value]) =>
      byLabel(job)(
        key,
        value === true
          ? undefined
          : typeof value === 'string'
            ? value
            : filesName([value].flat().filter((one) => one instanceof File)),
        order.lang,
      ),
    );
    const text = t(phrase, names.join(' '));
    return names.length > 0 ? [{ wording: [text, text] }] : [];
  }
  const madeUp = Object.entries(order.options).filter(([, value]) => isSample(value));
  return [...noteOn('fromSample', madeUp), ...noteOn('carried', carriedOptions(job.name, order))];
}
