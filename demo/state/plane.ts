// A plane as the map's grid. The worker reads it, since the page carries no reader of .prj files.
import { explain } from '../text/index.js';
import { ask } from '../work/ask.js';
import { store } from './store.js';

/** From an EPSG code or a file. It rejects for one that is no plane. */
export async function choosePlane(source: string | File): Promise<void> {
  const { plane, text, notes } = await ask('plane', source);
  const notice = notes.length > 0 ? () => notes.map((note) => explain(note)).join(' ') : null;
  store.set({ plane, planeText: text, grid: null, zoneWidth: null, notice });
}

/** Reads the plane of a link. */
export function connectPlane(): void {
  store.watch(['planeText'], ({ planeText }) => {
    if (!planeText) return store.set({ plane: null });
    const isCurrent = () => store.state.planeText === planeText;
    return void ask('plane', planeText).then(
      ({ plane }) => isCurrent() && store.set({ plane }),
      (error) => isCurrent() && store.set({ planeText: null, notice: () => explain(error) }),
    );
  });
}
