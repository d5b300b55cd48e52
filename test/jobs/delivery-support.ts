// Made-up data over a few 1:10,000 sheets, for the tests of split, check and merge.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { run } from '../support/jobs.ts';

export const SHEETS = { scale: '10k', system: 'cn-new' };
/** South-west corners in zone 38. The second area lies across 115.5°E, where zone 39 begins. */
export const [IN_ONE_ZONE, ACROSS_ZONES] = [
  [38_530_000, 4_340_000],
  [38_625_000, 4_340_000],
];

export function seeded(seed) {
  let state = seed * 7919 + 1;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/** Star-shaped polygons, every second with a hole, and winding lines with heights. They may overlap. */
export function randomFeatures(seed, [west, south], count = 30) {
  const random = seeded(seed);
  const ring = (x, y, least, most) => {
    const points = Array.from({ length: 24 }, (_, i) => {
      const radius = least + (most - least) * random();
      return [x + radius * Math.cos((i * Math.PI) / 12), y + radius * Math.sin((i * Math.PI) / 12)];
    });
    return [...points, points[0]];
  };
  const place = () => [west + 9000 * random(), south + 8000 * random()];
  const polygon = (i, [x, y] = place()) => ({
    type: 'Polygon',
    coordinates: [ring(x, y, 600, 1500), ...(i % 2 ? [ring(x, y, 200, 500)] : [])],
  });
  const line = (_, [x, y] = place()) => ({
    type: 'LineString',
    coordinates: Array.from({ length: 20 }, (_, k) => [x + 200 * k, y + 900 * random(), 100 * random()]),
  });
  const layer = (make) =>
    Array.from({ length: count }, (_, n) => ({
      type: 'Feature',
      properties: { n, 地类: `类${n % 3}` },
      geometry: make(n),
    }));
  return { parcels: layer(polygon), roads: layer(line) };
}

export function writeGeoJson(path, features, epsg = 4526) {
  const crs = { type: 'name', properties: { name: `urn:ogc:def:crs:EPSG::${epsg}` } };
  writeFileSync(path, JSON.stringify({ type: 'FeatureCollection', crs, features }));
  return path;
}

export const readGeoJson = (path) => JSON.parse(readFileSync(path, 'utf8')).features;

export const fileOf = (path) => ({ name: path, bytes: new Uint8Array(readFileSync(path)) });

export function folderOf(name) {
  const entries = readdirSync(name, { withFileTypes: true });
  const paths = (isFile) => entries.filter((entry) => entry.isFile() === isFile).map((entry) => join(name, entry.name));
  return { name, files: () => paths(true).map(fileOf), folders: () => paths(false).map(folderOf) };
}

/** Runs a job, and saves its files in a folder, or beside each other under one name. */
export async function runInto(output, ...request) {
  const result = await run(...request);
  for (const { suffix = '', extension, bytes } of result.files) {
    const path = `${result.folder ? join(output, suffix) : output + suffix}.${extension}`;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bytes);
  }
  return result;
}

/** Splits both layers of `randomFeatures`, whose sources stay in `dir`. */
export function splitRandom(dir, seed, corner, options = {}, format = 'gpkg') {
  const sources = Object.entries(randomFeatures(seed, corner)).map(([name, features]) =>
    fileOf(writeGeoJson(join(dir, `${name}.geojson`), features)),
  );
  return runInto(join(dir, 'sheets'), 'split', sources, { ...SHEETS, ...options }, { format });
}
