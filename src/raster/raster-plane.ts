// The plane that a mosaic lies on, and the refusal of one that is not the sheets'.

import type { Window } from '../codecs/tiff/read-window.js';
import { TAG } from '../codecs/tiff/tags.js';
import { placesOn } from '../crs/convert.js';
import type { CrsZone } from '../crs/crs.js';
import { zoneOfCrs } from '../crs/crs.js';
import { type Datum, datumEllipsoid, getDatum } from '../crs/datums.js';
import { type AnyZone, falseEasting, usualDatum, zoneWording } from '../crs/eastings.js';
import { isProjected } from '../crs/labels/source-crs.js';
import { planeOfZone } from '../crs/planes/known-planes.js';
import { flatParameters, zoneProjection } from '../crs/planes/projection.js';
import { resolveCrs } from '../crs/resolve.js';
import { statedCrs } from '../crs/stated-crs.js';
import { NeatlineError, notify } from '../errors.js';
import type { AreaFileOptions } from '../formats/reader.js';
import type { LonLat } from '../geodesy/degrees.js';
import { extentOf, isMetres } from '../geometry/rings.js';
import { prefixOf } from '../sheets/raster-extent.js';
import { opt, type Wording } from '../wording.js';
import type { Mosaic } from './mosaic.js';
import type { Raster } from './open-raster.js';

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

export const boundsOf = ({ west, north, pixelWidth, pixelHeight }: Mosaic, { left, top, right, bottom }: Window) => ({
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
    `${name} names no datum that is known here, and its ellipsoid (${shape}) is not that of ${title}. Give its datum with ${opt('datum')}.`,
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
      `${name} is on a datum that is not known here (${crs.name}), and is taken to be on ${getDatum(datum).title}.`,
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
      `The eastings of ${name} and its ${crs!.name} disagree on the zone’s prefix. The sheets are labelled to suit the eastings.`,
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

const inputsOf = ({ tiles }: Mosaic) => tiles.map(({ raster }) => `"${raster.name}"`).join(' ');

function warpCommand(mosaic: Mosaic, settings: string, output: string): string {
  // Between the entries of a palette lies no colour.
  const method = mosaic.tiles[0]!.raster.image.directory.has(TAG.colourMap) ? 'near' : 'bilinear';
  return `gdalwarp ${settings} -r ${method} -co TILED=YES -co COMPRESS=DEFLATE -co BIGTIFF=IF_SAFER ${inputsOf(mosaic)} ${output}`;
}

/** With no way to tell where the raster lies, the zone is left to the user. */
const unknownProjection = (mosaic: Mosaic) => (error: unknown) => {
  const { crs, name } = mosaic.tiles[0]!.raster;
  if (!crs?.otherProjection) throw error;
  const line = warpCommand(mosaic, '-t_srs EPSG:<code>', 'warped.tif');
  throw new NeatlineError('invalid-file', [
    `${name} is in ${crs.name}, and nothing is resampled here. Warp it into its sheets’ zone, whose code ${opt('job', 'sheet')} gives: ${line}`,
    `${name} 的坐标系为 ${crs.name}，而分幅不做重采样。请先投影到图幅所在的带（EPSG 代码可用 ${opt('job', 'sheet')} 查询）：${line}`,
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
  const plane = planeOfZone(zone, datum, prefixOf(offset) > 0 ? 'prefixed' : 'unprefixed');
  const parameters = flatParameters(plane, datum);
  const isAsCoded = (plane.falseEasting ?? 500_000) === offset;
  return {
    parameters: isAsCoded ? parameters : { ...parameters, falseEasting: offset },
    epsg: isAsCoded ? plane.epsg : undefined,
  };
}

function srsOf(zone: AnyZone, datum: Datum, offset: number): string {
  const { parameters, epsg } = parametersOfZone(zone, datum, offset);
  if (epsg) return `EPSG:${epsg}`;
  const { centralMeridian, originLatitude, scaleFactor, falseEasting: x0, falseNorthing } = parameters;
  const { a, f } = datumEllipsoid(datum);
  return `"+proj=tmerc +lon_0=${centralMeridian} +lat_0=${originLatitude} +k=${scaleFactor} +x_0=${x0} +y_0=${falseNorthing} +a=${a} +rf=${Number((1 / f).toFixed(9))}"`;
}

/** The command that brings a mosaic into a zone, on the standard lattice of pixels. */
export function warpLine(mosaic: Mosaic, plane: RasterPlane, zone: AnyZone, datum: Datum): Wording {
  const offset = falseEasting(zone);
  const { forward } = zoneProjection(zone, datum);
  const first = mosaic.tiles[0]!;
  const [a, , b] = plane
    .outline({ ...first, right: first.left + 1, bottom: first.top + 1 })
    .filter((_, i) => i % STEPS === 0)
    .map(forward);
  const across = Math.sqrt(Math.abs((b!.easting - a!.easting) * (b!.northing - a!.northing)));
  const pixel = plane.own ? mosaic.pixelWidth : Number(across.toPrecision(2));
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { easting, northing } of mosaic.tiles.flatMap(plane.outline).map(forward)) {
    for (const [i, value] of [easting + offset - prefixOf(offset), northing].entries()) {
      [box[i], box[i + 2]] = [Math.min(box[i]!, value), Math.max(box[i + 2]!, value)];
    }
  }
  const edges = box.map((value, i) => {
    const steps = i < 2 ? Math.floor(value / pixel) - 0.5 : Math.ceil(value / pixel) + 0.5;
    return Number((steps * pixel + (i % 2 ? 0 : prefixOf(offset))).toPrecision(15));
  });
  const from = plane.own ? srsOf(plane.own.zone, plane.datum, plane.own.offset) : `EPSG:${getDatum(plane.datum).epsg}`;
  const source =
    (first.raster.hasKeys && !plane.isRelabelled) || (first.raster.crs && !plane.own) ? '' : `-s_srs ${from} `;
  const settings = `${source}-t_srs ${srsOf(zone, datum, offset)} -tr ${pixel} ${pixel} -te ${edges.join(' ')}`;
  const line = warpCommand(mosaic, settings, `zone${zone.number ?? ''}.tif`);
  const [[en, zh], { title, titleZh }] = [zoneWording(zone), getDatum(datum)];
  return [`Warp it into ${en} of ${title}, and split that: ${line}`, `请先投影到${titleZh}的${zh}，再分幅：${line}`];
}
