// How a user or a file says that places were read off an offset map, and what they are told.
import { oneOf } from '../errors.js';
import { opt, type Wording } from '../wording.js';
import { MAP_OFFSETS, type MapOffset } from './map-offset.js';

export interface MapOffsetOptions {
  /** The offset map that longitudes and latitudes were read off. Default: what the file or its headings declare. */
  mapOffset?: MapOffset | 'none';
}

const OFFSETS: Record<MapOffset, { title: string; named: RegExp }> = {
  gcj02: { title: 'GCJ-02', named: /gcj|火星|国测局|高德|腾讯|(?<![a-z])(amap|gaode)/i },
  bd09: { title: 'BD-09', named: /(?<![a-z])bd[-_ ]?0?9(?!\d)|百度|baidu/i },
};

/** The offset that a heading or a label names, such as 经度(GCJ02) or 百度纬度. */
export const findMapOffset = (text: string) => MAP_OFFSETS.find((offset) => OFFSETS[offset].named.test(text));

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
    `The places are read as ${title} and converted to WGS 84, which is good to about 2 m. To take them as they stand, give ${keep}.`,
    `坐标按 ${title} 读取，已纠偏到 WGS 84，精度约 2 米。如不需纠偏，请指定 ${keep}。`,
  ];
}
