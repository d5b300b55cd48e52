import { adjacentPoints, type LonLat, NeatlineError, project, sheetCode, sheetZones, type Zone } from 'neatline';
import { sheetAt } from '../actions.js';
import { type Child, h, render } from '../dom.js';
import { datumText, metresText, placeText, zoneText } from '../format.js';
import { drawnScale, mapShift, SCALE_KEYS, SETTINGS_KEYS, settings } from '../settings.js';
import { store } from '../state.js';
import { explain, t } from '../text/index.js';

export interface Readout {
  element: HTMLElement;
  /** `place` is in WGS 84. */
  show(place: LonLat, zoom: number): void;
}

/** From this zoom on a pixel is under a metre, and the figures get one more decimal. */
const FINE_ZOOM = 16;

function figures(onMap: LonLat, zoom: number): Child {
  const options = settings();
  const place = mapShift().fromWgs84(onMap);
  const sheet = sheetAt(place, drawnScale(zoom));
  const own = project(place, { datum: options.datum, zoneWidth: sheetZones(sheet, options)[0]!.width! });
  const extra = Number(zoom >= FINE_ZOOM);
  return [
    h('span', {}, placeText(place, 1 + extra)),
    h('strong', {}, sheetCode(sheet)),
    [own, ...adjacentPoints(own)].map(({ zone, northing, easting }, i) =>
      h(
        'span',
        { class: i === 0 ? 'primary' : 'adjacent' },
        h('b', {}, zoneText(zone as Zone)),
        h('i', {}, ' x '),
        metresText(northing, extra),
        h('i', {}, ' y '),
        metresText(easting!, extra),
      ),
    ),
  ];
}

/** The coordinates under the pointer, in the datum. */
export function createReadout(): Readout {
  const values = h('div', { id: 'readout', role: 'group' });
  const datum = h('span');
  let last: Parameters<Readout['show']> | undefined;
  const update = () => {
    try {
      render(values, last && figures(...last));
    } catch (error) {
      // Past 88° there are no sheets.
      if (!(error instanceof NeatlineError)) throw error;
      render(values);
    }
  };
  store.watch(['language', 'baseUrl', ...SCALE_KEYS, ...SETTINGS_KEYS], () => {
    values.ariaLabel = t('readout');
    // Over the user's own base map, a datum that is not shifted shows as an offset.
    const { warning } = mapShift();
    const name = datumText(settings().datum);
    datum.textContent = warning && store.state.baseUrl ? t('unshifted', name) : name;
    datum.title = warning ? explain(warning) : '';
    update();
  });
  return {
    element: h('footer', { class: 'status-bar' }, values, datum),
    show(...args) {
      last = args;
      update();
    },
  };
}
