// Watches for points that lie well outside the common points, where a transformation's errors grow unchecked.
import { NeatlineError, type NoteOptions, notify } from '../../errors.js';
import type { LonLat } from '../../geodesy/degrees.js';
import { distanceOutside, flattenAbout, hullSize } from '../../geodesy/hull.js';
import { extremes } from '../../geodesy/many-points.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import { PREFIX_UNIT } from '../zones.js';
import type { Arrays } from './transform-many.js';
import type { Transformation } from './transformation.js';

/** The share of the common points' span by which a point may lie outside them without a note. */
const MARGIN = 0.25;
/** Metres. */
const FAR = 100_000;

const lengthText = (metres: number) => (metres < 1000 ? `${metres.toFixed(0)} m` : `${(metres / 1000).toFixed(1)} km`);

export interface Reach {
  /** Takes a point on the `from` side, of the hull's kind. */
  see(point: PlanePoint | LonLat, name?: string): void;
  /** The same for eastings and northings, or for longitudes and latitudes. */
  seeMany(points: Arrays): void;
  tell(): void;
}

export function watchReach(transformation: Transformation, options: NoteOptions): Reach {
  if (!transformation.hull?.length) return { see() {}, seeMany() {}, tell() {} };
  const flatten = (
    transformation.model === 7 ? flattenAbout(transformation.hull[0]!) : (point: PlanePoint) => point
  ) as (point: PlanePoint | LonLat) => PlanePoint;
  const hull = transformation.hull.map(flatten);
  const { length } = hullSize(hull);
  let [count, farthest, which] = [0, 0, ''];
  const pointAt = (x: number, y: number) =>
    transformation.model === 7 ? { lon: x, lat: y } : { northing: y, easting: x };
  const reach: Reach = {
    see(given, name = '') {
      const point = flatten(given);
      const outside = distanceOutside(hull, point);
      if (outside <= MARGIN * length) return;
      // Four parameters would carry such a point to somewhere that looks right, and is not.
      if (transformation.model === 4 && outside > FAR) {
        const swapped = distanceOutside(hull, { northing: point.easting, easting: point.northing }) < outside / 10;
        if (swapped || outside > 0.9 * PREFIX_UNIT) {
          throw new NeatlineError('out-of-domain', [
            `The point lies ${lengthText(outside)} from the common points. Check the order of its axes, its zone prefix and the direction of the transformation.`,
            `该点距公共点 ${lengthText(outside)}。请检查纵横坐标的顺序、带号和转换方向。`,
          ]);
        }
      }
      count++;
      if (outside > farthest) [farthest, which] = [outside, name];
    },
    seeMany([xs, ys]) {
      // The ground within the margin is convex, so it holds a box if it holds the corners.
      const corners = extremes(xs).flatMap((i) => extremes(ys).map((j) => flatten(pointAt(xs[i]!, ys[j]!))));
      if (corners.every((corner) => distanceOutside(hull, corner) <= MARGIN * length)) return;
      for (let i = 0; i < xs.length; i++) reach.see(pointAt(xs[i]!, ys[i]!));
    },
    tell() {
      if (count === 0) return;
      const [far, span] = [lengthText(farthest), lengthText(length)];
      notify(options, [
        `${count === 1 ? `${which || 'The point'} lies ${far}` : `${count} points lie well`} outside the common points, which span ${span}${count === 1 ? '' : `; the farthest${which && `, ${which},`} by ${far}`}. The accuracy outside that area is unknown.`,
        `${count === 1 ? `${which ? `${which} ` : '该点'}在公共点范围以外 ${far}` : `有 ${count} 个点远在公共点范围以外，最远的${which && ` ${which} `}达 ${far}`}（公共点跨度 ${span}），外推的误差无法保证。`,
      ]);
      [count, farthest] = [0, 0];
    },
  };
  return reach;
}
