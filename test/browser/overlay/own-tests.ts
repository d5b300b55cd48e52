// What only one library has.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { distinct, eventually } from '../support.ts';

export const AT_114 = { center: [114.1, 39.2], zoom: 9.5 };

const onTop = (labels) => distinct(labels.filter(({ at }) => at[1] < 12).map(({ axis }) => axis));

function maplibre(view, name) {
  const code = () => view.codeAt(AT_114.center);

  test('edge labels stay on their lines when the map is turned, tilted or a globe', async () => {
    await view.show(AT_114);
    expect(onTop(await view.labels())).toEqual(['easting']);
    await view.jump({ bearing: 90 });
    expect(onTop(await view.labels())).toEqual(['northing']);
    await view.jump({ bearing: 40, pitch: 40 });
    expect((await view.labels()).length).toBeGreaterThan(8);
    if (name !== 'MapLibre 6') return;
    await view.change(() => map.setProjection({ type: 'globe' }).jumpTo({ zoom: 6, pitch: 0 }));
    expect((await view.labels()).length).toBeGreaterThan(8);
    await view.jump({ zoom: 2 });
    expect(await view.codeAt([117, 38])).toBe('J-50');
    await view.read(() => void map.setProjection({ type: 'mercator' }));
  });

  test('it survives setStyle, also one that keeps the sources and drops the layers', async () => {
    await view.show(AT_114);
    for (const [color, diff, keeps] of [
      ['ivory', true],
      ['snow', false],
      ['linen', true, true],
      ['azure', false, true],
    ]) {
      await view.change(
        ([color, diff, keeps]) => {
          const transformStyle = ({ sources }, next) => ({ ...next, sources });
          map.setStyle(plain(color), { diff, ...(keeps && { transformStyle }) });
        },
        [color, diff, keeps],
      );
      expect(await view.read(() => map.getPaintProperty('ground', 'background-color'))).toBe(color);
      await eventually(code).toBe('J-50-25');
    }
    expect((await view.labels()).length).toBeGreaterThan(8);
    await view.change(() => map.removeLayer('neatline-overlap'));
    expect(await view.read(() => map.getLayersOrder())).not.toContain('neatline-overlap');
  });

  test('setOptions and remove take effect after a lost WebGL context', async () => {
    await view.show(AT_114);
    const whileLost = (action) =>
      view.read(`(async () => {
        const extension = map.getCanvas().getContext('webgl2').getExtension('WEBGL_lose_context');
        await new Promise((resolve) => map.once('webglcontextlost', () => setTimeout(resolve)) && extension.loseContext());
        ${action};
        await new Promise((resolve) => map.once('webglcontextrestored', resolve) && extension.restoreContext());
        await driver.settled();
      })()`);
    await whileLost("overlay.sheetAt([9, 9]), overlay.setOptions({ system: 'cn-new' })");
    await eventually(code).toBe('J50D003001');
    await whileLost('overlay.remove()');
    await eventually(() => view.read(() => map.getStyle())).toMatchObject({ layers: [{ id: 'ground' }] });
    expect(await view.read(() => [Object.keys(map.getStyle().sources), edgeLabels()])).toEqual([[], []]);
  });

  test('an id is taken from the call on, and free again after remove, as React’s StrictMode needs', async () => {
    const refusal = await view.read((camera) => {
      start('maplibre', camera, {});
      map.remove();
      overlay.remove();
      delete globalThis.map;
      start('maplibre', camera, {});
      overlay.remove();
      overlay = driver.add({ system: 'cn-new' });
      try {
        return driver.add({});
      } catch (error) {
        return error.message;
      }
    }, AT_114);
    expect(refusal).toMatch(/already has a source named neatline/);
    await eventually(code).toBe('J50D003001');
    await view.read(() => [map.remove(), overlay.remove(), delete globalThis.map].length);
    expect(await view.labels()).toEqual([]);
  });

  if (name !== 'MapLibre 6') return;

  test.each(['light', 'dark'])('styles/%s.json draws with the protocol alone, and keeps its source', async (theme) => {
    const style = JSON.parse(readFileSync(new URL(`../../../styles/${theme}.json`, import.meta.url), 'utf8'));
    await view.change(
      (camera) => {
        maplibregl.addProtocol('neatline', neatline.maplibre.liveProtocol);
        start('maplibre', camera, {});
        globalThis.errors = [];
        driver.onError(({ error }) => errors.push(error.message));
      },
      { style, ...AT_114 },
    );
    const drawn = await view.read(() =>
      map.queryRenderedFeatures().map(({ sourceLayer, properties }) => [sourceLayer, properties]),
    );
    expect(drawn).toContainEqual(['sheet_labels', { code: 'J-50-25', scale: 100_000 }]);
    expect(distinct(drawn.flatMap(([layer, { zone, role }]) => (layer === 'grid' ? role + zone : [])))).toHaveLength(4);
    expect(await view.read(() => errors)).toEqual([expect.stringMatching(/already has a source named neatline/)]);
  });
}

function leaflet(view) {
  test('it keeps its place through an animated zoom and a drag, and a layers control turns it off and on', async () => {
    await view.show(AT_114);
    await view.read(
      () => new Promise((resolve) => map.once('zoomend', () => resolve()).setZoomAround([39.3, 114], 10)),
    );
    const { mouse } = view.page();
    await mouse.move(300, 200);
    await mouse.down();
    await mouse.move(340, 230, { steps: 3 });
    await view.change(() => {});
    expect((await view.labels()).length).toBeGreaterThan(8);
    await mouse.up();
    await view.change(() => L.control.layers({}, { Sheets: overlay }, { collapsed: false }).addTo(map.stop()));
    await view.page().click('text=Sheets');
    expect((await view.inks()).any).toBe(0);
    await view.page().click('text=Sheets');
    expect((await view.inks()).blue).toBeGreaterThan(500);
  });
}

function openlayers(view) {
  test('it draws on a turned view and on one in degrees, and names a projection that it cannot draw on', async () => {
    await view.show({ ...AT_114, rotation: Math.PI / 2 });
    expect(onTop(await view.labels())).toEqual(['northing']);
    await view.show({ ...AT_114, projection: 'EPSG:4326' });
    expect((await view.labels()).length).toBeGreaterThan(8);
    await view.set({ layers: ['sheets'] });
    await view.expectLines([[114.1, 39 + 1 / 3]], 1);
    await view.expectLines([[114, 39.2]], 0);
    const message = await view.read(() => {
      const projection = new ol.proj.Projection({ code: 'EPSG:4548', units: 'm' });
      map.setView(new ol.View({ projection, center: [500_000, 4_300_000], resolution: 10 }));
      return new Promise((resolve) => driver.onError(({ error }) => resolve(error.message)));
    });
    expect(message).toMatch(/^The view is in EPSG:4548/);
  });
}

export const OWN_TESTS = { maplibre, leaflet, openlayers };
