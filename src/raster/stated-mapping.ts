// The mapping of an image that is already georeferenced.

import type { Position } from 'geojson';
import { createConverter } from '../crs/convert.js';
import type { Crs, ResolvedCrs } from '../crs/crs.js';
import { geographicCrs, planeCrs, zoneOfCrs } from '../crs/crs.js';
import type { Datum } from '../crs/datums.js';
import { isProjected } from '../crs/labels/source-crs.js';
import type { ResolveOptions } from '../crs/resolve.js';
import { chooseDatum, resolveCrs } from '../crs/resolve.js';
import { badFile } from '../errors.js';
import { RADIANS } from '../geodesy/degrees.js';
import { distance, extentOf, isMetres } from '../geometry/rings.js';
import type { ControlPoint } from './control-files.js';
import type { Affine, Georeference } from './georeference.js';
import { fitPolynomial, mean, rms } from './scans/fit.js';
import { ringOfUnits } from './scans/sheet-shape.js';
import type { Mapping } from './warp/warp.js';

export interface StatedMapping extends Mapping {
  crs: ResolvedCrs;
  /** Of its control points from the fit. */
  rmsPixels: number;
}

type Convert = (position: Position) => Position;

interface Fit {
  toPixel: Convert;
  toPosition: Convert;
  rmsPixels: number;
}

const unsound = () =>
  badFile([
    'Its georeferencing is not usable. It needs a valid world file, or three control points that are not in a line.',
    '其配准信息无法使用：需要有效的坐标文件，或至少三个不共线的控制点。',
  ]);

function affineFit(affine: Affine): Fit {
  const [x0, a, b, y0, c, d] = affine as [number, number, number, number, number, number];
  const size = a * d - b * c;
  if (!size || !affine.every(Number.isFinite)) throw unsound();
  return {
    toPixel: ([x, y]) => [(d * (x! - x0) - b * (y! - y0)) / size, (a * (y! - y0) - c * (x! - x0)) / size],
    toPosition: ([column, row]) => [x0 + a * column! + b * row!, y0 + c * column! + d * row!],
    rmsPixels: 0,
  };
}

const same: Convert = (position) => position;

/** Points in degrees are fitted in whichever of these the image is nearest to: a conformal plane, Mercator, or the degrees. */
function spacesFor(points: readonly ControlPoint[], crs: Crs): [forward: Convert, back: Convert][] {
  if (crs.kind !== 'geographic') return [[same, same]];
  const centralMeridian = mean(points.map(({ position }) => position[0]!));
  const plane = createConverter(geographicCrs(crs.datum), planeCrs({ centralMeridian }, crs.datum));
  return [
    [plane.forward, (position) => plane.back(position, position)],
    [
      ([lon, lat]) => [lon!, Math.asinh(Math.tan(lat! * RADIANS)) / RADIANS],
      ([lon, y]) => [lon!, Math.atan(Math.sinh(y! * RADIANS)) / RADIANS],
    ],
    [same, same],
  ];
}

function pointFit(points: readonly ControlPoint[], crs: Crs): Fit {
  const pixels = points.map(({ pixel }) => pixel);
  function fitIn([forward, back]: [Convert, Convert], terms: 3 | 4 | 6): Fit | undefined {
    const places = points.map(({ position }) => forward(position));
    const [toPixel, toPlace] = [fitPolynomial(places, pixels, terms), fitPolynomial(pixels, places, terms)];
    if (!toPixel || !toPlace) return undefined;
    const rmsPixels = rms(places.map((place, i) => distance(toPixel(place), pixels[i]!)));
    return {
      toPixel: (position) => toPixel(forward(position)),
      toPosition: (pixel) => back(toPlace(pixel)),
      rmsPixels,
    };
  }
  if (points.length < 3) throw unsound();
  const spaces = spacesFor(points, crs);
  // The plane is preferred, by a pixel, because most sheets are on one.
  const misses = spaces.map((space, i) => (fitIn(space, 3)?.rmsPixels ?? Infinity) + Math.sign(i));
  const space = spaces[misses.indexOf(Math.min(...misses))]!;
  const fit = fitIn(space, points.length >= 9 ? 6 : points.length > 3 ? 4 : 3) ?? fitIn(space, 3);
  if (!fit) throw unsound();
  return fit;
}

/** `usual` is the datum of an image that names none. */
export async function statedMapping(
  { label, affine, points }: Georeference,
  { width, height }: { width: number; height: number },
  usual: Datum,
  options: ResolveOptions,
): Promise<StatedMapping> {
  const middle = affine ? affineFit(affine).toPosition([width / 2, height / 2]) : (points![0]?.position ?? [0, 0]);
  const isLarge = isMetres(middle) || isProjected(label) || (!label && options.plane);
  const { datum } = chooseDatum([label], { ...options, defaultDatum: options.defaultDatum ?? usual });
  const resolved = await resolveCrs(
    { label, [isLarge ? 'large' : 'small']: middle, extent: extentOf([middle]) },
    datum,
    options,
  );
  // A raster lies in one zone, whatever prefix a position near it may have.
  const zone = zoneOfCrs(resolved, middle);
  const crs = zone ? { ...resolved, zoneAt: () => zone } : resolved;
  const { toPixel, toPosition, rmsPixels } = affine ? affineFit(affine) : pointFit(points!, crs);
  const outline = ringOfUnits().map(([u, v]) => toPosition([u * width, v * height]));
  return { crs, toPixel, outline, isCut: false, rmsPixels };
}
