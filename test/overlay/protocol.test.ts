import { openAsBlob, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { VectorTile } from '@mapbox/vector-tile';
import { validateStyleMin } from '@maplibre/maplibre-gl-style-spec';
import { liveProtocol, liveTileUrl, openTileArchive, scaleAtZoom } from 'neatline/maplibre';
import { PbfReader } from 'pbf';
import { expect, test } from 'vitest';
import { overlayStyle } from '../../src/overlay/style.ts';
import { neatline, scratchDir } from '../support/cli.ts';

const live = async (options, tile) =>
  (await liveProtocol({ url: liveTileUrl(options).replace('{z}/{x}/{y}', tile) })).data;

function values(data, layerName, property) {
  const layer = new VectorTile(new PbfReader(data)).layers[layerName];
  return [...new Set(Array.from({ length: layer.length }, (_, i) => layer.feature(i).properties[property]))];
}

test.each(['light', 'dark'])('styles/%s.json is valid, and is what the library draws', (theme) => {
  const style = JSON.parse(readFileSync(new URL(`../../styles/${theme}.json`, import.meta.url), 'utf8'));
  expect(validateStyleMin(style)).toEqual([]);
  expect(style, 'Run scripts/make-styles.js').toEqual(overlayStyle(theme));
});

test('a live tile holds the one scale that suits its zoom, in that scale’s zones', async () => {
  const [province, town] = await Promise.all([live({}, '9/418/195'), live({}, '12/3345/1561')]);
  expect(values(province, 'sheets', 'scale')).toEqual([100_000]);
  expect(values(province, 'grid', 'zone_width')).toEqual([6]);
  expect(values(town, 'sheets', 'code')).toContain('J-50-25-(17)');
  expect(values(town, 'grid', 'zone')).toEqual([38]);
});

test('a system that lacks a zoom’s scale keeps the scale before it', async () => {
  expect(values(await live({ system: 'soviet' }, '7/77/40'), 'sheets', 'scale')).toEqual([500_000]);
  expect(scaleAtZoom(20, [10_000, 100_000])).toBe(10_000);
  expect(scaleAtZoom(3, [10_000, 100_000])).toBe(100_000);
});

test('the protocol gives an archive’s tiles, byte for byte, from that archive’s settings', async () => {
  const file = join(scratchDir(), 'x.pmtiles');
  const request = '--bbox 114,39,114.5,39.5 --scales 100000,50000 --minzoom 9 --maxzoom 9 --shift 15.8,-154.4,-82.3';
  expect(neatline(['tiles', ...request.split(' '), '-o', file]).status).toBe(0);
  const archive = await openTileArchive(await openAsBlob(file));
  const stored = new Uint8Array(await archive.tile(9, 418, 195));
  expect(stored.length).toBeGreaterThan(100);
  expect(new Uint8Array(await live(archive.settings, '9/418/195'))).toEqual(stored);
  expect((await archive.tile(9, 0, 0)).byteLength).toBe(0);
});

test('a bad option or URL is refused by name', async () => {
  expect(() => liveTileUrl({ datum: 'ed50' })).toThrow('ed50: the datum must be one of');
  await expect(liveProtocol({ url: 'neatline://tiles.json' })).rejects.toThrow('not a live tile URL');
});
