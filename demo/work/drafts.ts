import { getSeries, type LonLat, type Scale } from 'neatline';
import { ownDatum, settings } from '../state/settings.js';
import { type State, store } from '../state/store.js';
import { jobInfo } from './catalogue.js';
import type { Draft, Input, Order } from './types.js';

export const COVER_SCALE = '10000';

const EMPTY: Draft = { inputs: [], options: {} };
const AT_COVER_SCALE: Draft = { inputs: [], options: { scale: COVER_SCALE } };
const FIRST_DRAFTS: Record<string, Draft> = { cover: AT_COVER_SCALE, locate: AT_COVER_SCALE };

const kindOf = (job: string, key: string) => jobInfo(job)?.options[key]?.describes;

/** The options of a draft that describe its input. */
export const inputOptions = (job: string, { options }: Draft) =>
  Object.entries(options).filter(([key]) => kindOf(job, key) === 'input');

export const isLent = ({ options, lent }: Draft, key: string) => lent?.[key] === options[key];

/** Those of the result that were set for an earlier input, and have not been touched since. */
export const carriedOptions = (job: string, { options, earlier }: Draft) =>
  Object.entries(options).filter(([key, value]) => kindOf(job, key) === 'result' && earlier?.[key] === value);

export const isRing = (input: unknown): input is { ring: LonLat[] } => typeof input === 'object' && 'ring' in input!;

export const draftOf = (job: string, { drafts }: State = store.state): Draft =>
  [drafts, FIRST_DRAFTS].find((all) => Object.hasOwn(all, job))?.[job] ?? EMPTY;

/** The job that made a file which was handed on, such as a fitted transformation. */
export const madeBy = new WeakMap<File, string>();

/** What a job handed on is withdrawn when its draft changes, since it is no longer that job's answer. */
function draftsWith(job: string, draft: Draft): State['drafts'] {
  const { drafts } = store.state;
  const isStale = (value: unknown) => draft !== draftOf(job) && value instanceof File && madeBy.get(value) === job;
  const others = Object.entries(drafts).map(([name, other]) => {
    const options = Object.entries(other.options);
    const kept = options.filter(([, value]) => !isStale(value));
    return [name, kept.length < options.length ? { ...other, options: Object.fromEntries(kept) } : other];
  });
  return { ...Object.fromEntries(others), [job]: draft };
}

export const setDraft = (job: string, draft: Draft) => store.set({ drafts: draftsWith(job, draft) });

/** A value that is false or empty leaves the option out. */
export function setOption(job: string, key: string, value: Draft['options'][string] | false): void {
  const draft = draftOf(job);
  const { [key]: before = '', ...others } = draft.options;
  if (before === (value || '')) return;
  setDraft(job, { ...draft, options: value ? { ...draft.options, [key]: value } : others });
}

/** A text is corrected, and not replaced, if at least half of its figures are still there. */
function isCorrection(before: Input, next: Input): boolean {
  if (typeof before !== 'string' || typeof next !== 'string' || !next) return false;
  const figuresOf = (text: string) => new Set(text.match(/\d[\d.:-]+/g));
  const [old, now] = [figuresOf(before), figuresOf(next)];
  return 2 * [...old].filter((figure) => now.has(figure)).length >= old.size;
}

/** Other data clears the options that described the data before. Those set for an empty box were meant for this input. */
export function withInput(job: string, input: Input, slot = 0, draft = draftOf(job)): Draft {
  const { inputs } = draft;
  const before = inputs[slot];
  // A typed box is the job's data too.
  const isReplaced = before ? !isCorrection(before, input) : 'bbox' in draft.options;
  const isGone = (key: string) => isLent(draft, key) || (isReplaced && kindOf(job, key) === 'input');
  const options = Object.fromEntries(Object.entries(draft.options).filter(([key]) => !isGone(key)));
  const gone = Object.entries(draft.options).filter(([key]) => isGone(key) && !isLent(draft, key) && key !== 'bbox');
  return {
    inputs: Array.from({ length: Math.max(inputs.length, slot + 1) }, (_, i) =>
      i === slot ? input : (inputs[i] ?? ''),
    ),
    options,
    earlier: isReplaced ? options : draft.earlier,
    cleared: isReplaced ? Object.fromEntries(gone) : draft.cleared,
  };
}

/** Shows a job's form, with `draft` in it. */
export function open(job: string, draft = draftOf(job)): void {
  const place = job === 'cover' ? ({ tab: job } as const) : ({ tab: 'tools', job } as const);
  store.set({ ...place, drafts: draftsWith(job, draft), folded: false, drawing: null, notice: null });
}

export const openWith = (job: string, input: Input, slot = 0) => open(job, withInput(job, input, slot));

/** The rectangular sheets that a job finds are those that the map shows, unless its form says otherwise. */
function cutOfMap(job: string, { options }: Draft): Draft['options'] {
  const { system, sheetSize, plane } = settings();
  const { scales, sheetSizes } = getSeries(system);
  const isMaps = (options.system ?? system) === system && scales.includes(Number(options.scale) as Scale);
  if (!sheetSizes || !isMaps || (job !== 'cover' && job !== 'locate')) return {};
  const { planeText } = store.state;
  const hasZone = options.zone ?? options.centralMeridian;
  return { ...(sheetSize && { sheetSize }), ...(plane && planeText && !hasZone && { plane: planeText }) };
}

/** The draft under the page's language and options. */
export function orderOf(job: string, draft: Draft): Order {
  const { language, datum: shown, chosenDatum, archive } = store.state;
  const { system, datum, shift } = settings();
  const defaults = {
    datum: (shown && shown === chosenDatum) || archive || shift ? datum : (ownDatum() ?? undefined),
    system: system === 'cn-old' ? undefined : system,
  };
  return { ...draft, job, lang: language, defaults, map: { datum, shift, cut: cutOfMap(job, draft) } };
}
