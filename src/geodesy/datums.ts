import { oneOf } from '../errors.js';
import { ELLIPSOIDS, type Ellipsoid, type EllipsoidName } from './ellipsoids.js';

export interface DatumInfo {
  readonly title: string;
  readonly titleZh: string;
  readonly ellipsoid: EllipsoidName;
  /** EPSG code of the geographic system. */
  readonly epsg: number;
  /** Whether the datum is used in China alone, where a zone's number tells its width. */
  readonly chinese: boolean;
}

export type Datum = 'beijing1954' | 'xian1980' | 'cgcs2000' | 'pulkovo1942' | 'wgs84';

export const DATUMS: Readonly<Record<Datum, DatumInfo>> = {
  beijing1954: { title: 'Beijing 1954', titleZh: '1954北京坐标系', ellipsoid: 'krassovsky', epsg: 4214, chinese: true },
  xian1980: { title: 'Xian 1980', titleZh: '1980西安坐标系', ellipsoid: 'iugg1975', epsg: 4610, chinese: true },
  cgcs2000: { title: 'CGCS2000', titleZh: '2000国家大地坐标系', ellipsoid: 'grs80', epsg: 4490, chinese: true },
  pulkovo1942: {
    title: 'Pulkovo 1942',
    titleZh: '1942普尔科沃坐标系',
    ellipsoid: 'krassovsky',
    epsg: 4284,
    chinese: false,
  },
  wgs84: { title: 'WGS 84', titleZh: 'WGS 84 坐标系', ellipsoid: 'wgs84', epsg: 4326, chinese: false },
};

export const DEFAULT_DATUM: Datum = 'beijing1954';

const NAMES = Object.keys(DATUMS) as Datum[];

const ALIASES: Record<string, Datum> = {
  bj54: 'beijing1954',
  beijing54: 'beijing1954',
  北京54: 'beijing1954',
  北京1954: 'beijing1954',
  '1954北京': 'beijing1954',
  xian80: 'xian1980',
  xa80: 'xian1980',
  西安80: 'xian1980',
  西安1980: 'xian1980',
  '1980西安': 'xian1980',
  国家2000: 'cgcs2000',
  '2000国家': 'cgcs2000',
  大地2000: 'cgcs2000',
  sk42: 'pulkovo1942',
};

export function getDatum(datum: Datum): DatumInfo {
  return DATUMS[oneOf(['the datum', '坐标系'], datum, NAMES)];
}

export function datumEllipsoid(datum: Datum): Ellipsoid {
  return ELLIPSOIDS[getDatum(datum).ellipsoid];
}

export function findDatum(text: string): Datum | undefined {
  const key = text.toLowerCase().replace(/[\s_'’-]|年|(?:大地)?坐标系统?$/g, '');
  return NAMES.find((name) => name === key) ?? (Object.hasOwn(ALIASES, key) ? ALIASES[key] : undefined);
}

/** Reads a datum's name in any case and spacing, and short names such as BJ54 and 西安80. */
export function parseDatum(text: string): Datum {
  return findDatum(text) ?? oneOf(['the datum', '坐标系'], text, NAMES);
}

/** The datum whose geographic system has this EPSG code. */
export const datumOfEpsg = (code: number): Datum | undefined => NAMES.find((name) => DATUMS[name].epsg === code);
