// The fields of a link that hold a job: `area` and `cover-scale` for a cover, and `job`, `input` and `with-…` for any.
import { openJob } from '../state/settings.js';
import type { State } from '../state/store.js';
import { COVER_SCALE, draftOf, inputOptions, isLent, isRing } from '../work/drafts.js';
import type { Draft } from '../work/types.js';
import { readRing, readScale } from './fields.js';

export type Pair = readonly [name: string, text: string];

export const WORK_FIELDS = ['area', 'cover-scale', 'job'];

/** Characters of pasted text that a link holds: some 400 codes. Chat and mail programs cut longer links. */
const MAX_TEXT = 6000;

export const drawnRing = (state: State) => draftOf('cover', state).inputs.find(isRing)?.ring;

const isHeld = (value: unknown) => value === true || (typeof value === 'string' && value.length <= MAX_TEXT);

/** Whether a link to the open job would lack something that it was given. */
export function losesInput(state: State): boolean {
  const job = openJob(state);
  const { inputs, options } = draftOf(job ?? '', state);
  return [...inputs, ...Object.values(options)].some((one) => one && !isHeld(one) && !(job === 'cover' && isRing(one)));
}

export function writeWork(state: State): Pair[] {
  const job = openJob(state);
  const { scale } = draftOf('cover', state).options;
  const ring = drawnRing(state)?.map(({ lon, lat }) => `${lon},${lat}`);
  const draft = draftOf(job ?? '', state);
  const { inputs, options } = draft;
  const holdsInput = inputs.some((one) => one && isHeld(one));
  // What came with a file that the link cannot hold would be left for the user's own.
  const isLeftOut = (key: string) => (job === 'cover' && key === 'scale') || (!holdsInput && isLent(draft, key));
  const own = [
    ...(holdsInput ? inputs : []).map((one): Pair => ['input', isHeld(one) ? `${one}` : '']),
    ...Object.entries(options).flatMap(([key, value]): Pair[] =>
      isHeld(value) && !isLeftOut(key) ? [[`with-${key}`, value === true ? '' : `${value}`]] : [],
    ),
  ];
  return [
    ...(scale && scale !== COVER_SCALE ? [['cover-scale', `${scale}`] as const] : []),
    ...(ring ? [['area', ring.join(';')] as const] : []),
    ...(job && (job !== 'cover' || own.length > 0) ? [['job', job] as const, ...own] : []),
  ];
}

/**
 * The open job's options that must not reach the next input after a reload: the lent ones, and those that describe a
 * file which the reload loses. To whoever is sent the link they are options like any other.
 */
export function lentInLink(state: State): Draft['options'] {
  const job = openJob(state) ?? '';
  const draft = draftOf(job, state);
  const ofLostFile = draft.inputs.some(Array.isArray) ? inputOptions(job, draft) : [];
  return Object.fromEntries([...Object.entries(draft.lent ?? {}), ...ofLostFile].filter(([, value]) => isHeld(value)));
}

/** Tells the open job's files from others, in the history, which cannot hold them. */
export const filesKey = (state: State, job = openJob(state) ?? '') =>
  draftOf(job, state)
    .inputs.flatMap((input) => (Array.isArray(input) ? input.map(({ name, size }) => `${name} ${size}`) : []))
    .join();

/**
 * `attempt` hands on a field's text if the link has it, and names the field in a notice if that throws. `lent` and
 * `files` are what `lentInLink` and `filesKey` gave when this browser made the link.
 */
export function readWork(
  given: URLSearchParams,
  state: State,
  attempt: (name: string, use: (text: string) => void) => void,
  { lent, files: madeWith }: { lent?: Draft['options']; files?: string },
): Pick<State, 'job' | 'drafts' | 'tab'> {
  const job = given.get('job');
  const drafts = { ...state.drafts };
  /** An unchanged draft keeps its identity, so that it is not run again. */
  function put(name: string, draft: Draft): void {
    const before = draftOf(name, state);
    const [now, then] = [draft, before].map(({ inputs, options }) => JSON.stringify([inputs, options]));
    drafts[name] = now === then ? before : draft;
  }
  if (job) {
    const before = draftOf(job, state);
    const files = Object.entries(before.options).filter(([, value]) => !isHeld(value));
    const keepsFiles = !given.has('input') && !before.inputs.every(isHeld);
    // A step back does not bring back an earlier file, so it must not bring back what was said about that file.
    const isOfOtherFile = (key: string) => keepsFiles && madeWith !== filesKey(state, job) && lent && key in lent;
    const named = [...given].filter(([name]) => name.startsWith('with-') && !isOfOtherFile(name.slice(5)));
    put(job, {
      ...(keepsFiles ? before : { inputs: given.getAll('input'), lent }),
      options: Object.fromEntries([...files, ...named.map(([name, text]) => [name.slice(5), text || true])]),
    });
  }
  const cover = draftOf('cover', { ...state, drafts });
  let [inputs, scale] = [cover.inputs.filter((one) => !isRing(one)), COVER_SCALE];
  attempt('area', (text) => (inputs = [{ ring: readRing(text) }]));
  attempt('cover-scale', (text) => (scale = String(readScale(text, state))));
  put('cover', { ...cover, inputs, options: { ...cover.options, scale } });
  const tab = !job || given.has('tab') ? state.tab : job === 'cover' ? job : 'tools';
  return { drafts, tab, job: job === 'cover' ? null : job };
}
