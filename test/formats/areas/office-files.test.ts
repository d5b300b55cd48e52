// Boundaries as offices have them. The sheets of the files in fixtures/cases were computed with PROJ and GEOS.
import { zipSync } from 'fflate';
import { readArea, readFeatures } from 'neatline';
import { describe, expect, test } from 'vitest';
import { readMapPoints } from '../../support/layers.ts';
import { cases, noting, planeArea, sheetsOf, square, textFile } from './support.ts';

const TWO = ['H49G023053', 'H49G027051'];
const edited = (name, from, to) => textFile(name, cases(name)[0].bytes.toString().replace(from, to));
const pointsOf = async (files, options) => {
  const file = await readMapPoints(files, options);
  const points = [];
  for await (const batch of file.batches) points.push(...batch);
  return { ...file, points };
};

test.each([
  ['two-blocks.csv', { join: 'polygon' }, TWO],
  ['side-length-rows.csv', { join: 'polygon' }, ['H49G027051']],
  [
    'folded-table.csv',
    { join: 'polygon' },
    ['025051', '025052', '026051', '026052', '027051', '027052'].map((n) => `H49G${n}`),
  ],
  ['land-survey.txt', {}, TWO],
  ['comma-joined.kml', {}, ['H49G047033', 'H49G047034', 'H49G048033', 'H49G048034']],
  ['web-mercator-alias.geojson', { system: 'cn-old' }, ['H-51-27-(23)']],
  ['declares-gcj02.ovkml', {}, ['H49G091087']],
  ['declares-gcj02.ovkml', { mapOffset: 'none' }, ['H49G092088']],
])('%s with %o needs its sheets', async (name, options, codes) => {
  expect((await sheetsOf(cases(name), options)).codes).toEqual(codes);
});

describe('an offset map', () => {
  test('is noted with its accuracy', async () => {
    expect((await sheetsOf(cases('declares-gcj02.ovkml'))).notes).toEqual([expect.stringMatching(/GCJ-02.*2 m/)]);
  });

  // From gcoord, for 116.391°E 39.907°N.
  const [GCJ02, BD09] = ['116.3972409586,39.9084011088', '116.4036144238,39.9147439008'];
  const placemark = (label, place) =>
    `<Placemark><OvCoordType>${label}</OvCoordType><Point><coordinates>${place}</coordinates></Point></Placemark>`;
  const point = (place, more) => ({ type: 'Point', coordinates: place.split(','), ...more });

  test.each([
    [
      textFile(
        'a.ovkml',
        `<kml>${placemark('BD09', BD09)}${placemark('GCJ02', GCJ02)}${placemark('WGS84', '116.391,39.907')}</kml>`,
      ),
      {},
    ],
    [textFile('a.json', point(BD09)), { mapOffset: 'bd09' }],
    [textFile('a.json', point(GCJ02, { crs: { type: 'name', properties: { name: 'GCJ-02' } } })), {}],
    [textFile('a.csv', `经度,纬度\n${GCJ02}`), { mapOffset: 'gcj02' }],
  ])('is taken off once, as each feature or the user says: %#', async (files, options) => {
    for (const { coordinates } of (await readArea(files, { datum: 'cgcs2000', ...options })).geometry.geometries) {
      expect(coordinates).toEqual([expect.closeTo(116.391, 8), expect.closeTo(39.907, 8)]);
    }
  });
});

describe('a Shapefile’s rings nest by containment', () => {
  test('where a hole follows another part', async () => {
    const { codes } = await sheetsOf(
      cases(...['shp', 'shx', 'dbf', 'prj'].map((ending) => `hole-in-second-part.${ending}`)),
    );
    expect(codes).toHaveLength(445);
    expect(codes).toEqual((await sheetsOf(cases('hole-in-second-part.geojson'))).codes);
  });

  test('where parts wind both ways', async () => {
    expect((await sheetsOf(cases('mixed-winding.shp', 'mixed-winding.shx'), { scale: 100_000 })).codes).toHaveLength(
      12,
    );
  });
});

describe('a .prj', () => {
  const withPrj = (from, to) => [
    ...cases('hole-in-second-part.shp'),
    { ...edited('hole-in-second-part.prj', from, to)[0], name: 'cases/hole-in-second-part.prj' },
  ];

  test.each([
    ['"Greenwich",0.0', '"Paris",2.33722917', /prime meridian Paris/],
    ['"Degree",0.0174532925199433', '"Grad",0.01570796326794897', /unit Grad/],
    [/WGS_1984/g, 'New_Beijing', /New_Beijing.*is on an unknown datum/],
    [/.{30}$/, '', /not valid well-known text/],
  ])('with %s as %s is refused', async (from, to, message) => {
    await expect(readArea(withPrj(from, to))).rejects.toThrow(message);
  });

  test('of WGS 84, or none, leaves the sheets’ datum assumed', async () => {
    const assumed = async (...args) => (await readArea(...args)).datumAssumed;
    expect(await assumed(cases('mixed-winding.shp'))).toBe(true);
    expect(await assumed(withPrj('', ''))).toBe(true);
    expect(await assumed(cases('two-blocks.csv'))).toBe(true);
    expect(await assumed(withPrj(/WGS_1984/g, 'Xian_1980'))).toBe(false);
    expect(await assumed(cases('mixed-winding.shp'), { datum: 'xian1980' })).toBe(false);
  });
});

describe('land-survey text', () => {
  test.each([
    ['land-survey-hole-and-part.txt', 9700, 'EPSG:4526'],
    ['land-survey-loose.txt', 10_000, 'EPSG:2383'],
  ])('%s encloses %d m² on %s', async (name, area, crs) => {
    const { result, notes } = await noting(readFeatures, cases(name));
    expect([planeArea(result[0].features), result[0].crs.name, notes]).toEqual([area, crs, []]);
  });

  test('gives its boundary points by name, on the datum that it declares', async () => {
    const { points } = await pointsOf(cases('land-survey.txt'), { kind: 'grid' });
    expect(points.map(({ name }) => name).join()).toBe('J1,J2,J3,J4,J1,J2,J3,J4');
    expect(points[0]).toMatchObject({
      datum: 'cgcs2000',
      lon: expect.closeTo(111.125531019, 8),
      lat: expect.closeTo(30.909973897, 8),
      grid: { northing: 3_421_000, easting: 37_512_000, zone: { number: 37 } },
    });
  });

  const NAME = 'land-survey-hole-and-part.txt';

  test.each([
    ['no head', /^[\s\S]*(?=\[地块坐标)/, ''],
    ['an empty zone', '带号=38', '带号='],
    ['rings that are not closed', /(?<=J(4|8|12),.*\s+)J[159],.*/g, ''],
    ['rings of one number', /,[23],4/g, ',1,4'],
    ['full-width commas', /,/g, '，'],
    ['no area', '15,0.9700,', '4,'],
  ])('is read with %s', async (_, from, to) => {
    const files = edited(NAME, from, to);
    expect(planeArea((await readFeatures(files))[0].features)).toBe(9700);
    expect((await sheetsOf(files)).codes).toEqual((await sheetsOf(cases(NAME))).codes);
  });

  test.each([
    ['带号=38', '带号=37', /does not fit/],
    ['几度分带=3', '几度分带=6', /zone 38 is a 3° zone/],
    ['2000国家大地坐标系', '某市独立坐标系', /is on an unknown datum/],
    ['高斯克吕格', 'UTM', /Gauss-Krüger metres/],
    ['4346000.000,38600100.000', '4346000.000', /a point is name,ring,x,y/],
  ])('with %s as %s is refused', async (from, to, message) => {
    await expect(readArea(edited(NAME, from, to))).rejects.toThrow(message);
  });

  test('with a slip in one figure is noted by its area', async () => {
    const { notes } = await sheetsOf(edited(NAME, 'J3,1,4346000', 'J3,1,4345000'));
    expect(notes).toEqual([expect.stringMatching(/given as 0.9700, but its points enclose 5.9700/)]);
  });
});

describe('a table of boundary points', () => {
  const blocks = (from, to) => edited('two-blocks.csv', from, to);
  const joined = (files, options) => sheetsOf(files, { join: 'polygon', ...options });

  test('starts a ring where the numbering starts again, whatever the heading', async () => {
    expect(await joined(blocks('矿段', '备考'))).toEqual({ codes: TWO, notes: [] });
  });

  test('names a column that may tell parcels apart, and follows it when asked', async () => {
    const files = blocks(/矿段|(?<=南段,)\d/g, (text) => (text === '矿段' ? '备考' : Number(text) + 4));
    expect((await joined(files)).notes).toContainEqual(expect.stringContaining('parcelColumn: 备考'));
    expect(await joined(files, { parcelColumn: '备考' })).toEqual({ codes: TWO, notes: [] });
  });

  test('may be several printed tables, one below the other', async () => {
    const second = (text) => text + text.replaceAll('3421', '3437').replaceAll('37512', '37527');
    expect((await joined(edited('side-length-rows.csv', /[\s\S]+/, second))).codes).toEqual(TWO);
  });

  test('has holes where a column numbers its rings', async () => {
    const rows = [square(0, 0, 100), square(10, 10, 20)].flatMap((ring, i) =>
      ring.map(([x, y]) => `${i + 1},${3_421_000 + y},${37_512_000 + x}`),
    );
    const [layer] = await readFeatures(textFile('a.csv', ['圈号,X,Y', ...rows].join('\n')), { join: 'polygon' });
    expect(planeArea(layer.features)).toBe(9600);
  });

  test('whose points are out of order is noted', async () => {
    const { notes } = await joined(blocks(/(北段,2.*\n)(北段,3.*\n)/, '$2$1'));
    expect(notes).toEqual([expect.stringContaining('crosses itself')]);
  });
});

describe('JSON', () => {
  const polygon = { type: 'Polygon', coordinates: [square(110.02, 30.02, 0.01)] };
  const text = JSON.stringify({ type: 'Feature', properties: { url: 'http://a/{' }, geometry: polygon }, null, 1);
  const crs = (name) => ({ ...polygon, crs: { type: 'name', properties: { name } } });

  test.each([
    ['after a comment', `// 范围 {1}\n/* "a" */\n${text}`],
    ['in a code fence', `The boundary:\n\`\`\`json\n${text}\n\`\`\`\n`],
    ['in a script', `var area = ${text};`],
    ['with numbers as text', text.replace(/\d+\.\d+/g, '"$&"')],
    ['labelled CRS84', crs('urn:ogc:def:crs:OGC:1.3:CRS84')],
    [
      'in Esri’s form',
      { spatialReference: { wkid: 4490 }, features: [{ attributes: {}, geometry: { rings: polygon.coordinates } }] },
    ],
  ])('is read %s', async (_, content) => {
    expect((await sheetsOf(textFile('a.txt', content))).codes).toEqual(['H49G048033']);
  });

  test('in ECharts’ compressed form is unpacked, with a note', async () => {
    // Steps of 0, +4 and −4 are the characters 64, 72 and 71.
    const geometry = { type: 'Polygon', coordinates: ['@@H@@HG@'], encodeOffsets: [[112_640, 30_720]] };
    const files = textFile('a.json', {
      type: 'FeatureCollection',
      UTF8Encoding: true,
      features: [{ type: 'Feature', geometry }],
    });
    const { result, notes } = await noting(readFeatures, files);
    expect(result[0].features[0].geometry.coordinates).toEqual([square(110, 30, 4 / 1024)]);
    expect(notes).toEqual([expect.stringContaining('ECharts')]);
  });

  test.each([
    [crs('urn:ogc:def:crs:ESRI::54009'), /54009 cannot be read/],
    [crs('local'), /local cannot be read/],
    [{ type: 'FeatureCollection', features: [{ type: 'Feature', geometry: crs('EPSG:2154') }] }, /2154 cannot be read/],
    [{ ...polygon, crs: { type: 'link' } }, /cannot be read/],
    [{ curveRings: [] }, /curveRings/],
    [`[${text},${text},`, /not valid JSON/],
  ])('that cannot be followed is refused: %#', async (content, message) => {
    await expect(readArea(textFile('a.json', content))).rejects.toThrow(message);
  });
});

test('a point in a map file is a point, and a polygon alone gives its vertices', async () => {
  const { points, columns } = await pointsOf(cases('point.ovkml'));
  expect(columns).toEqual(['name', 'lon', 'lat']);
  expect(points).toMatchObject([{ name: '试验', lon: 104.2311, lat: 30.7712, datum: 'cgcs2000' }]);
  expect((await pointsOf(cases('comma-joined.kml'))).points.length).toBeGreaterThan(2);
});

test('of a zip’s files, `layer` chooses some, and those that are not read are named', async () => {
  const [[first], [second]] = [cases('land-survey.txt'), cases('comma-joined.kml')];
  const files = [
    { name: 'a.zip', bytes: zipSync({ '甲.txt': first.bytes, '乙.kml': second.bytes, '丙.dwg': Uint8Array.of(0) }) },
  ];
  expect(await sheetsOf(files, { layer: '甲' })).toEqual({ codes: TWO, notes: [expect.stringContaining('丙.dwg')] });
  await expect(readArea(files, { layer: '丁' })).rejects.toThrow('The layers are: 甲, 乙.');
});

test.each([
  [textFile('a.dwg', 'AC1027'), /save the drawing as DXF/],
  [textFile('a.dxf', 'AutoCAD Binary DXF\r\n'), /ASCII DXF/],
  [[{ name: 'a.zip', bytes: zipSync({ 'a.gdb/a00000001.gdbtable': Uint8Array.of(3) }) }], /export the layer/],
])('a closed format is refused with the way round: %#', async (files, message) => {
  await expect(readArea(files)).rejects.toThrow(message);
});
