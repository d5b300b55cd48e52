// A sheet's pixels stand for what the source's did.
import { describe, expect, test } from 'vitest';
import { fixture, textFile } from '../formats/areas/support.ts';
import { hasGdal } from '../support/gdal.ts';
import { infoOf, saveSheet, split, useDir } from './raster-support.ts';

useDir();

const given = (...names) => names.map((name) => fixture(`formats/${name}`));

function firstBand(result) {
  const { suffix } = result.files[0];
  if (result.files.some(({ extension }) => extension === 'tif.aux.xml')) saveSheet(result, suffix, 'tif.aux.xml');
  return infoOf(saveSheet(result, suffix)).bands[0];
}

describe.skipIf(!hasGdal())('as GDAL reads it, a sheet keeps', () => {
  test.each([['scale-vertical.tif'], ['scale-aux.tif', 'scale-aux.tif.aux.xml']])(
    'the scale and the offset of %s',
    async (...names) => {
      expect(firstBand(await split(given(...names)))).toMatchObject({ offset: 100, scale: 0.1 });
    },
  );

  test('the palette and the categories of a .aux.xml', async () => {
    const band =
      '<CategoryNames><Category>水田</Category></CategoryNames><ColorTable><Entry c1="1" c2="2" c3="3" c4="255"/></ColorTable>';
    const aux = textFile(
      'formats/scale-aux.tif.aux.xml',
      `<PAMDataset><PAMRasterBand band="1">${band}</PAMRasterBand></PAMDataset>`,
    );
    expect(firstBand(await split([...given('scale-aux.tif'), ...aux]))).toMatchObject({
      categories: ['水田'],
      colorTable: { entries: [[1, 2, 3, 255]] },
    });
  });
});

test('tiles whose values have different scales are no mosaic', async () => {
  await expect(split(given('tile-a.tif', 'tile-b.tif'))).rejects.toThrow(/differ in their scale, offset or unit/);
});

test('a raster in a unit of its own is not read as metres', async () => {
  await expect(split(given('unit.tif'), { datum: 'cgcs2000' })).rejects.toThrow(/unit: 0\.5 m/);
});
