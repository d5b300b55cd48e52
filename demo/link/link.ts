// The URL's fragment holds the view, the selection and the options. A value that cannot be read is left at its default.
import { datumShift, parseSheet, sheetBounds } from 'neatline';
import { PLACE_SCALE, setSystem, sheetAt } from '../state/actions.js';
import { pointInDegrees } from '../state/point.js';
import { defaults } from '../state/preferences.js';
import { asChosen, ownDatum, systemAt } from '../state/settings.js';
import { DEFAULTS, type State, store } from '../state/store.js';
import { t } from '../text/index.js';
import { ENTRIES } from './fields.js';
import { drawnRing, filesKey, lentInLink, type Pair, readWork, WORK_FIELDS, writeWork } from './work-fields.js';

const FIRST_SHEET = 'J-50-25';

/** Leaves readable what a fragment allows. Brackets are escaped, since chat programs end a link at them. */
const escapeValue = (text: string) =>
  encodeURIComponent(text)
    .replace(/%2C|%2F|%3B|%3A/g, decodeURIComponent)
    .replace(/[()]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);

/** A link cannot carry an archive. It carries the archive's settings, so that it shows the same figures without it. */
function inForce(state: State): State {
  if (!state.archive) return state;
  const { datum, shift, zoneWidth } = state.archive.settings;
  return { ...state, datum, zoneWidth, shift: shift === datumShift(datum).name ? null : shift };
}

function fragment(current: State, entries = ENTRIES): string {
  const state = inForce(current);
  const pairs = entries.flatMap(([key, { name, write }]): Pair[] => {
    const [text, usual] = [state[key], DEFAULTS[key]].map((value) => (value === null ? undefined : write(value!)));
    return text === undefined || text === usual ? [] : [[name, text]];
  });
  return `#${[...writeWork(state), ...pairs].map(([name, text]) => `${name}=${escapeValue(text)}`).join('&')}`;
}

/** Whether a link says nothing of what to show. */
const isBare = (given: URLSearchParams) =>
  !WORK_FIELDS.some((name) => given.has(name)) &&
  !ENTRIES.some(([key, { name }]) => key !== 'language' && key !== 'tab' && given.has(name));

/** The language stays as it is unless the link names one, as do the files that a job was given. */
function readFragment(given: URLSearchParams): State {
  const usual = Object.fromEntries(ENTRIES.map(([key]) => [key, DEFAULTS[key]]));
  const state = { ...store.state, ...usual, language: store.state.language };
  const unread: string[] = [];
  function attempt(name: string, use: (text: string) => void): void {
    const text = given.get(name);
    try {
      if (text !== null) use(text);
    } catch {
      unread.push(`${name}=${text!.slice(0, 60)}`);
    }
  }
  for (const [key, { name, read, write }] of ENTRIES) {
    attempt(name, (text) => {
      const [current, value] = [store.state[key], read(text, state)];
      // An unchanged value keeps its identity, so that what depends on it is not done again.
      const isSame = key !== 'sheet' && current !== null && write(current!) === write(value!);
      Object.assign(state, { [key]: isSame ? current : value });
      // The code's own system decides which datum, shifts and scales the later fields can name.
      const { sheet, system } = state;
      if (sheet && systemAt(sheet.scale, system) !== sheet.system) state.system = sheet.system;
    });
  }
  // A link chooses its datum and its options. A step back, or a reload, remembers which of them the user did not choose.
  const { lent, files, ...datums } = history.state ?? { ...asChosen(state.datum), shiftAside: null };
  Object.assign(state, datums);
  Object.assign(state, readWork(given, state, attempt, { lent, files }));
  if (unread.length > 0) state.notice = () => t('badLink', unread.join(', '));
  if (isBare(given)) state.sheet = parseSheet(FIRST_SHEET);
  state.point ??= state.place && pointInDegrees(state.place);
  if (state.place)
    attempt('place', () => (state.sheet ??= sheetAt(state.place!, state.scale ?? PLACE_SCALE, state.system)));
  return state;
}

/** What the map goes to when a link has no view. */
function focusOf(state: State): State['focus'] {
  const { view, sheet } = state;
  if (view) return null;
  if (sheet) return { bounds: sheetBounds(sheet), scale: sheet.scale };
  const ring = drawnRing(state);
  if (!ring) return null;
  const [lons, lats] = [ring.map(({ lon }) => lon), ring.map(({ lat }) => lat)];
  return { bounds: [Math.min(...lons), Math.min(...lats), Math.max(...lons), Math.max(...lats)] };
}

/** Returns how to stop. */
export function connectLink(): () => void {
  const loud = ENTRIES.filter(([, { quiet }]) => !quiet);
  let step = '';
  let isLoading = false;
  let last = store.state;
  function load(kept?: Partial<State>): boolean {
    const given = new URLSearchParams(location.hash.slice(1));
    const state = readFragment(given);
    isLoading = true;
    store.set({ ...state, ...kept, focus: focusOf(state) });
    isLoading = false;
    step = fragment(store.state, loud);
    return isBare(given);
  }
  /** What follows from a link, or from a plane that has just been read, belongs to the step that is there already. */
  function record(state: State): void {
    const hasPlaneCome = state.plane !== last.plane && state.planeText === last.planeText;
    const isNewStep = !isLoading && !hasPlaneCome && fragment(state, loud) !== step;
    [step, last] = [fragment(state, loud), state];
    const { chosenDatum, homeDatum, shiftAside } = state;
    const kept = { chosenDatum, homeDatum, shiftAside, lent: lentInLink(state), files: filesKey(state) };
    history[isNewStep ? 'pushState' : 'replaceState'](kept, '', fragment(state));
  }
  const { datum, system } = defaults();
  store.set({ homeDatum: asChosen(datum).homeDatum });
  // A link means the same to everyone, so what this browser remembers holds only for a visit without one.
  if (load()) {
    if (system) setSystem(system);
    store.set({ chosenDatum: datum });
    store.set({ datum: ownDatum(), focus: focusOf(store.state) });
    step = fragment(store.state, loud);
  }
  // The language is no step, so Back leaves it alone. A link that is pasted has no state, and may name one.
  addEventListener('popstate', () => {
    load(history.state ? { language: store.state.language } : {});
    if (history.state) record(store.state);
  });
  return store.watch(['archive', 'job', 'drafts', 'chosenDatum', 'plane', ...ENTRIES.map(([key]) => key)], record);
}
