// Each quick path of the tiler against the plain form that it stands for.
import fc from 'fast-check';
import { formatAngle } from 'neatline';
import { zxyToTileId } from 'pmtiles';
import { expect, test } from 'vitest';
import { graticuleLabel } from '../../src/geodesy/graticule.ts';
import { tilesInOrder } from '../../src/tiles/archive/hilbert.ts';
import { LayerWriter, POINT, POLYGON } from '../../src/tiles/mvt.ts';
import { Bytes } from '../../src/tiles/protobuf.ts';

test('a sheet’s feature has the bytes that any feature would', () => {
  const unit = fc.integer({ min: -64, max: 4160 });
  const path = fc.oneof(...[2, 8].map((length) => fc.array(unit, { minLength: length, maxLength: length })));
  const index = fc.nat(16_383);
  const written = (add) => {
    const [writer, tile] = [new LayerWriter('sheets', ['code', 'scale']), new Bytes()];
    add(writer);
    add(writer);
    writer.finish(tile);
    return tile.array.slice(0, tile.length);
  };
  const property = fc.property(fc.maxSafeNat(), index, index, path, (id, first, second, points) => {
    expect(written((writer) => writer.addSmall(id, first, second, points))).toEqual(
      written((writer) => writer.add(id, [first, second], points.length > 2 ? POLYGON : POINT, [points])),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('a line’s label is its angle as `formatAngle` writes it, without zero minutes', () => {
  for (const seconds of [1, 59, 60, 3600, 3601, 3660, 141_150, 410_400, 412_200, 647_999].flatMap((size) => [
    size,
    -size,
  ])) {
    const plain = formatAngle(seconds / 3600, { axis: 'lon', trim: true }).replace(/00′(?=\D)/, '');
    expect(graticuleLabel(seconds / 3600, 'lon')).toBe(plain);
  }
  expect([0, 180, -180, 360].map((lon) => graticuleLabel(lon, 'lon'))).toEqual(['0°', '180°', '180°', '0°']);
});

test('tiles come in the order of PMTiles’ own ids, across 180° and however they are batched', () => {
  const next = tilesInOrder({ zoom: 5, left: 29, columns: 7, top: 9, bottom: 19 });
  const runs = [10, 1, 100].map(next);
  const expected = Array.from({ length: 77 }, (_, i) => [(29 + (i % 7)) % 32, 9 + Math.floor(i / 7)])
    .map((place) => [zxyToTileId(5, ...place), place])
    .sort(([a], [b]) => a - b);
  expect(runs.flatMap(({ ids }) => ids)).toEqual(expected.map(([id]) => id));
  expect(runs.flatMap(({ places }) => places)).toEqual(expected.flatMap(([, place]) => place));
});
