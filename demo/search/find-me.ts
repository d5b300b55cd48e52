// The sheet where one stands. The browser gives the place to this page, which sends it nowhere.
import { type Bounds, type LonLat, sheetBounds } from 'neatline';
import { returnToOwnDatum, scaleForPlace, selectSheet, sheetNear } from '../state/actions.js';
import { placeOf, pointInDegrees } from '../state/point.js';
import { mapShift, settings } from '../state/settings.js';
import { store } from '../state/store.js';
import { datumText, numberText } from '../text/format.js';
import { explain, t } from '../text/index.js';

const METRES_PER_DEGREE = 111_200;
/** Metres by which an old datum that is not shifted can miss WGS 84. */
const UNSHIFTED = 150;
const OPTIONS = { enableHighAccuracy: true, timeout: 30_000, maximumAge: 10_000 };

function metresToEdge({ lon, lat }: LonLat, [west, south, east, north]: Bounds): number {
  const across = Math.min(lon - west, east - lon) * Math.cos((lat * Math.PI) / 180);
  return Math.min(across, lat - south, north - lat) * METRES_PER_DEGREE;
}

function show({ longitude, latitude, accuracy }: GeolocationCoordinates): void {
  returnToOwnDatum();
  const shift = mapShift();
  const point = pointInDegrees({ lon: longitude, lat: latitude }, 'wgs84');
  const place = placeOf(point);
  const sheet = sheetNear(place, scaleForPlace());
  const isNearEdge = metresToEdge(place, sheetBounds(sheet)) < accuracy + (shift.warning ? UNSHIFTED : 0);
  const { datum } = settings();
  const parts = () => [
    t('foundMe', numberText(Math.ceil(accuracy))),
    shift.warning && t('foundUnshifted', datumText(datum)),
    isNearEdge && t('foundNearEdge'),
  ];
  selectSheet(sheet, 'fit', point);
  store.set({ notice: () => parts().filter(Boolean).join(' ') });
}

export async function findMe(): Promise<void> {
  try {
    if (!isSecureContext) throw new Error(t('findInsecure'));
    store.set({ notice: () => t('finding') });
    const position = new Promise<GeolocationPosition>((resolve, reject) =>
      navigator.geolocation.getCurrentPosition(resolve, reject, OPTIONS),
    );
    show((await position).coords);
  } catch (error) {
    const phrase = error instanceof GeolocationPositionError && (error.code === 1 ? 'findDenied' : 'findFailed');
    store.set({ notice: () => (phrase ? t(phrase) : explain(error)) });
  }
}
