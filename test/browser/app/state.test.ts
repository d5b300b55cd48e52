// The app's state with its links and its history, without a browser.
import fc from 'fast-check';
import { parseSheet, readPlane, sheetCode } from 'neatline';
import { afterAll, expect, test } from 'vitest';
import { stubPage } from './page-globals.ts';

const page = stubPage();
const { DEFAULTS, store } = await import('../../../demo/state/store.ts');
const { connectLink } = await import('../../../demo/link/link.ts');
const { connectPoint } = await import('../../../demo/state/follow-point.ts');
const { holds, pinScale, selectPoint, selectSheet, selectTown, setDatum } = await import(
  '../../../demo/state/actions.ts'
);
const { pointInDegrees, pointOnGrid } = await import('../../../demo/state/point.ts');
const { mapShift, settings } = await import('../../../demo/state/settings.ts');
const { readQuery } = await import('../../../demo/search/read-query.ts');
const { gridPoints } = await import('../../../demo/sheet/grid-points.ts');

let stops = [];
function close() {
  for (const stop of stops) stop();
  store.set(DEFAULTS);
}
afterAll(close);

function reload() {
  close();
  const readsPlane = ({ planeText }) => store.set({ plane: planeText ? readPlane(planeText) : null });
  stops = [connectPoint(), connectLink(), store.watch(['planeText'], readsPlane)];
}

function newTab(hash) {
  Object.assign(page, { entries: [{ hash, state: null }], at: 0 });
  reload();
}

function back() {
  if (page.at === 0) return;
  page.at--;
  page.onPop();
}

const type = (text) =>
  selectPoint(pointOnGrid(readQuery(text, { ...settings(), near: { lon: 117, lat: 39 } }).reading.grid));

const STEPS = {
  reload,
  back,
  link: () => newTab(location.hash),
  ...Object.fromEntries(
    ['cgcs2000', 'xian1980', 'beijing1954', 'wgs84'].map((datum) => [datum, () => setDatum(datum)]),
  ),
  scale: () => pinScale(2000),
  plane: () => store.set({ planeText: 'EPSG:4548' }),
  noPlane: () => store.set({ planeText: null }),
  canada() {
    selectSheet(parseSheet('031G05'), 'fit');
    back();
  },
};
const steps = fc.array(fc.constantFrom(...Object.keys(STEPS)), { maxLength: 12 });

/** The history starts at the point, so that Back cannot go to a time before it was given. */
function walk(give, names, check) {
  newTab('');
  give();
  Object.assign(page, { entries: page.entries.slice(-1), at: 0 });
  for (const name of names) {
    STEPS[name]();
    check(store.state.place);
    expect(holds(store.state.sheet, store.state.place)).toBe(true);
  }
}

test('no sequence of links, reloads, Back, planes and datums alters typed figures', () => {
  const millimetres = (min, max) => fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000);
  const keeps = fc.property(millimetres(3e6, 5e6), millimetres(4e5, 6e5), steps, (x, y, names) =>
    walk(
      () => type(`X=${x.toFixed(3)} Y=39${y.toFixed(3)}`),
      names,
      (place) => {
        const [{ northing, easting }] = gridPoints(place, [3]);
        expect([northing.toFixed(3), (easting % 1e6).toFixed(3)]).toEqual([x.toFixed(3), y.toFixed(3)]);
      },
    ),
  );
  fc.assert(keeps, { seed: 25, numRuns: 150 });
});

test('a GPS fix stays where it is on WGS 84, whatever datum and shift the map is on', () => {
  function locate() {
    newTab('#sheet=J-50-25&datum=beijing1954&shift=EPSG:15918');
    selectPoint(pointInDegrees({ lon: 116.25, lat: 39.8 }, 'wgs84'));
  }
  const stays = (place) =>
    expect(mapShift().toWgs84(place)).toMatchObject({ lon: expect.closeTo(116.25, 7), lat: expect.closeTo(39.8, 7) });
  fc.assert(
    fc.property(steps, (names) => walk(locate, names, stays)),
    { seed: 25, numRuns: 50 },
  );
});

test.each([24_000, 62_500, 100_000, 250_000])('a link to a US sheet at 1:%d opens at that scale', (scale) => {
  newTab('');
  selectSheet(parseSheet('40074-A1', { system: 'us', scale }), 'fit');
  newTab(location.hash);
  expect([sheetCode(store.state.sheet), store.state.sheet.scale]).toEqual(['40074-A1', scale]);
});

test('a chosen CGCS2000 comes back after a foreign sheet, even one with a datum of its own choosing', () => {
  newTab('');
  setDatum('cgcs2000');
  selectSheet(parseSheet('031G05'), 'fit');
  setDatum('nad27');
  reload();
  selectSheet(parseSheet('J50G019001'), 'fit');
  expect(store.state).toMatchObject({ datum: 'cgcs2000', chosenDatum: 'cgcs2000' });
});

test('Back leaves the language alone', () => {
  newTab('');
  selectSheet(parseSheet('J-50-26'), 'fit');
  store.set({ language: 'zh' });
  back();
  expect([sheetCode(store.state.sheet), store.state.language, location.hash]).toEqual([
    'J-50-25',
    'zh',
    expect.stringContaining('lang=zh'),
  ]);
});

test('a town does not inherit a pinned 1:2000', () => {
  newTab('#sheet=J-50-25&scale=2000');
  selectTown({ lon: 115.5, lat: 38.9 });
  expect([store.state.sheet.scale, store.state.scale]).toEqual([100_000, null]);
});
