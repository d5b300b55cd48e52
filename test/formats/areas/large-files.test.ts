// Text formats are read in pieces, so no answer may depend on where a piece ends.
import fc from 'fast-check';
import { readFeatures } from 'neatline';
import { describe, expect, test } from 'vitest';
import { attributesOf, textOf, walkElements } from '../../../src/codecs/xml/elements.ts';
import { createJsonSplitter } from '../../../src/formats/geojson/split-json.ts';
import { openLayers } from '../../../src/layers/open.ts';
import { textFile } from './support.ts';

const COUNT = 30_000;
const each = (make) => Array.from({ length: COUNT }, (_, n) => make(n));
const nameOf = (n) => `地块 {"${n}\\ ]`;
const point = (n) => ({
  type: 'Feature',
  properties: { name: nameOf(n) },
  geometry: { type: 'Point', coordinates: [114, n / 1000] },
});
const CRS = { type: 'name', properties: { name: 'EPSG:4490' } };
const kml = (inside) => `<kml><Document>${inside}</Document></kml>`;
const placemark = (n) =>
  `<Placemark><name>${nameOf(n)}</name><Point><coordinates>114,${n / 1000}</coordinates></Point></Placemark>\n`;

test.each([
  [
    'a collection whose crs comes last',
    'cgcs2000',
    () => JSON.stringify({ type: 'FeatureCollection', features: each(point), crs: CRS }),
  ],
  ['a sequence', 'wgs84', () => each((n) => `\x1e${JSON.stringify(point(n))}\n`).join('')],
  ['a list', 'wgs84', () => JSON.stringify(each(point), null, 1)],
  [
    'KML whose label comes last',
    'cgcs2000',
    () => kml(`${each(placemark).join('')}<OvCoordType>CGCS2000</OvCoordType>`),
  ],
  [
    'GPX',
    'wgs84',
    () => `<gpx>${each((n) => `<wpt lon="114" lat="${n / 1000}"><name>${nameOf(n)}</name></wpt>`).join('')}</gpx>`,
  ],
])('%s is read in pieces, on each pass', async (_, datum, make) => {
  const bytes = Buffer.from(make() + ' '.repeat(4_000_000));
  let longest = 0;
  async function range(start, end) {
    longest = Math.max(longest, end - start);
    return bytes.subarray(start, end);
  }
  const [layer, ...others] = await openLayers([{ name: 'a.geojson', size: bytes.length, range }]);
  const read = [];
  for await (const { geometry, rows } of layer.batches())
    read.push(...rows.map(({ properties }, i) => `${properties.name} ${geometry.ys[i]}`));
  expect([layer.label.datum, others]).toEqual([datum, []]);
  expect(read).toEqual(each((n) => `${nameOf(n)} ${n / 1000}`));
  expect(longest).toBeLessThan(bytes.length / 2);
});

describe('large JSON', () => {
  const text = JSON.stringify({ type: 'FeatureCollection', features: each(point) });

  test('is refused if it is cut short', async () => {
    for (const end of [-1, -2, -50])
      await expect(readFeatures(textFile('a.geojson', text.slice(0, end)))).rejects.toThrow(/not valid JSON/);
  });

  test('may stand in a script, or be Esri’s', async () => {
    const esri = {
      spatialReference: { wkid: 4490 },
      features: each((n) => ({ attributes: { n }, geometry: { x: 114, y: n / 1000 } })),
    };
    for (const own of [`var a = ${text};`, esri])
      expect((await readFeatures(textFile('a.geojson', own)))[0].features).toHaveLength(COUNT);
  });
});

const inPieces = (text, size) => text.match(new RegExp(`.{1,${size}}`, 'gs'));

test('JSON gives the same features wherever it is cut', () => {
  fc.assert(
    fc.property(
      fc.array(fc.dictionary(fc.string(), fc.jsonValue()), { minLength: 1 }),
      fc.integer({ min: 1, max: 9 }),
      (features, size) => {
        const found = [];
        const push = (own) => found.push(own);
        const splitter = createJsonSplitter({ member: push, collection: push, single: push });
        for (const piece of inPieces(JSON.stringify({ crs: CRS, features, after: { a: '}' } }), size))
          splitter.add(piece);
        expect(splitter.end()).toBe(true);
        expect(found).toEqual(
          [...features, { crs: CRS, features: [], after: { a: '}' } }].map((own) => JSON.stringify(own)),
        );
      },
    ),
  );
});

test.each([1, 2, 3, 7, 1000])('XML gives the same elements in pieces of %i characters', async (size) => {
  const xml = `<?xml version="1.0"?>\n<!-- <b> --><a k="1 > 0" m = 'A & B'>x &lt; <![CDATA[<i>&amp;]]><!-- > -->\n<b/>_x0041_</a>`;
  async function* pieces() {
    yield* inPieces(xml, size);
  }
  const found = [];
  for await (const _ of walkElements(pieces(), (element) => found.push(element) < 0));
  expect(found.map((own) => [own.name, own.line, textOf(own), Object.fromEntries(attributesOf(own))])).toEqual([
    ['b', 3, '', {}],
    ['a', 2, 'x < <i>&amp;\n_x0041_', { k: '1 > 0', m: 'A & B' }],
  ]);
});

test('GPX gives its tracks, then its routes, then its waypoints', async () => {
  const at = (tag, lat) => `<${tag} lon="114" lat="${lat}"/>`;
  const track = `<trk><name>T</name><trkseg>${at('trkpt', 3)}</trkseg><trkseg/><trkseg>${at('trkpt', 4)}${at('trkpt', 5)}</trkseg></trk>`;
  const [{ features }] = await readFeatures(
    textFile('a.gpx', `<gpx>${at('wpt', 1)}<rte>${at('rtept', 2)}</rte>${track}</gpx>`),
  );
  const path = (...lats) => lats.map((lat) => [114, lat]);
  expect(features.map(({ geometry }) => geometry.coordinates)).toEqual([
    [path(3, 3), path(4, 5)],
    path(2, 2),
    [114, 1],
  ]);
});
