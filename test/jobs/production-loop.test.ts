import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { neatline, scratchDir } from '../support/cli.ts';
import { gdal, hasGdal, ogrEpsg, ogrFeatures, transform, verticesOf } from '../support/gdal.ts';
import { refusalOf, run, runJson } from '../support/jobs.ts';
import {
  ACROSS_ZONES,
  fileOf,
  folderOf,
  IN_ONE_ZONE,
  randomFeatures,
  runInto,
  SHEETS,
  splitRandom,
  writeGeoJson,
} from './delivery-support.ts';

const feature = (properties, type, coordinates) => ({ type: 'Feature', properties, geometry: { type, coordinates } });
const merged = async (inputs, options) =>
  JSON.parse((await run('merge', inputs, options, { format: 'geojson' })).text).features;

describe.runIf(hasGdal())('split and then merge', () => {
  test.each([
    [1, 'one zone', IN_ONE_ZONE, {}, 'gpkg'],
    [2, 'one zone', IN_ONE_ZONE, { name: '{code}/{layer}' }, 'shp'],
    [3, 'two zones', ACROSS_ZONES, { ownZone: true, layersTogether: true }, 'gpkg'],
    [4, 'two zones', ACROSS_ZONES, { ownZone: true, name: '{layer}/{code}' }, 'shp'],
    [5, 'degrees', ACROSS_ZONES, { toCrs: 'EPSG:4490' }, 'geojson'],
  ])(
    'give the features back by GEOS, with no finding between: seed %i, %s',
    async (seed, _, corner, options, format) => {
      const dir = scratchDir();
      await splitRandom(dir, seed, corner, options, format);
      const sheets = [folderOf(join(dir, 'sheets'))];
      expect((await runJson('check', sheets)).json).toEqual([]);
      await runInto(join(dir, 'all'), 'merge', sheets, { rejoin: true, toCrs: 'EPSG:4526' });
      const all = join(dir, 'all.gpkg');
      for (const layer of ['parcels', 'roads']) {
        gdal('ogr2ogr', ['-update', all, join(dir, `${layer}.geojson`), '-nln', `${layer}_before`]);
        const sql = `SELECT count(*) AS count, max(HausdorffDistance(a.geom, b.geom)) AS apart, min(ST_IsValid(a.geom)) AS valid,
        sum(ST_NPoints(a.geom) - ST_NPoints(b.geom)) AS added, max(abs(ST_Length(a.geom) - ST_Length(b.geom))) AS longer,
        max(abs(ST_Area(a.geom) - ST_Area(b.geom))) AS larger, sum(a.地类 = b.地类) AS alike
        FROM ${layer} a JOIN ${layer}_before b ON a.n = b.n`;
        const [{ properties }] = ogrFeatures(all, '-dialect', 'sqlite', '-sql', sql);
        expect(properties).toMatchObject({ count: 30, valid: 1, added: 0, alike: 30 });
        expect(Math.max(properties.apart, properties.longer)).toBeLessThan(1e-5);
        expect(properties.larger).toBeLessThan(0.01);
      }
    },
  );

  test('a sheet in its own zone has the vertices that PROJ gives, and any other gets a note', async () => {
    const [plain, own] = [scratchDir(), scratchDir()];
    const { notes } = await splitRandom(plain, 6, ACROSS_ZONES);
    expect(notes[0]).toMatch(/not their own: J50G018025.*--own-zone/);
    await splitRandom(own, 6, ACROSS_ZONES, { ownZone: true });
    const at = (code) => join(own, 'sheets', `${code}_roads.gpkg`);
    expect([ogrEpsg(at('J50G019024')), ogrEpsg(at('J50G019025'))]).toEqual([4526, 4527]);
    const before = ogrFeatures(join(plain, 'sheets', 'J50G019025_roads.gpkg'))
      .flatMap(verticesOf)
      .flatMap((one) => (one[0].length ? one : [one]));
    const after = ogrFeatures(at('J50G019025'), '-explodecollections').flatMap(verticesOf);
    expect(after.length).toBe(before.length);
    for (const [i, [x, y]] of transform(before, 'EPSG:4526', 'EPSG:4527').entries())
      expect(Math.hypot(x - after[i][0], y - after[i][1])).toBeLessThan(0.001);
  });

  test('one GeoPackage holds all the layers, and SQLite finds it sound', async () => {
    const dir = scratchDir();
    await splitRandom(dir, 7, IN_ONE_ZONE, { oneFile: true, layersTogether: true });
    const file = join(dir, 'sheets.gpkg');
    expect(gdal('ogrinfo', ['-q', file])).toMatch(/parcels.*\n.*roads/);
    expect(gdal('ogrinfo', ['-q', file, '-sql', 'PRAGMA integrity_check'])).toContain('= ok');
    expect((await run('merge', [fileOf(file)], { rejoin: true })).summary()[0]).toMatch(/^60 features in 2 layers/);
  });

  test.each(['nearest', 'bilinear', 'cubic'])(
    'sheets that are warped by %s agree with gdalwarp, in both zones',
    async (resample) => {
      const dir = scratchDir();
      const rows = Array.from({ length: 300 }, (_, y) =>
        Array.from({ length: 400 }, (_, x) => (500 + 40 * Math.sin(x / 30) * Math.cos(y / 25)).toFixed(3)).join(' '),
      );
      writeFileSync(
        join(dir, 'dem.asc'),
        `ncols 400\nnrows 300\nxllcorner 115.42\nyllcorner 39.17\ncellsize 0.0004\n${rows.join('\n')}\n`,
      );
      const source = join(dir, 'dem.tif');
      gdal('gdal_translate', ['-q', '-a_srs', 'EPSG:4490', '-a_nodata', '-9999', join(dir, 'dem.asc'), source]);
      const list = { name: 'plan.txt', bytes: 'J50G019024\nJ50G019025\nJ50G020024\n' };
      const options = { ...SHEETS, resample, pixel: 25, margin: 100, sheets: list, name: '{code}DEM' };
      await runInto(join(dir, 'sheets'), 'split', [fileOf(source)], options);
      const valuesOf = (file) => {
        gdal('gdal_translate', ['-q', '-of', 'ENVI', file, join(dir, 'raw')]);
        return new Float32Array(new Uint8Array(readFileSync(join(dir, 'raw'))).buffer);
      };
      for (const [code, epsg] of [
        ['J50G019024', 4526],
        ['J50G019025', 4527],
      ]) {
        const file = join(dir, 'sheets', `${code}DEM.tif`);
        const { cornerCoordinates: corners, stac } = JSON.parse(gdal('gdalinfo', ['-json', file]));
        expect([stac['proj:epsg'], corners.lowerLeft.map((metres) => metres % 25)]).toEqual([epsg, [12.5, 12.5]]);
        const settings = `-q -overwrite -et 0 -r ${resample} -t_srs EPSG:${epsg} -tr 25 25 -te ${corners.lowerLeft.join(' ')} ${corners.upperRight.join(' ')}`;
        gdal('gdalwarp', [...settings.split(' '), source, join(dir, 'gdal.tif')]);
        const [ours, theirs] = [valuesOf(file), valuesOf(join(dir, 'gdal.tif'))];
        // The surface rises by up to 1.6 m in a pixel, and the warp promises 1/8 pixel. A nearest pixel may be the next one.
        const apart = ours.filter((value, i) => Math.abs(value - theirs[i]) > 0.2).length;
        expect(apart / ours.length).toBeLessThanOrEqual(resample === 'nearest' ? 0.01 : 0);
      }
      const checked = await runJson('check', [folderOf(join(dir, 'sheets'))], {
        sheets: list,
        pixel: 25,
        margin: 100,
        name: '{code}DEM',
      });
      expect(checked.json).toEqual([]);
    },
  );
});

describe('merge', () => {
  const square = (west, east, more = []) => [
    [[west, 39.22], [east, 39.22], ...more, [east, 39.23], [west, 39.23], [west, 39.22]],
  ];
  const sheet = (code, ...features) => ({
    name: `${code}.geojson`,
    bytes: JSON.stringify({ type: 'FeatureCollection', features }),
  });
  const halves = [
    sheet('J50G019001', feature({ id: 'a', Shape_Area: 1 }, 'Polygon', square(114.05, 114.0625, [[114.0625, 39.224]]))),
    sheet('J50G019002', feature({ ID: 'a', Shape_Area: 2, owner: '李' }, 'Polygon', square(114.06250005, 114.07))),
  ];

  test('keeps the fields of all the sheets, and names the sheet', async () => {
    expect((await merged(halves, { rejoin: true })).map(({ properties }) => properties)).toEqual([
      { sheet: 'J50G019001', id: 'a', Shape_Area: 1, owner: null },
      { sheet: 'J50G019002', id: 'a', Shape_Area: 2, owner: '李' },
    ]);
  });

  test('rejoins by a key, though the two sides have different vertices', async () => {
    const [whole, ...others] = await merged(halves, { rejoin: true, key: 'id' });
    expect([others, whole.properties.sheet]).toEqual([[], 'J50G019001 J50G019002']);
    expect(whole.geometry.coordinates[0].slice(1).sort()).toEqual(square(114.05, 114.07)[0].slice(1).sort());
  });

  test('refuses sheets on two datums', async () => {
    const [dir, line] = [
      scratchDir(),
      [
        feature({}, 'LineString', [
          [38_502_000, 4_343_000],
          [38_503_000, 4_343_000],
        ]),
      ],
    ];
    const files = [
      ['J50G019001', 4526],
      ['J50G019002', 2362],
    ].map(([code, epsg]) => fileOf(writeGeoJson(join(dir, `${code}.geojson`), line, epsg)));
    expect(await refusalOf('merge', files)).toMatch(/one datum/);
  });
});

describe('split', () => {
  test('keeps to a list, names files by its columns, and makes their folders', () => {
    const cwd = scratchDir();
    writeGeoJson(join(cwd, 'roads.geojson'), randomFeatures(1, IN_ONE_ZONE).roads);
    writeFileSync(join(cwd, 'plan.csv'), '图幅号,乡镇\nJ50G019007,河东/河西\nJ50G001001,北山\n');
    const args = [
      'split',
      'roads.geojson',
      '--scale',
      '10k',
      '--system',
      'cn-new',
      '--sheets',
      'plan.csv',
      '-o',
      'out',
      '--name',
    ];
    const { stderr } = neatline([...args, '{乡镇}/{code}DLG'], { cwd });
    expect(stderr).toMatch(/not in the project.*\n.*no data.*J50G001001/);
    expect(
      folderOf(join(cwd, 'out', '河东_河西'))
        .files()
        .map(({ name }) => name.slice(-21)),
    ).toEqual(['J50G019007DLG.geojson']);
    expect(neatline([...args, '../{code}'], { cwd }).stderr).toContain('not a valid name inside the output folder');
  });

  test('an easting that would spill into the next zone’s prefix is refused', async () => {
    const line = [
      feature({}, 'LineString', [
        [37_500_000, 4_340_000],
        [37_501_000, 4_340_000],
      ]),
    ];
    const file = fileOf(writeGeoJson(join(scratchDir(), 'far.geojson'), line, 4525));
    expect(await refusalOf('rezone', [file], { toZone: 39 }, { format: 'gpkg' })).toMatch(
      /km from the central meridian/,
    );
    expect(await refusalOf('split', [file], { ...SHEETS, toCrs: 'EPSG:4527' })).toMatch(/km from the central meridian/);
  });
});
