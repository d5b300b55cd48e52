import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { beforeEach, describe, expect, test } from 'vitest';
import { hasPoppler } from '../print/poppler.ts';
import { scratchDir } from '../support/cli.ts';
import { fixturePath, referenceDir } from '../support/fixtures.ts';
import { gdal, hasGdal, transform } from '../support/gdal.ts';
import { fileAt, run, runJson } from '../support/jobs.ts';
import { boxCorners, CORNERS, printedFrame, scanOf, worstCorner } from './support.ts';

const CODE = 'J50G019016';
const PLACES = boxCorners([114.9375, 39 + 12.5 / 60, 115, 39.25]);
const ON_2000 = { datum: 'cgcs2000' };

const recordOf = async (files, options = ON_2000) => (await runJson('georef', files, options)).json[0];

describe.runIf(hasPoppler && hasGdal())('scans of our own frames', { timeout: 60_000 }, () => {
  let [frame, scan] = [];
  beforeEach(async () => {
    frame ??= await printedFrame(CODE, ON_2000, PLACES, 'EPSG:4490');
    scan ??= await scanOf(frame, { turn: 1 });
  }, 60_000);

  test.each([
    { turn: 0, seed: 2 },
    { turn: -3.1, shrink: 0.992, seed: 3 },
    { turn: 2.4, shrink: 1.006, seed: 4 },
    { turn: 91.2, seed: 5 },
  ])('the corners are found within 2 px: %o', async (wear) => {
    const { bytes, corners } = await scanOf(frame, wear);
    const record = await recordOf([{ name: `${CODE}.jpg`, bytes }]);
    // Nothing in a bare frame shows which side is north, unless its grid does.
    if (record.status === 'ok' || wear.turn < 45) expect(worstCorner(record, corners)).toBeLessThan(2);
    expect(record.status).toMatch(wear.turn < 45 ? 'ok' : /ok|doubtful/);
  });

  test('a rectangular sheet is found too', async () => {
    const options = { system: 'rect', scale: '2000', zone: '38', ...ON_2000 };
    const own = await printedFrame(
      '4346.0-512.0',
      options,
      boxCorners([38512000, 4346000, 38513000, 4347000]),
      'EPSG:4526',
    );
    const { bytes, corners } = await scanOf(own, { turn: -1.5 });
    expect(worstCorner(await recordOf([{ name: '4346.0-512.0.jpg', bytes }], options), corners)).toBeLessThan(2);
  });

  test('a scan with the name of a sheet of another shape is not ok, and a bad file stops nothing', async () => {
    const files = [
      { name: 'F50G019016.jpg', bytes: scan.bytes },
      { name: 'J50G019017.jpg', bytes: scan.bytes.subarray(0, 300) },
      { name: `${CODE}.jpg`, bytes: scan.bytes },
    ];
    const { json, errors } = await runJson('georef', files, ON_2000);
    const statusOf = (code) => json.find(({ file }) => file.startsWith(code)).status;
    expect(['F50', 'J50G019017', CODE].map(statusOf)).toEqual([
      expect.stringMatching(/doubtful|failed/),
      'failed',
      'ok',
    ]);
    expect(errors.join()).toContain('J50G019017.jpg');
  });

  test.each([
    ['an EXIF rotation', 'jpg', (image) => image.rotate(270).withMetadata({ orientation: 6 }).jpeg()],
    ['a GIF', 'gif', (image) => image.greyscale().gif({ effort: 1, colours: 16 })],
    [
      'a 4-bit TIFF',
      'tif',
      (image) => image.toColourspace('b-w').tiff({ bitdepth: 4, compression: 'lzw', predictor: 'none' }),
    ],
    [
      'a 1-bit TIFF',
      'tif',
      (image) => image.threshold(150).toColourspace('b-w').tiff({ bitdepth: 1, compression: 'ccittfax4' }),
    ],
  ])('%s reads like a plain JPEG', async (_, extension, save) => {
    const bytes = await save(sharp(scan.bytes)).toBuffer();
    expect(worstCorner(await recordOf([{ name: `${CODE}.${extension}`, bytes }]), scan.corners)).toBeLessThan(2);
  });

  test('control points of QGIS and of OziExplorer are used as they stand', async () => {
    const moved = scan.corners.map(([x, y]) => [Math.round(x) + 20, Math.round(y)]);
    const qgis = moved.map(([x, y], i) => `${PLACES[i]},${x},${-y},1`);
    const angle = (degrees) => `${Math.floor(degrees)},${60 * (degrees % 1)}`;
    const ozi = moved.map(
      ([x, y], i) => `Point0${i + 1},xy,${x},${y},in,deg,${angle(PLACES[i][1])},N,${angle(PLACES[i][0])},E`,
    );
    for (const [name, lines] of [
      [`${CODE}.jpg.points`, ['mapX,mapY,pixelX,pixelY,enable', ...qgis]],
      [`${CODE}.map`, ['OziExplorer Map Data File Version 2.2', '', '', '', 'WGS 84', ...ozi]],
    ]) {
      const files = [
        { name: `${CODE}.jpg`, bytes: scan.bytes },
        { name, bytes: lines.join('\r\n') },
      ];
      const record = await recordOf(files);
      expect(record.method).toBe('georeferenced');
      expect(worstCorner(record, moved)).toBeLessThan(1);
    }
  });

  test('the GeoTIFF is in the sheet’s zone, and ends at the neat line', async () => {
    const { files } = await run(
      'georef',
      [{ name: `${CODE}.jpg`, bytes: scan.bytes }],
      { ...ON_2000, pixel: '5' },
      { format: 'tif' },
    );
    expect(files.map(({ suffix, extension }) => `${suffix}.${extension}`)).toEqual([
      `${CODE}.tif`,
      'georef.json',
      'review.html',
    ]);
    const path = join(scratchDir(), 'sheet.tif');
    writeFileSync(path, files[0].bytes);
    expect(gdal('gdalinfo', [path])).toContain('ID["EPSG",4526]');
    const [[x, y]] = transform([[114.94, 39.25]], 'EPSG:4490', 'EPSG:4526');
    const alphaAt = (north) =>
      gdal('gdallocationinfo', ['-valonly', '-geoloc', '-b', '4', path, `${x}`, `${y + north}`]).trim();
    expect([alphaAt(-12), alphaAt(12)]).toEqual(['255', '0']);
  });
});

test('a georef.json of version 1 gives its corners back', async () => {
  const corners = fileAt(fixturePath('formats/georef-version-1.json'));
  const [saved] = JSON.parse(Buffer.from(corners.bytes));
  expect(await recordOf([fileAt('data/J50G019001.webp')], { corners })).toMatchObject({
    method: 'given',
    datum: 'cgcs2000',
    corners: saved.corners,
  });
});

test('accepting the corners of a misnamed scan leaves a note on its grid', async () => {
  const scan = { ...fileAt('data/J50G019001.webp'), name: 'J50G019002.webp' };
  const accepted = JSON.stringify([{ ...(await recordOf([scan])), status: 'ok' }]);
  const options = { datum: 'cgcs2000', corners: { name: 'georef.json', bytes: accepted } };
  const { json, notes } = await runJson('georef', [scan], options);
  expect([json[0].status, notes]).toEqual(['ok', [expect.stringContaining('printed grid is not that of this sheet')]]);
});

test.each(['J50G019002', 'J50G020001', 'J50E005001'])(
  'a scan that is misnamed %s is betrayed by its grid',
  async (code) => {
    const record = await recordOf([{ ...fileAt('data/J50G019001.webp'), name: `${code}.webp` }]);
    expect([record.status, record.warnings.join()]).toEqual(['doubtful', expect.stringContaining('printed grid')]);
  },
);

test('corners from a copy of another size are refused', async () => {
  const bytes = JSON.stringify([await recordOf([fileAt('data/J50G019001.webp')])]);
  const smaller = { name: 'J50G019001.webp', bytes: await sharp('data/J50G019001.webp').resize(1500).png().toBuffer() };
  expect((await recordOf([smaller], { corners: { name: 'georef.json', bytes } })).status).toBe('failed');
});

test('a picture past the limit is refused from its header', async () => {
  const bytes = await sharp({ create: { width: 8, height: 8, channels: 3, background: 'white' } })
    .png()
    .toBuffer();
  for (const at of [16, 20]) bytes.writeUInt32BE(30_000, at);
  const { errors } = await runJson('georef', [{ name: `${CODE}.png`, bytes }], ON_2000);
  expect(errors.join()).toMatch(/250.*pixels/);
});

test.runIf(referenceDir)(
  'real scans: all but one are within 3 px, and none is wrongly ok',
  { timeout: 300_000 },
  async () => {
    const rows = readFileSync(join(referenceDir, 'scans/corners.csv'), 'utf8').trim().split('\n').slice(1);
    const misses = [];
    for (const cells of rows.map((row) => row.replace(/"[^"]*"/g, '').split(','))) {
      const record = await recordOf([fileAt(join(referenceDir, 'scans', cells[0]))], {
        bbox: cells.slice(5, 9).join(),
      });
      const expected = CORNERS.map((_, i) => cells.slice(11 + 2 * i, 13 + 2 * i).map(Number));
      misses.push(record.corners ? worstCorner(record, expected) : Infinity);
      if (record.status === 'ok') expect(misses.at(-1), cells[0]).toBeLessThan(10);
    }
    expect(misses.filter((miss) => miss > 3).length).toBeLessThanOrEqual(1);
  },
);
