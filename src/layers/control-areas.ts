// Control areas by sheet. A whole sheet counts its theoretical area. In one that the boundary cuts, the parts inside
// and outside are scaled so that they add up to that.

import type { Position } from 'geojson';
import { zoneOfCrs } from '../crs/crs.js';
import type { Datum } from '../crs/datums.js';
import { badOption, type NoteOptions, notify } from '../errors.js';
import { partsOf, polygonArea } from '../geometry/rings.js';
import { unionOf } from '../geometry/union.js';
import { landSurveyAreas, roundArea } from '../sheets/areas/land-survey-area.js';
import { summarizeSheet } from '../sheets/describe.js';
import type { Sheet } from '../sheets/lattice.js';
import { getSeries } from '../sheets/systems.js';
import { opt } from '../wording.js';
import type { Layer } from './layer.js';
import { type AreaMethod, createMeasure, planeArea } from './measure.js';
import { type CutOptions, createSheetCutter } from './on-sheets.js';

export interface ControlArea {
  sheet: Sheet;
  /** m² on the ellipsoid: the whole sheet's, and that of the part inside the boundary. */
  sheetAreaM2: number;
  areaM2: number;
}

type Polygons = Position[][][];

/** Metres that a cut may stray from its neat line, which then misses about 0.01 m² of a 1:10,000 sheet. */
const TOLERANCE = 5e-6;
/** More polygons on one sheet are a fabric of parcels, whose union would take minutes and change nothing. */
const MAX_DISSOLVED = 200;

async function dissolved(polygons: Polygons, options: NoteOptions): Promise<Polygons> {
  if (polygons.length <= MAX_DISSOLVED) return unionOf(polygons);
  notify(options, [
    'There are many polygons to a sheet, and they are taken not to overlap.',
    '一幅图内的面很多，按互不重叠计算。',
  ]);
  return polygons;
}

/** Row by row from the north-west. Where polygons overlap, the ground counts once. */
export async function controlAreas(
  layer: Layer,
  datum: Datum,
  options: CutOptions & { method: AreaMethod },
): Promise<ControlArea[]> {
  if (getSeries(options.system).sheetSizes) {
    throw badOption([
      `Control areas are for sheets between meridians and parallels. For rectangular ones, measure what ${opt('job', 'split')} writes.`,
      `控制面积只用于按经纬线分幅的图幅。矩形分幅请先用 ${opt('job', 'split')} 裁切，再量算面积。`,
    ]);
  }
  const { cut } = createSheetCutter(layer, datum, options, TOLERANCE);
  const measure = createMeasure(layer.crs, datum, options);
  const recipe = options.method === 'land-survey' ? landSurveyAreas(datum) : undefined;
  // A sheet may have pieces in the coordinates of two zones.
  const found = new Map<Sheet, Map<number, { frame: Position[]; polygons: Polygons }>>();
  for await (const batch of layer.batches()) {
    const pieces = Array.from(batch.geometry, (own) =>
      cut({ type: 'MultiPolygon', coordinates: partsOf(own).polygons }),
    );
    for (const { sheet, geometry, frame } of pieces.flat()) {
      const { polygons } = partsOf(geometry);
      const zones = found.get(sheet) ?? found.set(sheet, new Map()).get(sheet)!;
      const zone = zoneOfCrs(layer.crs, polygons[0]![0]![0]!)?.offset ?? 0;
      if (!zones.has(zone)) zones.set(zone, { frame: frame(), polygons: [] });
      for (const rings of polygons) zones.get(zone)!.polygons.push(rings);
    }
  }
  const areas: ControlArea[] = [];
  for (const [sheet, zones] of found) {
    let share = 0;
    for (const { frame, polygons } of zones.values()) {
      const inside = await dissolved(polygons, options);
      const isWhole = planeArea(inside) > polygonArea([frame]) * (1 - 1e-10);
      share += isWhole ? 1 : inside[0] ? measure.ellipsoid(inside) / measure.ellipsoid([[frame]]) : 0;
    }
    const { bounds, areaM2 } = summarizeSheet(sheet, { datum });
    const round = recipe ? roundArea : (area: number) => area;
    const sheetAreaM2 = round(recipe?.sheet(bounds) ?? areaM2);
    areas.push({ sheet, sheetAreaM2, areaM2: round(sheetAreaM2 * Math.min(1, share)) });
  }
  return areas.sort(({ sheet: a }, { sheet: b }) => b.row - a.row || a.column - b.column);
}
