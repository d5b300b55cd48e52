// Towns by name and by place, from the files that scripts/make-towns.js writes. Places are in WGS 84, to about 100 m.
import type { LonLat } from 'neatline';
import type { Language } from '../state/store.js';

export interface Town extends LonLat {
  /** 0 is a great city, 3 a county seat and 4 a township. */
  rank: number;
  name: string;
  chinese: string;
  /** The prefecture or province of a Chinese town. */
  region: string;
  aliases: string[];
}

/** West, south, east and north of the part `east`. */
export const EAST = [73, 17, 136, 54] as const;

export const TOWN_PARTS = ['east', 'rest'] as const;
export type TownPart = (typeof TOWN_PARTS)[number];

export function readTowns(text: string): Town[] {
  return text
    .trim()
    .split('\n')
    .slice(2)
    .map((line) => {
      const [lon, lat, rank, name = '', chinese = '', region = '', aliases] = line.split('\t');
      return { lon: +lon!, lat: +lat!, rank: +rank!, name, chinese, region, aliases: aliases?.split(',') ?? [] };
    });
}

export const townName = ({ name, chinese }: Town, language: Language) => (language === 'zh' && chinese) || name;

/** Without case, accents, spaces and marks, so that Xi'an, xian and XĪ ĀN are one name. */
const plain = (name: string) =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}]/gu, '');

const stem = (name: string) => name.replace(/(?<=..)(街道|地区|[市县区镇乡省])$/u, '');

/** Roughly, in degrees. */
export const distance = (a: LonLat, b: LonLat) =>
  Math.hypot((((a.lon - b.lon + 540) % 360) - 180) * Math.cos((b.lat * Math.PI) / 180), a.lat - b.lat);

const MAX_FOUND = 6;

/** Those that bear the name, the greatest first and then the nearest. `begun` holds those whose name only starts so. */
export function findTowns(towns: readonly Town[], text: string, near: LonLat): { named: Town[]; begun: Town[] } {
  const wanted = stem(plain(text));
  const best = (fits: (name: string, town: Town) => boolean) =>
    towns
      .filter((town) => [town.name, town.chinese, ...town.aliases].some((name) => name && fits(plain(name), town)))
      .sort((a, b) => a.rank - b.rank || distance(a, near) - distance(b, near))
      .slice(0, MAX_FOUND);
  // 保定市易县 names the prefecture first.
  const isWithin = (name: string, { region }: Town) =>
    region &&
    [wanted, plain(text)].some((all) => all.endsWith(name) && all.slice(0, -name.length).includes(region.slice(0, 2)));
  const named = best((name, town) => stem(name) === wanted || Boolean(isWithin(name, town)));
  return { named, begun: named.length > 0 || wanted.length < 2 ? [] : best((name) => name.startsWith(wanted)) };
}
