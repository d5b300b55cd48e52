// A rectangular sheet is cut on a plane and a datum, so it is cut again when the map's change.
import { type Sheet, sheetGridBounds } from 'neatline';
import type { Draft } from '../work/types.js';
import { centreOf, locatedAt, sheetAt } from './actions.js';
import { SETTINGS_KEYS, settings } from './settings.js';
import { store } from './store.js';

export function connectRectSheets(): () => void {
  let last: Sheet | null = null;
  return store.watch(['sheet', 'place', ...SETTINGS_KEYS], ({ sheet, place }) => {
    const [isNew, at] = [sheet !== last, sheet && locatedAt.get(sheet)];
    last = sheet;
    // One from a job or the search box keeps its own plane and spelling until an option is changed.
    if (!sheet?.layout || (isNew && !at && sheet.layout.datum === settings().datum)) return;
    try {
      const own = sheetAt(place ?? at ?? centreOf(sheet)!, sheet.scale, sheet.system);
      if (JSON.stringify(own) !== JSON.stringify(sheet)) store.set({ sheet: own });
    } catch {
      // The new plane is too far away.
      store.set({ sheet: null, point: null });
    }
  });
}

/** The options by which a job reads a rectangular sheet's code. */
export function rectOptions(sheet: Sheet): Draft['options'] {
  const { plane, sheetSize, origin, digits } = sheet.layout!;
  const { south, west } = sheetGridBounds(sheet);
  const { planeText, run } = store.state;
  const isMaps = planeText && JSON.stringify(plane) === JSON.stringify(settings().plane);
  const named = plane.epsg ? `EPSG:${plane.epsg}` : isMaps ? planeText : run?.order.options.plane;
  const { centralMeridian } = plane;
  return {
    ...(named || centralMeridian === undefined
      ? { plane: named ?? 'local' }
      : { centralMeridian: `${centralMeridian}` }),
    sheetSize,
    ...((origin.northing || origin.easting) && { origin: `${origin.northing},${origin.easting}` }),
    ...(digits && { digits: `${digits}`, near: `${south},${west}` }),
  };
}
