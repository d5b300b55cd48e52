// Notes on the options that a new input kept or cleared.
import { byLabel } from '../catalogue.js';
import { carriedOptions } from '../drafts.js';
import { filesName } from '../form/inputs.js';
import { isSample } from '../form/sample.js';
import type { Draft, JobInfo, Order, Result, Said } from '../types.js';
import { t } from '../words.js';

export function leftOverNotes(job: JobInfo, order: Order, { ignored = [] }: Result): Said[] {
  function noteOn(phrase: 'carried' | 'cleared' | 'fromSample', options: [string, Draft['options'][string]][]): Said[] {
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
  const carried = carriedOptions(job.name, order).filter(([key]) => !ignored.includes(key));
  const cleared = Object.entries(order.cleared ?? {}).filter(([key]) => !(key in order.options));
  return [...noteOn('fromSample', madeUp), ...noteOn('cleared', cleared), ...noteOn('carried', carried)];
}
