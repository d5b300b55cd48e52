// The area of each parcel, and totals by an attribute.

import type { Datum } from '../../crs/datums.js';
import { getDatum } from '../../crs/datums.js';
import type { NoteOptions } from '../../errors.js';
import { badFile, notify } from '../../errors.js';
import type { Batch, ReadOptions, Row } from '../../formats/reader.js';
import { findHeading } from '../../formats/table/header.js';
import { ROLE } from '../../geometry/flat.js';
import { textOf } from '../../layers/fields.js';
import type { Layer } from '../../layers/layer.js';
import type { AreaMethod } from '../../layers/measure.js';
import { createMeasure } from '../../layers/measure.js';
import { roundArea } from '../../sheets/areas/land-survey-area.js';
import { opt, someOf } from '../../wording.js';

export interface Areas {
  /** On the ellipsoid. Null on a local grid. */
  areaM2: number | null;
  planeAreaM2: number | null;
}

export interface Parcel extends Areas {
  /** Its place in its batch. */
  index: number;
  row: Row;
  name(): string;
  datum: Datum | null;
}

export type MeasureOptions = ReadOptions & { method: AreaMethod };

const NAMES = [
  /^(name|名称|地块名称|dkmc)$/,
  /^(地块|宗地|图斑|矿段)(编?号|代码)?$|^(dkbh|tbbh|zddm|parcel|编号|id)$/,
  /^layer$/,
];

/** The layers that have polygons. Whatever else there is gets counted in a note. */
export function polygonLayers(layers: Layer[], options: NoteOptions): Layer[] {
  const kept = layers.filter(({ summary }) => summary.withPolygons > 0);
  const join = opt('join', 'polygon');
  if (kept.length === 0) {
    throw badFile([
      `There are no polygons here. To join points or lines into one, add ${join}.`,
      `其中没有面。如要把点或线连成面，请指定 ${join}。`,
    ]);
  }
  const others = layers.reduce((sum, { summary }) => sum + summary.count - summary.withPolygons, 0);
  if (others > 0)
    notify(options, [`Features that are not polygons are left out: ${others}.`, `已略去 ${others} 个不是面的要素。`]);
  return kept;
}

/** By its likeliest attribute, else by its number. */
function namer({ fields }: Layer) {
  const names = fields.map(({ name }) => name);
  const columns = NAMES.map((pattern) => names[findHeading(names, pattern)]).filter((name) => name !== undefined);
  return (row: Row, number: number) =>
    columns.map((name) => textOf(row.properties[name])).find(Boolean) ?? String(number);
}

/** Goes through a layer's polygons. At the end, a note names those that cross themselves. */
export async function* polygonsOf(layer: Layer, options: NoteOptions) {
  const [nameOf, crossing] = [namer(layer), [] as string[]];
  let count = 0;
  for await (const batch of layer.batches()) {
    const found = batch.rows.flatMap((row, index) => {
      if (!batch.geometry.has(index, ROLE.outer)) return [];
      const number = ++count;
      const name = () => nameOf(row, number);
      if (crossing.length < 20 && batch.geometry.crossesItself(index)) crossing.push(name());
      return { index, row, name };
    });
    yield { batch, found };
  }
  if (crossing.length === 0) return;
  const [names, namesZh] = someOf(crossing);
  notify(options, [
    `These parcels cross themselves, so their areas are wrong: ${names}.`,
    `这些地块自相交，面积不可靠：${namesZh}。`,
  ]);
}

/** A parcel is measured on its own datum. For the land survey's recipe, which has none for WGS 84, CGCS2000 stands in. */
export function measureLayer(
  layer: Layer,
  options: MeasureOptions,
): AsyncGenerator<{ batch: Batch; parcels: Parcel[] }> {
  const [{ crs }, isRecipe] = [layer, options.method === 'land-survey'];
  const measure = crs.datum && createMeasure(crs, isRecipe && crs.datum === 'wgs84' ? 'cgcs2000' : crs.datum, options);
  if (!measure) {
    notify(options, [
      `The coordinates are in metres and their zone is unknown, so only plane areas are computed. For areas on the ellipsoid, give ${opt('zone')}, ${opt('centralMeridian')} or ${opt('plane')}.`,
      `坐标以米为单位，但不知属于哪一带，因此只计算平面面积。如需椭球面积，请指定 ${opt('zone')}、${opt('centralMeridian')} 或 ${opt('plane')}。`,
    ]);
  }
  if (options.datum && crs.datum && crs.datum !== options.datum) {
    const [own, asked] = [getDatum(crs.datum), getDatum(options.datum)];
    notify(options, [
      `The parcels are measured on their own datum, ${own.title}, and not on ${asked.title}. ${opt('datum')} applies only to files that do not state a datum.`,
      `地块按其自身的${own.titleZh}量算，未采用${asked.titleZh}：${opt('datum')} 只用于未注明坐标系的文件。`,
    ]);
  }
  return (async function* () {
    for await (const { batch, found } of polygonsOf(layer, options)) {
      const parcels = found.map(({ index, row, name }): Parcel => {
        const area = measure ? measure.ellipsoid(batch.geometry, index) : null;
        const areaM2 = area !== null && isRecipe ? roundArea(area) : area;
        return {
          index,
          row,
          name,
          datum: crs.datum ?? null,
          areaM2,
          planeAreaM2: measure ? measure.plane(batch.geometry, index) : batch.geometry.area(index),
        };
      });
      yield { batch, parcels };
    }
  })();
}

export type Total = Areas & { count: number };

export const emptyTotal = (): Total => ({ count: 0, areaM2: 0, planeAreaM2: 0 });

/** A total is null if any of its parcels is. */
export function addTo(total: Total, parcel: Areas): void {
  total.count++;
  for (const key of ['areaM2', 'planeAreaM2'] as const)
    total[key] = total[key] === null || parcel[key] === null ? null : total[key] + parcel[key];
}

/** In the order of the attribute's values. */
export async function totalsBy(
  batches: AsyncIterable<Parcel[]>,
  field: string,
): Promise<(Total & { value: string })[]> {
  const groups = new Map<string, Total>();
  for await (const parcels of batches) {
    for (const parcel of parcels) {
      const value = textOf(parcel.row.properties[field]).trim();
      addTo(groups.get(value) ?? groups.set(value, emptyTotal()).get(value)!, parcel);
    }
  }
  const { compare } = new Intl.Collator('zh', { numeric: true });
  return [...groups].sort(([a], [b]) => compare(a, b)).map(([value, total]) => ({ value, ...total }));
}
