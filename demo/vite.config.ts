import { defineConfig } from 'vite';
import { alias, DATA_IN_APP } from '../vite.config.ts';
import { licences } from './build/licences.ts';
import { manual } from './build/manual.ts';
import { offline } from './build/offline.ts';
import { singleFile } from './build/single-file.ts';

/** The package's entries name some of its data by their places in the app. */
const assetFileNames = ({ names }: { names: string[] }) =>
  DATA_IN_APP.find((path) => path.split('/').at(-1) === names[0]) ?? 'assets/[name]-[hash][extname]';

/** MapLibre has a file to itself, which browsers keep from one version to the next. One file for the start packs best. */
const codeSplitting = {
  groups: [
    { name: 'maplibre-gl', test: /maplibre-gl(-shared)?\.mjs$/ },
    { name: 'start', tags: ['$initial'] },
  ],
};

const rolldownOptions = {
  output: { assetFileNames },
  checks: { bundlerTimings: false, ineffectiveDynamicImport: false },
};

// The app is built twice: as a folder to serve, and with `--mode single` as one file.
export default defineConfig(({ mode }) => {
  const { collect, write } = licences();
  return {
    base: './',
    plugins: [manual, write, mode === 'single' ? singleFile : offline],
    resolve: { alias },
    worker: { format: 'es', plugins: () => [collect], rolldownOptions },
    build: {
      target: 'es2022',
      outDir: '../dist/app',
      emptyOutDir: true,
      reportCompressedSize: false,
      modulePreload: { polyfill: false },
      // MapLibre alone is 1.1 MB before compression, and the single file's worker holds every reader and writer.
      chunkSizeWarningLimit: 5000,
      rolldownOptions: { ...rolldownOptions, output: { assetFileNames, codeSplitting } },
    },
  };
});
