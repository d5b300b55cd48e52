// A fabric of 100,000 parcels of twelve vertices, in a GBK Shapefile on a Gauss-Krüger zone. Both sides are whole
// processes. GDAL is given a spatial index and the sheets' frames beforehand, and their time is not counted.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cliPath, isInstalled, medians, notInstalled, timeNode, timeProcess } from '../measure.js';

export const title = '100,000 parcels into 1:10,000 sheets';

const [COLUMNS, ROWS] = [400, 250];
const PYTHON = ['python3', '/usr/bin/python3'].find((program) => isInstalled(program, ['-c', 'import osgeo']));

function parcels() {
  const at = (i, j) =>
    [37_480_000 + 45 * i + 12 * Math.sin(7 * i + 3 * j), 3_400_000 + 55 * j + 12 * Math.sin(5 * i - 11 * j)].map(
      (metres) => Number(metres.toFixed(3)),
    );
  const steps = [
    [0, 0],
    [1, 0],
    [2, 0],
    [3, 0],
    [3, 1],
    [3, 2],
    [3, 3],
    [2, 3],
    [1, 3],
    [0, 3],
    [0, 2],
    [0, 1],
    [0, 0],
  ];
  const features = Array.from({ length: COLUMNS * ROWS }, (_, n) => ({
    type: 'Feature',
    properties: { BSM: n, DLBM: `010${n % 4}`, QSDWMC: `河东村${n % 97}组`, KCXS: (n % 13) / 100 },
    geometry: {
      type: 'Polygon',
      coordinates: [steps.map(([i, j]) => at(3 * (n % COLUMNS) + i, 3 * Math.floor(n / COLUMNS) + j))],
    },
  }));
  return { type: 'FeatureCollection', crs: { type: 'name', properties: { name: 'EPSG:4525' } }, features };
}

export async function* run(dir) {
  const name = 'Time of a GDAL script with a spatial filter over ours';
  if (!PYTHON) return yield notInstalled(name, 'python3-gdal');
  const [json, source, frames, ours, theirs] = ['a.geojson', 'a.shp', 'frames.shp', 'ours', 'theirs'].map((file) =>
    join(dir, file),
  );
  const sheets = ['--scale', '10k', '--system', 'cn-new'];
  writeFileSync(json, JSON.stringify(parcels()));
  timeProcess('ogr2ogr', [source, json, '-lco', 'ENCODING=CP936', '-lco', 'SPATIAL_INDEX=YES']);
  timeNode([cliPath, 'cover', source, ...sheets, '--crs', 'projected', '-o', frames]);
  const peer = fileURLToPath(new URL('../peers/gdal-split.py', import.meta.url));
  const [own, ...peers] = medians([
    () => timeNode([cliPath, 'split', source, ...sheets, '-o', ours]),
    () => timeProcess(PYTHON, [peer, source, frames, theirs]),
    () => timeProcess(PYTHON, [peer, source, frames, theirs, 'prepared']),
  ]);
  const [made, wanted] = [ours, theirs].map((folder) => readdirSync(folder).filter((file) => file.endsWith('.shp')));
  if (String(made) !== String(wanted)) throw new Error('GDAL finds other sheets.');
  for (const [i, gdal] of peers.entries()) {
    yield {
      name: `${name}, for ${made.length} sheets, clipping ${i ? 'only what a prepared frame does not contain' : 'every feature'}`,
      result: `${(gdal.seconds / own.seconds).toFixed(1)}× (${gdal.seconds.toFixed(1)} s against ${own.seconds.toFixed(1)} s and ${own.megabytes.toFixed(0)} MB)`,
      target: '3× or more',
      met: gdal.seconds / own.seconds >= 3,
    };
  }
}
