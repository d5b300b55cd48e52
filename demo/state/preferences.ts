import { ALL_SYSTEMS, type Datum, parseDatum, type System } from 'neatline';
import { type State, store } from './store.js';

/** The base map's address is kept here and not in the URL: it often holds a key, and a link would hand that on. */
const VALID = {
  language: (text: string) => ['en', 'zh'].includes(text),
  theme: (text: string) => ['light', 'dark'].includes(text),
  baseUrl: (text: string) => /^https?:/.test(text),
  baseOffset: (text: string) => text === 'gcj02',
};

type Preferences = Pick<State, keyof typeof VALID>;

/** A browser may forbid storage. The choice then lasts until the page is closed. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

const saved = (key: string) => withStorage((storage) => storage.getItem(`neatline.${key}`));

export function remember(key: keyof Preferences | 'datum' | 'system', value: string | null): void {
  withStorage((storage) => storage.setItem(`neatline.${key}`, value ?? ''));
}

/** The user's defaults: the datum and system last chosen here. They apply unless a link says what to show. */
export function defaults(): { datum: Datum | null; system: System | undefined } {
  return {
    datum: withStorage(() => parseDatum(saved('datum')!)) ?? null,
    system: ALL_SYSTEMS.find((system) => system === saved('system')),
  };
}

/** Sets a preference, and remembers it in this browser. */
export function prefer<Key extends keyof Preferences>(key: Key, value: Preferences[Key]): void {
  remember(key, value);
  store.set({ [key]: value });
}

export function loadPreferences(): void {
  for (const [key, isValid] of Object.entries(VALID)) {
    const text = saved(key);
    if (text && isValid(text)) store.set({ [key]: text });
  }
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', ({ matches }) => {
    if (!saved('theme')) store.set({ theme: matches ? 'dark' : 'light' });
  });
}
