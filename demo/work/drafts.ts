import { getSeries, type LonLat, type Scale } from 'neatline';
import { ownDatum, settings } from '../state/settings.js';
import { type State, store } from '../state/store.js';
import type { Draft, Input, Order } from './types.js';

export const COVER_SCALE = '10000';

const EMPTY: Draft = { inputs: [], options: {} };
const AT_COVER_SCALE: Draft = { inputs: [], options: { scale: COVER_SCALE } };
const FIRST_DRAFTS: Record<string, Draft> = { cover: AT_COVER_SCALE, locate: AT_COVER_SCALE };

/** What was said about one file would misread the next. */
const OF_ONE_FILE = /^(columns?|nameColumn|worksheet|encoding|delimiter|where|layer)$/;

/** These may hold for the next input too, so they stay. Where they do not, they move every point, so they are named. */
const OF_COORDINATES =
  /^(angles|mapOffset|natural|datum|hemisphere|with|(to)?(zone|zoneWidth|centralMeridian|plane|grid))$/i;

export const isLent = ({ options, lent }: Draft, key: string) => lent?.[key] === options[key];

/** Those that were set for an earlier input, and have not been touched since. */
export const carriedOptions = ({ options, earlier }: Draft) =>
  Object.entries(options).filter(([key, value]) => OF_COORDINATES.test(key) && earlier?.[key] === value);

export const isRing = (input: unknown): input is { ring: LonLat[] } => typeof input === 'object' && 'ring' in input!;

export const draftOf = (job: string, { drafts }: State = store.state): Draft =>
  [drafts, FIRST_DRAFTS].find((all) => Object.hasOwn(all, job))?.[job] ?? EMPTY;

export const setDraft = (job: string, draft: Draft) => store.set({ drafts: { ...store.state.drafts, [job]: draft } });

/** A value that is false or empty leaves the option out. */
export function setOption(job: string, key: string, value: Draft['options'][string] | false): void {
  const draft = draftOf(job);
  const { [key]: before = '', ...others } = draft.options;
  if (before === (value || '')) return;
  setDraft(job, { ...draft, options: value ? { ...draft.options, [key]: value } : others });
}

export function withInput(draft: Draft, input: Input, slot = 0): Draft {
  const { inputs, options } = draft;
  const before = inputs[slot];
  const isEdit = typeof input === 'string' && typeof before === 'string' && input !== '';
  const next = {
    inputs: Array.from({ length: Math.max(inputs.length, slot + 1) }, (_, i) =>
      i === slot ? input : (inputs[i] ?? ''),
    ),
    options: Object.fromEntries(
      Object.entries(options).filter(([key]) => (isEdit || !OF_ONE_FILE.test(key)) && !isLent(draft, key)),
    ),
  };
  // A point that is typed over is the same work, where another table may not be.
  const isReplaced = before && (!isEdit || input.includes('\n'));
  return { ...next, earlier: isReplaced ? next.options : Object.fromEntries(carriedOptions(draft)) };
}

/** Shows a job's form, with `draft` in it. */
export function open(job: string, draft = draftOf(job)): void {
  const place = job === 'cover' ? ({ tab: job } as const) : ({ tab: 'tools', job } as const);
  store.set({ ...place, drafts: { ...store.state.drafts, [job]: draft }, folded: false, drawing: null, notice: null });
}

export const openWith = (job: string, input: Input, slot = 0) => open(job, withInput(draftOf(job), input, slot));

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
  const habits = {
    datum: (shown && shown === chosenDatum) || archive || shift ? datum : (ownDatum() ?? undefined),
    system: system === 'cn-old' ? undefined : system,
  };
  return { ...draft, job, lang: language, habits, map: { datum, shift, cut: cutOfMap(job, draft) } };
}
