// From an office's boundary to what it hands in.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { VectorTile } from '@mapbox/vector-tile';
import { PbfReader } from 'pbf';
import { PMTiles } from 'pmtiles';
import { describe, expect, test } from 'vitest';
import { cases, fixture, textFile } from '../formats/areas/support.ts';
import { scratchDir } from '../support/cli.ts';
import { gdal, hasGdal, ogrFeatures } from '../support/gdal.ts';
import { run, runJson } from '../support/jobs.ts';
import { findOnPath } from '../support/tools.ts';

const NEW = { scale: '10k', system: 'cn-new' };
const codesOf = ({ json }) => json.map(({ code }) => code).sort();

function saved({ files: [{ bytes, extension }] }) {
  const path = join(scratchDir(), `a.${extension}`);
  writeFileSync(path, bytes);
  return path;
}

/** Of the sheets in the tiles about 111.2°E 31°N. */
async function codesInArchive(bytes, z) {
  const getBytes = async (offset, length) => ({
    data: Uint8Array.from(bytes.subarray(offset, offset + length)).buffer,
  });
  const archive = new PMTiles({ getKey: () => 'a', getBytes });
  const codes = [];
  for (const x of [1655, 1656, 1657]) {
    for (const y of [837, 838, 839]) {
      const tile = await archive.getZxy(z, x, y);
      for (const layer of Object.values(tile ? new VectorTile(new PbfReader(tile.data)).layers : {})) {
        for (let i = 0; i < layer.length; i++) codes.push(layer.feature(i).properties.code);
      }
    }
  }
  return codes;
}

describe.each([
  ['land-survey text', cases('land-survey.txt'), {}, ['H49G023053', 'H49G027051']],
  ['a DXF', [fixture('drawings/site.dxf')], { layer: '红线', datum: 'cgcs2000' }, ['H49G027051']],
])('the sheets of %s', (_, inputs, options, codes) => {
  test.runIf(hasGdal())('go to a GeoPackage', async () => {
    const result = await run('cover', inputs, { ...NEW, ...options }, { format: 'gpkg' });
    expect(ogrFeatures(saved(result)).map(({ properties }) => `${properties.code} ${properties.datum}`)).toEqual(
      codes.map((code) => `${code} cgcs2000`),
    );
    expect(result.notes).toEqual([]);
  });

  test('go to PMTiles', async () => {
    const { files } = await run('tiles', inputs, {
      scales: '10k',
      system: 'cn-new',
      layers: 'sheets',
      maxZoom: 11,
      ...options,
    });
    expect(await codesInArchive(files[0].bytes, 11)).toEqual(expect.arrayContaining(codes));
  });

  test.runIf(findOnPath('pdftotext'))('go to an index map', async () => {
    const result = await run('print', inputs, { ...NEW, ...options, layout: 'index' }, { format: 'pdf' });
    const text = gdal('pdftotext', [saved(result), '-']).replace(/\s/g, '');
    for (const code of codes) expect(text).toContain(code);
  });
});

test('codes, a list of codes and a boundary are one area', async () => {
  const inputs = ['H49G001001', ...textFile('list.csv', '图号\nH49G002002\n'), ...cases('land-survey.txt')];
  const result = await runJson('cover', inputs, NEW);
  expect([codesOf(result), result.notes]).toEqual([['H49G001001', 'H49G002002', 'H49G023053', 'H49G027051'], []]);
});

test('a point in a map file is located, and a parcel’s points are unprojected', async () => {
  // 104.2311°E 30.7712°N is in row 30 and column 36 of H48.
  expect(codesOf(await runJson('locate', cases('point.ovkml'), NEW))).toEqual(['H48G030036']);
  const { json, notes } = await runJson('unproject', cases('land-survey.txt'));
  expect([json[0], notes]).toMatchObject([
    { name: 'J1', datum: 'cgcs2000', lon: expect.closeTo(111.125531019, 8) },
    [],
  ]);
});

test('sheets written as land-survey text read back as themselves', async () => {
  const { files } = await run('cover', cases('land-survey.txt'), NEW, { format: 'land-survey' });
  const lines = new TextDecoder('gbk').decode(files[0].bytes).split('\r\n');
  expect(lines).toEqual(expect.arrayContaining(['坐标系=2000国家大地坐标系', '带号=37', '[地块坐标]']));
  const back = await runJson('cover', [{ name: 'a.txt', bytes: files[0].bytes }], NEW);
  expect([codesOf(back), back.notes]).toEqual([['H49G023053', 'H49G027051'], []]);
});
