// Writes styles/light.json and styles/dark.json from the overlay's layers.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';

const { module } = await runnerImport(fileURLToPath(new URL('../src/overlay/style.ts', import.meta.url)));

for (const theme of ['light', 'dark']) {
  const { layers, ...rest } = module.overlayStyle(theme);
  const lines = layers.map((layer) => `    ${JSON.stringify(layer)}`).join(',\n');
  const text = `${JSON.stringify(rest, null, 2).slice(0, -2)},\n  "layers": [\n${lines}\n  ]\n}\n`;
  writeFileSync(new URL(`../styles/${theme}.json`, import.meta.url), text);
}
