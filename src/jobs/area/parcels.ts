// The area of each parcel, and totals by an attribute.
import type { GeometryCollection, Position } from 'geojson';
import type { Datum } from '../../crs/datums.js';
import { isTied } from '../../crs/planes/plane.js';
import { type NoteOptions, notify } from '../../errors.js';
import { type AreaFileOptions, badFile, type FeatureLayer, type MapFeature, someOf } from '../../formats/reader.js';
import { findHeading } from '../../formats/table/header.js';
import { crossesItself, firstPosition, isMetres, partsOf, polygonArea } from '../../geometry/rings.js';
import { fieldNamed } from '../../layers/choose.js';
import { textOf } from '../../layers/fields.js';
import { type Ground, groundOf } from '../../layers/ground.js';
import { type AreaMethod, createMeasure } from '../../layers/measure.js';
import { roundArea } from '../../sheets/areas/land-survey-area.js';
import { opt } from '../../wording.js';

export interface Areas {
  /** On the ellipsoid. Null on a plane that is tied to nothing. */
  areaM2: number | null;
  planeAreaM2: number | null;
}

export interface Parcel extends Areas {
  feature: MapFeature;
  name: string;
}

export interface MeasuredLayer {
  layer: FeatureLayer;
  ground: Ground | undefined;
  parcels: Parcel[];
}

const NAMES = [
  /^(name|名称|地块名称|dkmc)$/,
  /^(地块|宗地|图斑|矿段)(编?号|代码)?$|^(dkbh|tbbh|zddm|parcel|编号|id)$/,
  /^layer$/,
];

/** The layers with their polygons alone. Whatever else they hold is counted in a note. */
export function polygonLayers(layers: FeatureLayer[], options: NoteOptions): FeatureLayer[] {
  const kept = layers.map((layer) => ({
    ...layer,
    features: layer.features.filter(({ geometry }) => partsOf(geometry).polygons[0]?.[0]),
  }));
  const count = (all: FeatureLayer[]) => all.reduce((sum, { features }) => sum + features.length, 0);
  const [others, join] = [count(layers) - count(kept), opt('join', 'polygon')];
  if (count(kept) === 0) {
    throw badFile([
      `There are no polygons here. To join points or lines into one, add ${join}.`,
      `其中没有面。如要把点或线连成面，请指定 ${join}。`,
    ]);
  }
  if (others > 0)
    notify(options, [`Features that are no polygons are left out: ${others}.`, `已略去 ${others} 个不是面的要素。`]);
  const crossing = kept.flatMap((layer) => {
    const nameOf = namer(layer);
    return layer.features.flatMap((feature, i) =>
      partsOf(feature.geometry).polygons.flat().some(crossesItself) ? nameOf(feature, i) : [],
    );
  });
  if (crossing.length > 0) {
    const [names, namesZh] = someOf(crossing);
    notify(options, [
      `These parcels cross themselves, so their areas are wrong: ${names}.`,
      `这些地块自相交，面积不可靠：${namesZh}。`,
    ]);
  }
  return kept.filter(({ features }) => features.length > 0);
}

/** By its likeliest attribute, else by its number. */
function namer({ fields }: FeatureLayer) {
  const names = fields.map(({ name }) => name);
  const columns = NAMES.map((pattern) => names[findHeading(names, pattern)]).filter((name) => name !== undefined);
  return ({ properties }: MapFeature, i: number) =>
    columns.map((name) => textOf(properties[name])).find(Boolean) ?? String(i + 1);
}

/** Undefined for metres that nothing ties to the ground. */
async function groundIfAny(layer: FeatureLayer, datum: Datum, options: AreaFileOptions): Promise<Ground | undefined> {
  const first = firstPosition(layer.features[0]!.geometry)!;
  const isStated = (options.plane ?? options.zone ?? options.centralMeridian) !== undefined;
  const isUntied = options.plane
    ? !isTied(options.plane)
    : !isStated && (isMetres(first) || layer.format === 'dxf' || layer.crs?.local) && first[0]! < 1e6;
  if (
    !isUntied ||
    (layer.crs && !layer.crs.local && (layer.crs.wkt ?? layer.crs.epsg ?? layer.crs.plane ?? layer.crs.zone))
  ) {
    return groundOf(layer, datum, options);
  }
  notify(options, [
    `The coordinates are metres in no known zone, so the areas are on the plane alone. For those on the ellipsoid, give ${opt('zone')}, ${opt('centralMeridian')} or ${opt('plane')}.`,
    `坐标以米为单位，但不知属于哪一带，因此只计算平面面积。如需椭球面积，请指定 ${opt('zone')}、${opt('centralMeridian')} 或 ${opt('plane')}。`,
  ]);
  return undefined;
}

/** On `datum`, which is the layer's own if it has one. */
export async function measureLayer(
  layer: FeatureLayer,
  datum: Datum,
  step: () => void,
  options: AreaFileOptions & { method: AreaMethod },
): Promise<MeasuredLayer> {
  const { method } = options;
  const ground = await groundIfAny(layer, datum, options);
  const measure = ground && createMeasure(ground, datum, method);
  const planeOf =
    measure?.plane ?? ((polygons: Position[][][]) => polygons.reduce((sum, rings) => sum + polygonArea(rings), 0));
  const nameOf = namer(layer);
  const parcels = layer.features.map((feature, i): Parcel => {
    step();
    const polygons = partsOf(feature.geometry).polygons.filter((rings) => rings[0]);
    const area = measure?.ellipsoid(polygons) ?? null;
    const areaM2 = area !== null && method === 'land-survey' ? roundArea(area) : area;
    return { feature, name: nameOf(feature, i), areaM2, planeAreaM2: planeOf(polygons) };
  });
  return { layer, ground, parcels };
}

export function totalOf(parcels: readonly Areas[]): Areas {
  const sum = (key: keyof Areas) =>
    parcels.some((parcel) => parcel[key] === null) ? null : parcels.reduce((total, parcel) => total + parcel[key]!, 0);
  return { areaM2: sum('areaM2'), planeAreaM2: sum('planeAreaM2') };
}

/** In the order of the attribute's values. */
export function totalsBy(measured: MeasuredLayer[], by: string): (Areas & { value: string; count: number })[] {
  const field = fieldNamed(
    measured.flatMap(({ layer }) => layer.fields.map(({ name }) => name)),
    by,
  );
  const groups = new Map<string, Parcel[]>();
  for (const parcel of measured.flatMap(({ parcels }) => parcels)) {
    const value = textOf(parcel.feature.properties[field]).trim();
    if (!groups.get(value)?.push(parcel)) groups.set(value, [parcel]);
  }
  const { compare } = new Intl.Collator('zh', { numeric: true });
  return [...groups]
    .sort(([a], [b]) => compare(a, b))
    .map(([value, parcels]) => ({ value, count: parcels.length, ...totalOf(parcels) }));
}

/** The parcels in degrees, for a map. Undefined where nothing ties them to the ground. */
export function placedParcels({ ground, parcels }: MeasuredLayer): GeometryCollection | undefined {
  if (!ground) return undefined;
  function place(position: Position): Position {
    const { lon, lat } = ground!.toPlace(position);
    return [lon, lat];
  }
  const coordinates = parcels
    .flatMap(({ feature }) => partsOf(feature.geometry).polygons)
    .map((rings) => rings.map((ring) => ring.map(place)));
  return { type: 'GeometryCollection', geometries: [{ type: 'MultiPolygon', coordinates }] };
}
