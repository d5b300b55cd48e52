import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { NeatlineError } from 'neatline';
import { beforeAll, describe, expect, test } from 'vitest';
import { readDirectory } from '../../src/codecs/tiff/read-directory.ts';
import { writeDirectories } from '../../src/codecs/tiff/write-directory.ts';
import { writeImage } from '../../src/codecs/tiff/write-image.ts';
import { root } from '../support/examples.ts';
import { gdal, hasGdal } from '../support/gdal.ts';
import { bytesOf, fileAt } from '../support/jobs.ts';
import {
  dir,
  expectAsGdal,
  infoOf,
  makeTiff,
  PLACE,
  RGB,
  saveSheet,
  split,
  tool,
  useDir,
  writeSource,
} from './raster-support.ts';

useDir();

const MARGIN = { margin: 100 };
const TILED = '-co TILED=YES -co BLOCKXSIZE=64 -co BLOCKYSIZE=48';
const at = (name) => fileAt(join(dir, name));

describe.runIf(hasGdal())('split of a GeoTIFF', () => {
  beforeAll(writeSource);

  test.each([
    `${RGB} -co BLOCKYSIZE=290`,
    `${RGB} ${TILED} -co COMPRESS=LZW -co PREDICTOR=2 -co BIGTIFF=YES`,
    '-co COMPRESS=LZW -co BLOCKYSIZE=200 -co INTERLEAVE=BAND',
    '-b 1 -ot Int16 -scale 0 255 -900 9000 -a_nodata -9999 -co COMPRESS=DEFLATE -co PREDICTOR=2 -co ENDIANNESS=BIG',
    `-b 1 -b 2 -ot Float32 -scale 0 255 -9.1 90.7 -a_nodata nan ${TILED} -co COMPRESS=ZSTD -co PREDICTOR=3`,
    '-b 1 -ot Float64 -co COMPRESS=PACKBITS -mo AREA_OR_POINT=Point',
    `-b 1 -a_nodata 7 ${TILED} -co SPARSE_OK=YES`,
    `${RGB} ${TILED} -co COMPRESS=JPEG -co PHOTOMETRIC=YCBCR`,
    `${RGB} -co COMPRESS=JPEG -co PHOTOMETRIC=YCBCR -co JPEG_QUALITY=98`,
    `${RGB} -co COMPRESS=JPEG -co JPEGTABLESMODE=0`,
  ])('has the pixels and the place that gdal_translate gives: %s', async (flags) => {
    expectAsGdal(await split([makeTiff('a.tif', flags)], MARGIN), 'a.tif');
  });

  test('gives each sheet that it reaches a file, a world file and a row', async () => {
    const result = await split([makeTiff('a.tif', '-b 1 -ot UInt16 -a_scale 0.1 -stats')], MARGIN);
    const codes = ['J50G018016', 'J50G018017', 'J50G019016', 'J50G019017'];
    expect(result.files.map(({ suffix }) => suffix)).toEqual([...codes.flatMap((code) => [code, code]), 'index']);
    expect(result.files[5].bytes.toString().split('\r\n')).toEqual(['25', '0', '0', '-25', '38580825', '4346825', '']);
    expect(result.files.at(-1).bytes.toString()).toContain(
      'J50G019016,J50G019016.tif,38580825,4341950,38586450,4346825,226,196,cn-new,cgcs2000',
    );
    expect(result.notes).toEqual([expect.stringMatching(/no nodata value.*--nodata/)]);
    const { bands, stac, metadata } = infoOf(saveSheet(result, 'J50G019016'));
    expect([bands[0].scale, bands[0].mean, metadata.IMAGE_STRUCTURE.COMPRESSION]).toEqual([0.1, undefined, 'DEFLATE']);
    expect(stac['proj:epsg']).toBe(4526);
  });

  test('joins tiles, the later on top but for their nodata', async () => {
    makeTiff('a.tif', '-b 1 -a_nodata 7');
    tool('gdal_translate -q -srcwin 0 100 120 190 a.tif west.tif');
    tool('gdal_translate -q -srcwin 150 0 150 200 -a_ullr 38583987.5 4347012.5 38587737.5 4342012.5 a.tif east.tif');
    tool('gdalbuildvrt -q both.vrt west.tif east.tif');
    const folder = {
      name: 'tiles',
      files: () => [
        { ...at('east.tif'), name: '2.tif' },
        { ...at('west.tif'), name: '1.tif' },
      ],
    };
    expectAsGdal(await split([folder], MARGIN), 'both.vrt');
    await expect(split([at('a.tif'), makeTiff('b.tif', RGB)])).rejects.toThrow(/differ in their bands/);
  });

  test('is placed by a world file, and labelled only with a datum that was given', async () => {
    const plain = makeTiff('plain.tif', '-b 1 -co PROFILE=BASELINE -co TFW=YES --config GDAL_PAM_ENABLED NO');
    const inputs = [{ ...plain, beside: () => [at('plain.tfw')] }];
    makeTiff('a.tif', '-b 1 -a_nodata 0');
    expectAsGdal(await split(inputs, { ...MARGIN, datum: 'cgcs2000', nodata: 0 }), 'a.tif');
    const assumed = await split([plain, at('plain.tfw')]);
    expect(assumed.notes[0]).toMatch(/Beijing 1954 is assumed/);
    expect(infoOf(saveSheet(assumed, 'J50G019016')).coordinateSystem).toBeUndefined();
    await expect(split([plain])).rejects.toThrow(/plain.tif: .*is not georeferenced/);
  });

  test('follows the system and the nodata value of a .aux.xml', async () => {
    const plain = makeTiff('pam.tif', '-b 1 -a_nodata 7 -co PROFILE=BASELINE');
    expectAsGdal(await split([plain, at('pam.tif.aux.xml')], MARGIN), makeTiff('a.tif', '-b 1 -a_nodata 7').name);
  });

  test('follows the system in ArcGIS’s form of a .aux.xml, and refuses its control points', async () => {
    const file = makeTiff('esri.tif', '-b 1 -a_nodata 0', PLACE.replace('4526', '2362'));
    const system = `<SpatialReference><WKT>${tool('gdalsrsinfo --single-line -o wkt_esri EPSG:4526').trim()}</WKT></SpatialReference>`;
    const aux = (more) => ({
      name: 'esri.tif.aux.xml',
      bytes: `<PAMDataset><Metadata domain="xml:ESRI" format="xml"><GeodataXform>${system}${more}</GeodataXform></Metadata></PAMDataset>`,
    });
    const result = await split([file, aux('<SourceGCPs/>')]);
    expect(infoOf(saveSheet(result, 'J50G019016')).stac['proj:epsg']).toBe(4526);
    const moved = aux('<SourceGCPs><Double>1</Double><Double>2</Double></SourceGCPs>');
    await expect(split([file, moved])).rejects.toThrow(/esri.tif: .*control points.*resample/);
  });

  test.each([
    [4527, 38_000_000, { zone: 38 }, 4526, /in place of the file’s EPSG:4527/],
    [4547, 38_000_000, {}, 4526, /disagree on the zone’s prefix/],
    [4526, 0, {}, 4547, /disagree on the zone’s prefix/],
  ])(
    'labelled EPSG:%i with a prefix of %i gives sheets that GDAL finds in their place',
    async (label, prefix, options, epsg, note) => {
      const place = `-a_srs EPSG:${label} -a_ullr ${prefix + 581_987.5} 4350012.5 ${prefix + 589_487.5} 4342762.5`;
      const result = await split([makeTiff('a.tif', '-b 1 -a_nodata 0', place)], options);
      expect(result.notes).toEqual([expect.stringMatching(note)]);
      const { stac, wgs84Extent } = infoOf(saveSheet(result, 'J50G019016'));
      expect(stac['proj:epsg']).toBe(epsg);
      // The sheet's north-west corner is at 114°56′15″E, 39°15′N.
      expect(wgs84Extent.coordinates[0][0]).toEqual([expect.closeTo(114.9375, 2), expect.closeTo(39.25, 2)]);
    },
  );

  test('with an ellipsoid and no datum is not taken for Beijing 1954, and is told how to keep its meridian', async () => {
    writeFileSync(join(dir, 'city.proj'), '+proj=tmerc +lon_0=114.5 +x_0=500000 +ellps=GRS80');
    const file = makeTiff(
      'a.tif',
      '-b 1 -a_nodata 0',
      '-a_srs city.proj -a_ullr 538987.5 4350012.5 546487.5 4342762.5',
    );
    await expect(split([file], { centralMeridian: 114.5 })).rejects.toThrow(
      /6378137.*not that of Beijing 1954.*`datum`/,
    );
    await expect(split([file], { datum: 'cgcs2000' })).rejects.toThrow(/give `centralMeridian: 114.5`/);
    const { files } = await split([file], { datum: 'cgcs2000', centralMeridian: 114.5 });
    expect(files.map(({ suffix }) => suffix)).toContain('J50G019016');
  });

  test('says that a mask beside it is not kept', async () => {
    const file = makeTiff('masked.tif', '-b 1 -a_nodata 0 -mask 2 --config GDAL_TIFF_INTERNAL_MASK NO');
    expect((await split([file, at('masked.tif.msk')])).notes).toEqual([expect.stringMatching(/has a mask/)]);
  });

  test('keeps a lattice of its own, with a note', async () => {
    const result = await split(
      [makeTiff('a.tif', '-b 1 -a_nodata 0', '-a_srs EPSG:4547 -a_ullr 582000 4350000 589500 4342750')],
      MARGIN,
    );
    expect(result.notes).toEqual([expect.stringMatching(/keep the raster’s own pixels/)]);
    expectAsGdal(result, 'a.tif', '580825 4346850 586475 4341950');
  });

  test.each([
    ['-a_srs EPSG:4490 -a_ullr 114.95 39.28 115.02 39.22', /2000\) is not in the same projection/],
    ['-a_srs EPSG:4498 -a_ullr 20323000 4351000 20329000 4345200', /`plane: EPSG:4498`/],
    ['-a_srs EPSG:32650 -a_ullr 323000 4349000 329000 4343200', /3° zone 38.* of CGCS2000/],
  ])('on another plane (%s) is refused with the option that mends it', async (place, message) => {
    const file = makeTiff('other.tif', '-b 1 -a_nodata 0', place);
    const error = await split([file]).catch((thrown) => thrown);
    expect(error.message).toMatch(message);
    expect(error.message).toContain('`resample: bilinear`');
    const mended = await split([file], { resample: 'bilinear', pixel: 25 });
    expect([mended.notes, mended.files.some(({ suffix }) => suffix === 'J50G019016')]).toEqual([[], true]);
  });

  test('on another datum is not promised that a warp alone mends it', async () => {
    await expect(split([fileAt(join(root, 'data/sample-dem.tif'))], { datum: 'xian1980' })).rejects.toThrow(
      /`shift`.*100 m off/,
    );
  });

  test('across two zones gives the sheets of its own, or all on the plane that is asked for', async () => {
    const file = makeTiff(
      'a.tif',
      '-b 1 -a_nodata 0',
      '-a_srs EPSG:4526 -a_ullr 38625987.5 4347012.5 38633487.5 4344112.5',
    );
    const own = await split([file]);
    expect(own.notes[0]).toMatch(/lie in another zone, and are left out.*resample.*3° zone 39/);
    expect((await split([file], { plane: 'EPSG:4526' })).files.length).toBeGreaterThan(own.files.length);
  });

  test.each([
    ['a zone', '-a_srs EPSG:4548 -a_ullr 520600 3353300 520900 3353010', '520750 3353250 521000 3353000'],
    ['a plane that is not georeferenced', '-a_ullr 520600 3353300 520900 3353010', '520750 3353250 521000 3353000'],
  ])('is cut into rectangular sheets on %s', async (_, place, window) => {
    const result = await split([makeTiff('a.tif', '-b 1 -a_nodata 0', place)], { system: 'rect', scale: 500 });
    expect(result.files).toHaveLength(9);
    expectAsGdal(result, 'a.tif', window, '3353.00-520.75');
  });

  test('on a meridian of its own is known by its keys, and a bare one is given such keys', async () => {
    const plane = '+proj=tmerc +lon_0=114.5 +x_0=500000 +ellps=krass';
    const corners = ['538987.5', '4350012.5', '546487.5', '4342762.5'];
    gdal('gdal_translate', ['-q', '-b', '1', '-a_srs', plane, '-a_ullr', ...corners, 'source.bin', 'own.tif'], {
      cwd: dir,
    });
    await expect(split([at('own.tif')], { datum: 'beijing1954' })).rejects.toThrow(
      /not in the same projection.*3° zone 38 of Beijing/,
    );
    const options = { centralMeridian: '114:30', datum: 'beijing1954' };
    const result = await split([makeTiff('a.tif', '-b 1', `-a_ullr ${corners.join(' ')}`)], options);
    expect(tool(`gdalsrsinfo -o proj4 ${saveSheet(result, 'J50G019016')}`)).toMatch(
      /tmerc .*lon_0=114.5 k?.*x_0=500000 .*krass/,
    );
  });

  test('keeps a palette, and leaves the ground beyond an alpha band transparent', async () => {
    const entries = '<Entry c1="9" c2="8" c3="7" c4="255"/>'.repeat(256);
    tool(`gdal_translate -q -of VRT -b 1 ${PLACE} source.bin grey.vrt`);
    const vrt = readFileSync(join(dir, 'grey.vrt'), 'utf8').replace(/<ColorInterp>.*/, '');
    writeFileSync(
      join(dir, 'grey.vrt'),
      vrt.replace('<SimpleSource', `<ColorInterp>Palette</ColorInterp><ColorTable>${entries}</ColorTable>$&`),
    );
    tool('gdal_translate -q grey.vrt map.tif');
    const map = await split([at('map.tif')], MARGIN);
    expectAsGdal(map, 'map.tif');
    expect(infoOf(saveSheet(map, 'J50G019016')).bands[0].colorTable.entries[5]).toEqual([9, 8, 7, 255]);
    const photo = await split([makeTiff('a.tif', '-co PHOTOMETRIC=RGB -co ALPHA=YES')], MARGIN);
    expectAsGdal(photo, 'a.tif');
    expect([photo.notes, infoOf(saveSheet(photo, 'J50G019016')).bands[3].colorInterpretation]).toEqual([[], 'Alpha']);
  });

  test('that is damaged gives sheets or our own error', async () => {
    const small = '-srcwin 0 0 40 40 -a_srs EPSG:4526 -a_ullr 38582000 4346000 38586000 4342000';
    const seeds = [
      '-co COMPRESS=LZW -co BIGTIFF=YES',
      '-co COMPRESS=JPEG -co PHOTOMETRIC=YCBCR',
      '-co COMPRESS=DEFLATE',
      '-co COMPRESS=ZSTD',
    ].map((flags) => makeTiff('a.tif', `${RGB} ${flags}`, small).bytes);
    const edits = fc.array(fc.tuple(fc.nat(900), fc.nat(255)), { minLength: 1, maxLength: 4 });
    const check = async (seed, changes) => {
      const bytes = seed.slice();
      for (const [place, byte] of changes) bytes[place] = byte;
      // A changed pixel size can ask for any amount of sound work.
      const stop = new AbortController();
      let bands = 0;
      const request = { signal: stop.signal, onProgress: () => ++bands > 2 && stop.abort() };
      await split([{ name: 'a.tif', bytes }], {}, request).catch((error) => {
        if (error !== stop.signal.reason) expect(error).toBeInstanceOf(NeatlineError);
      });
    };
    await fc.assert(fc.asyncProperty(fc.constantFrom(...seeds), edits, check), { seed: 18, numRuns: 120 });
    await expect(split([{ name: 'a.tif', bytes: seeds[0].subarray(0, -200) }])).rejects.toThrow(/truncated/);
  }, 60_000);

  test('is the same file where the tiles do not fit the store, and can be a BigTIFF', async () => {
    const [width, height] = [600, 300];
    const pixels = Uint8Array.from({ length: width * height }, (_, i) => (i * i) % 251);
    async function* bands(top) {
      for (let y = top; y < height; y += 256) yield pixels.subarray(y * width, (y + 256) * width);
    }
    const format = { bands: 1, sampleBytes: 1, sampleFormat: 1, alphaBand: -1 };
    const source = { width, height, format, tags: new Map([[262, { type: 3, values: [1] }]]), bands };
    const [whole, ...others] = await Promise.all(
      [1e6, 7e4, 0].map((size) => bytesOf(writeImage(source, new Uint8Array(size)))),
    );
    expect(others.map((bytes) => bytes.equals(whole))).toEqual([true, true]);

    const { directory } = await readDirectory({
      size: whole.length,
      range: async (start, end) => whole.subarray(start, end),
    });
    const offsets = Array.from(directory.get(324).values, (offset) => offset + 1000);
    const head = writeDirectories([directory.set(324, { type: 16, values: offsets })], true);
    writeFileSync(join(dir, 'big.tif'), Buffer.concat([Buffer.concat([head], 1000), whole]));
    writeFileSync(join(dir, 'whole.tif'), whole);
    expect(infoOf('big.tif').bands).toEqual(infoOf('whole.tif').bands);
  });
});
