// Control areas by sheet. A whole sheet counts its theoretical area. In one that the boundary cuts, the parts inside
// and outside are scaled so that they add up to that.

import type { Position } from 'geojson';
import { zoneOfCrs } from '../crs/crs.js';
import type { Datum } from '../crs/datums.js';
import { badOption } from '../errors.js';
import { EdgeSet } from '../geometry/edge-set.js';
import { FlatGeometry, ROLE } from '../geometry/flat.js';
import { partsOf } from '../geometry/rings.js';
import { unionOf } from '../geometry/union.js';
import { eachUnionEdge } from '../geometry/union-edges.js';
import { landSurveyAreas, roundArea } from '../sheets/areas/land-survey-area.js';
import { summarizeSheet } from '../sheets/describe.js';
import type { Sheet } from '../sheets/lattice.js';
import { getSeries } from '../sheets/systems.js';
import { opt } from '../wording.js';
import type { Layer } from './layer.js';
import { type AreaMethod, createMeasure } from './measure.js';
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
/** More polygons on one sheet are a fabric of parcels. They are measured one by one, and not dissolved first. */
const MAX_DISSOLVED = 200;

/** Edges that may wait in memory, over all the sheets. The sheets that would pass this are left to another pass. */
const MAX_EDGES = 1_000_000;

/** What lies on one sheet, in the coordinates of one zone. */
interface Part {
  frame: FlatGeometry;
  count: number;
  /** In the layer's own units: the sum of the polygons' areas, and the area of the ground that they cover. */
  summed: number;
  covered: number;
  /** For a sheet that the boundary cuts: its polygons if they are few, and the sum of their areas on the ellipsoid. */
  polygons: Polygons;
  measured: number;
}

const asFlat = (coordinates: Polygons) => FlatGeometry.of([{ type: 'MultiPolygon', coordinates }]);
const isWhole = ({ covered, frame }: Part) => covered > frame.area(0) * (1 - 1e-10);

/** Row by row from the north-west. Where polygons overlap, the ground counts once. */
export async function controlAreas(
  layer: Layer,
  datum: Datum,
  options: CutOptions & { method: AreaMethod },
): Promise<ControlArea[]> {
  if (getSeries(options.system).sheetSizes) {
    throw badOption([
      `Control areas apply only to sheets bounded by meridians and parallels. For rectangular ones, measure what ${opt('job', 'split')} writes.`,
      `控制面积只用于按经纬线分幅的图幅。矩形分幅请先用 ${opt('job', 'split')} 裁切，再量算面积。`,
    ]);
  }
  const { cut, sheetOfBox, frameOf } = createSheetCutter(layer, datum, options, TOLERANCE);
  const measure = createMeasure(layer.crs, datum, options);
  const recipe = options.method === 'land-survey' ? landSurveyAreas(datum) : undefined;
  // A sheet may have pieces in the coordinates of two zones.
  const found = new Map<Sheet, Map<number, Part>>();
  function partAt(sheet: Sheet, near: Position): Part {
    const zones = found.get(sheet) ?? found.set(sheet, new Map()).get(sheet)!;
    const zone = zoneOfCrs(layer.crs, near)?.offset ?? 0;
    if (zones.has(zone)) return zones.get(zone)!;
    const frame = asFlat([[frameOf(sheet, near)]]);
    const part = { frame, count: 0, summed: 0, covered: 0, polygons: [], measured: 0 };
    return zones.set(zone, part).get(zone)!;
  }
  async function eachPiece(visit: (part: Part, flat: FlatGeometry, index: number) => void): Promise<void> {
    for await (const { geometry: flat } of layer.batches()) {
      for (let index = 0; index < flat.count; index++) {
        if (!flat.has(index, ROLE.outer)) continue;
        const holder = sheetOfBox(flat.box(index));
        if (holder) visit(partAt(holder, flat.firstPosition(index)!), flat, index);
        else {
          for (const piece of cut({ type: 'MultiPolygon', coordinates: partsOf(flat.get(index)).polygons })) {
            const own = FlatGeometry.of([piece.geometry]);
            visit(partAt(piece.sheet, own.firstPosition(0)!), own, 0);
          }
        }
      }
    }
  }

  const settled = new Set<Part>();
  /** Finds how much ground is covered on as many sheets as fit in memory, and returns whether any are left. */
  async function settleParts(): Promise<boolean> {
    const [open, deferred] = [new Map<Part, EdgeSet>(), new Set<Part>()];
    let waiting = 0;
    await eachPiece((part, flat, index) => {
      if (settled.has(part) || deferred.has(part)) return;
      if (!open.has(part)) open.set(Object.assign(part, { count: 0, summed: 0 }), new EdgeSet());
      const edges = open.get(part)!;
      waiting -= edges.count;
      edges.addFeature(flat, index);
      waiting += edges.count;
      part.summed += flat.area(index);
      for (let path = flat.featureStarts[index]!; path < flat.featureStarts[index + 1]!; path++)
        if (flat.roleOf(path) === ROLE.outer) part.count++;
      while (waiting > MAX_EDGES && open.size > 1) {
        const [newest, { count }] = [...open].at(-1)!;
        waiting -= count;
        open.delete(newest);
        deferred.add(newest);
      }
    });
    for (const [part, edges] of open) {
      const west = part.frame.xs[0]!;
      eachUnionEdge(edges.compact(), (x0, y0, x1, y1, sign) => {
        part.covered += (sign * (west - x0 + (west - x1)) * (y1 - y0)) / 2;
      });
      settled.add(part);
    }
    return deferred.size > 0;
  }

  while (await settleParts());
  // A last pass measures the sheets that are not wholly covered.
  await eachPiece((part, flat, index) => {
    if (isWhole(part)) return;
    part.measured += measure.ellipsoid(flat, index);
    if (part.count <= MAX_DISSOLVED) part.polygons.push(...partsOf(flat.get(index)).polygons);
  });

  async function shareOf(part: Part): Promise<number> {
    if (isWhole(part)) return 1;
    // The union can fail where many edges meet. Then, as in a fabric, overlaps are taken off at the polygons' mean scale.
    const inside = await unionOf(part.polygons).catch(() => []);
    const area = inside[0] ? measure.ellipsoid(asFlat(inside), 0) : (part.measured * part.covered) / (part.summed || 1);
    return area / measure.ellipsoid(part.frame, 0);
  }
  const areas: ControlArea[] = [];
  for (const [sheet, zones] of found) {
    let share = 0;
    for (const part of zones.values()) share += await shareOf(part);
    const { bounds, areaM2 } = summarizeSheet(sheet, { datum });
    const round = recipe ? roundArea : (area: number) => area;
    const sheetAreaM2 = round(recipe?.sheet(bounds) ?? areaM2);
    areas.push({ sheet, sheetAreaM2, areaM2: round(sheetAreaM2 * Math.min(1, share)) });
  }
  return areas.sort(({ sheet: a }, { sheet: b }) => b.row - a.row || a.column - b.column);
}
