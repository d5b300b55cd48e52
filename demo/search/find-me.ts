// The sheet where one stands. The browser gives the place to this page, which sends it nowhere.
import { type Bounds, type LonLat, sheetBounds } from 'neatline';
import { returnToOwnDatum, scaleForPlace, selectSheet, sheetNear } from '../state/actions.js';
import { placeOf, pointInDegrees } from '../state/point.js';
import { mapShift, settings } from '../state/settings.js';
import { store } from '../state/store.js';
import { datumText, numberText } from '../text/format.js';
import { explain, withWords } from '../text/index.js';

const t = withWords({
  finding: ['Locating… With no signal this can take half a minute.', '正在定位…信号弱时可能需要半分钟。'],
  foundMe: [
    'You are here, to about {0} m. Your location is not sent anywhere.',
    '已定位，精度约 {0} 米。位置不会发送到任何地方。',
  ],
  foundUnshifted: [
    'On {0}, with no datum shift, it can be another 100 m off.',
    '未给转换参数，在{0}下还会有百米左右的偏差。',
  ],
  foundNearEdge: ['That is near the neat line, so you may be on the next sheet.', '此处靠近图廓线，也可能在邻幅内。'],
  findDenied: [
    'The browser was not allowed to use your location. Allow it in the site’s settings.',
    '浏览器未获准定位，请在网站设置中允许获取位置。',
  ],
  findFailed: [
    'Your location could not be found. Turn on location services, and try again outdoors.',
    '未能定位。请打开设备的定位功能，到开阔处再试。',
  ],
  findInsecure: [
    'Browsers give a location only to https pages and saved files. Download the app as one file, in Options.',
    '浏览器只允许 https 网页和本地文件定位。请在“设置”中下载单文件版后再试。',
  ],
});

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
