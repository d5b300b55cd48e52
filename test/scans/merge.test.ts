import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PMTiles } from 'pmtiles';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { scratchDir } from '../support/cli.ts';
import { gdal, hasGdal } from '../support/gdal.ts';
import { fileAt, run } from '../support/jobs.ts';

const SCANS = ['data/J50G019001.webp', 'data/J50G019002.webp'].map(fileAt);

async function merged(inputs, options, format) {
  const path = join(scratchDir(), `map.${format}`);
  writeFileSync(path, (await run('merge', inputs, options, { format })).files[0].bytes);
  return path;
}

function samplesOf(path, ...args) {
  gdal('gdal_translate', ['-q', '-of', 'ENVI', '-ot', 'Float32', ...args, path, `${path}.raw`]);
  return new Float32Array(new Uint8Array(readFileSync(`${path}.raw`)).buffer);
}

describe.runIf(hasGdal())('merged rasters', { timeout: 60_000 }, () => {
  // The terrain's slope is at most about 1 m a metre, so 1/8 of a 25 m cell is some 3 m. Half a cell would show.
  test.each([
    ['nearest', 'near', 0.5],
    ['bilinear', 'bilinear', 0.1],
    ['cubic', 'cubic', 0.1],
  ])('%s into another zone gives gdalwarp’s heights', async (resample, theirs, meanError) => {
    const source = join(scratchDir(), 'heights.tif');
    gdal('gdal_translate', ['-q', '-ot', 'Float32', 'data/sample-dem.tif', source]);
    const ours = await merged([fileAt(source)], { toCrs: 'EPSG:4527', pixel: '20', resample }, 'tif');
    const { size, cornerCoordinates: at } = JSON.parse(gdal('gdalinfo', ['-json', ours]));
    const lattice = ['-t_srs', 'EPSG:4527', '-te', ...at.lowerLeft, ...at.upperRight, '-ts', ...size].map(String);
    gdal('gdalwarp', ['-q', '-et', '0', '-r', theirs, ...lattice, source, `${source}.tif`]);
    const [own, expected] = [ours, `${source}.tif`].map((path) => samplesOf(path, '-srcwin', '30', '30', '340', '260'));
    expect(new Set(expected).size).toBeGreaterThan(20);
    expect(own.reduce((sum, height, i) => sum + Math.abs(height - expected[i]), 0) / own.length).toBeLessThan(
      meanError,
    );
  });

  test.each(['tif', 'mbtiles'])('two scans as %s have no gap and no dark line at their seam', async (format) => {
    const path = await merged(SCANS, { datum: 'cgcs2000' }, format);
    const seam = ['-projwin_srs', 'EPSG:4326', '-projwin', '114.0622', '39.248', '114.0628', '39.21'];
    expect(new Set(samplesOf(path, '-b', '4', ...seam))).toEqual(new Set([255]));
    const reds = samplesOf(path, '-b', '1', ...seam);
    expect(reds.filter((red) => red < 170).length / reds.length).toBeLessThan(0.02);
    expect(gdal('gdalinfo', [path])).toContain('Overviews');
  });

  test('the pmtiles reader finds every zoom, with transparency outside the sheets', async () => {
    const { buffer } = new Uint8Array(readFileSync(await merged(SCANS, { datum: 'cgcs2000' }, 'pmtiles')));
    const archive = new PMTiles({
      getKey: () => '',
      getBytes: async (at, length) => ({ data: buffer.slice(at, at + length) }),
    });
    const { minZoom, maxZoom, minLon, maxLon } = await archive.getHeader();
    expect([minLon, maxLon]).toEqual([expect.closeTo(114, 3), expect.closeTo(114.125, 3)]);
    const tileAt = (zoom) =>
      archive.getZxy(
        zoom,
        ...[(180 + 114.06) / 360, 0.5 - Math.asinh(Math.tan((39.23 * Math.PI) / 180)) / 2 / Math.PI].map((share) =>
          Math.floor(share * 2 ** zoom),
        ),
      );
    for (let zoom = minZoom; zoom <= maxZoom; zoom++) expect(await tileAt(zoom), `${zoom}`).toBeDefined();
    const isOpaque = async (zoom) => (await sharp(Buffer.from((await tileAt(zoom)).data)).stats()).isOpaque;
    expect([await isOpaque(10), await isOpaque(maxZoom)]).toEqual([false, true]);
  });
});
