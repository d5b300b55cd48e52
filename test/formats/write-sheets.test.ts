import { area, booleanClockwise } from '@turf/turf';
import { strFromU8, unzipSync } from 'fflate';
import { cover, parseSheet, readCodes, writeGrids, writeSheets } from 'neatline';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { verticesOf } from '../support/gdal.ts';
import { bytesOf, sheetsOf, textOf } from './write-support.ts';

const soviet = (...codes) => codes.map((code) => parseSheet(code, { system: 'soviet' }));
const geoJson = async (write, sheets, options) =>
  JSON.parse(await textOf(write(sheets, { format: 'geojson', ...options })));
const withText = (...texts) => texts.map((text) => ({ ...parseSheet('J-50-25'), attributes: { 备注: text } }));

describe('GeoJSON', () => {
  test('has closed anticlockwise rings and no crs, in both hemispheres', async () => {
    const collection = await geoJson(writeSheets, sheetsOf('J-50-25', 'SH-20-1'));
    expect(collection).not.toHaveProperty('crs');
    expect(collection.features.length).toBe(2);
    for (const ring of collection.features.map(verticesOf)) {
      expect(ring.at(-1)).toEqual(ring[0]);
      expect(booleanClockwise(ring)).toBe(false);
    }
  });

  test('says that Beijing 1954 is not shifted, once in a note and in the file', async () => {
    const notes = [];
    const { metadata } = await geoJson(writeSheets, sheetsOf('J-50', 'J-51'), { onNote: (note) => notes.push(note) });
    expect(metadata).toEqual({ datum: 'beijing1954', shift: 'none', warning: expect.stringContaining('100 m') });
    expect(notes.length).toBe(1);
  });

  test('shifts Pulkovo 1942 as PROJ does with EPSG:5044', async () => {
    const { features } = await geoJson(writeSheets, soviet('J-42-30-А'));
    const [[lon, lat]] = verticesOf(features[0]);
    expect(lon).toBeCloseTo(68.4992948, 7);
    expect(lat).toBeCloseTo(39.1667945, 7);
  });

  test('keeps the sheets beside 180° on their own sides', async () => {
    const { features } = await geoJson(writeSheets, sheetsOf('N-60', 'N-1'), { datum: 'wgs84' });
    const ranges = features
      .map(verticesOf)
      .map((ring) => [Math.min, Math.max].map((end) => end(...ring.map(([x]) => x))));
    expect(ranges).toEqual([
      [174, 180],
      [-180, -174],
    ]);
  });

  test.each([
    ['N-60-12', undefined, 180],
    ['N-1-1', '-23,140,80', -180],
  ])('cuts %s where a shift takes it over 180°, and loses no ground', async (code, shift, meridian) => {
    const [frame] = (await geoJson(writeSheets, soviet(code), { shift })).features;
    const [whole] = (await geoJson(writeSheets, soviet(code), { shift: 'none' })).features;
    const rings = frame.geometry.coordinates.map(([ring]) => ring);
    expect(frame.geometry.type).toBe('MultiPolygon');
    expect(rings.map((ring) => ring.every(([lon]) => Math.abs(lon - meridian) < 1))).toEqual([true, false]);
    expect(rings.map((ring) => [booleanClockwise(ring), ring.at(-1)])).toEqual(rings.map((ring) => [false, ring[0]]));
    expect(area(frame) / area(whole)).toBeCloseTo(1, 3);

    const { features } = await geoJson(writeGrids, soviet(code), { shift });
    expect(features.some(({ geometry }) => geometry.type === 'MultiLineString')).toBe(true);
    expect([frame, ...features].flatMap(verticesOf).filter(([lon]) => Math.abs(lon) > 180)).toEqual([]);
  });
});

describe('users’ text', () => {
  test('that a spreadsheet would run gets an apostrophe in CSV, and numbers do not', async () => {
    const texts = ['=1+1', '+A1', '-2+3', '@SUM(A1)', '\t=1', '-12.5', '甲,"乙"\n丙'];
    const text = await textOf(writeSheets(withText(...texts), { format: 'csv' }));
    expect(text).toMatch(/^\ufeff备注,code,.*\r\n/);
    const { data } = Papa.parse(text, { header: true, skipEmptyLines: true });
    expect(data.map((row) => row.备注)).toEqual([...texts.slice(0, 5).map((cell) => `'${cell}`), ...texts.slice(5)]);
  });

  test('is stored as text in xlsx, with no formula', async () => {
    const texts = ['=1+1', '007', '110101199003070011', '<甲>&乙'];
    const bytes = await bytesOf((await writeSheets(withText(...texts), { format: 'xlsx' }))[0]);
    expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml'])).not.toMatch(/<f[ >]/);
    expect((await readCodes(bytes)).entries.map(({ attributes }) => attributes.备注)).toEqual(texts);
  });

  test('is escaped in KML, without the characters that XML forbids', async () => {
    const text = await textOf(writeSheets(withText('<b>甲&乙</b>\u0007'), { format: 'kml' }));
    expect(text).toContain('<SimpleData name="备注">&lt;b&gt;甲&amp;乙&lt;/b&gt; </SimpleData>');
  });

  test('in a column named like one of ours is kept under source_', async () => {
    const sheet = { ...parseSheet('J-50-25'), attributes: { Scale: '十万', 图号: '10-50-25' } };
    const text = await textOf(writeSheets([sheet], { format: 'csv', excel: false }));
    expect(text).toMatch(/^source_Scale,图号,code,.*\n十万,10-50-25,J-50-25,/);
  });
});

test.each(['csv', 'xlsx', 'geojson'])(
  'a list in %s reads back with its datum and the user’s columns',
  async (format) => {
    const sheet = { ...parseSheet('J50G019001'), datum: 'xian1980', attributes: { 图号: 'J50G019001', 图名: '涞源' } };
    const { entries } = await readCodes(await bytesOf((await writeSheets([sheet], { format }))[0]));
    expect(entries).toEqual([{ ...sheet, name: '涞源' }]);
  },
);

describe('one file has one coordinate system', () => {
  test.each([
    [sheetsOf('J-50-25', 'J-51-25'), { format: 'dxf' }, /6° zone 20, 6° zone 21.*toZone.*splitZones/],
    [sheetsOf('J-50-25', 'J-50-25-(1)'), { format: 'shp', crs: 'projected' }, /6° zone 20, 3° zone 38/],
    [[...sheetsOf('J-50'), ...soviet('N-37')], { format: 'gpkg' }, /both beijing1954 and pulkovo1942/],
    [sheetsOf('J-50'), { format: 'kml', crs: 'projected' }, /always WGS 84/],
    [sheetsOf('J-50'), { format: 'shp', crs: 'geographic', toZone: 20 }, /has no zone/],
  ])('and refuses case %#', async (sheets, options, message) => {
    await expect(writeSheets(sheets, options)).rejects.toThrow(message);
  });

  test('and says when eastings run into the next prefix', async () => {
    const notes = [];
    await writeSheets(sheetsOf('J-51'), { format: 'dxf', toZone: 20, onNote: ({ message }) => notes.push(message) });
    expect(notes).toEqual([expect.stringContaining('Past 500 km')]);
  });
});

test.each(['shp', 'xlsx'])('too many sheets for %s are refused before one is made', async (format) => {
  const { count } = cover([73, 18, 136, 54], { scale: 5000 });
  const sheets = { count, [Symbol.iterator]: () => expect.unreachable() };
  await expect(textOf(writeSheets(sheets, { format, details: false }))).rejects.toMatchObject({
    code: 'limit-exceeded',
  });
});

test.each(['csv', 'kml', 'dxf'])('a stream of batches gives the same %s as a list', async (format) => {
  const sheets = withText('甲', '乙', '丙');
  async function* stream() {
    yield* [sheets.slice(0, 2), [], sheets.slice(2)];
  }
  for (const write of [writeSheets, writeGrids]) {
    expect(await textOf(write(stream(), { format, attributes: ['备注'] }))).toBe(
      await textOf(write(sheets, { format })),
    );
  }
});
