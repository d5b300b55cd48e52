// The graticule, styles and sheets coloured from data, on every map. Shifts come from proj4js.
import proj4 from 'proj4';
import { expect, test } from 'vitest';
import { distinct, eventually } from '../support.ts';
import { AT_114 } from './own-tests.ts';

/** EPSG:15918. */
const fromBeijing = proj4('+proj=longlat +ellps=krass +towgs84=12.646,-155.176,-80.863', 'WGS84').forward;

/** Checks that each label stands within two pixels of the line that its text names. Returns the texts. */
async function graticuleLabels(map) {
  const labels = (await map.read(() => edgeLabels())).filter(({ role }) => role === 'graticule');
  for (const { label, axis, place, pixel } of labels) {
    const [degrees, minutes = 0, seconds = 0] = label.match(/[\d.]+/g).map(Number);
    const named = (degrees + minutes / 60 + seconds / 3600) * (/[WS]$/.test(label) ? -1 : 1);
    const metres =
      axis === 'lat'
        ? place[1] - named
        : (((place[0] - named + 540) % 360) - 180) * Math.cos((place[1] * Math.PI) / 180);
    expect(Math.abs(111_000 * metres), label).toBeLessThan(2 * pixel);
  }
  return distinct(labels.map(({ label }) => label));
}

export function lookTests(map, name) {
  test('the graticule has its interval, format and style, and its edge labels are right past 180°', async () => {
    const styles = { graticule: { color: '#0080ff', width: 2, dash: [], opacity: 1 } };
    await map.show({ center: [180, -16.83], zoom: 8 }, { layers: ['graticule'], graticule: 0.25, styles });
    await map.expectLines(
      [179.75, 180, 180.25].map((lon) => [lon, -16.87]),
      0,
    );
    await map.expectLines(
      [-17, -16.75].map((lat) => [180.1, lat]),
      1,
    );
    const [red, , blue] = await map.read(() => colourAt([180.25, -16.87]));
    expect(blue - red).toBeGreaterThan(200);
    expect(await graticuleLabels(map)).toEqual(expect.arrayContaining(['179°45′E', '180°', '179°45′W', '16°45′S']));
    await map.change(() => overlay.setOptions({ graticule: undefined, graticuleFormat: 'degrees' }));
    await eventually(() => graticuleLabels(map)).toEqual(expect.arrayContaining(['179.8°E', '179.8°W', '16.8°S']));

    const { at } = (await map.read(() => edgeLabels())).find(({ label }) => label === '179.8°W');
    const besideLine = async () => (await map.inks([at[0] + 4, at[1] - 6, at[0] + 22, at[1] + 6])).blue;
    expect(await besideLine()).toBe(0);
    await map.set({ edgeLabels: 'canvas' });
    await eventually(besideLine).toBeGreaterThan(20);
    expect(await graticuleLabels(map)).toEqual([]);
  });

  test('the graticule alone lies on its datum, takes a function for its labels, and warns of a misspelt option', async () => {
    await map.show({ center: [108.5, 37], zoom: 14 }, { layers: [] });
    await map.change(() => {
      driver.remove();
      globalThis.notes = [];
      const format = (degrees, axis) => `${axis} ${degrees}`;
      const onNote = ({ message }) => notes.push(message);
      globalThis.overlay = driver.addGraticule({
        interval: 0.005,
        datum: 'beijing1954',
        shift: '15918',
        dash: [],
        colour: 'red',
        format,
        onNote,
      });
    });
    await eventually(() => map.read(() => edgeLabels().map(({ label }) => label))).toContain('lon 108.505');
    await map.expectLines(
      [108.495, 108.5].map((lon) => fromBeijing([lon, 37.002])),
      0,
    );
    await map.expectLines([fromBeijing([108.502, 37])], 1);
    expect(await map.read(() => notes)).toEqual([expect.stringMatching(/no option colour/)]);
  });

  test('sheets take colours from codes in any spelling, and clicks and hovers carry the sheet', async () => {
    await map.show(AT_114, { layers: ['sheets'], hover: false, styles: { sheetColors: { opacity: 1 } } });
    const colours = () => map.read(() => [114.1, 113.9].map((lon) => colourAt([lon, 39.2]).join()));
    const rejected = await map.read(async () => {
      const read = await overlay.setSheetColors({ J50D003001: '#ff0000', 'j-49-36': 'blue', 'J-50-999': 'red' });
      return read.rejected.map(({ code }) => code);
    });
    expect(rejected).toEqual(['J-50-999']);
    await eventually(colours).toEqual(['255,0,0', '0,0,255']);
    await map.read(() => overlay.setSheetColors([['J-49-36', '#00ff00']]));
    await map.set({ datum: 'cgcs2000' });
    await eventually(colours).toEqual(['255,255,255', '0,255,0']);

    await map.read(() => {
      globalThis.seen = [];
      for (const type of ['hover', 'click']) overlay.onSheet(type, ({ sheet }) => seen.push(`${type} ${sheet?.code}`));
      overlay.onSheet('click', ({ sheet }) => overlay.selectSheets([sheet.code]));
    });
    await map.page().mouse.click(330, 220);
    // The highlight, #e69a00, at 24% on white.
    await eventually(async () => Math.abs((await map.read(() => colourAt([114.1, 39.2])))[2] - 194)).toBeLessThan(2);
    expect(await map.read(() => seen)).toEqual(['hover J-50-25', 'click J-50-25']);
    await map.page().mouse.move(-1, -1);
  });

  if (!name.startsWith('MapLibre')) return;

  test('the user’s own layers and paint outlast a change of options, and graticule labels follow the camera', async () => {
    await map.show(AT_114);
    await map.change(() => {
      globalThis.map.addLayer(
        { id: 'own', type: 'line', source: 'neatline', 'source-layer': 'sheets' },
        'neatline-sheet-lines',
      );
      globalThis.map.setPaintProperty('neatline-sheet-lines', 'line-color', 'green');
    });
    const state = () =>
      map.read(() => [
        globalThis.map.getLayersOrder(),
        globalThis.map.getPaintProperty('neatline-sheet-lines', 'line-color'),
      ]);
    const [order] = await state();
    await map.set({ hover: false });
    await map.set({ datum: 'cgcs2000' });
    expect(await state()).toEqual([order, 'green']);
    expect(await map.read(() => overlay.layerIds())).toEqual(order.filter((id) => id.startsWith('neatline-')));

    await map.set({ layers: ['graticule'] });
    await map.jump({ bearing: 40, pitch: 40 });
    expect((await graticuleLabels(map)).length).toBeGreaterThan(5);
    if (name !== 'MapLibre 6') return;
    await map.change(() => globalThis.map.setProjection({ type: 'globe' }).jumpTo({ zoom: 0.8, pitch: 0, bearing: 0 }));
    expect(await graticuleLabels(map)).toEqual(expect.arrayContaining(['120°E', '30°N']));
    await map.read(() => void globalThis.map.setProjection({ type: 'mercator' }));
  });
}
