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
  /** Among them is the full name of the county or city that it is the seat of, such as 凤凰县. */
  aliases: string[];
  /** Of a Chinese city or county seat. */
  province: string;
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
      const [lon, lat, rank, name = '', chinese = '', region = '', aliases, province = ''] = line.split('\t');
      return {
        lon: +lon!,
        lat: +lat!,
        rank: +rank!,
        name,
        chinese,
        region,
        aliases: aliases ? aliases.split(',') : [],
        province,
      };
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

/** A province, and a city or prefecture, that stand before a name: 河北省保定市易县. */
const QUALIFIED = /^(.{2,}?(?:省|自治区)|(?:北京|天津|上海|重庆)市(?=..))?(.{2,}?(?:市|自治州|地区|盟)(?=..))?(.*)$/u;

/**
 * `named` holds the towns that bear the name, the likeliest first. It is empty where the first would be a guess, and
 * `offered` then holds those that the user may mean.
 */
export function findTowns(towns: readonly Town[], text: string, near: LonLat): { named: Town[]; offered: Town[] } {
  const [, province, city, wanted = ''] = QUALIFIED.exec(plain(text))!;
  const isWithin = (town: Town) =>
    (!province ||
      [town.province, town.region].includes(province) ||
      (!town.province && town.rank > 3 && city === town.region)) &&
    (!city || town.region === city);
  const best = (fits: (town: Town) => unknown) =>
    towns
      .filter(fits)
      .sort((a, b) => a.rank - b.rank || distance(a, near) - distance(b, near))
      .slice(0, MAX_FOUND);
  const bears = (names: string[], fits: (name: string) => boolean) => names.some((name) => name && fits(plain(name)));
  const allNames = (town: Town) => [town.name, town.chinese, ...town.aliases];
  if (!wanted) return { named: [], offered: best((town) => province && town.province === province) };

  // 保定易县 names the prefecture first, without its 市.
  const isAfterRegion = (name: string, { region, province }: Town) =>
    wanted.endsWith(name) && [region, province].some((one) => one && stem(one) === wanted.slice(0, -name.length));
  // Many a township has the name of a county elsewhere, so 县 and 旗 must match as they stand, and 市 a city.
  const isCounty = /[县旗]$/.test(wanted);
  const isDistrict = /[^地]区$/.test(wanted);
  const isLevel = ({ rank, region }: Town) =>
    !isCounty && !(isDistrict && rank < 3 && region) && (!wanted.endsWith('市') || rank < 3 || !region);
  const tiers: ((town: Town) => boolean)[] = [
    (town) => bears([town.name, town.chinese], (name) => name === wanted) && !(isCounty && town.rank > 3),
    (town) =>
      bears(town.aliases, (name) => name === wanted) ||
      (isDistrict && town.rank === 3 && town.chinese === stem(wanted)),
    (town) => isLevel(town) && bears(allNames(town), (name) => stem(name) === stem(wanted)),
    (town) => bears(allNames(town), (name) => isAfterRegion(name, town)),
  ];
  // A city that is known by an alias, as Saint Petersburg is by Ленинград, comes before a small town of that name.
  const isGreat = (town: Town) => town.rank < 2 && tiers.some((fits) => fits(town));
  const found = [isGreat, ...tiers].map((fits) => best((town) => isWithin(town) && fits(town)));
  const named = [...new Set(found.flat())].slice(0, MAX_FOUND);
  const [first, second] = found.find(({ length }) => length > 0) ?? [];
  if (first && !(first.rank > 2 && first.rank === second?.rank)) return { named, offered: [] };
  const begun = (namesOf: (town: Town) => string[]) =>
    best(
      (town) =>
        wanted.length > 1 &&
        (!province || isWithin(town)) &&
        bears(namesOf(town), (name) => name.startsWith(stem(wanted))),
    );
  const offered = first ? named : [...begun(({ name, chinese }) => [name, chinese]), ...begun(allNames)];
  return { named: [], offered: [...new Set(offered)].slice(0, MAX_FOUND) };
}
