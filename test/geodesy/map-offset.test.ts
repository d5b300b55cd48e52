import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findMapOffset } from '../../src/crs/declared-offset.ts';
import { addMapOffset, MAP_OFFSETS, removeMapOffset } from '../../src/geodesy/map-offset.ts';

const place = ([lon, lat]) => ({ lon, lat });
const apart = (a, b) => Math.hypot(a.lon - b.lon, a.lat - b.lat);

// WGS 84, GCJ-02 and BD-09, from gcoord 1.0.7.
test.each([
  [
    [116.391, 39.907],
    [116.3972409586, 39.9084011088],
    [116.4036144238, 39.9147439008],
  ],
  [
    [87.6, 43.8],
    [87.6028389723, 43.8012120303],
    [87.6092101518, 43.8074725077],
  ],
  [
    [109.5, 18.25],
    [109.504118444, 18.248331521],
    [109.5106802563, 18.2540120062],
  ],
  [
    [126.6, 45.75],
    [126.605910241, 45.7519136822],
    [126.6122982198, 45.7582822209],
  ],
])('%j is where the offset maps draw it', (wgs84, gcj02, bd09) => {
  expect(apart(addMapOffset(place(wgs84), 'gcj02'), place(gcj02))).toBeLessThan(1e-9);
  expect(apart(addMapOffset(place(wgs84), 'bd09'), place(bd09))).toBeLessThan(1e-9);
});

test('removing an offset undoes it to under a millimetre', () => {
  const between = (min, max) => fc.integer({ min: min * 1e6, max: max * 1e6 }).map((value) => value / 1e6);
  const places = fc.record({ lon: between(73, 136), lat: between(3, 54) });
  fc.assert(
    fc.property(places, fc.constantFrom(...MAP_OFFSETS), (given, offset) => {
      expect(apart(removeMapOffset(addMapOffset(given, offset), offset), given)).toBeLessThan(5e-9);
    }),
  );
});

test('a place far from China has no offset', () => {
  expect(removeMapOffset({ lon: 2.35, lat: 48.85 }, 'gcj02')).toEqual({ lon: 2.35, lat: 48.85 });
});

test('an offset is known by its usual names', () => {
  const names = ['经度(GCJ02)', 'gcj_lng', '高德纬度', 'BD09', 'bd-09ll', '百度经度', 'CGCS2000', 'BD900', '经度'];
  expect(names.map(findMapOffset).join()).toBe('gcj02,gcj02,gcj02,bd09,bd09,bd09,,,');
});
