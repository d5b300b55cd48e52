import { copyFileSync, cpSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { neatline, scratchDir } from '../support/cli.ts';
import { gdal, hasGdal, ogrEpsg, ogrFeatures, transform } from '../support/gdal.ts';
import { run, runJson } from '../support/jobs.ts';
import {
  ACROSS_ZONES,
  fileOf,
  folderOf,
  randomFeatures,
  readGeoJson,
  runInto,
  SHEETS,
  writeGeoJson,
} from './delivery-support.ts';

/** Two rows of two sheets. The zones meet between the columns, at 115.5°E. */
const [NW, NE, SW, SE] = ['J50G019024', 'J50G019025', 'J50G020024', 'J50G020025'];
const plan = { name: 'plan.txt', bytes: [NW, NE, SW, SE].join('\n') };
const feature = (properties, type, coordinates) => ({ type: 'Feature', properties, geometry: { type, coordinates } });

async function findings(dir, options = {}) {
  const { json } = await runJson('check', [folderOf(dir)], { sheets: plan, ...options });
  return json.map(({ severity, kind, code, neighbour }) => [severity, kind, code, neighbour].filter(Boolean).join(' '));
}

/** A road and a field across the zones' boundary in the northern row, and a road in each southern sheet. */
async function delivery(format = 'geojson') {
  const dir = scratchDir();
  const at = (x, y) => [38_629_500 + x, 4_344_000 + y];
  const roads = [
    [at(-900, 0), at(900, 100)],
    [at(-2000, -4000), at(-1000, -4000)],
    [at(1000, -4000), at(2000, -4000)],
  ];
  const field = feature({ name: '田' }, 'Polygon', [
    [at(-500, 500), at(500, 500), at(500, 900), at(-500, 900), at(-500, 500)],
  ]);
  const features = [
    ...roads.map((line, i) => feature({ name: `路${i}` }, 'LineString', line)),
    ...(format === 'shp' ? [] : [field]),
  ];
  await runInto(
    join(dir, 'out'),
    'split',
    [fileOf(writeGeoJson(join(dir, 'all.geojson'), features))],
    { ...SHEETS, ownZone: true },
    { format },
  );
  return join(dir, 'out');
}

function edit(dir, code, change, epsg = code.endsWith('25') ? 4527 : 4526) {
  const path = join(dir, `${code}.geojson`);
  const features = readGeoJson(path);
  change(features);
  writeGeoJson(path, features, epsg);
}

describe('a fault that is planted among features is found on its sheet', () => {
  const path = (dir, code) => join(dir, `${code}.geojson`);
  test.each([
    ['none', () => {}, []],
    ['a lost file', (dir) => rmSync(path(dir, SE)), [`error missing ${SE}`]],
    ['a second copy', (dir) => cpSync(path(dir, SE), path(join(dir, 'old'), SE)), [`error duplicate ${SE}`]],
    [
      'a copy under another code',
      (dir) => copyFileSync(path(dir, SE), path(dir, 'J50G020026')),
      ['error extra J50G020026', 'error extent J50G020026'],
    ],
    [
      'a name with no code',
      (dir) => renameSync(path(dir, SE), path(dir, 'new')),
      ['error name', `error missing ${SE}`],
    ],
    [
      'a code in small letters',
      (dir) => renameSync(path(dir, SE), path(dir, SE.toLowerCase())),
      [`warning name ${SE}`],
    ],
    [
      'a file cut short',
      (dir) => writeFileSync(path(dir, SE), readFileSync(path(dir, SE)).subarray(0, 200)),
      [`error unreadable ${SE}`],
    ],
    ['another datum', (dir) => edit(dir, SW, () => {}, 2362), [`error crs ${SW}`]],
    [
      'a vertex outside',
      (dir) => edit(dir, SW, ([road]) => road.geometry.coordinates.push([38_629_900, 4_340_000])),
      [`error extent ${SW}`],
    ],
    [
      'a line that stops short',
      (dir) =>
        edit(dir, NE, ([road]) => road.geometry.coordinates[0].splice(0, 1, road.geometry.coordinates[0][0] + 0.5)),
      [`error edge-geometry ${NW} ${NE}`],
    ],
    [
      'a line that is lost',
      (dir) => edit(dir, NE, (features) => features.shift()),
      [`warning edge-geometry ${NW} ${NE}`],
    ],
    [
      'a polygon that is lost',
      (dir) => edit(dir, NW, (features) => features.pop()),
      [`error edge-geometry ${NE} ${NW}`],
    ],
    [
      'a sheet with no features',
      (dir) => edit(dir, NW, (features) => features.splice(0)),
      [`error edge-geometry ${NE} ${NW}`, `warning edge-geometry ${NE} ${NW}`],
    ],
    [
      'eastings with the prefix of the 6° zone',
      (dir) => edit(dir, SE, ([road]) => road.geometry.coordinates.map((at) => at.splice(0, 1, at[0] - 19e6)), 4498),
      [`error crs ${SE}`],
    ],
    [
      'a line’s attribute',
      (dir) => edit(dir, NE, ([road]) => Object.assign(road.properties, { name: '街' })),
      [`error edge-attribute ${NW} ${NE}`],
    ],
    [
      'a polygon’s attribute',
      (dir) => edit(dir, NE, ([, field]) => Object.assign(field.properties, { name: '林' })),
      [`error edge-attribute ${NW} ${NE}`],
    ],
  ])('%s', async (_, plant, expected) => {
    const dir = await delivery();
    plant(dir);
    expect(await findings(dir)).toEqual(expected);
  });

  test('a border that is moved along the neat line, unless the tolerance allows it', async () => {
    const dir = await delivery();
    edit(dir, NE, ([, field]) => {
      for (const position of field.geometry.coordinates[0])
        position.splice(0, 2, position[0] + 0.005, position[1] + 0.3);
    });
    expect(await findings(dir)).toEqual([`error edge-geometry ${NW} ${NE}`, `error edge-geometry ${NE} ${NW}`]);
    expect(await findings(dir, { tolerance: 0.5 })).toEqual([]);
  });
});

describe.runIf(hasGdal())('with GDAL', () => {
  test('a Shapefile with no .prj is read on the datum of the others', async () => {
    const dir = await delivery('shp');
    rmSync(join(dir, `${NW}.prj`));
    expect(await findings(dir)).toEqual([`warning crs ${NW}`]);
  });

  test('a sheet in the wrong zone, and one that lacks a field, are found', async () => {
    const dir = await delivery('gpkg');
    const [se, sw, spare] = [join(dir, `${SE}.gpkg`), join(dir, `${SW}.gpkg`), join(dir, '..', 'spare.gpkg')];
    gdal('ogr2ogr', ['-t_srs', 'EPSG:4526', spare, se]);
    renameSync(spare, se);
    gdal('ogrinfo', ['-q', sw, '-sql', 'ALTER TABLE "all" RENAME COLUMN name TO label']);
    expect(await findings(dir)).toEqual([`error schema ${SW}`, `error schema ${SW}`, `error crs ${SE}`]);
  });

  test.each([
    ['the curves of the neat line', 50],
    ['straight lines between the corners', 1],
  ])('a delivery that it cut along %s passes, and is rejoined', async (_, steps) => {
    const dir = scratchDir();
    mkdirSync(join(dir, 'out'));
    const layers = Object.entries(randomFeatures(8, ACROSS_ZONES, 12));
    for (const [code, west, south] of [
      [NW, 115.4375, 39 + 5 / 24],
      [NE, 115.5, 39 + 5 / 24],
      [SW, 115.4375, 39 + 4 / 24],
      [SE, 115.5, 39 + 4 / 24],
    ]) {
      const corners = [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
        [0, 0],
      ];
      const ring = corners
        .slice(1)
        .flatMap(([u, v], i) =>
          Array.from({ length: steps }, (_, k) =>
            [u, v].map((end, axis) => corners[i][axis] + ((end - corners[i][axis]) * k) / steps),
          ),
        );
      const frame = transform(
        [...ring, ring[0]].map(([u, v]) => [west + u / 16, south + v / 24]),
        'EPSG:4490',
        'EPSG:4526',
      );
      for (const [name, features] of layers) {
        const clip = [
          '-dim',
          'XY',
          '-clipsrc',
          `POLYGON((${frame.map((corner) => corner.join(' '))}))`,
          '-lco',
          'ENCODING=UTF-8',
        ];
        const source = writeGeoJson(
          join(dir, 'source.geojson'),
          features.map((own) => ({ ...own, properties: { n: own.properties.n } })),
        );
        gdal('ogr2ogr', [...clip, join(dir, 'out', `${code}_${name}.shp`), source]);
      }
    }
    expect(await findings(join(dir, 'out'), { zone: 38 })).toEqual([]);
    await runInto(join(dir, 'all'), 'merge', [folderOf(join(dir, 'out'))], { rejoin: true });
    const sql = 'SELECT count(*) - count(DISTINCT n) AS twice, min(ST_IsValid(geom)) AS valid FROM parcels';
    expect(ogrFeatures(join(dir, 'all.gpkg'), '-dialect', 'sqlite', '-sql', sql)[0].properties).toEqual({
      twice: 0,
      valid: 1,
    });
  });

  test('the command exits with 1, and its error layer lies on the fault', async () => {
    const dir = await delivery();
    expect(neatline(['check', dir]).status).toBe(0);
    edit(dir, SW, ([road]) => road.geometry.coordinates.push([38_629_900, 4_340_000]));
    const layer = join(dir, '..', 'findings.gpkg');
    expect(neatline(['check', dir, '-o', layer]).status).toBe(1);
    const [[x, y]] = transform([ogrFeatures(layer)[0].geometry.coordinates], `EPSG:${ogrEpsg(layer)}`, 'EPSG:4526');
    expect(Math.hypot(x - 38_629_900, y - 4_340_000)).toBeLessThan(0.001);
    const found = [];
    await run(
      'check',
      [folderOf(dir)],
      {},
      { format: 'pdf', onFinding: (finding) => finding.kind === 'fault' && found.push(finding.place) },
    );
    const [[lon, lat]] = transform([[38_629_900, 4_340_000]], 'EPSG:4526', 'EPSG:4490');
    expect(found).toMatchObject([{ lon: expect.closeTo(lon, 8), lat: expect.closeTo(lat, 8) }]);
  });

  test.each([
    ['none', SE, [], []],
    ['a short extent', SE, ['-srcwin', '0', '0', '100', '90'], [`error extent ${SE}`]],
    // This change and the last also move the heights, as is seen from the other zone.
    ['another pixel size', SE, ['-tr', '100', '100'], [`error pixel ${SE}`, `error edge-value ${SE} ${SW}`]],
    ['another data type', SE, ['-ot', 'Float64'], [`error schema ${SE}`]],
    [
      'heights 2 m too high',
      NW,
      ['-scale', '0', '1', '2', '3'],
      [`error edge-value ${NE} ${NW}`, `error edge-value ${SW} ${NW}`],
    ],
    ['a hole', SE, 'hole', [`error pixel ${SE}`]],
    ['another lattice', SE, 'shift', [`error pixel ${SE}`, `error edge-value ${SE} ${SW}`]],
  ])('among rasters: %s', async (_, code, change, expected) => {
    const dir = scratchDir();
    const rows = Array.from({ length: 100 }, (_, y) =>
      Array.from({ length: 120 }, (_, x) => `${300 + x / 8 + y / 16}`).join(' '),
    );
    writeFileSync(
      join(dir, 'dem.asc'),
      `ncols 120\nnrows 100\nxllcorner 115.43\nyllcorner 39.15\ncellsize 0.0012\n${rows.join('\n')}\n`,
    );
    gdal('gdal_translate', [
      '-q',
      '-a_srs',
      'EPSG:4490',
      '-a_nodata',
      '-9999',
      join(dir, 'dem.asc'),
      join(dir, 'dem.tif'),
    ]);
    const out = join(dir, 'out');
    await runInto(out, 'split', [fileOf(join(dir, 'dem.tif'))], {
      ...SHEETS,
      resample: 'bilinear',
      pixel: 50,
      margin: 100,
      sheets: plan,
    });
    const [file, spare] = [join(out, `${code}.tif`), join(dir, 'spare.tif')];
    const { upperLeft, lowerRight, center } = JSON.parse(gdal('gdalinfo', ['-json', file])).cornerCoordinates;
    const moved = ['-a_ullr', ...[...upperLeft, ...lowerRight].map((metres) => `${metres + 20}`)];
    gdal('gdal_translate', ['-q', ...({ hole: [], shift: moved }[change] ?? change), file, spare]);
    if (change === 'hole')
      gdal('gdal_rasterize', [
        '-q',
        '-burn',
        '-9999',
        writeGeoJson(join(dir, 'hole.geojson'), [feature({}, 'Point', center)], 4527),
        spare,
      ]);
    renameSync(spare, file);
    expect(await findings(out)).toEqual(expected);
  });
});
