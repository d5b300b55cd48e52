import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { cover, FILE_LIMITS, NeatlineError, readArea, sheetCode } from 'neatline';
import { describe, expect, test } from 'vitest';

const file = (name, content) => ({
  name,
  bytes:
    content instanceof Uint8Array ? content : strToU8(typeof content === 'string' ? content : JSON.stringify(content)),
});

async function codesOf(files, options) {
  const { geometry } = await readArea([files].flat(), { datum: 'cgcs2000', ...options });
  return Array.from(cover(geometry, { scale: 100_000 }), sheetCode);
}

const kml = (body) => `<kml xmlns="http://www.opengis.net/kml/2.2"><Document>${body}</Document></kml>`;
const placemark = (geometry) => `<Placemark><name>甲 & 乙</name>${geometry}</Placemark>`;
const ring = (text) => `<LinearRing><coordinates>${text}</coordinates></LinearRing>`;
const polygon = (outer, hole) =>
  placemark(
    `<Polygon><outerBoundaryIs>${ring(outer)}</outerBoundaryIs>${hole ? `<innerBoundaryIs>${ring(hole)}</innerBoundaryIs>` : ''}</Polygon>`,
  );
const point = (...coordinates) => ({ type: 'Point', coordinates });

// 114–115.5°E by 39–40°N is three sheets each way: J-50-1 to 3, 13 to 15, and 25 to 27.
const OUTER = '114,39 115.5,39 115.5,40 114,40 114,39';
const NINE = [1, 2, 3, 13, 14, 15, 25, 26, 27].map((number) => `J-50-${number}`);

describe('KML', () => {
  test.each([
    ['as the standard has it', OUTER],
    ['with heights and line breaks', '\n\t114,39,0\n115.5,39,0\r\n115.5,40,0 114,40,0 114,39,0\n'],
    ['with blanks after its commas', '114, 39, 0 115.5, 39, 0 115.5, 40, 0 114, 40, 0 114, 39, 0'],
    ['that is not closed', '114,39 115.5,39 115.5,40 114,40'],
  ])('gives a ring %s', async (_, text) => {
    expect(await codesOf(file('a.kml', kml(polygon(text))))).toEqual(NINE);
  });

  test('keeps its holes, also in a KMZ', async () => {
    const text = kml(polygon(OUTER, '114.4,39.3 115.1,39.3 115.1,39.7 114.4,39.7 114.4,39.3'));
    const zipped = zipSync({ 'doc.kml': strToU8(text), 'files/icon.png': Uint8Array.of(0, 1) });
    expect(await codesOf(file('a.kmz', zipped))).toEqual(NINE.filter((code) => code !== 'J-50-14'));
  });

  test('does not take an image overlay for a boundary', async () => {
    const box = '<LatLonBox><north>31</north><south>30</south><east>111</east><west>110</west></LatLonBox>';
    expect(await codesOf(file('a.kml', kml(`<GroundOverlay>${box}</GroundOverlay>${polygon(OUTER)}`)))).toEqual(NINE);
  });
});

test('GPX gives waypoints, routes and tracks, down to a track of one point', async () => {
  const at = (tag, lon, lat) => `<${tag} lon="${lon}" lat="${lat}"/>`;
  const route = `<rte>${at('rtept', 114.1, 39.5)}${at('rtept', 115.1, 39.5)}</rte>`;
  const text = `<gpx>${at('wpt', 114.1, 39.9)}${route}<trk><trkseg>${at('trkpt', 115.1, 39.1)}</trkseg></trk></gpx>`;
  expect(await codesOf(file('a.gpx', text))).toEqual(['J-50-1', 'J-50-13', 'J-50-14', 'J-50-15', 'J-50-27']);
});

test('several files make one area, and an error names its file', async () => {
  const files = [file('a.geojson', point(114.1, 39.9)), file('b.json', point(115.1, 39.1))];
  expect(await codesOf(files)).toEqual(['J-50-1', 'J-50-27']);
  await expect(codesOf([...files, file('c.json', point(39.1, 115.1))])).rejects.toThrow(/^c\.json: Latitude 115.1/);
});

test('an empty part does not hide the parts after it', async () => {
  expect(await codesOf(file('a.json', { type: 'MultiLineString', coordinates: [[], [[114.1, 39.9]]] }))).toEqual([
    'J-50-1',
  ]);
});

test('a table’s points are taken singly, or joined into a boundary', async () => {
  const table = file('a.csv', '点号,经度,纬度\n1,114.1,39.1\n2,115.4,39.1\n3,115.4,39.9\n4,114.1,39.9\n');
  expect(await codesOf(table)).toEqual(['J-50-1', 'J-50-3', 'J-50-25', 'J-50-27']);
  expect(await codesOf(table, { join: 'polygon' })).toEqual(NINE);
});

test('WGS 84 is shifted to Pulkovo 1942, and said to be unshifted on Beijing 1954', async () => {
  const files = [file('a.geojson', point(68.4992948, 39.1667945))];
  const [lon, lat] = (await readArea(files, { datum: 'pulkovo1942' })).geometry.geometries[0].coordinates;
  expect(lon).toBeCloseTo(68.5, 6);
  expect(lat).toBeCloseTo(39 + 1 / 6, 6);
  const notes = [];
  expect((await readArea(files, { onNote: ({ message }) => notes.push(message) })).datum).toBe('beijing1954');
  expect(notes).toEqual([expect.stringContaining('100 m off')]);
});

const mixed = { type: 'GeometryCollection', geometries: [point(116, 39), point(39_500_000, 4_400_000)] };
const labelled = (code, geometry) => ({ ...geometry, crs: { type: 'name', properties: { name: `EPSG:${code}` } } });

test.each([
  ['a.json', point(435_798, 4_411_000), /no zone prefix. Give `zone` or `centralMeridian`/],
  ['a.json', labelled(4527, point(4_411_000, 39_435_798)), /x and y are swapped/],
  ['a.json', labelled(4527, point(116, 39)), /labelled EPSG:4527, but its coordinates are in degrees/],
  ['a.json', labelled(2154, point(700_000, 6_600_000)), /EPSG:2154 cannot be read/],
  ['a.json', mixed, /degrees and some in metres/],
  ['a.json', point(null, 39), /\[null,39\]: coordinates must be pairs/],
  ['a.json', point(39_500_000, null), /must be pairs/],
  ['a.json', { type: 'Topology' }, /not GeoJSON: it has the type "Topology"/],
  ['a.geojson', { type: 'FeatureCollection', features: [] }, /The input contains no points, lines or polygons/],
  ['a.geojson', '{"type":"Point","coordinates":[114,', /not valid JSON/],
  ['a.geojson', '['.repeat(100_000), /limit of 100 levels/],
  ['a.kml', kml('<Folder>'.repeat(200)), /limit of 100 levels/],
  ['a.kml', kml(polygon(OUTER)).slice(0, -40), /not valid XML/],
  ['a.kml', kml(polygon('114,39 11x5.5,39 115.5,40')), /11x5.5,39: a position must be/],
  ['a.gpx', '<gpx><wpt lon="114" lat=""/></gpx>', /a position must be/],
  ['a.kml', '<html></html>', /html, not KML or GPX/],
  ['a.zip', zipSync({ 'readme.txt': strToU8('甲') }), /no \.shp, KML, GPX or GeoJSON/],
  ['a.zip', zipSync({ 'a.kml': strToU8(kml('')) }).slice(0, 60), /damaged, truncated/],
  ['bit.zip', zipSync({ 'a.kml': strToU8(kml('')) }, { level: 0 }).with(40, 0x58), /damaged, truncated/],
  ['a.shp', 'not one', /not a Shapefile/],
  ['a.csv', 'west,south,east,north\n114,39,114.5,39.5\n', /sheets or boxes, not points/],
])('bad input %#, %s, is refused with its cause', async (name, content, message) => {
  await expect(readArea([file(name, content)])).rejects.toThrow(message);
});

test('a zip that would unpack past the limit is refused by its stated size', async () => {
  const zipped = Buffer.from(zipSync({ 'doc.kml': new Uint8Array(9) }, { level: 0 }));
  zipped.writeUInt32LE(FILE_LIMITS.unzippedBytes + 1, zipped.indexOf('PK\x01\x02', 0, 'latin1') + 24);
  await expect(readArea([file('a.kmz', zipped)])).rejects.toThrow(/limit of 512 MB unzipped/);
});

test('any JSON in the place of coordinates gives sheets or our own error', () => {
  const { coordinates } = fc.letrec((tie) => ({
    coordinates: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(fc.constantFrom(114, 39, -180, 0, 39_500_000, 1e300), fc.jsonValue({ maxDepth: 1 })),
      fc.array(tie('coordinates'), { maxLength: 4 }),
    ),
  }));
  const type = fc.constantFrom('Point', 'MultiPoint', 'LineString', 'Polygon', 'MultiPolygon', 'GeometryCollection');
  const geometry = fc.record({ type, coordinates, geometries: coordinates }, { requiredKeys: ['type'] });
  const property = fc.asyncProperty(geometry, async (given) => {
    const answer = await codesOf(file('a.geojson', { type: 'Feature', geometry: given })).catch((error) => error);
    if (!Array.isArray(answer)) expect(answer).toBeInstanceOf(NeatlineError);
  });
  return fc.assert(property, { numRuns: 2000 });
});
