import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { readFeatures, sheetBounds, sheetCode, sheetGridBounds } from 'neatline';
import { runJob } from 'neatline/jobs';
import { writeFolder } from 'neatline/node';
import { describe, expect, test } from 'vitest';
import { partsOf } from '../../src/geometry/rings.ts';
import { createSheetCutter } from '../../src/layers/on-sheets.ts';
import { cases, planeArea, square, textFile } from '../formats/areas/support.ts';
import { scratchDir } from '../support/cli.ts';
import { gdal, hasGdal, ogrEpsg, ogrFeatures, transform } from '../support/gdal.ts';
import { fileAt, run } from '../support/jobs.ts';
import { firstLayer } from '../support/layers.ts';

const NEW = { scale: 10_000, system: 'cn-new' };
const PARCELS = [fileAt('data/sample-parcels.txt')];
const FOUR = ['H49G026050', 'H49G026051', 'H49G027050', 'H49G027051'];

const labelled = (geometries, epsg) =>
  textFile('a.geojson', {
    type: 'FeatureCollection',
    crs: { type: 'name', properties: { name: `EPSG:${epsg}` } },
    features: geometries.map((geometry, n) => ({ type: 'Feature', properties: { n }, geometry })),
  });

async function cutAll(geometries, epsg, options) {
  const [layer] = await readFeatures(labelled(geometries, epsg));
  const { cut } = createSheetCutter(
    await firstLayer(labelled(geometries, epsg), { datum: 'cgcs2000', acceptsLocal: true }),
    'cgcs2000',
    options,
  );
  return layer.features.map((feature) => ({ feature, pieces: cut(feature.geometry) }));
}

function saved({ files }) {
  const dir = scratchDir();
  for (const { suffix, extension, bytes } of files) writeFileSync(join(dir, `${suffix || 'all'}.${extension}`), bytes);
  return dir;
}

/** What GEOS says of each geometry. */
function validity(geometries) {
  const path = join(scratchDir(), 'a.geojson');
  writeFileSync(path, labelled(geometries, 4525)[0].bytes);
  return ogrFeatures(path, '-dialect', 'sqlite', '-sql', 'SELECT ST_IsValidReason(geometry) AS reason FROM a').map(
    ({ properties }) => properties.reason,
  );
}

/** A star with a star for a hole, of radius 1 about the origin. */
const star = (least, most) =>
  fc
    .array(fc.integer({ min: least, max: most }), { minLength: 8, maxLength: 30 })
    .map((radii) =>
      radii.map((radius, i) =>
        [Math.cos, Math.sin].map((wave) => (radius / 1000) * wave((2 * Math.PI * i) / radii.length)),
      ),
    );
const stars = fc
  .tuple(star(400, 1000), star(50, 350), fc.integer({ min: 1, max: 100 }), fc.nat(5000), fc.nat(5000))
  .map(([outer, hole, size, x, y]) =>
    [outer, hole].map((ring) => ring.map(([u, v]) => [(x + u * size * size) / 5000, (y + v * size * size) / 5000])),
  );

/** Squares and triangles on quarter cells, dissolved: their edges and corners lie on neat lines, and their rings touch. */
const patchwork = fc
  .array(fc.tuple(fc.nat(7), fc.nat(7), fc.nat(6)), { minLength: 15, maxLength: 70, size: 'max' })
  .map(async (patches) => {
    const { unionOf } = await import('../../src/geometry/union.ts');
    const ring = ([x, y, gap]) =>
      square(x / 2, y / 2, 0.5)
        .slice(0, 4)
        .filter((_, i) => i !== gap);
    return unionOf(patches.map(ring).map((open) => [[...open, open[0]]]));
  });

const PLACES = [
  ['Gauss-Krüger metres', 4525, NEW, ([u, v]) => [37_610_000 + 5000 * u, 3_421_000 + 5000 * v]],
  ['degrees', 4490, NEW, ([u, v]) => [111 + u / 16, 31 + v / 24]],
  [
    'rectangular sheets',
    4525,
    { scale: 2000, system: 'rect' },
    ([u, v]) => [37_610_000 + 1000 * u, 3_421_000 + 1000 * v],
  ],
];

describe.each(PLACES)('polygons in %s', (_, epsg, options, place) => {
  const numRuns = 60 * (Number(process.env.FUZZ) || 1);
  const sample = async () => {
    const all = [
      ...fc.sample(stars, numRuns).map((rings) => [rings]),
      ...(await Promise.all(fc.sample(patchwork, numRuns))),
    ];
    const moved = all.map((polygons) => polygons.map((rings) => rings.map((ring) => ring.map(place))));
    return cutAll(
      moved.map((coordinates) => ({ type: 'MultiPolygon', coordinates })),
      epsg,
      options,
    );
  };

  test('have parts that add up to the whole, to a part in 10⁹', async () => {
    for (const { feature, pieces } of await sample()) {
      expect(Math.abs(planeArea(pieces) / planeArea([feature]) - 1)).toBeLessThan(1e-9);
      expect(new Set(pieces.map(({ sheet }) => sheet)).size).toBe(pieces.length);
    }
  });

  test('have parts that share each new vertex with a neighbour, exactly', async () => {
    const vertices = ({ geometry }) => new Set(partsOf(geometry).polygons.flat(2).map(String));
    for (const { feature, pieces } of await sample()) {
      const [given, own] = [vertices(feature), pieces.map(vertices)];
      const lone = own.flatMap((set) =>
        [...set].filter((vertex) => !given.has(vertex) && !own.some((other) => other !== set && other.has(vertex))),
      );
      expect(lone).toEqual([]);
    }
  });

  test.runIf(hasGdal())('have parts that GEOS finds valid', async () => {
    const all = await sample();
    const wholes = validity(all.map(({ feature }) => feature.geometry));
    const pieces = all.filter((_, i) => wholes[i] === 'Valid Geometry').flatMap((one) => one.pieces);
    expect(pieces.length).toBeGreaterThan(5 * numRuns);
    expect(validity(pieces.map(({ geometry }) => geometry)).filter((reason) => reason !== 'Valid Geometry')).toEqual(
      [],
    );
  });
});

test.runIf(hasGdal()).each([
  ['grid', 4527],
  ['degrees', 4490],
])('vertices a millimetre from a sheet’s corner leave parts that GEOS finds valid: %s', async (name, epsg) => {
  const { features } = JSON.parse(readFileSync(`test/fixtures/near-edge/near-edge-${name}.geojson`, 'utf8'));
  const [{ pieces }] = await cutAll([features[0].geometry], epsg, NEW);
  expect(new Set(validity(pieces.map(({ geometry }) => geometry)))).toEqual(new Set(['Valid Geometry']));
});

test.runIf(hasGdal())('a cut follows the curve of the neat line, by PROJ, to a millimetre', async () => {
  const [{ pieces }] = await cutAll(
    [{ type: 'Polygon', coordinates: [square(37_610_000, 3_421_000, 12_000)] }],
    4525,
    NEW,
  );
  const rings = pieces.map(({ geometry }) => geometry.coordinates[0]);
  const middles = rings.map((ring) => ring.slice(1).map(([x, y], i) => [(x + ring[i][0]) / 2, (y + ring[i][1]) / 2]));
  const places = transform(middles.flat(), 'EPSG:4525', 'EPSG:4490');
  for (const [i, { sheet }] of pieces.entries()) {
    const [west, south, east, north] = sheetBounds(sheet);
    for (const [lon, lat] of places.splice(0, middles[i].length))
      expect(Math.max(west - lon, lon - east, south - lat, lat - north)).toBeLessThan(1e-8);
  }
});

test('a straight edge that dips across a parallel and back leaves a sliver on the other sheet', async () => {
  // 30°55′N is at x 3421735.2 on the central meridian, and 0.26 m further north 2.4 km either side of it.
  const edge = [
    [37_497_600, 3_421_735.35],
    [37_502_400, 3_421_735.35],
  ];
  const [{ pieces }] = await cutAll([{ type: 'LineString', coordinates: edge }], 4525, NEW);
  expect(pieces.map(({ sheet }) => sheetCode(sheet)).sort()).toEqual([
    'H49G026048',
    'H49G026049',
    'H49G027048',
    'H49G027049',
  ]);
});

test('a line’s heights are interpolated, and what lies on a neat line goes north and east', async () => {
  const line = {
    type: 'LineString',
    coordinates: [
      [37_500_500, 3_421_000, 10],
      [37_501_500, 3_421_000, 20],
    ],
  };
  const [cutLine, point] = await cutAll([line, { type: 'Point', coordinates: [37_501_000, 3_421_000] }], 4525, {
    scale: 2000,
    system: 'rect',
  });
  expect(cutLine.pieces.map(({ geometry }) => geometry.coordinates.map(([, , z]) => z))).toEqual([
    [10, 15],
    [15, 20],
  ]);
  expect([...cutLine.pieces, ...point.pieces].map(({ sheet }) => sheetCode(sheet))).toEqual([
    '3421.0-500.0',
    '3421.0-501.0',
    '3421.0-501.0',
  ]);
});

test('a drawing on a local plane is cut into rectangular sheets', async () => {
  const dxf = textFile('a.dxf', '0 SECTION 2 ENTITIES 0 CIRCLE 10 250 20 100 40 50 0 ENDSEC'.replaceAll(' ', '\n'));
  const { cut } = createSheetCutter(await firstLayer(dxf, { acceptsLocal: true }), 'cgcs2000', {
    scale: 500,
    system: 'rect',
  });
  const pieces = cut((await readFeatures(dxf))[0].features[0].geometry);
  expect(pieces.map(({ sheet }) => sheetGridBounds(sheet).west)).toEqual([0, 250]);
  expect(planeArea(pieces.slice(1))).toBeCloseTo((Math.PI * 50 ** 2) / 2, 1);
});

test('split writes a file for each sheet in the source’s format, and an index', async () => {
  const { files, folder } = await run('split', PARCELS, NEW);
  expect([folder, ...files.map(({ suffix, extension }) => `${suffix}.${extension}`)]).toEqual([
    true,
    ...FOUR.map((code) => `${code}.txt`),
    'index.csv',
  ]);
  expect(files.at(-1).bytes.toString()).toContain('H49G027051,cn-new,cgcs2000,H49G027051.txt,3');
  const back = await readFeatures(files.slice(0, -1).map(({ suffix, bytes }) => ({ name: `${suffix}.txt`, bytes })));
  // The figures are rounded to the millimetre.
  expect(planeArea(back.flatMap(({ features }) => features))).toBeCloseTo(
    planeArea((await readFeatures(PARCELS))[0].features),
    0,
  );
});

test('rectangular sheets take their size from the options', async () => {
  const { files } = await run('split', PARCELS, { scale: 2000, system: 'rect', sheetSize: '40x50' }, { format: 'dxf' });
  // The parcels run from x 3420841 to 3422012, and rows are 800 m high.
  expect(new Set(files.slice(0, -1).map(({ suffix }) => suffix.split('-')[0]))).toEqual(new Set(['3421.6', '3420.8']));
});

test('whole features go to each sheet that they meet, in one file with their codes', async () => {
  const { text } = await run('split', PARCELS, { ...NEW, whole: true, oneFile: true }, { format: 'geojson' });
  const first = JSON.parse(text).features.filter(({ properties }) => properties.地块名称 === '河东块');
  expect(first.map(({ properties }) => properties.code)).toEqual(FOUR);
  expect(first.map((feature) => (planeArea([feature]) / 1e4).toFixed(4))).toEqual(
    first.map(({ properties }) => properties.地块面积),
  );
});

test('what was read off an offset map is written on WGS 84', async () => {
  const { files } = await run('split', cases('declares-gcj02.ovkml'), { ...NEW, datum: 'cgcs2000' });
  const again = await run('split', [{ name: 'a.kml', bytes: files[0].bytes }], { ...NEW, datum: 'cgcs2000' });
  expect([files[0].suffix, again.files[0].suffix]).toEqual(['H49G091087', 'H49G091087']);
});

test.runIf(hasGdal())('a Shapefile keeps its .prj, its GBK names and the types of its fields', async () => {
  const [source, dir] = [join(scratchDir(), 'a.geojson'), scratchDir()];
  const json = JSON.parse(
    labelled([{ type: 'Polygon', coordinates: [square(37_511_800, 3_421_000, 400)] }], 4525)[0].bytes,
  );
  const properties = { 权利人名称: '河东村', n: 7, share: 0.125, day: '2024-02-29' };
  writeFileSync(source, JSON.stringify({ ...json, features: [{ ...json.features[0], properties }] }));
  gdal('ogr2ogr', [join(dir, 'a.shp'), source, '-lco', 'ENCODING=CP936']);
  const out = saved(
    await run(
      'split',
      readdirSync(dir).map((name) => fileAt(join(dir, name))),
      NEW,
    ),
  );
  const part = join(out, 'H49G027050.shp');
  expect([ogrEpsg(part), ogrFeatures(part)[0].properties]).toEqual([
    4525,
    ogrFeatures(join(dir, 'a.shp'))[0].properties,
  ]);
  expect(readFileSync(join(out, 'H49G027050.prj'), 'utf8')).toBe(readFileSync(join(dir, 'a.prj'), 'utf8'));
  expect(new TextDecoder('gbk').decode(readFileSync(join(out, 'H49G027050.dbf')))).toContain('河东村');
});

test.runIf(hasGdal()).each([
  [4525, 511_800, 4546],
  [4546, 37_511_800, 4525],
])('a label of EPSG:%i on an easting of %i gives way to EPSG:%i, with a note', async (label, easting, expected) => {
  const [source, dir] = [join(scratchDir(), 'a.geojson'), scratchDir()];
  writeFileSync(
    source,
    labelled([{ type: 'Polygon', coordinates: [square(easting, 3_421_000, 400)] }], label)[0].bytes,
  );
  gdal('ogr2ogr', [join(dir, 'a.shp'), source]);
  for (const [paths, extension] of [
    [[source], 'geojson'],
    [readdirSync(dir).map((name) => join(dir, name)), 'shp'],
  ]) {
    const result = await run(
      'split',
      paths.map((path) => fileAt(path)),
      NEW,
    );
    expect(ogrEpsg(join(saved(result), `H49G027050.${extension}`))).toBe(expected);
    expect(result.notes.join()).toContain(
      'disagree on the zone’s prefix. The result’s coordinate system is set to match',
    );
  }
});

test.runIf(hasGdal())(
  'a Shapefile’s records, copied as they are, are what reading and writing them gives',
  async () => {
    const [source, dir] = [join(scratchDir(), 'a.geojson'), scratchDir()];
    const squares = Array.from({ length: 150 }, (_, i) =>
      square(37_608_000 + 61 * i, 3_419_000 + ((997 * i) % 9000), 300),
    );
    writeFileSync(
      source,
      labelled([null, ...squares.map((ring) => ({ type: 'Polygon', coordinates: [ring] }))], 4525)[0].bytes,
    );
    gdal('ogr2ogr', [join(dir, 'a.shp'), source]);
    const inputs = readdirSync(dir).map((name) => fileAt(join(dir, name)));
    const [copied, rewritten] = [
      await run('split', inputs, NEW),
      await run('split', inputs, { ...NEW, mapOffset: 'none' }),
    ];
    const shapes = ({ files }) => files.filter(({ extension }) => /shp|shx|csv/.test(extension));
    expect(shapes(copied)).toEqual(shapes(rewritten));
    expect(copied.notes).toEqual([
      'Features with no geometry: 1 of 151.',
      expect.stringContaining('no geometry, and are on no sheet: 1.'),
    ]);
    const [one, other] = [copied, rewritten].map((result) =>
      ogrFeatures(join(saved(result), `${result.files[0].suffix}.shp`)),
    );
    expect(one).toEqual(other);
  },
);

test('a split that fails or is cancelled leaves the folder as it was', async () => {
  const dir = scratchDir();
  writeFileSync(join(dir, 'H49G026050.txt'), 'old');
  const stop = new AbortController();
  const { files } = await runJob('split', { inputs: PARCELS, options: NEW, signal: stop.signal });
  function* named() {
    for (const { suffix, extension, chunks } of files) {
      yield [`${suffix}.${extension}`, chunks];
      if (suffix === FOUR[1]) stop.abort();
    }
  }
  await expect(writeFolder(dir, named())).rejects.toThrow(/abort/i);
  expect([readdirSync(dir), readFileSync(join(dir, 'H49G026050.txt'), 'utf8')]).toEqual([['H49G026050.txt'], 'old']);
});
