import { inflateRawSync } from 'node:zlib';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { writeSheets, writeTable, zipFiles } from 'neatline';
import { describe, expect, test } from 'vitest';
import { DeflateStream } from '../../src/codecs/deflate/stream.ts';
import { hasGdal, ogrFeatures } from '../support/gdal.ts';
import { bytesOf, saved, sheetsOf } from './write-support.ts';

const workbook = (fields, batches) => writeTable({ name: 'a/b', fields, batches }, { format: 'xlsx' });

test('text that looks like one of Excel’s escapes is itself escaped', async () => {
  const [file] = workbook([{ name: '_x0042_', type: 'given' }], [[{ cells: ['_x0041_x0041_ _x41_'] }]]);
  const xml = strFromU8(unzipSync(await bytesOf(file))['xl/worksheets/sheet1.xml']);
  expect(xml).toContain('>_x005F_x0042_<');
  expect(xml).toContain('>_x005F_x0041_x005F_x0041_ _x41_<');
});

test('a workbook is packed as its rows come, and gives the same bytes each time', async () => {
  const fields = [{ name: 'n', type: 'real' }];
  let made = 0;
  function* endless() {
    for (;;) yield [{ cells: [Math.sqrt(made++)] }];
  }
  let size = 0;
  for await (const chunk of workbook(fields, endless())[0].chunks) {
    size += chunk.length;
    if (size > 50_000) break;
  }
  expect(made).toBeLessThan(20_000);
  expect(await bytesOf(workbook(fields, [])[0])).toEqual(await bytesOf(workbook(fields, [])[0]));
});

test('zlib inflates whatever we deflate, over several pieces', () => {
  const run = fc.tuple(fc.uint8Array({ maxLength: 400, size: 'max' }), fc.nat(600));
  fc.assert(
    fc.property(fc.array(run), (runs) => {
      const chunks = runs.map(([bytes, times]) => Buffer.concat(Array(times).fill(bytes)));
      const stream = new DeflateStream();
      const packed = [...chunks.flatMap((chunk) => [...stream.add(chunk)]), stream.end()];
      expect(inflateRawSync(Buffer.concat(packed)).equals(Buffer.concat(chunks))).toBe(true);
    }),
    { numRuns: 40 },
  );
});

describe.runIf(hasGdal())('GDAL', () => {
  test('reads every row of a wide workbook, with its gaps', async () => {
    const fields = Array.from({ length: 30 }, (_, i) => ({
      name: `c${i}`,
      type: i % 2 ? 'real' : 'given',
      decimals: 3,
    }));
    const rows = Array.from({ length: 500 }, (_, row) => ({
      cells: fields.map((_, i) => (i === 3 ? null : i % 2 ? row / 8 + i : `点 ${row}`)),
    }));
    const features = ogrFeatures(await saved(workbook(fields, [rows])), '--config', 'OGR_XLSX_HEADERS', 'FORCE');
    expect(features.map(({ properties }) => fields.map(({ name }) => properties[name] ?? null))).toEqual(
      rows.map(({ cells }) => cells),
    );
  });

  test('reads a zipped Shapefile with a Chinese name', async () => {
    const files = await writeSheets(sheetsOf('J-50-25', 'J-50-26'), { format: 'shp' });
    const chunks = zipFiles(files.map(({ extension, chunks }) => [`图幅.${extension}`, chunks]));
    const features = ogrFeatures(`/vsizip/${await saved([{ extension: 'zip', chunks }])}/图幅.shp`);
    expect(features.map(({ properties }) => properties.code)).toEqual(['J-50-25', 'J-50-26']);
  });
});
