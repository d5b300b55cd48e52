import { badOption, oneOf } from '../errors.js';
import { ELLIPSOIDS, type Ellipsoid, type EllipsoidName } from '../geodesy/ellipsoids.js';
import type { Widened } from '../widened.js';
import { opt } from '../wording.js';

/** A datum's titles, ellipsoid and EPSG code. */
export interface DatumInfo {
  readonly title: string;
  readonly titleZh: string;
  readonly ellipsoid: EllipsoidName;
  /** EPSG code of the geographic system. */
  readonly epsg: number;
  /** Whether the datum is used only in China, where a zone's number determines its width. */
  readonly chinese: boolean;
}

/** The datums of Chinese and Soviet sheets, and WGS 84. */
type CoreDatum = 'beijing1954' | 'xian1980' | 'cgcs2000' | 'pulkovo1942' | 'wgs84';

/** The name of any supported datum. */
export type AnyDatum =
  | CoreDatum
  | 'sirgas2000'
  | 'kalianpur1975'
  | 'nad83'
  | 'nad27'
  | 'mexico2008'
  | 'dhdn'
  | 'etrs89'
  | 'gda2020'
  | 'jgd2011';

/** The name of a datum, such as `cgcs2000`. See `TypeOptions` for datums that are not in `DATUMS`. */
export type Datum = Widened<CoreDatum, AnyDatum>;

const row = (title: string, ellipsoid: EllipsoidName, epsg: number, titleZh = `${title} 坐标系`, chinese = false) => ({
  title,
  titleZh,
  ellipsoid,
  epsg,
  chinese,
});

/** The datums of Chinese and Soviet sheets, and WGS 84, by name. `ALL_DATUMS` has the others too. */
export const DATUMS: Readonly<Record<CoreDatum, DatumInfo>> = {
  beijing1954: row('Beijing 1954', 'krassovsky', 4214, '1954北京坐标系', true),
  xian1980: row('Xian 1980', 'iugg1975', 4610, '1980西安坐标系', true),
  cgcs2000: row('CGCS2000', 'grs80', 4490, '2000国家大地坐标系', true),
  pulkovo1942: row('Pulkovo 1942', 'krassovsky', 4284, '1942普尔科沃坐标系'),
  wgs84: row('WGS 84', 'wgs84', 4326),
};

/** All supported datums by name, each with its title, ellipsoid and EPSG code. */
export const ALL_DATUMS: Readonly<Record<AnyDatum, DatumInfo>> = {
  ...DATUMS,
  sirgas2000: row('SIRGAS 2000', 'grs80', 4674),
  kalianpur1975: row('Kalianpur 1975', 'everest1975', 4146),
  nad83: row('NAD83', 'grs80', 4269),
  nad27: row('NAD27', 'clarke1866', 4267),
  mexico2008: row('Mexico ITRF2008', 'grs80', 6365),
  dhdn: row('DHDN', 'bessel', 4314),
  etrs89: row('ETRS89', 'grs80', 4258),
  gda2020: row('GDA2020', 'grs80', 7844),
  jgd2011: row('JGD2011', 'grs80', 6668),
};

export const DEFAULT_DATUM: Datum = 'beijing1954';

const NAMES = Object.keys(ALL_DATUMS) as Datum[];
const WHAT = ['the datum', '坐标系'] as const;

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
  '1942普尔科沃': 'pulkovo1942',
  mexicoitrf2008: 'mexico2008',
  itrf2008: 'mexico2008',
  potsdam: 'dhdn',
};

export function getDatum(datum: AnyDatum): DatumInfo {
  return ALL_DATUMS[oneOf(WHAT, datum, NAMES)];
}

export function datumEllipsoid(datum: Datum): Ellipsoid {
  return ELLIPSOIDS[getDatum(datum).ellipsoid];
}

/** Whether a datum is centred on the earth, and so within a metre or two of WGS 84. */
export const isGeocentric = (datum: Datum) => ['grs80', 'wgs84'].includes(getDatum(datum).ellipsoid);

export function findDatum(text: string): Datum | undefined {
  const key = text.toLowerCase().replace(/[\s_'’-]|年|(?:大地)?坐标系统?$/g, '');
  return NAMES.find((name) => name === key) ?? (Object.hasOwn(ALIASES, key) ? ALIASES[key] : undefined);
}

/** Parses a datum's name, ignoring case and spacing. Short names such as `BJ54` and `西安80` are accepted. */
export function parseDatum(text: string): Datum {
  const offset = /^\s*(?:(gcj.?02|火星|高德)|bd.?09|百度)/i.exec(text);
  if (!offset) return findDatum(text) ?? oneOf(WHAT, text, NAMES);
  const option = opt('mapOffset', offset[1] ? 'gcj02' : 'bd09');
  throw badOption(
    [
      `${text} is a web map's offset, not a datum. Give ${option}.`,
      `${text} 是网络地图的加密偏移，不是大地坐标系。请指定 ${option}。`,
    ],
    text,
  );
}

/** The datum whose geographic system has this EPSG code. */
export const datumOfEpsg = (code: number): Datum | undefined => NAMES.find((name) => ALL_DATUMS[name].epsg === code);

/** Readjustments that keep the name of one of our datums, and lie metres from it. */
export const LOOKALIKES = /new.?(beijing|bj)|新.?(北京|54|1954)|pulkovo.?1942.{0,2}(58|83|adj)/i;
