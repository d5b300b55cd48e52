import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'vite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { hasBrowser } from '../../support/browser.ts';
import { root } from '../../support/examples.ts';
import { staticHost, usePages } from '../support.ts';

const examples = join(root, 'examples');
const BUNDLED = ['maplibre', 'leaflet', 'openlayers', 'react', 'progress'];

test('the manual quotes each example whole', () => {
  const manual = readFileSync(join(root, 'docs/web-maps.md'), 'utf8');
  const sources = readdirSync(examples).filter((name) => /\.jsx?$|^script-tag/.test(name));
  expect(sources).toHaveLength(6);
  expect(sources.filter((name) => !manual.includes(readFileSync(join(examples, name), 'utf8')))).toEqual([]);
});

describe.runIf(hasBrowser)('on the built package', () => {
  const folder = mkdtempSync(join(tmpdir(), 'neatline-'));
  const open = usePages();
  let host;

  beforeAll(async () => {
    const input = BUNDLED.map((name) => join(examples, `${name}.html`));
    const options = {
      outDir: join(folder, 'examples'),
      minify: false,
      reportCompressedSize: false,
      rolldownOptions: { input },
    };
    await build({ root: examples, configFile: false, base: './', logLevel: 'error', build: options });
    cpSync(join(examples, 'script-tag.html'), join(folder, 'examples/script-tag.html'));
    for (const name of ['dist', 'node_modules']) symlinkSync(join(root, name), join(folder, name), 'junction');
    host = await staticHost(folder);
  });
  afterAll(() => {
    host.close();
    rmSync(folder, { recursive: true });
  });

  test.each([...BUNDLED, 'script-tag'])('the %s example names the sheet that is clicked', async (name) => {
    const page = await open(`${host.url}examples/${name}.html`, { viewport: { width: 500, height: 400 } });
    const shown = new Promise((resolve) =>
      page.on('dialog', (dialog) => dialog.dismiss().then(() => resolve(dialog.message()))),
    );
    await page.waitForSelector('.neatline-edge-label');
    await page.mouse.click(250, 200);
    expect(await shown).toBe('J-50-25');
  });
});
