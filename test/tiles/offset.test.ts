import { VectorTile } from '@mapbox/vector-tile';
import gcoord from 'gcoord';
import { createTiler } from 'neatline';
import { PbfReader } from 'pbf';
import { expect, test } from 'vitest';

const row = (lat, count) => (0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI)) * count;

function features(tiler, name, zoom, x, y) {
  const layer = new VectorTile(new PbfReader(tiler(zoom, x, y))).layers[name];
  return Array.from({ length: layer?.length ?? 0 }, (_, i) => layer.feature(i).toGeoJSON(x, y, zoom));
}

test.each([6, 8, 10, 11, 12, 13, 15, 16, 19])(
  'at zoom %i, lines on GCJ-02 lie within 1.5 units of gcoord’s',
  (zoom) => {
    const tiler = createTiler({ layers: ['graticule'], datum: 'cgcs2000', mapOffset: 'gcj02' });
    const count = 2 ** zoom;
    let worst = -1;
    for (const [lon, lat] of [
      [116.39, 39.91],
      [87.6, 43.8],
      [110.3, 20],
      [126.6, 45.8],
    ]) {
      for (const { properties, geometry } of features(
        tiler,
        'graticule',
        zoom,
        Math.floor(((lon + 180) / 360) * count),
        Math.floor(row(lat, count)),
      )) {
        const line = geometry.coordinates;
        for (let i = 1; i < line.length; i++) {
          const middle = [0, 1].map((axis) => (line[i - 1][axis] + line[i][axis]) / 2);
          const [trueLon, trueLat] = gcoord.transform(middle, gcoord.GCJ02, gcoord.WGS84);
          const { axis, value } = properties;
          const onLine = gcoord.transform(
            axis === 'lon' ? [value, trueLat] : [trueLon, value],
            gcoord.WGS84,
            gcoord.GCJ02,
          );
          const miss =
            axis === 'lon' ? ((onLine[0] - middle[0]) / 360) * count : row(onLine[1], count) - row(middle[1], count);
          worst = Math.max(worst, 4096 * Math.abs(miss));
        }
      }
    }
    expect(worst).toBeGreaterThanOrEqual(0);
    expect(worst).toBeLessThan(1.5);
  },
);

test('on GCJ-02 each sheet still has one label, and far from China nothing moves', () => {
  const options = { scales: [10_000], layers: ['sheet_labels'], bounds: [114, 39, 115, 40] };
  const tiler = createTiler({ ...options, mapOffset: 'gcj02' });
  const codes = [];
  for (let x = 3344; x <= 3358; x++) {
    for (let y = 1549; y <= 1567; y++) codes.push(...features(tiler, 'sheet_labels', 12, x, y).map(({ id }) => id));
  }
  expect([codes.length, new Set(codes).size]).toEqual([16 * 24, 16 * 24]);
  expect(createTiler({ mapOffset: 'gcj02' })(9, 309, 160)).toEqual(createTiler()(9, 309, 160));
});
