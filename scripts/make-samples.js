// Makes the sample map: an imaginary valley as a GeoPackage, and two sheets of it as scans.
// It needs GDAL's programs and a built library.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';

const SHEETS = ['J50G019001', 'J50G019002'];
const TOPO = 'data/sample-topo.gpkg';
/** Places are given in kilometres from the south-west corner of the first sheet, in 3° zone 38. */
const ORIGIN = [38_500_000, 4_341_600];
const [WEST, SOUTH, EAST, NORTH, CELL] = [-0.2, -0.2, 11, 4.9, 0.04];
const HILLS = [
  [1.2, 3.7, 150, 0.9],
  [3.9, 4.1, 110, 0.7],
  [2.6, 0.2, 90, 0.8],
  [6.4, 3.9, 170, 1.1],
  [9.4, 0.5, 130, 1.0],
];

const riverAt = (x) => 1.9 + 0.35 * Math.sin(1.1 * x) + 0.1 * Math.sin(3.3 * x);
const roadAt = (x) => 2.35 + 0.3 * Math.sin(1.1 * x);
function heightAt(x, y) {
  const hills = HILLS.reduce(
    (sum, [a, b, top, reach]) => sum + top * Math.exp(-((x - a) ** 2 + (y - b) ** 2) / reach ** 2),
    0,
  );
  const side = Math.hypot(0.25, y - riverAt(x));
  return 905 - 3 * x + 22 * side + hills * (1 + 0.1 * Math.sin(5 * x + 2 * y) * Math.cos(4 * y - x));
}

const steps = (count, at) => Array.from({ length: count + 1 }, (_, i) => at(i / count));
const place = ([x, y]) => [Math.round(ORIGIN[0] + 1000 * x), Math.round(ORIGIN[1] + 1000 * y)];
const feature = (type, coordinates, properties) => ({ type: 'Feature', properties, geometry: { type, coordinates } });
const line = (at, properties) => feature('LineString', steps(120, at).map(place), properties);
const along = (yAt) => (t) => [WEST + t * (EAST - WEST), yAt(WEST + t * (EAST - WEST))];
const lane = (x, from, to) => (t) => [x + 0.12 * Math.sin(5 * t), from + t * (to - from)];
function patch([x, y, size], properties) {
  const ring = steps(48, (t) => {
    const angle = 2 * Math.PI * t;
    const radius = size * (1 + 0.2 * Math.sin(3 * angle + x) + 0.08 * Math.sin(7 * angle));
    return place([x + 1.4 * radius * Math.cos(angle), y + radius * Math.sin(angle)]);
  });
  return feature('Polygon', [ring], properties);
}
function houses(x) {
  return steps(11, (t) => {
    const left = x + 0.075 * ((11 * t) % 4);
    const bottom = roadAt(x + 0.1) + 0.1 + 0.055 * Math.floor((11 * t + 0.5) / 4);
    const corners = [0, 1, 1, 0, 0].map((across, i) => [
      left + 0.05 * across,
      bottom + (i === 2 || i === 3 ? 0.028 : 0),
    ]);
    return feature('Polygon', [corners.map(place)], {});
  });
}

const VILLAGES = { 王家庄: 1.0, 柳树湾: 3.6, 东河村: 7.4 };
const LAYERS = {
  woods: HILLS.map(([x, y, , reach]) => patch([x + 0.1, y - 0.1, 0.55 * reach], {})),
  lakes: [4.3, 9.9].map((x, i) => patch([x, riverAt(x), 0.17], { name: ['清水湖', '东湖'][i] })),
  rivers: [line(along(riverAt), { name: '清水河' })],
  roads: [
    line(along(roadAt), { class: 'main' }),
    ...[2.5, 8.3].map((x) => line(lane(x, roadAt(x), NORTH), { class: 'lane' })),
    line(lane(0.7, roadAt(0.7), SOUTH), { class: 'lane' }),
  ],
  buildings: Object.values(VILLAGES).flatMap(houses),
  places: Object.entries(VILLAGES).map(([name, x]) =>
    feature('Point', place([x + 0.14, roadAt(x + 0.1) + 0.3]), { name }),
  ),
};

const folder = mkdtempSync(join(tmpdir(), 'neatline-'));
const run = (program, ...args) => execFileSync(program, args.flat(), { stdio: 'inherit' });
const [columns, rows] = [EAST - WEST, NORTH - SOUTH].map((size) => Math.round(size / CELL));
const cells = steps(rows, (v) =>
  steps(columns, (u) => heightAt(WEST + u * columns * CELL, SOUTH + (1 - v) * rows * CELL)),
);
const [left, bottom] = place([WEST, SOUTH]);
const header = `ncols ${columns + 1}\nnrows ${rows + 1}\nxllcenter ${left}\nyllcenter ${bottom}\ncellsize ${1000 * CELL}\n`;
writeFileSync(join(folder, 'heights.asc'), header + cells.map((row) => row.join(' ')).join('\n'));
run('gdal_contour', '-q', '-a', 'height', '-i', '10', join(folder, 'heights.asc'), join(folder, 'contours.geojson'));
for (const [name, features] of Object.entries(LAYERS))
  writeFileSync(join(folder, `${name}.geojson`), JSON.stringify({ type: 'FeatureCollection', features }));

rmSync(TOPO, { force: true });
for (const name of ['contours', ...Object.keys(LAYERS)]) {
  const thinning = name === 'contours' ? ['-simplify', '0.8', '-select', 'height'] : ['-append'];
  const layer = ['-nln', name, '-a_srs', 'EPSG:4526', '-lco', 'SPATIAL_INDEX=NO'];
  run('ogr2ogr', TOPO, join(folder, `${name}.geojson`), layer, thinning);
}

for (const [i, code] of SHEETS.entries()) {
  const drawn = [
    '--layout',
    'frame',
    '--draw',
    TOPO,
    '--style',
    'data/sample-style.json',
    '--lang',
    'zh',
    '--dpi',
    '75',
  ];
  run(process.execPath, 'dist/cli.js', 'print', code, drawn, '-o', join(folder, `${code}.png`));
  const page = readdirSync(folder).find((name) => name.startsWith(code) && name.endsWith('.png'));
  await sharp(join(folder, page))
    .rotate([0.7, -1.1][i], { background: 'white' })
    .webp({ quality: 55 })
    .toFile(`data/${code}.webp`);
}
rmSync(folder, { recursive: true });
