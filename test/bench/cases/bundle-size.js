// What a browser downloads, minified by Vite and gzipped file by file. MapLibre and the base map are counted apart.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { OVERLAY_LIMITS, overlaySize, gzippedSize as size, withImports } from '../../support/overlay-size.js';

export const title = 'Download sizes, gzipped';

const path = (name) => fileURLToPath(new URL(`../../../${name}`, import.meta.url));
const kB = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;

const within = (name, bytes, limit) => ({
  name,
  result: kB(bytes),
  target: `under ${limit / 1000} kB`,
  met: bytes < limit,
});

export async function* run(dir) {
  for (const [name, limit] of Object.entries(OVERLAY_LIMITS)) {
    const { first, later } = await overlaySize(name, dir);
    yield within(`neatline/${name}, without the map library`, first, limit);
    yield { name: 'All that its options can fetch later', result: kB(later) };
  }
  yield { name: 'neatline.global.js', result: kB(size([{ source: readFileSync(path('dist/neatline.global.js')) }])) };

  const { output } = await build({ root: path('demo'), logLevel: 'error', build: { write: false } });
  const named = (pattern) => output.filter(({ fileName }) => pattern.test(fileName));
  const [maplibre, baseMap] = [named(/maplibre-gl/), named(/base-map/)];
  const starts = output.filter(({ isEntry, facadeModuleId }) => isEntry || facadeModuleId?.endsWith('/map/map.ts'));
  const first = [
    ...withImports(starts, output).filter((file) => !maplibre.includes(file)),
    ...named(/\.(html|css)$/),
    ...['icon.svg', 'config.json'].map((name) => ({ source: readFileSync(path(`demo/public/${name}`)) })),
  ];
  yield within('The app’s own first load', size(first), 100_000);
  yield { name: 'MapLibre and its worker', result: kB(size(maplibre)) };
  yield { name: 'The base map', result: kB(size(baseMap)) };
  yield { name: 'The towns, in two parts', result: kB(size(named(/towns-/))) };
  yield within('neatline.html, as it is', readFileSync(path('dist/neatline.html')).length, 12_000_000);
}
