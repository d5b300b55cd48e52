import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { makeTileArchive } from 'neatline';
import { runJob } from 'neatline/jobs';
import { writeTileArchive } from 'neatline/node';
import { PMTiles } from 'pmtiles';
import { expect, test } from 'vitest';
import { scratchDir } from '../support/cli.ts';

const AREA = { bounds: [114, 39, 115, 40], scales: [100_000, 10_000] };

test('an archive made in memory has the bytes of one written to a file', async () => {
  const path = join(scratchDir(), 'x.pmtiles');
  const { chunks, ...summary } = await makeTileArchive(AREA);
  expect(await writeTileArchive(path, { ...AREA, threads: 1 })).toEqual(summary);
  expect(Buffer.concat(chunks).equals(readFileSync(path))).toBe(true);
  expect(summary.bytes).toBe(readFileSync(path).length);
});

test('a signal stops an archive, and no file is left', async () => {
  const path = join(scratchDir(), 'stopped.pmtiles');
  for (const make of [makeTileArchive, (options) => writeTileArchive(path, { ...options, threads: 1 })]) {
    const controller = new AbortController();
    const counts = [];
    const onProgress = (done) => counts.push(done) === 2 && controller.abort();
    await expect(make({ ...AREA, onProgress, signal: controller.signal })).rejects.toMatchObject({
      name: 'AbortError',
    });
    expect(counts).toHaveLength(2);
  }
  expect(existsSync(path)).toBe(false);
});

test('a layer’s zooms lie within its archive’s, where the first zooms have no line in the box', async () => {
  const { chunks } = await makeTileArchive({ bounds: [115.31, 39.31, 115.34, 39.34], layers: ['grid', 'zones'] });
  const blob = new Blob(chunks);
  const getBytes = async (at, length) => ({ data: await blob.slice(at, at + length).arrayBuffer() });
  const archive = new PMTiles({ getKey: () => 'x', getBytes });
  const { minZoom, maxZoom } = await archive.getHeader();
  expect(minZoom).toBeGreaterThan(5);
  expect((await archive.getMetadata()).vector_layers).toMatchObject(
    Array(2).fill({ minzoom: minZoom, maxzoom: maxZoom }),
  );
});

test('an archive is no larger than release 0.1 made it with zlib', async () => {
  const request = { bounds: [114, 36, 117, 39], scales: [10_000], layers: ['sheets'], minZoom: 8, maxZoom: 12 };
  const { tiles, bytes } = await makeTileArchive(request);
  expect(tiles).toBe(2109);
  expect(bytes).toBeLessThanOrEqual(678_119);
});

test('the job offsets its tiles for the base map only when that is what was asked', async () => {
  const request = { bbox: '114,39,114.5,39.5', scales: '100k', maxZoom: 9 };
  const made = async (options) =>
    Buffer.concat(
      (await makeTileArchive({ bounds: [114, 39, 114.5, 39.5], scales: [100_000], maxZoom: 9, ...options })).chunks,
    );
  const job = async (options) =>
    buffer((await runJob('tiles', { options: { ...request, ...options } })).files[0].chunks);
  expect((await job({ baseOffset: 'gcj02' })).equals(await made({ mapOffset: 'gcj02' }))).toBe(true);
  expect((await job({ mapOffset: 'gcj02' })).equals(await made({}))).toBe(true);
});
