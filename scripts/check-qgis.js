// Renders our GeoPackage, Shapefile, MBTiles and live tiles in QGIS, and leaves the pictures in .cache/qgis.
// It needs a build, and Debian's python3-qgis.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const path = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));
const [cli, cwd] = [path('dist/cli.js'), path('.cache/qgis')];
mkdirSync(cwd, { recursive: true });

const BOX = '--bbox 113.75,39,114.5,39.5';
for (const request of [
  `cover ${BOX} --scale 50k -o sheets.gpkg`,
  `cover ${BOX} --scale 50k --gis-style qgis -o sheets.shp`,
  `grid ${BOX} --spacing 10000 -o grid.gpkg`,
  `grid ${BOX} --spacing 10000 --gis-style qgis -o grid.shp`,
  `grid ${BOX} --graticule 15m -o graticule.gpkg`,
  `tiles ${BOX} --scales 100k -o tiles.mbtiles`,
]) {
  execFileSync(process.execPath, [cli, ...request.split(' '), '--datum', 'cgcs2000'], { cwd, stdio: 'inherit' });
}

const server = spawn(process.execPath, [cli, 'serve', '--port', '0'], { stdio: ['ignore', 'pipe', 'inherit'] });
try {
  const [url] = /http:\/\/[\d.:]+/.exec(await once(server.stdout, 'data'));
  const env = { ...process.env, QT_QPA_PLATFORM: 'offscreen' };
  execFileSync('/usr/bin/python3', [path('scripts/render-qgis.py'), url], { cwd, env, stdio: 'inherit' });
} finally {
  server.kill();
}
