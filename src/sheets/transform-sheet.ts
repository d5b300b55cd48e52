// A sheet of an old datum on a new one: where its corners go, and which new sheets hold its ground.
import type { Polygon } from 'geojson';
import { type Datum, getDatum } from '../crs/datums.js';
import type { AnyZone } from '../crs/eastings.js';
import { needDatum, planeOn, zoneOfPlane, zonePlane } from '../crs/fit/sides.js';
import {
  createTransformer,
  type TransformedPoint,
  type Transformer,
  type TransformOptions,
} from '../crs/fit/transform.js';
import type { Transformation } from '../crs/fit/transformation.js';
import { hasLonLat } from '../crs/planes/plane.js';
import { planeProjection } from '../crs/planes/projection.js';
import { badOption } from '../errors.js';
import type { LonLat } from '../geodesy/degrees.js';
import { distance } from '../geodesy/hull.js';
import type { PlanePoint } from '../geodesy/transverse-mercator.js';
import { opt } from '../wording.js';
import { coverShares } from './cover/shares.js';
import { summarizeSheet } from './describe.js';
import type { Sheet, System } from './lattice.js';
import { neatLine } from './neat-line.js';
import { type Corner, eachCorner, sheetGridBounds } from './plane-sheets.js';
import { sheetZones } from './sheet-zones.js';
import { sheetCode, sheetCodes } from './systems.js';

/** Projected coordinates, with the longitude and latitude if they are known. */
type SheetPoint = PlanePoint & Partial<LonLat>;

/** A sheet's corner before and after a transformation. */
export interface TransformedCorner {
  from: SheetPoint;
  /** The same place on the ground. */
  to: SheetPoint;
  /** `to` minus `from`, in metres, which is what to add to the old sheet's grid values. */
  offset: PlanePoint;
  /** `to` minus the corner of the same sheet on the new datum, in metres. */
  displacement: PlanePoint;
}

/** The result of `transformSheet`. */
export interface TransformedSheet {
  code: string;
  scale: number;
  /** The source datum. This, `toDatum` and `zone` are null on a local grid. */
  fromDatum: Datum | null;
  toDatum: Datum | null;
  /** The zone of the new coordinates. A sheet bounded by meridians and parallels keeps its own zone. */
  zone: AnyZone | null;
  corners: Record<Corner, TransformedCorner>;
  /** The new sheets, each with the fraction of the old sheet that lies on it, the largest first. */
  overlaps: { code: string; share: number }[];
  /** The old neat line on the new datum, as a closed ring. */
  outline: TransformedPoint[];
}

/** Options for `transformSheet`. */
export interface TransformSheetOptions
  extends Pick<TransformOptions, 'inverse' | 'fromDatum' | 'toDatum' | 'zoneWidth' | 'onNote'> {
  /** The series of the new sheets. Default: the sheet's own, but the new Chinese codes on CGCS2000. */
  system?: System;
}

type Carried = Pick<TransformedSheet, 'zone' | 'corners' | 'overlaps' | 'outline'>;

/** Metres. Within this, the new plane's sheets are numbered from the same origin as the old one's. */
const SAME_PLANE = 2000;

const less = (a: PlanePoint, b: PlanePoint) => ({ northing: a.northing - b.northing, easting: a.easting - b.easting });
const sheetPoint = ({ northing, easting, lon, lat }: Partial<SheetPoint>): SheetPoint => ({
  northing: northing!,
  easting: easting!,
  lon,
  lat,
});
const ring = (coordinates: number[][]): Polygon => ({ type: 'Polygon', coordinates: [coordinates] });

async function byGraticule(
  sheet: Sheet,
  { source, target, apply, tell }: Transformer,
  options: TransformSheetOptions,
): Promise<Carried> {
  const [fromDatum, toDatum] = [
    needDatum(source.datum, options.inverse ? 'to' : 'from'),
    needDatum(target.datum, options.inverse ? 'from' : 'to'),
  ];
  const { code, bounds, areaM2 } = summarizeSheet(sheet, { datum: fromDatum });
  const { role, ...zone } = sheetZones(sheet, {
    datum: fromDatum,
    zoneWidth: options.zoneWidth,
    adjacent: 'never',
  })[0]!;
  const [before, after] = [fromDatum, toDatum].map((datum) => {
    const plane = planeOn(zonePlane(zone, fromDatum, true), datum);
    return (place: LonLat) => ({
      ...sheetPoint({ ...planeProjection(plane, datum).forward(place), ...place }),
      datum,
      plane,
    });
  });
  const move = (place: LonLat) => {
    const { lon, lat } = apply(place, { name: code });
    if (lon !== undefined) return after!({ lon, lat: lat! });
    throw badOption([
      'This transformation converts to a local grid, which has no sheets of this kind.',
      '该转换的目标是独立坐标系，其上没有这类图幅。',
    ]);
  };
  const [west, south, east, north] = bounds;
  const corners = eachCorner({ west, south, east, north }, (lon, lat) => {
    const [from, to] = [sheetPoint(before!({ lon, lat })), sheetPoint(move({ lon, lat }))];
    return { from, to, offset: less(to, from), displacement: less(to, after!({ lon, lat })) };
  });
  tell();
  const outline = neatLine(sheet).map(move);
  const system = options.system ?? (toDatum === 'cgcs2000' && sheetCodes(sheet)['cn-new'] ? 'cn-new' : sheet.system);
  const covered = await coverShares(ring(outline.map(({ lon, lat }) => [lon!, lat!])), { scale: sheet.scale, system });
  const overlaps = Array.from(covered, (other) => ({
    code: sheetCode(other),
    share: Math.min(1, (other.share * summarizeSheet(other, { datum: toDatum }).areaM2) / areaM2),
  }));
  return { zone, corners, overlaps, outline };
}

async function onPlane(
  sheet: Sheet,
  { apply, tell }: Transformer,
  { system = sheet.system }: TransformSheetOptions,
): Promise<Carried> {
  const { plane: own, sheetSize, origin } = sheet.layout!;
  const bounds = sheetGridBounds(sheet);
  const moved = eachCorner(bounds, (easting, northing) =>
    apply({ northing, easting }, { name: sheetCode(sheet), plane: hasLonLat(own) ? own : undefined }),
  );
  tell();
  const given = eachCorner(bounds, (easting, northing) => ({ northing, easting }));
  const corner = (key: Corner) => {
    const [from, to] = [given[key], sheetPoint(moved[key])];
    return { from, to, offset: less(to, from), displacement: less(to, from) };
  };
  const corners = { nw: corner('nw'), ne: corner('ne'), sw: corner('sw'), se: corner('se') };
  const { plane, datum } = moved.sw;
  const outline = [moved.sw, moved.se, moved.ne, moved.nw, moved.sw];
  const covered = await coverShares(ring(outline.map(({ easting, northing }) => [easting!, northing!])), {
    ...{ scale: sheet.scale, system, sheetSize, onPlane: true, plane: plane ?? {}, datum: datum ?? undefined },
    origin: distance(corners.sw.from, corners.sw.to) < SAME_PLANE ? origin : undefined,
  });
  const overlaps = Array.from(covered, (other) => ({ code: sheetCode(other), share: other.share }));
  return { zone: plane ? zoneOfPlane(plane) : null, corners, overlaps, outline };
}

/**
 * Transforms a sheet's corners and outline to another datum or plane, and finds the new sheets that it overlaps. The
 * sheet is assumed to be on the transformation's source datum or local grid. Throws if it names a different datum.
 */
export async function transformSheet(
  sheet: Sheet & { datum?: Datum },
  transformation: Transformation,
  options: TransformSheetOptions = {},
): Promise<TransformedSheet> {
  const { inverse, fromDatum, toDatum, onNote } = options;
  const transformer = createTransformer(transformation, { inverse, fromDatum, toDatum, onNote });
  const [code, { source, target }] = [sheetCode(sheet), transformer];
  const datum = sheet.layout && hasLonLat(sheet.layout.plane) ? sheet.layout.datum : sheet.datum;
  if (datum && source.datum && datum !== source.datum) {
    const [own, other] = [getDatum(datum), getDatum(source.datum)];
    throw badOption([
      `${code} is on ${own.title}, and the transformation starts from ${other.title}. Check ${opt('with')} and ${opt('inverse')}.`,
      `${code} 属于${own.titleZh}，而该转换的起点是${other.titleZh}。请检查 ${opt('with')} 和 ${opt('inverse')}。`,
    ]);
  }
  const carried = await (sheet.layout ? onPlane : byGraticule)(sheet, transformer, options);
  carried.overlaps.sort((a, b) => b.share - a.share);
  return { code, scale: sheet.scale, fromDatum: source.datum ?? null, toDatum: target.datum ?? null, ...carried };
}
