// Ties a layer's own coordinates to longitudes and latitudes, both ways.
import type { Position } from 'geojson';
import { datumShift } from '../crs/datum-shift.js';
import { type Datum, getDatum } from '../crs/datums.js';
import { chosenMapOffset, doubtOffset, mapOffsetNote } from '../crs/declared-offset.js';
import { usualDatum } from '../crs/eastings.js';
import { isProjected } from '../crs/labels/source-crs.js';
import { NeatlineError, notify } from '../errors.js';
import { type AreaFileOptions, badFile, type FeatureLayer, type ReadOptions } from '../formats/reader.js';
import { checkLonLat, type LonLat } from '../geodesy/degrees.js';
import { addMapOffset, removeMapOffset } from '../geodesy/map-offset.js';
import { firstPosition, isMetres } from '../geometry/rings.js';
import { opt } from '../wording.js';
import { type Mapping, planeMapping } from './plane-mapping.js';

export interface Ground extends Mapping {
  /** That of the file's coordinates. `toPlace` gives places on the datum that was asked for. */
  datum: Datum;
  inMetres: boolean;
}

const DEGREES: Mapping = {
  toPlace(position) {
    const place = { lon: position[0]!, lat: position[1]! };
    checkLonLat(place);
    return place;
  },
  toPosition: ({ lon, lat }) => [lon, lat],
};

/** `mapping`, followed by a change of place. */
const through = (mapping: Mapping, there: (place: LonLat) => LonLat, back: (place: LonLat) => LonLat): Mapping => ({
  ...mapping,
  toPlace: (position) => there(mapping.toPlace(position)),
  toPosition: (place, near) => mapping.toPosition(back(place), near),
});

function shifted(mapping: Mapping, from: Datum, to: Datum, options: ReadOptions): Mapping {
  if (from === to) return mapping;
  // A shift that is given belongs to the sheets' datum, unless that needs none.
  const forTarget = datumShift(to, { shift: 'none' }).warning !== undefined;
  const source = datumShift(from, forTarget ? {} : { shift: options.shift });
  const target = datumShift(to, forTarget ? { shift: options.shift } : {});
  if (source.warning || target.warning) {
    const [a, b, see] = [getDatum(from), getDatum(to), [opt('datum'), opt('shift')]];
    const [given, made] =
      options.drawing === 'points'
        ? [
            ['file', '文件'],
            ['result is', '结果'],
          ]
        : [
            ['area', '范围'],
            ['sheets are', '图幅'],
          ];
    notify(options, [
      `The ${given[0]} is on ${a.title} and the ${made[0]} on ${b.title}. With no shift between them, it can be about 100 m off. See ${see.join(' and ')}.`,
      `${given[1]}为${a.titleZh}，${made[1]}为${b.titleZh}，两者未经转换，可能偏差约 100 米。参见 ${see.join(' 和 ')}。`,
    ]);
  }
  if (source.identity && target.identity) return mapping;
  return through(
    mapping,
    (place) => target.fromWgs84(source.toWgs84(place)),
    (place) => source.fromWgs84(target.toWgs84(place)),
  );
}

/** A position that shows a layer to be in metres, or undefined if it is in degrees. */
export function sampleInMetres(
  { features, crs, format }: FeatureLayer,
  options: AreaFileOptions,
): Position | undefined {
  let [large, small]: (Position | undefined)[] = [];
  for (const { geometry } of features) {
    for (const part of geometry?.type === 'GeometryCollection' ? geometry.geometries : [geometry]) {
      const first = firstPosition(part);
      if (first && isMetres(first)) large ??= first;
      else small ??= first;
    }
  }
  const isLocal = crs?.zone !== undefined || crs?.local || (!crs && options.plane && (large || format === 'dxf'));
  if (isLocal) return large ?? small;
  if (isProjected(crs) && small && !large) {
    throw badFile([
      `The file is labelled ${crs!.name}, but holds degrees. Remove the label.`,
      `文件标注为 ${crs!.name}，但坐标是经纬度。请去掉该标注。`,
    ]);
  }
  if (large && small && !isProjected(crs)) {
    const [layer, at] = [opt('layer'), small.slice(0, 2).join(', ')];
    throw badFile([
      `Some features are in degrees and some in metres, or lie astray near the origin, as at ${at}. Split the file, or choose with ${layer}.`,
      `有的要素是经纬度，有的是米；或有要素散落在原点附近，如 ${at}。请拆分文件，或用 ${layer} 选择图层。`,
    ]);
  }
  if (!large && small && !crs && format === 'dxf') {
    notify(options, [
      'The drawing’s coordinates are all under 360, so they are read as longitudes and latitudes.',
      '图中坐标都小于 360，按经纬度读取。',
    ]);
  }
  return large;
}

/** The fields of the outlines that Amap's DataV atlas hands out. */
const DATAV_FIELDS = ['adcode', 'childrenNum', 'level'];

/** Degrees on WGS 84 may be so by their format alone, while the name or the attributes tell of an offset map. */
function doubtLayer({ name, features }: FeatureLayer, options: AreaFileOptions): void {
  const sample = features.slice(0, 200).map(({ properties }) => properties);
  const texts = sample.flatMap(Object.values).filter((value) => typeof value === 'string');
  if (doubtOffset([name, ...texts].join(' '), options) || options.mapOffset) return;
  if (!DATAV_FIELDS.every((field) => field in (sample[0] ?? {}))) return;
  const add = opt('mapOffset', 'gcj02');
  notify(options, [
    `The fields are those of DataV’s outlines, which come from Amap. Unless they have been converted, add ${add}.`,
    `从字段看，这是 DataV 的行政区边界，来自高德地图。若尚未纠偏，请指定 ${add}。`,
  ]);
}

/** `datum` is the one that places are wanted on, and that of a layer which names none. */
export async function groundOf(layer: FeatureLayer, datum: Datum, options: AreaFileOptions): Promise<Ground> {
  const { crs } = layer;
  const sample = sampleInMetres(layer, options);
  // The reader of a table has taken any offset off.
  const offset = layer.format === 'table' ? undefined : chosenMapOffset(options, crs?.mapOffset);
  if (!offset && layer.format !== 'table' && (!sample || crs?.webMercator)) doubtLayer(layer, options);
  const own = crs?.datum ?? (sample && options.plane?.datum) ?? (offset ? 'wgs84' : datum);
  let mapping = sample ? await planeMapping(crs, own, sample, options) : DEGREES;
  if (offset === 'bd09' && sample) {
    throw new NeatlineError('invalid-file', [
      'Baidu’s metres (BD-09MC) are not read. Export longitudes and latitudes.',
      '不支持百度墨卡托坐标（BD-09MC），请导出经纬度。',
    ]);
  }
  if (offset) {
    notify(options, mapOffsetNote(offset));
    mapping = through(
      mapping,
      (place) => removeMapOffset(place, offset),
      (place) => addMapOffset(place, offset),
    );
  }
  return { ...shifted(mapping, own, datum, options), datum: own, inMetres: sample !== undefined };
}

/** The one asked for; else the files' own, if that is not WGS 84; else the default, which is then assumed. */
export function datumOfLayers(
  layers: FeatureLayer[],
  options: AreaFileOptions,
): { datum: Datum; datumAssumed: boolean } {
  const foreign = layers.find(
    ({ crs, features }) => crs && !crs.datum && !crs.namesNoDatum && features.length > 0,
  )?.crs;
  if (foreign && !options.datum) {
    throw new NeatlineError('ambiguous-input', [
      `The file’s system, “${foreign.name}”, is on no datum that is known here. Say which to take it as with ${opt('datum')}.`,
      `无法识别“${foreign.name}”的大地基准。请用 ${opt('datum')} 指定按哪个坐标系处理。`,
    ]);
  }
  if (foreign) {
    const { title, titleZh } = getDatum(options.datum!);
    notify(options, [
      `The file’s system, “${foreign.name}”, is taken as ${title}, with no shift.`,
      `文件的坐标系“${foreign.name}”未经转换，按${titleZh}处理。`,
    ]);
  }
  const own = layers.map(({ crs }) => crs?.datum).find((datum) => datum && datum !== 'wgs84');
  const given = options.datum ?? options.plane?.datum ?? own;
  return { datum: given ?? options.defaultDatum ?? usualDatum(options), datumAssumed: !given };
}
