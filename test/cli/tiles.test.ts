import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createTiler } from 'neatline';
import { writeTileArchive } from 'neatline/node';
import { expect, onTestFinished, test, vi } from 'vitest';
import { cliPath, neatline, scratchDir } from '../support/cli.ts';
import { featuresOf, openArchive, tileAt, tilesOver } from '../tiles/decode.ts';

async function make(request) {
  const cwd = scratchDir();
  const result = neatline(['tiles', ...request.split(' '), '-o', 'x.pmtiles'], { cwd });
  expect(result.status, result.stderr).toBe(0);
  const path = join(cwd, 'x.pmtiles');
  const archive = openArchive(path);
  return { ...result, path, archive, header: await archive.getHeader(), metadata: await archive.getMetadata() };
}

/** Compares each tile with the live one, and returns the contents of those that are not empty. */
async function readBack({ archive, metadata }, tiles) {
  const tiler = createTiler(metadata.neatline.options);
  const contents = [];
  for (const tile of tiles) {
    const stored = Buffer.from((await archive.getZxy(...tile))?.data ?? []);
    expect(stored.equals(tiler(...tile)), tile.join('/')).toBe(true);
    if (stored.length > 0) contents.push(stored.toString('latin1'));
  }
  return contents;
}

const zoomsOver = (from, to, box) => Array.from({ length: to - from + 1 }, (_, i) => tilesOver(from + i, box)).flat();

test('the official reader opens an archive, and its tiles are the live ones', async () => {
  const made = await make('J-50-25');
  const contents = await readBack(made, zoomsOver(0, 12, [114, 39, 114.5, 39 + 1 / 3]));
  expect(made.header).toMatchObject({ specVersion: 3, tileType: 1, tileCompression: 2, clustered: true });
  expect(made.header).toMatchObject({
    minZoom: 0,
    maxZoom: 12,
    minLon: 114,
    minLat: 39,
    maxLon: 114.5,
    centerLon: 114.25,
  });
  expect(made.header).toMatchObject({ numAddressedTiles: contents.length, leafDirectoryLength: 0 });
  expect(made.metadata.vector_layers.map(({ id, minzoom }) => [id, minzoom])).toEqual([
    ['sheets', 1],
    ['sheet_labels', 1],
    ['grid', 5],
    ['zones', 0],
    ['graticule', 0],
  ]);
  expect(made.metadata.vector_layers[0]).toMatchObject({ fields: { code: 'String', scale: 'Number' }, maxzoom: 12 });
  expect(made.stdout).toMatch(
    new RegExp(`^x.pmtiles: ${contents.length} tiles, zooms 0 to 12, Beijing 1954, \\d+ kB\n$`),
  );
});

test('away from the edge of the box, an archive holds the tiles of the worldwide overlay', async () => {
  const { archive } = await make('--bbox 113,39,115,40 --scales 50k,100k --minzoom 11 --maxzoom 11');
  const tile = tileAt(11, 114, 39.5);
  expect(new Uint8Array((await archive.getZxy(...tile)).data)).toEqual(
    createTiler({ scales: [50_000, 100_000] })(...tile),
  );
});

test('an archive that needs leaf directories reads back, with each repeated tile stored once', async () => {
  const made = await make('--bbox 114,36,120,40 --scales 100000 --layers sheets --minzoom 12 --maxzoom 13');
  const contents = await readBack(made, zoomsOver(12, 13, [114, 36, 120, 40]));
  const { header } = made;
  expect(header.leafDirectoryLength).toBeGreaterThan(0);
  expect(header.numAddressedTiles).toBe(contents.length);
  expect(header.numTileEntries).toBeLessThan(contents.length);
  expect(header.numTileContents).toBe(new Set(contents).size);
  expect(header.numTileContents).toBeLessThan(header.numTileEntries);
  expect(header.leafDirectoryOffset + header.leafDirectoryLength).toBe(statSync(made.path).size);
  expect(await made.archive.getZxy(...tileAt(13, 120.1, 37))).toBeUndefined();
});

test('the bytes do not depend on the threads', async () => {
  const request = '--bbox 36,59,38,61 --system soviet --maxzoom 11 --threads';
  const [one, three] = [await make(`${request} 1`), await make(`${request} 3`)];
  expect(readFileSync(three.path).equals(readFileSync(one.path))).toBe(true);
});

test('a box across 180° has tiles on both sides, and is centred there', async () => {
  const made = await make('--bbox 179,64,-178,65 --scales 100k --maxzoom 8');
  const contents = await readBack(made, zoomsOver(1, 8, [179, 64, 182, 65]));
  expect(made.header).toMatchObject({
    minLon: -180,
    maxLon: 180,
    centerLon: -179.5,
    numAddressedTiles: contents.length + 1,
  });
});

test('an unshifted datum is warned of on stderr and in the metadata, and a shifted one names its shift', async () => {
  const [beijing, cgcs, pulkovo] = [
    await make('J-50-25-A'),
    await make('J50E005001 --datum cgcs2000'),
    await make('N-37-25-А-в'),
  ];
  expect(beijing.stderr).toMatch(/^note: Beijing 1954 .* about 100 m off.*\n$/);
  expect(beijing.metadata).toMatchObject({ datum: 'beijing1954', warning: expect.stringContaining('100 m off') });
  expect([cgcs.stderr, cgcs.metadata.warning]).toEqual(['', undefined]);
  expect(cgcs.metadata.neatline).toMatchObject({ version: 1, options: { system: 'cn-new', datum: 'cgcs2000' } });
  expect(pulkovo.metadata.neatline.options).toMatchObject({
    system: 'soviet',
    datum: 'pulkovo1942',
    shift: 'EPSG:5044',
  });
  // Around Moscow, WGS 84 longitudes are about 6.7″ less.
  expect((36 - pulkovo.header.minLon) * 3600).toBeCloseTo(6.7, 0);
});

test.each(['1:50,000,1:10,000', '50000,10000', '5万，1万', '1:50 000 1:10 000'])(
  '--scales %s is two scales',
  (scales) => {
    const cwd = scratchDir();
    neatline(['tiles', 'J-50-25-A', '--scales', scales, '--maxzoom', '8', '-o', 'x.pmtiles'], { cwd });
    const metadata = openArchive(join(cwd, 'x.pmtiles')).getMetadata();
    return expect(metadata).resolves.toMatchObject({ neatline: { options: { scales: [50_000, 10_000] } } });
  },
);

test('the archive of a large-scale sheet holds that sheet, with the grid of its own 3° zone', async () => {
  const { archive } = await make('J50K04330001');
  const tile = tileAt(17, 114.0013, 39.2491);
  const { data } = await archive.getZxy(...tile);
  expect(featuresOf(() => data, tile, 'sheets').map(({ code }) => code)).toContain('J50K04330001');
  expect(new Set(featuresOf(() => data, tile, 'grid').map(({ zone }) => zone))).toEqual(new Set([38]));
});

test.each([
  ['J-50-25-(17)', 3],
  ['J-50-25-(17) --zone-width 6', 6],
  ['N-37-25-А-в-1', 6],
  ['J-50-25 --scales 10k', 3],
])('tiles %s has zones of %d°', async (request, zoneWidth) => {
  expect((await make(`${request} --maxzoom 8`)).metadata.neatline.options).toMatchObject({ zoneWidth });
});

test('a box with west and east swapped gets a note, and one across 180° none', async () => {
  const rest = '--datum cgcs2000 --maxzoom 2';
  expect((await make(`--bbox 115,39,114,40 ${rest}`)).stderr).toContain('west and east swapped');
  expect((await make(`--bbox 179,39,-179,40 ${rest}`)).stderr).toBe('');
});

test('a scale that enters above --maxzoom is left out with a note', async () => {
  const { stderr, metadata } = await make('J-50-25 --scales 100k,10k --maxzoom 7');
  expect(stderr).toContain('1:10,000 first appears at zoom 8');
  expect(metadata.neatline.options.scales).toEqual([100_000]);
});

test.each([
  [
    '--bbox 73,18,135,54 --maxzoom 20 -o x.pmtiles',
    1,
    /are [\d,]{14} tiles, and the limit is 1,000,000.*--max-tiles \d+/,
  ],
  ['J-50 --max-tiles 100 -o x.pmtiles', 1, /the limit is 100\./],
  ['J-50 -o missing/x.pmtiles', 1, /no such file or folder/],
  ['J-50-145 -o x.pmtiles', 1, /1 to 144/],
  ['J-50', 2, /Name the archive/],
  ['J-50 -o x.gpkg', 2, /must end in \.pmtiles/],
  ['-o x.pmtiles', 2, /--bbox/],
  ['J-50 --bbox 114,39,115,40 -o x.pmtiles', 2, /not both/],
  ['J-50 --minzoom 9 --maxzoom 8 -o x.pmtiles', 2, /above --maxzoom/],
  ['J-50 --maxzoom 30 -o x.pmtiles', 2, /0 to 24/],
  ['J-50 --scales 10k --layers sheets --maxzoom 7 -o x.pmtiles', 2, /before zoom 8/],
  ['J-50 --layers roads -o x.pmtiles', 2, /roads: a layer must be one of/],
  ['J-50 --threads 0 -o x.pmtiles', 2, /1 to 64/],
  ['--bbox 114,39,114,40 -o x.pmtiles', 2, /no area/],
  ['--bbox 0,86,10,88 -o x.pmtiles', 2, /85\.05°/],
  ['--bbox 115,39,115.1,39.1 --layers zones -o x.pmtiles', 2, /No line crosses/],
])('tiles %s is refused in one line, and writes nothing', (request, status, message) => {
  const cwd = scratchDir();
  const result = neatline(['tiles', ...request.split(' '), '--datum', 'cgcs2000'], { cwd });
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(/^neatline: .*\n$/) });
  expect(result.stderr).toMatch(message);
  expect(readdirSync(cwd)).toEqual([]);
});

const posix = test.skipIf(process.platform === 'win32');
const LONG_RUN = [cliPath, 'tiles', '--bbox', '100,20,130,50', '-o', 'x.pmtiles'];

posix.each(['SIGINT', 'SIGKILL'])('%s in mid-run leaves the old archive as it was', async (signal) => {
  const cwd = scratchDir();
  writeFileSync(join(cwd, 'x.pmtiles'), 'old');
  const child = spawn(process.execPath, LONG_RUN, { cwd, stdio: 'ignore' });
  onTestFinished(() => void child.kill('SIGKILL'));
  const largest = () => Math.max(...readdirSync(cwd).map((name) => statSync(join(cwd, name)).size));
  await vi.waitUntil(() => largest() > 20_000, { timeout: 60_000 });
  child.kill(signal);
  await once(child, 'exit');
  expect(readFileSync(join(cwd, 'x.pmtiles'), 'utf8')).toBe('old');
  if (signal === 'SIGINT') expect(readdirSync(cwd)).toEqual(['x.pmtiles']);
});

posix('running out of room leaves the old archive as it was', () => {
  const cwd = scratchDir();
  writeFileSync(join(cwd, 'x.pmtiles'), 'old');
  const limited = ['-c', 'ulimit -f 200; exec "$@"', 'sh', process.execPath, ...LONG_RUN];
  const { status, stderr } = spawnSync('sh', limited, { cwd, encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/neatline: Cannot write x.pmtiles: .*\n$/)]);
  expect(readdirSync(cwd)).toEqual(['x.pmtiles']);
  expect(readFileSync(join(cwd, 'x.pmtiles'), 'utf8')).toBe('old');
});

test('the library reports progress up to the total', async () => {
  const path = join(scratchDir(), 'x.pmtiles');
  const steps = [];
  const options = { bounds: [114, 39, 114.5, 39.3], maxZoom: 11, onProgress: (...step) => steps.push(step) };
  const { tiles, bytes } = await writeTileArchive(path, options);
  expect(steps.at(-1)).toEqual([tiles, tiles]);
  expect(bytes).toBe(statSync(path).size);
  const tile = tileAt(11, 114, 39.2);
  const { data } = await openArchive(path).getZxy(...tile);
  expect(new Set(featuresOf(() => data, tile, 'grid').map(({ zone }) => zone))).toEqual(new Set([19, 20]));
});

test('a regional shift gets a note outside its region', async () => {
  expect((await make('--bbox 107,35,108,36 --shift 15918 --maxzoom 5')).stderr).toBe('');
  expect((await make('J-50-25 --shift 15918 --maxzoom 5')).stderr).toContain(
    'EPSG:15918 is meant for 107,35,110.01,39',
  );
});
