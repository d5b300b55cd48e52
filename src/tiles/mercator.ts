// Web Mercator, in fractions of the world from its north-west corner.
import { RADIANS } from '../geodesy/degrees.js';

export const mercatorX = (lon: number) => (lon + 180) / 360;

export const mercatorY = (lat: number) => 0.5 - Math.log(Math.tan((45 + lat / 2) * RADIANS)) / (2 * Math.PI);

export const mercatorLon = (x: number) => x * 360 - 180;

export const mercatorLat = (y: number) => Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) / RADIANS;

/** The first zoom at which `degrees` of longitude are `pixels` wide, on tiles of 512 px. */
export const zoomWhere = (degrees: number, pixels: number) =>
  Math.max(0, Math.ceil(Math.log2((360 * pixels) / (512 * degrees))));
