// Whatever a file holds is read, noted or refused, and no damage brings anything but our own error.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { NeatlineError, readArea, readFeatures } from 'neatline';
import { expect, test } from 'vitest';
import { partsOf } from '../../../src/geometry/rings.ts';
import { scratchDir } from '../../support/cli.ts';
import { gdal, hasGdal } from '../../support/gdal.ts';
import { cases, fixture, planeArea, square, textFile } from './support.ts';

/** Each feature is nests of squares, side by side, with its rings in any order and winding. */
const features = fc
  .array(fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 })
  .chain((all) => {
    const nests = (depths, row) =>
      depths.flatMap((depth, column) =>
        Array.from({ length: depth }, (_, i) => ({
          ring: square(100 + 10 * column + i, 10 * row + i, 8 - 2 * i),
          area: (-1) ** i * (8 - 2 * i) ** 2,
        })),
      );
    const disordered = (rings) =>
      fc
        .tuple(fc.shuffledSubarray(rings, { minLength: rings.length }), fc.nat())
        .map(([order, bits]) =>
          order.map(({ ring, area }, i) => ({ area, ring: (bits >> i) & 1 ? ring.toReversed() : ring })),
        );
    return fc.tuple(...all.map(nests).map(disordered));
  });

function shapefile(all) {
  const numbers = (write, size, values) =>
    values.map((value) => {
      const bytes = Buffer.alloc(size);
      bytes[write](value);
      return bytes;
    });
  const records = all.map((rings, i) => {
    const content = Buffer.concat([
      ...numbers('writeInt32LE', 4, [
        5,
        ...Array(8).fill(0),
        rings.length,
        5 * rings.length,
        ...rings.map((_, k) => 5 * k),
      ]),
      ...numbers('writeDoubleLE', 8, rings.flat(2)),
    ]);
    return Buffer.concat([...numbers('writeInt32BE', 4, [i + 1, content.length / 2]), content]);
  });
  const bytes = Buffer.concat([Buffer.alloc(100), ...records]);
  bytes.writeInt32BE(9994);
  bytes.writeInt32BE(bytes.length / 2, 24);
  return [{ name: 'a.shp', bytes }];
}

const kmlRing = (ring, i) =>
  `<${i ? 'inner' : 'outer'}BoundaryIs><LinearRing><coordinates>${ring.join(' ')}</coordinates></LinearRing></${i ? 'inner' : 'outer'}BoundaryIs>`;
const hatchLoop = (ring) => `92 2 72 0 73 1 93 5 ${ring.map(([x, y]) => `10 ${x} 20 ${y}`).join(' ')} 97 0`;
const rows = (rings, first) =>
  rings.flatMap((ring, i) => ring.map(([x, y], k) => `${first(k % 4)},${i + 1},${y},${x}`)).join('\n');

const WRITERS = {
  Shapefile: shapefile,
  GeoJSON: (all) =>
    textFile(
      'a.json',
      all.map((coordinates) => ({ type: 'Polygon', coordinates })),
    ),
  'Esri JSON': (all) => textFile('a.json', { features: all.map((rings) => ({ geometry: { rings } })) }),
  KML: (all) =>
    textFile(
      'a.kml',
      `<kml>${all.map((rings) => `<Placemark><Polygon>${rings.map(kmlRing).join('')}</Polygon></Placemark>`).join('')}</kml>`,
    ),
  DXF: (all) =>
    textFile(
      'a.dxf',
      `0 SECTION 2 ENTITIES ${all.map((rings) => `0 HATCH ${rings.map(hatchLoop).join(' ')} 75 0`).join(' ')} 0 ENDSEC`.replaceAll(
        ' ',
        '\n',
      ),
    ),
  'land-survey text': (all) =>
    textFile(
      'a.txt',
      `[地块坐标]\n${all.map((rings) => `0,,1,甲,面,,,,@\n${rows(rings, (k) => `J${k}`)}`).join('\n')}`,
    ),
  table: (all) =>
    textFile('a.csv', `地块,圈号,纬度,经度\n${all.map((rings, i) => rows(rings, () => `块${i}`)).join('\n')}`),
};

test.each(Object.keys(WRITERS))('no feature or ring of a %s is lost, however they are ordered and wound', (format) => {
  const property = fc.asyncProperty(features, async (given) => {
    const files = WRITERS[format](given.map((rings) => rings.map(({ ring }) => ring)));
    const [layer] = await readFeatures(files, format === 'table' ? { join: 'polygon' } : {});
    const read = layer.features.map((feature) => [
      partsOf(feature.geometry).polygons.flat().length,
      planeArea([feature]),
    ]);
    expect(read).toEqual(given.map((rings) => [rings.length, rings.reduce((sum, { area }) => sum + area, 0)]));
  });
  return fc.assert(property, { numRuns: 40 });
});

/** Overwrites, drops or repeats some bytes of one of the files. */
function fuzz(files, numRuns) {
  const byte = fc.oneof(fc.constantFrom(0, 1, 255, ...Buffer.from('019-.e,\n"[]{}@')), fc.nat(255));
  const edit = fc.tuple(
    fc.noBias(fc.nat()),
    fc.constantFrom(0, 1, 1, 1, 7),
    fc.array(byte, { minLength: 1, maxLength: 1 }),
    fc.boolean(),
  );
  const property = fc.asyncProperty(
    fc.nat(files.length - 1),
    fc.array(edit, { minLength: 1, maxLength: 6 }),
    async (which, edits) => {
      let bytes = Buffer.from(files[which].bytes);
      const used = [...bytes.keys()].filter((i) => bytes[i] || bytes[i + 1] || bytes[i - 1]);
      for (const [place, dropped, added, inPlace] of edits) {
        const at = used[place % used.length];
        if (inPlace || bytes.includes(0)) bytes[at] = added[0];
        else bytes = Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + dropped)]);
      }
      await readArea(files.with(which, { ...files[which], bytes }), { datum: 'cgcs2000' }).catch((error) => {
        if (!(error instanceof NeatlineError)) throw error;
      });
    },
  );
  return fc.assert(property, { numRuns: numRuns * (Number(process.env.FUZZ) || 1) });
}

const site = fixture('drawings/site.dxf').bytes.toString('latin1');
const ring = square(114, 39, 1);
const esri = {
  fields: [{ name: 'a', type: 'esriFieldTypeDate' }],
  spatialReference: { wkid: 4490 },
  features: [{ attributes: { a: 1 }, geometry: { rings: [ring] } }],
};
const conic =
  'PROJCS["a",GEOGCS["b",DATUM["D_China_2000",SPHEROID["c",6378137,298.257222101]]],PROJECTION["Albers"],PARAMETER["Central_Meridian",105],PARAMETER["Standard_Parallel_1",25],PARAMETER["Standard_Parallel_2",47],UNIT["Meter",1]]';
const onPlane = (wkt) => [...shapefile([[square(500_000, 4_000_000, 900)]]), ...textFile('a.prj', wkt)];

test.each([
  ['Shapefile', cases(...['shp', 'shx', 'dbf', 'prj'].map((ending) => `hole-in-second-part.${ending}`))],
  ['conic .prj', onPlane(conic)],
  [
    'Gauss-Krüger .prj',
    onPlane(conic.replace('Albers', 'Gauss_Kruger').replace('Standard_Parallel_1', 'False_Easting')),
  ],
  [
    'DXF',
    [
      {
        name: 'a.dxf',
        bytes: Buffer.from(
          site.slice(site.indexOf('  0\nSECTION\n  2\nBLOCKS'), site.indexOf('  0\nSECTION\n  2\nOBJECTS')),
          'latin1',
        ),
      },
    ],
  ],
  ['land-survey text', cases('land-survey-hole-and-part.txt')],
  ['Esri JSON', textFile('a.json', `// a\n${JSON.stringify(esri)}`)],
  ['GeoJSON', cases('web-mercator-alias.geojson')],
  ['KML', cases('declares-gcj02.ovkml')],
])('a damaged %s is read or refused', (_, files) => fuzz(files, 150));

test.runIf(hasGdal())('a damaged GeoPackage is read or refused', () => {
  const [source, target] = ['a.csv', 'a.gpkg'].map((name) => join(scratchDir(), name));
  writeFileSync(
    source,
    `WKT,name\n"CURVEPOLYGON(CIRCULARSTRING(114 39,115 39,114 39))",甲\n"MULTIPOINT Z(114 39 1)",乙\n`,
  );
  gdal('ogr2ogr', [
    target,
    source,
    '-a_srs',
    'EPSG:4490',
    '-lco',
    'SPATIAL_INDEX=NO',
    '--config',
    'OGR_SQLITE_PRAGMA',
    'page_size=512',
  ]);
  return fuzz([{ name: 'a.gpkg', bytes: readFileSync(target) }], 200);
});
