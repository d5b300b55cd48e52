import {
  adjacentPoints,
  datumShift,
  getSeries,
  type LonLat,
  NeatlineError,
  project,
  sheetCode,
  sheetZones,
} from 'neatline';
import { useState } from 'preact/hooks';
import { sheetAt } from '../state/actions.js';
import { drawnScale, mapShift, SCALE_KEYS, SETTINGS_KEYS, settings } from '../state/settings.js';
import { useStore } from '../state/store.js';
import { datumText, metresText, placeText, zoneText } from '../text/format.js';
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
  const shown = [<span>{placeText(place, 1 + extra)}</span>];
  // A series may have no sheet here, and no grid reaches the poles.
  const sheet = unlessOutside(() => sheetAt(place, drawnScale(zoom)));
  const { datum, grid = getSeries(options.system).grid } = options;
  const zoneWidth =
    grid === 'gauss-kruger' ? ((sheet && sheetZones(sheet, options)[0]!.width) ?? options.zoneWidth) : undefined;
  // MGRS is on WGS 84, as it is drawn.
  const own = unlessOutside(() =>
    grid === 'mgrs'
      ? project(datumShift(datum, options).toWgs84(place), { grid })
      : project(place, { datum, grid, zoneWidth }),
  );
  shown.push(<strong>{sheet && sheetCode(sheet)}</strong>);
  if (own?.mgrs)
    return [
      ...shown,
      <span class="primary">
        <b>MGRS</b> {own.mgrs}
      </span>,
    ];
  for (const point of own ? [own, ...adjacentPoints(own)] : []) {
    const [northing, easting] = [point.northing, point.easting ?? point.naturalEasting].map((metres) =>
      metresText(metres, extra),
    );
    const [first, second] =
      grid === 'gauss-kruger'
        ? [
            ['x', northing],
            ['y', easting],
          ]
        : [
            ['E', easting],
            ['N', northing],
          ];
    shown.push(
      <span class={point === own ? 'primary' : 'adjacent'}>
        <b>{zoneText(point.zone)}</b>
        {[first!, second!].map(([axis, metres]) => [<i>{` ${axis} `}</i>, metres])}
      </span>,
    );
  }
  return shown;
}

/** The coordinates under the pointer, in the datum. */
export function Readout() {
  const { baseUrl } = useStore('baseUrl', ...SCALE_KEYS, ...SETTINGS_KEYS);
  const [point, setPoint] = useState<[LonLat, number]>();
  live.onPoint = (...at) => setPoint(at);
  // Over the user's own base map, a datum that is not shifted shows as an offset.
  const { warning } = mapShift();
  const name = datumText(settings().datum);
  return (
    <div class="status-bar">
      <div id="readout" title={t('readout')}>
        {point && figures(...point)}
      </div>
      <span title={warning && explain(warning)}>{warning && baseUrl ? t('unshifted', name) : name}</span>
    </div>
  );
}
