import { type LonLat, NeatlineError, sheetCode, sheetZones } from 'neatline';
import { useState } from 'preact/hooks';
import { axesOf, gridPoints } from '../sheet/grid-points.js';
import { sheetAt } from '../state/actions.js';
import { drawnScale, mapShift, SCALE_KEYS, SETTINGS_KEYS, settings } from '../state/settings.js';
import { useStore } from '../state/store.js';
import { datumText, placeText, zoneText } from '../text/format.js';
import { explain, t } from '../text/index.js';
import { live } from './live.js';

/** From this zoom on a pixel is under a metre, and the figures get one more decimal. */
const FINE_ZOOM = 16;

function unlessOutside<Value>(find: () => Value): Value | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof NeatlineError) return undefined;
    throw error;
  }
}

function figures(onMap: LonLat, zoom: number) {
  const options = settings();
  const place = mapShift().fromWgs84(onMap);
  const extra = Number(zoom >= FINE_ZOOM);
  // A series may have no sheet here, and no grid reaches the poles.
  const sheet = unlessOutside(() => sheetAt(place, drawnScale(zoom)));
  const width = sheet && unlessOutside(() => sheetZones(sheet, options)[0]!.width);
  const points = unlessOutside(() => gridPoints(place, [width ?? options.zoneWidth ?? (sheet?.layout && 3)])) ?? [];
  return [
    <span>{placeText(place, 1 + extra)}</span>,
    <strong>{sheet && sheetCode(sheet)}</strong>,
    points.map((point, i) => (
      <span class={i === 0 ? 'primary' : 'adjacent'}>
        <b>{point.mgrs ? 'MGRS' : zoneText(point.zone)}</b>
        {point.mgrs ? ` ${point.mgrs}` : axesOf(point, extra).map(([axis, metres]) => [<i>{` ${axis} `}</i>, metres])}
      </span>
    )),
  ];
}

/** The coordinates under the pointer, in the datum. */
export function Readout() {
  const { baseUrl } = useStore('baseUrl', ...SCALE_KEYS, ...SETTINGS_KEYS);
  const [point, setPoint] = useState<[LonLat, number]>();
  live.onPoint = (...at) => setPoint(at);
  // Over the user's own base map, a datum that is not shifted shows as an offset. MGRS is on WGS 84 too.
  const { warning } = mapShift();
  const name = datumText(settings().datum);
  return (
    <div class="status-bar">
      <div id="readout" title={t('readout')}>
        {point && figures(...point)}
      </div>
      <span title={warning && explain(warning)}>
        {warning && (baseUrl || settings().grid === 'mgrs') ? t('unshifted', name) : name}
      </span>
    </div>
  );
}
