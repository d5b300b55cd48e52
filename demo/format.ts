import { DATUMS, type Datum, formatAngle, formatScale, type LonLat } from 'neatline';
import { store } from './state.js';
import { t } from './text/index.js';

const isChinese = () => store.state.language === 'zh';

/** Chinese maps count a scale in ten thousands: 1:2.5万. */
export const scaleText = (scale: number) =>
  isChinese() && scale >= 10_000 ? `1:${scale / 10_000}万` : formatScale(scale);

export const datumText = (datum: Datum) => DATUMS[datum][isChinese() ? 'titleZh' : 'title'];

export const zoneText = ({ width, number }: { width: number | null; number: number | null }) =>
  t('zone', width!, number!);

/** A sheet's edge or a central meridian, with no more figures than it has. */
export const edgeText = (degrees: number, axis: 'lon' | 'lat') =>
  formatAngle(degrees, { axis, decimals: 3, trim: true });

export const placeText = ({ lon, lat }: LonLat, decimals = 2) =>
  `${formatAngle(lon, { axis: 'lon', decimals })} ${formatAngle(lat, { axis: 'lat', decimals })}`;

/** Not grouped, so that it can be pasted into other programs. Zero has no sign. */
export const metresText = (metres: number, decimals = 3) => metres.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');

export const numberText = (value: number, decimals = 0) =>
  value.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });

export const areaText = (squareMetres: number) =>
  squareMetres < 1e6 ? `${numberText(squareMetres, 1)} m²` : `${numberText(squareMetres / 1e6, 4)} km²`;
