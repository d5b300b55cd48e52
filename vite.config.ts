import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig, type Plugin } from 'vite';
import manifest from './package.json' with { type: 'json' };

const source = (path: string) => fileURLToPath(new URL(`./src/${path}`, import.meta.url));

/** The command, the app and the tests import the package by name, as its users do. */
export const alias = [
  { find: /^neatline\/unstable$/, replacement: source('unstable.ts') },
  { find: /^neatline$/, replacement: source('index.ts') },
  { find: /^neatline\/(maplibre|leaflet|openlayers|graticule)$/, replacement: source('overlay/$1/index.ts') },
  { find: /^neatline\/(print|jobs|node)$/, replacement: source('$1/index.ts') },
];

const external = [...Object.keys(manifest.dependencies), 'maplibre-gl'];

/** The package holds these files of data/ once, inside dist/app, so that the app can be copied to any host as it is. */
export const DATA_IN_APP = ['fonts/NotoSansSC-subset.ttf', 'base-map.geojson', 'towns-east.tsv', 'towns-rest.tsv'];

/** A library build would inline them. This keeps them URLs, in the form that users' bundlers follow. */
const dataByUrl: Plugin = {
  name: 'data-by-url',
  enforce: 'pre',
  transform: (code, id) =>
    /\/print\/(font|base-map)\.ts$/.test(id)
      ? code.replace(/new URL\('(\.\.\/)+data\//g, "new UNBUNDLED_URL('./app/")
      : null,
  renderChunk: (code) => code.replaceAll('new UNBUNDLED_URL(', 'new URL('),
  generateBundle() {
    for (const name of DATA_IN_APP)
      this.emitFile({
        type: 'asset',
        fileName: `app/${name}`,
        source: readFileSync(new URL(`./data/${name}`, import.meta.url)),
      });
  },
};

const LIBRARY = {
  index: source('index.ts'),
  maplibre: source('overlay/maplibre/index.ts'),
  leaflet: source('overlay/leaflet/index.ts'),
  openlayers: source('overlay/openlayers/index.ts'),
  graticule: source('overlay/graticule/index.ts'),
  jobs: source('jobs/index.ts'),
  print: source('print/index.ts'),
  node: source('node/index.ts'),
  unstable: source('unstable.ts'),
  'raster-worker': source('node/raster-worker.ts'),
  'tile-worker': source('node/tile-worker.ts'),
};

/** The command is run again and again from scripts, and each file slows its start. These take in all that they import. */
const COMMAND_CHUNKS = [
  { name: 'core', test: /(jobs[\\/]sheet|cli[\\/](commands|argv|files[\\/]wildcards))\.ts$/ },
  { name: 'shared', test: /(deflate[\\/].+|concat-bytes|map-offset|cli[\\/]files[\\/](disk|tune-engine))\.ts$/ },
  { name: 'points', test: /jobs[\\/](input[\\/]point-file|output[\\/]points)\.ts$/ },
];

// The command is built apart, with `--mode cli`. Beside the library's entries it would load all that they export.
export default defineConfig(({ mode }) => ({
  plugins: [dataByUrl],
  resolve: { alias },
  build: {
    target: 'es2022',
    minify: false,
    emptyOutDir: mode !== 'cli',
    lib: { formats: ['es'], entry: mode === 'cli' ? { cli: source('cli/main.ts') } : LIBRARY },
    rolldownOptions: {
      external: (id) => id.startsWith('node:') || external.some((name) => id === name || id.startsWith(`${name}/`)),
      // The registry loads each format at first use, although a job that needs one imports it directly.
      checks: { ineffectiveDynamicImport: false },
      // Merged chunks would put every series in the first download of a page that uses the overlay.
      experimental: { chunkOptimization: mode === 'cli' },
      // Every chunk lies directly in dist/, so one relative URL reaches the font from any of them.
      output: {
        // Vite would make each `const` a `var`, which V8 must load and check again at every use in a hot loop.
        topLevelVar: false,
        entryFileNames: '[name].js',
        chunkFileNames: `${mode === 'cli' ? 'cli-' : ''}[name]-[hash].js`,
        // Comments and long names slow the command's start.
        minify: mode === 'cli',
        codeSplitting: { groups: mode === 'cli' ? COMMAND_CHUNKS : [] },
      },
    },
  },
}));
