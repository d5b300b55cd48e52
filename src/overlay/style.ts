import { OVERLAY_COLORS, type OverlayTheme } from './colours.js';
import { LIVE_MAX_ZOOM } from './live.js';
import { overlayRules } from './rules.js';

/** A whole style that holds only the live overlay: the content of styles/light.json and styles/dark.json. */
export function overlayStyle(theme: OverlayTheme) {
  const background = { 'background-color': OVERLAY_COLORS[theme].paper };
  return {
    version: 8,
    name: `neatline ${theme}`,
    sources: { neatline: { type: 'vector', tiles: ['neatline://{z}/{x}/{y}'], maxzoom: LIVE_MAX_ZOOM } },
    layers: [{ id: 'background', type: 'background', paint: background }, ...overlayRules({ id: 'neatline', theme })],
  };
}
