// Every format, as GDAL reads it. Expected coordinates are the books' or PROJ's.
import { parseSheet, writeControlPoints, writeGrids, writeSheets } from 'neatline';
import { describe, expect, test } from 'vitest';
import { distanceTo, gdal, hasGdal, ogrEpsg, ogrFeatures, transform, verticesOf } from '../support/gdal.ts';
import { expectValidGeoPackage, saved, sheetsOf } from './write-support.ts';

const named = (code, name) => ({ ...parseSheet(code), name, attributes: { 图名: name } });
const SHEETS = [named('J-50-107', '广饶县'), named('J-50-108', '羊口 Москва')];
/** Of J-50-107, as the corner tables print it. */
const NORTH_WEST = { degrees: [119, 37 + 1 / 3], metres: [20_677_255.8, 4_135_454.4] };
const onLayer = (features, name) => features.filter(({ properties }) => properties.Layer === name);

describe.runIf(hasGdal())('GDAL', () => {
  test.each([
    ['gpkg', {}, 4214, 'degrees', 1e-10],
    ['shp', {}, 4214, 'degrees', 1e-10],
    ['geojson', {}, 4326, 'degrees', 1e-10],
    ['kml', {}, 4326, 'degrees', 1e-10],
    ['gpkg', { crs: 'projected' }, 21420, 'metres', 0.1],
    ['shp', { crs: 'projected' }, 21420, 'metres', 0.1],
  ])('reads frames from %s %o in EPSG:%i', async (format, options, epsg, unit, within) => {
    const file = await saved(writeSheets(SHEETS, { format, ...options }));
    const features = ogrFeatures(file);
    expect(ogrEpsg(file)).toBe(epsg);
    expect(features.map(({ properties }) => properties)).toMatchObject([
      { code: 'J-50-107', cn_new: 'J50D009011', scale: 100_000, datum: 'beijing1954', 图名: '广饶县' },
      { code: 'J-50-108', 图名: '羊口 Москва' },
    ]);
    expect(features[0].geometry.type).toBe('Polygon');
    expect(distanceTo(verticesOf(features[0]), NORTH_WEST[unit])).toBeLessThan(within);
  });

  // J-50-28-(1) is crossed by five northings and five or six eastings of each of the 3° zones 39 and 38.
  test.each([
    ['gpkg', {}, 4490],
    ['shp', {}, 4490],
    ['geojson', {}, 4326],
    ['kml', {}, 4326],
    ['gpkg', { crs: 'projected' }, 4527],
    ['shp', { crs: 'projected' }, 4527],
  ])('reads a grid from %s %o, and each line has its value in its own zone', async (format, options, epsg) => {
    const file = await saved(writeGrids([named('J-50-28-(1)', '易县')], { format, datum: 'cgcs2000', ...options }));
    const features = ogrFeatures(file);
    expect(ogrEpsg(file)).toBe(epsg);
    const corners = [115.5, 115.5625].flatMap((lon) => [39 + 7 / 24, 39 + 1 / 3].map((lat) => [lon, lat]));
    let checked = 0;
    for (const [zone, role, code] of [
      [39, 'primary', 'EPSG:4527'],
      [38, 'adjacent', 'EPSG:4526'],
    ]) {
      for (const [k, axis] of ['easting', 'northing'].entries()) {
        const lines = features.filter(({ properties }) => properties.zone === zone && properties.axis === axis);
        const kilometres = transform(corners, 'EPSG:4490', code).map((corner) => Math.floor(corner[k] / 1000));
        expect(lines.length).toBe(Math.max(...kilometres) - Math.min(...kilometres));
        const values = lines.flatMap((line) => verticesOf(line).map(() => line.properties.value));
        const points = transform(lines.flatMap(verticesOf), `EPSG:${epsg === 4326 ? 4490 : epsg}`, code);
        for (const [i, point] of points.entries()) expect(point[k]).toBeCloseTo(values[i], 3);
        for (const { properties } of lines) expect(properties).toMatchObject({ role, 图名: '易县' });
        checked += lines.length;
      }
    }
    expect(features.length).toBe(checked);
  });

  test.each(['csv', 'xlsx'])('reads sheets and grids from %s', async (format) => {
    const read = async (written) =>
      ogrFeatures(await saved(written), ...(format === 'xlsx' ? ['--config', 'OGR_XLSX_HEADERS', 'FORCE'] : []));
    const sheets = await read(writeSheets(SHEETS, { format }));
    expect(sheets.map(({ properties }) => properties.图名)).toEqual(['广饶县', '羊口 Москва']);
    expect(Number(sheets[0].properties.nw_easting)).toBeCloseTo(NORTH_WEST.metres[0], 0.7);
    expect(Number(sheets[0].properties.nw_northing)).toBeCloseTo(NORTH_WEST.metres[1], 0.7);
    const lines = await read(writeGrids([named('J-50-25-(17)', '涞源')], { format }));
    const northings = lines.map(({ properties }) => properties).filter(({ axis }) => axis === 'northing');
    expect(northings.map(({ value }) => value / 1000)).toEqual([4342, 4343, 4344, 4345, 4346]);
    expect(northings[0].图名).toBe('涞源');
  });

  test('reads a DXF of sheets as closed frames in the zone, with their names', async () => {
    const features = ogrFeatures(await saved(writeSheets(SHEETS, { format: 'dxf' })));
    const frames = onLayer(features, 'FRAME').map(verticesOf);
    expect(frames.length).toBe(2);
    expect(frames[0].at(-1)).toEqual(frames[0][0]);
    expect(distanceTo(frames[0], NORTH_WEST.metres)).toBeLessThan(0.1);
    expect(onLayer(features, 'LABELS').map(({ properties }) => properties.Text)).toEqual([
      'J-50-107 广饶县',
      'J-50-108 羊口 Москва',
      'Beijing 1954, Gauss-Kruger 6° zone 20, false easting 20500000 m, EPSG:21420',
    ]);
    expect(features.length).toBe(5);
  });

  test('finds the frame, both grids and a label for each on their own layers of a DXF', async () => {
    const features = ogrFeatures(await saved(writeGrids(sheetsOf('J-50-28-(1)'), { format: 'dxf' })));
    const [frames, own, adjacent, labels] = ['FRAME', 'GRID', 'GRID_ADJACENT', 'LABELS'].map((name) =>
      onLayer(features, name),
    );
    const isRound = (points) =>
      [0, 1].some((k) => points.every((point) => Math.abs(Math.sin((point[k] * Math.PI) / 1000)) < 1e-6));
    expect([frames.length, own.length, adjacent.length]).toEqual([1, 11, 9]);
    expect(labels.length).toBe(1 + 11 + 9 + 1);
    expect(own.every((line) => isRound(verticesOf(line)))).toBe(true);
    expect(adjacent.every((line) => isRound(transform(verticesOf(line), 'EPSG:2415', 'EPSG:2414')))).toBe(true);
  });

  test('shows users’ text in a DXF with no CAD code obeyed', async () => {
    const name = '=1+1 %%d ^J \\U+4E00 縗\r\n  0\r\nEOF';
    const features = ogrFeatures(await saved(writeSheets([named('J-50-25', name)], { format: 'dxf' })));
    expect(features[1].properties.Text).toBe('J-50-25 =1+1 ％％d ^J ＼U+4E00 縗   0 EOF');
    expect(features.length).toBe(3);
  });

  test.each(['gpkg', 'shp', 'kml', 'geojson'])('gets users’ text back from %s as it was', async (format) => {
    const attributes = { 备注: `=1+1 <b>"甲" & '乙'</b> ]]>`, 'a"b': '007', code: '自编' };
    const [{ properties }] = ogrFeatures(await saved(writeSheets([{ ...parseSheet('J-50'), attributes }], { format })));
    expect(properties.code).toBe('J-50');
    expect(Object.values(properties).slice(-3)).toEqual(Object.values(attributes));
  });

  test('finds a long text in a Shapefile cut between characters, and a note says so', async () => {
    const notes = [];
    const sheet = { ...parseSheet('J-50'), attributes: { 图幅名称甲: '测'.repeat(100), 图幅名称乙: '绘', FID: '1' } };
    const file = await saved(writeSheets([sheet], { format: 'shp', onNote: ({ message }) => notes.push(message) }));
    expect(ogrFeatures(file)[0].properties).toMatchObject({ 图幅名: '测'.repeat(84), 图幅名2: '绘', source_FID: '1' });
    expect(notes.join()).toMatch(/图幅名称乙 is renamed 图幅名2.*truncates 图幅名称甲 to 254 bytes/);
  });

  test.each([
    ['beijing1954', { eastings: 'unprefixed' }, 21460],
    ['beijing1954', { toZone: 19 }, 21419],
    ['beijing1954', { toZone: 38 }, 2414],
    ['xian1980', { crs: 'projected' }, 2334],
    ['xian1980', { zoneWidth: 3, eastings: 'unprefixed' }, 2383],
    ['cgcs2000', { crs: 'projected' }, 4498],
    ['cgcs2000', { eastings: 'unprefixed' }, 4509],
    ['pulkovo1942', { crs: 'projected' }, 28420],
    ['pulkovo1942', { eastings: 'unprefixed' }, 2510],
    ['cgcs2000', { toCentralMeridian: 114.5 }, null],
    ['cgcs2000', { eastings: 'natural' }, null],
    ['wgs84', { crs: 'projected' }, null],
  ])('knows %s with %o as EPSG:%s, and takes it back to the sheet’s corner', async (datum, options, epsg) => {
    const geographic = { beijing1954: 4214, xian1980: 4610, cgcs2000: 4490, pulkovo1942: 4284, wgs84: 4326 }[datum];
    for (const format of ['gpkg', 'shp']) {
      const file = await saved(writeSheets(sheetsOf('J-50-25'), { format, datum, ...options }));
      expect(ogrEpsg(file)).toBe(epsg);
      const [frame] = ogrFeatures(file, '-t_srs', `EPSG:${geographic}`);
      expect(distanceTo(verticesOf(frame), [114.5, 39])).toBeLessThan(1e-9);
    }
  });

  test('finds a projected frame within 0.01 mm on paper of the parallels and meridians', async () => {
    for (const [code, scale] of [
      ['L-50', 1e6],
      ['L-50-1', 1e5],
      ['L-50-1-(1)', 1e4],
    ]) {
      const options = { format: 'gpkg', datum: 'cgcs2000', zoneWidth: 6, crs: 'projected' };
      const ring = verticesOf(ogrFeatures(await saved(writeSheets(sheetsOf(code), options)))[0]);
      const middles = (points) => points.slice(1).map(([x, y], i) => [(x + points[i][0]) / 2, (y + points[i][1]) / 2]);
      const exact = transform(middles(transform(ring, 'EPSG:4498', 'EPSG:4490')), 'EPSG:4490', 'EPSG:4498');
      const strays = middles(ring).map((middle, i) => distanceTo([exact[i]], middle));
      expect(Math.max(...strays)).toBeLessThan(0.01e-3 * scale);
    }
  });

  test.each([
    ['gpkg', { crs: 'projected' }],
    ['shp', { crs: 'projected' }],
    ['shp', { crs: 'wgs84', shift: '15918' }],
    ['kml', { datum: 'pulkovo1942' }],
  ])('joins four neighbours in %s %o with no gap and no overlap', async (format, options) => {
    const file = await saved(writeSheets(sheetsOf('J-50-A', 'J-50-B', 'J-50-C', 'J-50-D'), { format, ...options }));
    const edges = ogrFeatures(file)
      .map(verticesOf)
      .flatMap((ring) => ring.slice(1).map((point, i) => [String(ring[i]), String(point)]));
    const all = new Set(edges.map(String));
    // Each sheet has two of its four sides in common with another, which runs them the other way.
    expect(edges.filter(([from, to]) => all.has(String([to, from]))).length).toBe(edges.length / 2);
  });

  test('reads control points whose geometry is their northing and easting', async () => {
    const file = await saved(writeControlPoints(sheetsOf('J-50-107'), { format: 'shp', crs: 'projected' }));
    const features = ogrFeatures(file);
    expect(distanceTo(verticesOf(features[0]), NORTH_WEST.metres)).toBeLessThan(0.1);
    for (const { geometry, properties } of features) {
      expect(distanceTo([geometry.coordinates], [properties.easting, properties.northing])).toBeLessThan(0.001);
    }
  });

  test('reads a sheet cut at 180° from KML', async () => {
    const [frame] = ogrFeatures(
      await saved(writeSheets([parseSheet('N-60', { system: 'soviet' })], { format: 'kml' })),
    );
    const longitudes = verticesOf(frame).map(([lon]) => lon);
    expect([frame.geometry.type, Math.min(...longitudes), Math.max(...longitudes)]).toEqual([
      'MultiPolygon',
      -180,
      180,
    ]);
  });

  test.each(['gpkg', 'shp', 'kml', 'geojson'])('opens an empty %s', async (format) => {
    expect(gdal('ogrinfo', ['-so', '-al', await saved(writeSheets([], { gisStyle: 'none', format }))])).not.toMatch(
      /Count: [1-9]/,
    );
  });

  test('validates GeoPackages of frames, lines and points', async () => {
    for (const [write, options] of [
      [writeSheets, {}],
      [writeSheets, { crs: 'wgs84' }],
      [writeGrids, { crs: 'projected' }],
      [writeControlPoints, { toCentralMeridian: 119.5 }],
    ]) {
      const file = await saved(write(SHEETS, { format: 'gpkg', ...options }));
      expectValidGeoPackage(file);
    }
  });
});
