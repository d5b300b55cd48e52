// The place and the sheet of a point follow its figures when the datum, the shift or the plane changes.
import { NeatlineError } from 'neatline';
import { holds, sheetAt } from './actions.js';
import { placeOf } from './point.js';
import { SETTINGS_KEYS } from './settings.js';
import { store } from './store.js';

/** An unchanged value keeps its identity, so that nothing is done again. */
const unlessSame = <Value>(next: Value, before: Value) =>
  JSON.stringify(next) === JSON.stringify(before) ? before : next;

export const connectPoint = () =>
  store.watch(['point', 'sheet', ...SETTINGS_KEYS], ({ point, place: before, sheet }) => {
    if (!point) return store.set({ place: null });
    try {
      const place = placeOf(point);
      const hasLeft = sheet && (point.frame || point.datum) && !holds(sheet, place);
      const own = hasLeft ? sheetAt(place, sheet.scale, sheet.system) : sheet;
      store.set({ place: unlessSame(place, before), sheet: unlessSame(own, sheet) });
    } catch (error) {
      if (!(error instanceof NeatlineError)) throw error;
      store.set({ point: null, place: null });
    }
  });
