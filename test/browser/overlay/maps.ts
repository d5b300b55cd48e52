// Pages that hold one map library and the script-tag build, each loaded as a user's page would.
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { makeTileArchive } from 'neatline';
import proj4 from 'proj4';
import { build } from 'vite';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser } from '../../support/browser.ts';
import { staticHost } from '../support.ts';

const path = (name) => fileURLToPath(new URL(`../../../${name}`, import.meta.url));
const classic = (script, css) => `<link rel="stylesheet" href="lib/${css}"><script src="lib/${script}"></script>`;
const maplibre = (name) => classic(`${name}/dist/maplibre-gl.js`, `${name}/dist/maplibre-gl.css`);

/** Each version: its library, and the tags that load it. */
export const MAPS = {
  'MapLibre 4.7': ['maplibre', maplibre('maplibre-gl-4')],
  'MapLibre 5': ['maplibre', maplibre('maplibre-gl-5')],
  'MapLibre 6': [
    'maplibre',
    `<link rel="stylesheet" href="lib/maplibre-gl/dist/maplibre-gl.css"><script type="module">
      import * as all from './lib/maplibre-gl/dist/maplibre-gl.mjs'; globalThis.maplibregl = all;</script>`,
  ],
  Leaflet: ['leaflet', classic('leaflet/dist/leaflet.js', 'leaflet/dist/leaflet.css')],
  OpenLayers: ['openlayers', classic('ol/dist/ol.js', 'ol/ol.css')],
};

/** One browser and one host for the file. */
export function useSite() {
  const site = {};
  const folder = mkdtempSync(join(tmpdir(), 'neatline-'));
  beforeAll(async () => {
    const launched = launchBrowser();
    await build({ configFile: path('vite.global.config.ts'), logLevel: 'error', build: { outDir: folder } });
    symlinkSync(path('node_modules'), join(folder, 'lib'), 'junction');
    for (const [name, [, tags]] of Object.entries(MAPS)) {
      const scripts = `<script src="neatline.global.js"></script><script>${readFileSync(path('test/browser/overlay/page.js'))}</script>`;
      const head = `<!doctype html><link rel="icon" href="data:,">${tags}${scripts}`;
      writeFileSync(join(folder, `${name.replace(' ', '')}.html`), `${head}<body style="margin:0">`);
    }
    const request = { bounds: [114, 39, 114.5, 39.5], scales: [100_000, 50_000], minZoom: 6, maxZoom: 10 };
    writeFileSync(join(folder, 'j50.pmtiles'), Buffer.concat((await makeTileArchive(request)).chunks));
    Object.assign(site, await staticHost(folder), { browser: await launched });
  });
  afterAll(async () => {
    await site.browser.close();
    site.close();
    rmSync(folder, { recursive: true });
  });
  return site;
}

/** One page for all the tests of a version. Any error in it fails the test that is running. */
export function useMap(site, name) {
  const problems = [];
  let page;
  beforeAll(async () => {
    page = await site.browser.newPage({ viewport: { width: 640, height: 440 } });
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    page.on('pageerror', (error) => problems.push(error.stack));
    await page.goto(`${site.url}${name.replace(' ', '')}.html`);
  });
  afterEach(() => expect(problems.splice(0)).toEqual([]));
  afterAll(() => page.close());

  const read = (action, argument) => page.evaluate(action, argument);
  /** Does something in the page, and waits until the map has drawn it. */
  async function change(action, argument) {
    await page.evaluate(`void (${action})(${JSON.stringify(argument)})`);
    await page.evaluate(() => driver.settled());
  }
  return {
    read,
    change,
    page: () => page,
    show: (camera, options = {}) => change((all) => show(...all), [MAPS[name][0], camera, options]),
    jump: (camera) => change((to) => driver.jump(to), camera),
    set: (changes) => change((all) => overlay.setOptions(all), changes),
    codeAt: (place) => read((at) => overlay.sheetAt(driver.project(at))?.code, place),
    inks: (box) => read((within) => inks(within), box),

    /** Checks, by proj4js, that each edge label stands within two pixels of the line that it names. Returns them. */
    async labels(width = 6) {
      const labels = await read(() => edgeLabels());
      for (const { zone, axis, label, place, pixel } of labels) {
        const [easting, northing] = zoneOf(zone, width).forward(place);
        expect(Math.abs({ easting, northing }[axis] - 1000 * label), label).toBeLessThan(2 * pixel);
      }
      return labels;
    },

    /** Checks that a line is drawn within a pixel of each place, across the screen's x (0) or y (1). */
    async expectLines(places, axis) {
      const found = await read((all) => misses(...all), [places, axis]);
      expect(found).not.toContain(null);
      expect(Math.max(...found.map(Math.abs))).toBeLessThan(1);
    },
  };
}

export const zoneOf = (zone, width) =>
  proj4(
    '+proj=longlat +ellps=krass',
    `+proj=tmerc +ellps=krass +lon_0=${width === 6 ? 6 * zone - 3 : 3 * zone} +x_0=${zone}500000`,
  );
