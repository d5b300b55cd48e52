import {
  ALL_DATUMS,
  type AnyZone,
  type Datum,
  formatAngle,
  formatScale,
  getSeries,
  type LonLat,
  type System,
} from 'neatline';
import { namedZone, zoneWording } from 'neatline/unstable';
import { store } from '../state/store.js';
import { said, t } from './index.js';

const isChinese = () => store.state.language === 'zh';

/** Chinese maps count a scale in ten thousands: 1:2.5万. */
export const scaleText = (scale: number) =>
  isChinese() && scale >= 10_000 && scale % 5000 === 0 ? `1:${scale / 10_000}万` : formatScale(scale);

export const datumText = (datum: Datum) => ALL_DATUMS[datum][isChinese() ? 'titleZh' : 'title'];

/** The three systems that share sheets have short names, by which their codes are told apart. */
export const systemText = (system: System) =>
  system === 'cn-old' || system === 'cn-new' || system === 'soviet' ? t(system) : said(getSeries(system).title);

export const zoneText = (zone: AnyZone) => said(zoneWording(zone.plane ? namedZone(zone.plane) : zone));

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
