// One suite for every map. Corners come from the sheets' definition, grid lines from proj4js, and GCJ-02 from gcoord.
import gcoord from 'gcoord';
import { describe, expect, test } from 'vitest';
import { hasBrowser } from '../../support/browser.ts';
import { distinct, eventually } from '../support.ts';
import { lookTests } from './look-tests.ts';
import { MAPS, useMap, useSite, zoneOf } from './maps.ts';
import { AT_114, OWN_TESTS } from './own-tests.ts';

const same = (place) => place;
const toGcj02 = (place) => gcoord.transform(place, gcoord.WGS84, gcoord.GCJ02);
const touches = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
const grids = (labels) => distinct(labels.map(({ zone, role }) => `${zone} ${role}`));

/** J-50-25-(17), at 1:10,000. */
const SHEET = [114, 39 + 12.5 / 60, 114.0625, 39.25];

async function expectFrame(map, [west, south, east, north], shown = same) {
  const along = (from, to) => [0.04, 0.3, 0.5, 0.7, 0.96].map((share) => from + share * (to - from));
  await map.expectLines(
    [west, east].flatMap((lon) => along(south, north).map((lat) => shown([lon, lat]))),
    0,
  );
  await map.expectLines(
    [south, north].flatMap((lat) => along(west, east).map((lon) => shown([lon, lat]))),
    1,
  );
}

describe.runIf(hasBrowser)('the overlay', () => {
  const site = useSite();

  describe.each(Object.keys(MAPS))('on %s', (name) => {
    const map = useMap(site, name);

    test('frames and grid lines lie within a pixel of their computed places, and on GCJ-02 too', async () => {
      await map.show({ center: [114.03, 39.229], zoom: 12.3 }, { layers: ['sheets'] });
      await expectFrame(map, SHEET);
      expect(await map.codeAt([114.0005, 39.2495])).toBe('J-50-25-(17)');

      await map.set({ mapOffset: 'gcj02' });
      await expectFrame(map, SHEET, toGcj02);
      expect(await map.codeAt(toGcj02([114.0005, 39.2495]))).toBe('J-50-25-(17)');
      expect(await map.codeAt([114.0005, 39.2495])).toBe('J-49-36-(24)');
      const { lon, lat } = await map.read((at) => overlay.placeAt(driver.project(at)), toGcj02([114.03, 39.23]));
      expect(Math.hypot(lon - 114.03, lat - 39.23)).toBeLessThan(1e-5);

      await map.set({ mapOffset: 'none', layers: ['grid'], edgeLabels: false });
      const zone = zoneOf(38, 3);
      const steps = [-2000, 0, 1000];
      await map.expectLines(
        steps.map((step) => zone.inverse([38_503_000 + step, 4_344_500 + step])),
        0,
      );
      await map.expectLines(
        steps.map((step) => zone.inverse([38_503_500 + step, 4_345_000 + step])),
        1,
      );
    });

    test('the scale and the grid follow the zoom, and run across 180° in the south', async () => {
      await map.show({ center: [100, 30], zoom: 1.5 });
      expect([await map.codeAt([117, 38]), await map.codeAt([39, 54])]).toEqual(['J-50', 'N-37']);
      await map.jump({ center: [114.004, 39.2475], zoom: 16 });
      expect(await map.codeAt([114.004, 39.2475])).toBe('J50K04340002');
      expect(grids(await map.labels(3))).toEqual(['38 primary']);
      await map.jump({ center: [180, -16.83], zoom: 9 });
      expect([await map.codeAt([179.9, -16.8]), await map.codeAt([180.1, -16.8])]).toEqual(['SE-60-36', 'SE-1-25']);
      expect(grids(await map.labels())).toEqual(['30 adjacent', '30 primary', '31 adjacent', '31 primary']);
      await map.set({ layers: ['sheets'] });
      const [south, north] = [-17, -16 - 2 / 3];
      await map.expectLines(
        [179.7, 180.3].flatMap((lon) => [
          [lon, south],
          [lon, north],
        ]),
        1,
      );
      await map.expectLines([[180, -16.8]], 0);
    });

    test('options change, a bad one changes nothing, and removal leaves nothing', async () => {
      await map.show(AT_114);
      const { blue, vermilion } = await map.inks();
      expect(Math.min(blue, vermilion)).toBeGreaterThan(500);
      await map.set({ system: 'cn-new', scale: 50_000, zoneWidth: 3 });
      await expect(map.set({ scale: 200_000 })).rejects.toThrow('cn-new has no');
      await expect(map.set({ mapOffset: 'mars' })).rejects.toThrow('none, gcj02');
      await map.set({ theme: 'dark' });
      expect(await map.codeAt([114.1, 39.2])).toBe('J50E005001');
      expect(grids(await map.labels(3))).toEqual(['38 primary']);
      await map.change(() => overlay.setOptions({ layers: ['sheets'], scale: undefined }));
      expect(await map.labels()).toEqual([]);
      expect(await map.codeAt([114.1, 39.2])).toBe('J50D003001');
      await map.set({ layers: ['sheets', 'grid'] });
      await map.change(() => driver.remove());
      expect((await map.inks()).any).toBe(0);
      expect(await map.labels()).toEqual([]);
      expect(await map.codeAt([114.1, 39.2])).toBeUndefined();
    });

    test('a code on a tile’s edge is whole, and the sheet under the pointer is highlighted', async () => {
      // Two tiles of zoom 9 meet at 116.71875°E, 23 px west of the middle of J-50-30.
      const middle = [116.75, 39 + 1 / 6];
      await map.show({ center: middle, zoom: 9 }, { layers: ['sheets', 'sheet_labels'], system: 'cn-new' });
      const [x, y] = await map.read((at) => driver.project(at), middle);
      await eventually(async () => (await map.inks([x - 40, y - 9, x - 25, y + 9])).dark).toBeGreaterThan(10);
      expect((await map.inks([x + 25, y - 9, x + 40, y + 9])).dark).toBeGreaterThan(10);
      const tinted = async () => (await map.inks([x - 100, y + 20, x + 100, y + 30])).any;
      expect(await tinted()).toBe(0);
      await map.page().mouse.move(x, y + 50);
      await eventually(tinted).toBeGreaterThanOrEqual(2000);
      await map.page().mouse.move(x - 250, y + 50);
      await eventually(tinted).toBe(0);
      await map.page().mouse.move(-1, -1);
    });

    test('edge labels keep clear of controls, of elements to avoid and of sheet codes', async () => {
      // The middle of J-50-25 lies under the top row of labels, and a grid line passes through its code.
      await map.show({ center: [114.25, 38.944], zoom: 9 }, { layers: ['grid'], avoid: '#legend' });
      const [x, y] = await map.read(() => driver.project([114.25, 39 + 1 / 6]));
      const code = [x - 22, y - 6, x + 22, y + 6];
      const legend = [0, 300, 200, 440];
      const control = await map.read(() => {
        const { x, y, right, bottom } = document
          .querySelector('.maplibregl-ctrl,.leaflet-control,.ol-zoom')
          .getBoundingClientRect();
        return [x, y, right, bottom];
      });
      const touched = async () => {
        const labels = await map.labels();
        return [code, legend, control].map((box) => labels.some((label) => touches(label.box, box)));
      };
      expect(await touched()).toEqual([true, true, false]);
      await map.read(() =>
        document.body.insertAdjacentHTML(
          'beforeend',
          '<p id="legend" style="position:fixed;inset:300px 440px 0 0;margin:0">',
        ),
      );
      await map.set({ layers: ['grid', 'sheet_labels'] });
      expect(await touched()).toEqual([false, false, false]);
      expect((await map.labels()).length).toBeGreaterThan(8);
      await map.read(() => document.querySelector('#legend').remove());
    });

    test('an archive draws its own sheets, one scale at a time, and one that cannot be opened is reported', async () => {
      await map.show(AT_114, { archive: `${site.url}j50.pmtiles` });
      await eventually(() => map.codeAt([114.1, 39.2])).toBe('J-50-25');
      expect(await map.codeAt([113.9, 39.2])).toBeUndefined();
      await map.jump({ center: [114.25, 39.17], zoom: 12 });
      await eventually(() => map.codeAt([114.248, 39.18])).toBe('J-50-25-A');
      await map.set({ mapOffset: 'gcj02' });
      await eventually(() => map.codeAt([114.253, 39.18])).toBe('J-50-25-A');
      const message = await map.read(() => {
        overlay.setOptions({ archive: new File(['no archive at all'], 'x.pmtiles') });
        return new Promise((resolve) => driver.onError(({ error }) => resolve(error.message)));
      });
      expect(message).toMatch(/^x\.pmtiles cannot be read as a PMTiles archive/);
    });

    lookTests(map, name);
    OWN_TESTS[MAPS[name][0]](map, name);
  });
});
