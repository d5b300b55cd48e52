// What the shared code needs to know of a map.
import type { LonLat } from '../geodesy/degrees.js';
import { mercatorLat, mercatorLon, mercatorX, mercatorY } from '../tiles/mercator.js';

/** Pixels from the map's top left corner, or fractions of the Mercator world from its north-west corner. */
export type Point = [x: number, y: number];

export type Box = [left: number, top: number, right: number, bottom: number];

export interface Screen {
  /** The part that is in use: all but the map's padding. */
  box: Box;
  /** Neither turned nor tilted. */
  isUpright: boolean;
  /** The pixel of a Mercator point, whose x runs on past 0 and 1 into the copies of the world. */
  project(point: Point): Point;
  /** The other way. Undefined in the sky, and in space beside the globe. */
  ground(pixel: Point): Point | undefined;
}

/** Degrees. A map in plain degrees goes on past the poles, which Mercator never reaches. */
const LAST_LATITUDE = 89.9;

export const toMercator = ([lon, lat]: number[]): Point => [
  mercatorX(lon!),
  mercatorY(Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, lat!))),
];

export const toLonLat = ([x, y]: Point): LonLat => ({ lon: mercatorLon(x), lat: mercatorLat(y) });

export const boxAbout = ([x, y]: Point, width: number, height: number): Box => [
  x - width / 2,
  y - height / 2,
  x + width / 2,
  y + height / 2,
];

export const overlap = (a: Box, b: Box) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

/** The pixel of a Mercator point in the copy of the world that is nearest the middle of the screen. */
export function projectNearest(screen: Screen, [x, y]: Point): Point {
  const [left, top, right, bottom] = screen.box;
  const [middle = x] = screen.ground([(left + right) / 2, (top + bottom) / 2]) ?? [];
  return screen.project([x + Math.round(middle - x), y]);
}

export function styled<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, css: string, ...children: (Node | string)[]) {
  const element = document.createElement(tag);
  element.style.cssText = css;
  element.append(...children);
  return element;
}
