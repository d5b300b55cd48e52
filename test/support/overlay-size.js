// What a page downloads of an overlay: a user's module that keeps all of its entry, or `only` one export, bundled by Vite from dist/.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

/** Bytes, gzipped. */
export const OVERLAY_LIMITS = { maplibre: 35_000, leaflet: 35_000, openlayers: 35_000 };
export const GRATICULE_LIMIT = 15_000;

export const gzippedSize = (files) => files.reduce((sum, { code, source }) => sum + gzipSync(code ?? source).length, 0);

/** Some chunks, and all that they import statically. */
export function withImports(chunks, files) {
  const found = new Set(chunks);
  for (const { imports } of found) for (const file of files) if (imports.includes(file.fileName)) found.add(file);
  return [...found];
}

/** `first` loads with the page, and `later` is all that options can ask for: series, grids, GCJ-02 and archives. */
export async function overlaySize(name, dir, only) {
  const input = join(dir, 'main.js');
  const entry = fileURLToPath(new URL(`../../dist/${name}.js`, import.meta.url));
  writeFileSync(
    input,
    `import ${only ? `{ ${only} as all }` : '* as all'} from ${JSON.stringify(entry)};\nglobalThis.all = all;\n`,
  );
  const options = { write: false, rolldownOptions: { input } };
  const { output } = await build({ root: dir, configFile: false, logLevel: 'error', build: options });
  const first = gzippedSize(withImports([output.find(({ isEntry }) => isEntry)], output));
  return { first, later: gzippedSize(output) - first };
}
