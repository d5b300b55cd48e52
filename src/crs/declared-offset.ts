// How a user or a file says that places were read off an offset map, and what they are told.
import { type NoteOptions, notify, oneOf } from '../errors.js';
import { MAP_OFFSETS, type MapOffset } from '../geodesy/map-offset.js';
import { opt, type Wording } from '../wording.js';

/** The option for input that was taken from a Chinese web map. */
export interface MapOffsetOptions {
  /** The offset to remove from longitudes and latitudes. Default: what the file or its headings declare. */
  mapOffset?: MapOffset | 'none';
}

const OFFSETS: Record<MapOffset, { title: string; named: RegExp }> = {
  gcj02: { title: 'GCJ-02', named: /gcj|火星|国测局|高德|腾讯|(?<![a-z])(amap|gaode)/i },
  bd09: { title: 'BD-09', named: /(?<![a-z])bd[-_ ]?0?9(?!\d)|百度|baidu/i },
};

/** The offset that a heading or a label names, such as 经度(GCJ02) or 百度纬度. */
export const findMapOffset = (text: string) => MAP_OFFSETS.find((offset) => OFFSETS[offset].named.test(text));

/** In running text a company's name is not enough. */
const OFFSET_WORDS =
  /gcj(?:[-_ ]?0?2)?|(?<![a-z\d])bd[-_ ]?0?9(?![\d-])|(?:火星|国测局|高德|腾讯|百度)(?:地图)?(?:坐标|经纬度)/i;

/** The words by which a title, a remark or a file's name speaks of an offset. */
export const offsetWords = (text: string) => OFFSET_WORDS.exec(text)?.[0];

/** What programmers call the columns. bd may as well be BeiDou, and gd Guangdong. */
const SHORT_HEADING =
  /(?<![a-z])(?:(bd|gd|tx)[-_]?(?:lng|lon|lat)[a-z]*|(?:lng|lon|lat)[a-z]*[-_](bd|gd|tx))(?![a-z\d])/i;

/** Warns if coordinates are used unchanged although a text about them hints at an offset. True if it warned. */
export function warnOfOffset(text: string, options: MapOffsetOptions & NoteOptions): boolean {
  const short = SHORT_HEADING.exec(text);
  const words = offsetWords(text) ?? short?.[0];
  if (!words || options.mapOffset) return false;
  const add = opt('mapOffset', findMapOffset(words) ?? (/bd/i.test(words) ? 'bd09' : 'gcj02'));
  notify(options, [
    `The file mentions ${words}, but the coordinates are used unchanged. If they are in that system, add ${add}.`,
    `文件中提到“${words}”，坐标按原样读取，未作纠偏。若坐标属于该系统，请指定 ${add}。`,
  ]);
  return true;
}

/** The offset to remove: that of the options, else the one declared. */
export function chosenMapOffset({ mapOffset }: MapOffsetOptions, declared?: MapOffset): MapOffset | undefined {
  if (mapOffset === undefined) return declared;
  const chosen = oneOf(['the map offset', '地图偏移'], mapOffset, [...MAP_OFFSETS, 'none']);
  return chosen === 'none' ? undefined : chosen;
}

/** The note that goes with `removeMapOffset`. */
export function mapOffsetNote(offset: MapOffset): Wording {
  const { title } = OFFSETS[offset];
  const keep = opt('mapOffset', 'none');
  return [
    `The coordinates are read as ${title} and converted to WGS 84, which is accurate to about 2 m. To use them unchanged, give ${keep}.`,
    `坐标按 ${title} 读取，已纠偏到 WGS 84，精度约 2 米。如不需纠偏，请指定 ${keep}。`,
  ];
}
