// The plane that a mosaic lies on, and the refusal of one that is not the sheets'.

import type { Window } from '../codecs/tiff/read-window.js';
import { placesOn } from '../crs/convert.js';
import type { CrsZone } from '../crs/crs.js';
import { zoneOfCrs } from '../crs/crs.js';
import { type Datum, datumEllipsoid, getDatum } from '../crs/datums.js';
import { type AnyZone, usualDatum } from '../crs/eastings.js';
import { isProjected } from '../crs/labels/source-crs.js';
import { planeOfZone } from '../crs/planes/known-planes.js';
import { flatParameters, zoneProjection } from '../crs/planes/projection.js';
import { resolveCrs } from '../crs/resolve.js';
import { statedCrs } from '../crs/stated-crs.js';
import { NeatlineError, notify } from '../errors.js';
import type { AreaFileOptions } from '../formats/reader.js';
import type { LonLat } from '../geodesy/degrees.js';
import { extentOf, isMetres } from '../geometry/rings.js';
import { prefixMetres } from '../sheets/raster-extent.js';
import { opt } from '../wording.js';
import type { Mosaic } from './mosaic.js';
import { type Placement, type Raster, RESAMPLE } from './open-raster.js';

export interface RasterPlane {
  datum: Datum;
  /** Neither the raster nor the options gave it. */
  datumAssumed: boolean;
  /** Undefined for degrees, and for a projection that is no transverse Mercator. */
  own: CrsZone | undefined;
  /** The raster is labelled with another plane than `own`: the options or its eastings' prefix overruled that. */
  isRelabelled: boolean;
  /** The ring round some pixels. */
  outline(window: Window): LonLat[];
}

/** Points along each edge, which bends in degrees. */
const STEPS = 32;

export const boundsOf = (
  { west, north, pixelWidth, pixelHeight }: Placement,
  { left, top, right, bottom }: Window,
) => ({
  west: west + left * pixelWidth,
  south: north - bottom * pixelHeight,
  east: west + right * pixelWidth,
  north: north - top * pixelHeight,
});

/** A label may state an ellipsoid and no datum. On the wrong ellipsoid, the sheets would lie tens of metres off. */
function checkEllipsoid({ crs, name }: Raster, datum: Datum): void {
  if (!crs || crs.datum || !(Math.abs(crs.inverseFlattening! - 1 / datumEllipsoid(datum).f) > 1e-3)) return;
  const [{ title, titleZh }, shape] = [getDatum(datum), `a = ${crs.semiMajorAxis}, 1/f = ${crs.inverseFlattening}`];
  throw new NeatlineError('ambiguous-input', [
    `${name} does not name a known datum, and its ellipsoid (${shape}) is not that of ${title}. Give its datum with ${opt('datum')}.`,
    `${name} 未写明可识别的坐标系，且其椭球（${shape}）与${titleZh}不符。请用 ${opt('datum')} 指定其坐标系。`,
  ]);
}

function differsFromLabel({ crs }: Raster, own: CrsZone | undefined, datum: Datum): boolean {
  if (!crs?.plane || !own) return false;
  const { parameters } = parametersOfZone(own.zone, datum, own.offset);
  return Object.entries(crs.plane).some(
    ([key, value]) => Math.abs(value - parameters[key as keyof typeof crs.plane]) > 1e-9,
  );
}

export async function rasterPlane(mosaic: Mosaic, usual: Datum, options: AreaFileOptions): Promise<RasterPlane> {
  const { raster } = mosaic.tiles[0]!;
  const { name } = raster;
  const crs = statedCrs(options) ?? raster.crs;
  const given = crs?.datum ?? options.datum ?? options.plane?.datum;
  const datum = given ?? options.defaultDatum ?? usualDatum(options) ?? usual;
  checkEllipsoid({ ...raster, crs }, datum);
  if (crs && !crs.datum && !crs.namesNoDatum) {
    notify(options, [
      `${name} is on an unknown datum (${crs.name}), and is assumed to be on ${getDatum(datum).title}.`,
      `${name} 的坐标系（${crs.name}）无法识别，按${getDatum(datum).titleZh}处理。`,
    ]);
  }
  const first = boundsOf(mosaic, mosaic.tiles[0]!);
  const middle = [(first.west + first.east) / 2, (first.south + first.north) / 2];
  const inDegrees = !isProjected(crs) && !options.plane && !isMetres(middle);
  const evidence = { label: raster.crs, [inDegrees ? 'small' : 'large']: middle, extent: extentOf([middle]) };
  const resolved = await resolveCrs(evidence, datum, options).catch(unknownProjection(mosaic));
  const place = placesOn(resolved, datum);
  const toPlace = (x: number, y: number) => (inDegrees ? { lon: x, lat: y } : place([x, y]));
  const own = zoneOfCrs(resolved, middle);
  const isRelabelled = differsFromLabel(raster, own, datum);
  if (isRelabelled && resolved.origin.plane === 'file') {
    notify(options, [
      `The eastings of ${name} and its ${crs!.name} disagree on the zone’s prefix. The sheets’ coordinate system is set to match the eastings.`,
      `${name} 的横坐标与其标注的 ${crs!.name} 在是否加带号上不一致。各图幅按实际横坐标标注。`,
    ]);
  }
  return {
    datum,
    datumAssumed: !given,
    own,
    isRelabelled,
    outline(window) {
      const { west, south, east, north } = boundsOf(mosaic, window);
      const corners = [
        [west, south],
        [east, south],
        [east, north],
        [west, north],
        [west, south],
      ] as const;
      const ring = corners.slice(1).flatMap(([x, y], i) =>
        Array.from({ length: STEPS }, (_, step) => {
          const [x0, y0] = corners[i]!;
          return toPlace(x0 + ((x - x0) * step) / STEPS, y0 + ((y - y0) * step) / STEPS);
        }),
      );
      return [...ring, ring[0]!];
    },
  };
}

/** With no way to tell where the raster lies, its pixels cannot be copied. */
const unknownProjection = (mosaic: Mosaic) => (error: unknown) => {
  const { crs, name } = mosaic.tiles[0]!.raster;
  if (!crs?.otherProjection) throw error;
  throw new NeatlineError('invalid-file', [
    `${name} is in ${crs.name}, whose definition is unknown. Give its .prj with ${opt('fromCrs')}, and add ${RESAMPLE}.`,
    `${name} 的坐标系为 ${crs.name}，其定义无法识别。请用 ${opt('fromCrs')} 提供 .prj 文件，并指定 ${RESAMPLE}。`,
  ]);
};

/** Whether two zones put a place at the same natural coordinates. */
export function isSamePlane(a: AnyZone, b: AnyZone, datum: Datum, place: LonLat): boolean {
  if (Math.abs(a.centralMeridian - b.centralMeridian) > 1e-9) return false;
  const [p, q] = [zoneProjection(a, datum).forward(place), zoneProjection(b, datum).forward(place)];
  return Math.hypot(p.northing - q.northing, p.easting - q.easting) < 1e-3;
}

/** The transverse Mercator of a zone whose eastings have `offset`, and its code if it has one. */
export function parametersOfZone(zone: AnyZone, datum: Datum, offset: number) {
  const plane = planeOfZone(zone, datum, prefixMetres(offset) > 0 ? 'prefixed' : 'unprefixed');
  const parameters = flatParameters(plane, datum);
  const isAsCoded = (plane.falseEasting ?? 500_000) === offset;
  return {
    parameters: isAsCoded ? parameters : { ...parameters, falseEasting: offset },
    epsg: isAsCoded ? plane.epsg : undefined,
  };
}
