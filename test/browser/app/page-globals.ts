// As much of a browser as the app's state needs: an address, a history and a storage.
import { afterAll, vi } from 'vitest';

export function stubPage() {
  const page = { entries: [{ hash: '', state: null }], at: 0, onPop: () => {} };
  const entry = (state, hash) => ({ hash, state: structuredClone(state) });
  const globals = {
    navigator: { language: 'en' },
    matchMedia: () => ({ matches: false }),
    localStorage: { getItem: () => null, setItem() {} },
    addEventListener: (_, listener) => (page.onPop = listener),
    location: {
      get hash() {
        return page.entries[page.at].hash;
      },
    },
    history: {
      get state() {
        return page.entries[page.at].state;
      },
      pushState: (state, _, hash) => page.entries.splice(++page.at, Infinity, entry(state, hash)),
      replaceState: (state, _, hash) => page.entries.splice(page.at, 1, entry(state, hash)),
    },
  };
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  afterAll(() => vi.unstubAllGlobals());
  return page;
}
