// The server in this process, on an app of two files.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, utimesSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { featureFilter, validateStyleMin } from '@maplibre/maplibre-gl-style-spec';
import { createTiler } from 'neatline';
import { expect, onTestFinished, test } from 'vitest';
import { createAppServer } from '../../src/cli/server/app-server.ts';
import { toOrigins } from '../../src/cli/server/origins.ts';
import { scratchDir } from '../support/cli.ts';
import { hasGdal } from '../support/gdal.ts';

const PAGE = '<p>图幅</p>'.repeat(500);
const [BEFORE, THEN, AFTER] = [5, 6, 7].map((day) => new Date(Date.UTC(2020, 0, day)).toUTCString());
const TILE = '/tiles/9/418/195.mvt';

async function serve(origins = []) {
  const app = join(scratchDir(), 'app');
  mkdirSync(app);
  for (const name of ['index.html', '../neatline.html']) writeFileSync(join(app, name), PAGE);
  utimesSync(join(app, 'index.html'), new Date(THEN), new Date(Date.parse(THEN) + 500));
  const server = createAppServer({ app, open: false, hostNames: [], origins });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const base = `http://127.0.0.1:${server.address().port}`;
  const get = async (path, headers = {}, method = 'GET') => {
    const [response] = await once(request(base, { path, headers, method }).end(), 'response');
    return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
  };
  return { base, get, json: async (path) => JSON.parse((await get(path)).body) };
}

test('the app is sent gzipped to those who accept it, and the single file as a download', async () => {
  const { get, json } = await serve();
  const [plain, packed] = [await get('/'), await get('/', { 'accept-encoding': 'br, GZIP;q=0.5' })];
  expect([String(plain.body), String(gunzipSync(packed.body))]).toEqual([PAGE, PAGE]);
  expect(packed.headers).toMatchObject({ 'content-encoding': 'gzip', vary: 'Accept-Encoding' });
  expect(packed.headers.etag).not.toBe(plain.headers.etag);
  expect(String((await get('/', { 'accept-encoding': '*, gzip;q=0' })).body)).toBe(PAGE);
  expect(String((await get('/', { 'accept-encoding': 'gzip', range: 'bytes=0-2' })).body)).toBe('<p>');
  expect((await get('/', { 'accept-encoding': 'gzip' }, 'HEAD')).headers['content-length']).toBe(
    `${packed.body.length}`,
  );

  const { headers, body } = await get(`/${(await json('/config.json')).download}`);
  expect([headers['content-disposition'], String(body)]).toEqual(['attachment; filename="neatline.html"', PAGE]);
});

test('conditions are weighed in the order of RFC 9110, 13.2.2', async () => {
  const { get } = await serve();
  const { etag, 'last-modified': modified } = (await get('/')).headers;
  expect(modified).toBe(THEN);
  const range = 'bytes=0-1';
  for (const [headers, status, method] of [
    [{ 'if-none-match': `"a,b", W/${etag}` }, 304],
    [{ 'if-none-match': '*' }, 304, 'HEAD'],
    [{ 'if-none-match': '"other"', 'if-modified-since': AFTER }, 200],
    [{ 'if-none-match': etag, range }, 304],
    [{ 'if-modified-since': THEN }, 304],
    [{ 'if-modified-since': 'Mon Jan  6 00:00:00 2020' }, 304],
    [{ 'if-modified-since': 'Monday, 06-Jan-20 00:00:00 GMT' }, 304],
    [{ 'if-modified-since': BEFORE }, 200],
    [{ 'if-modified-since': '2099' }, 200],
    [{ 'if-match': `"other", ${etag}`, 'if-unmodified-since': BEFORE }, 200],
    [{ 'if-match': `W/${etag}` }, 412],
    [{ 'if-match': '"other"', 'if-none-match': etag }, 412],
    [{ 'if-unmodified-since': BEFORE }, 412],
    [{ 'if-unmodified-since': THEN }, 200],
    [{ 'if-range': etag, range }, 206],
    [{ 'if-range': THEN, range }, 206],
    [{ 'if-range': `W/${etag}`, range }, 200],
    [{ 'if-range': AFTER, range }, 200],
    [{ range }, 200, 'HEAD'],
  ]) {
    expect((await get('/', headers, method)).status, JSON.stringify(headers)).toBe(status);
  }
  const tag = (await get(TILE)).headers.etag;
  expect(await get(TILE, { 'if-none-match': tag })).toMatchObject({ status: 304, headers: { etag: tag } });
  expect((await get(`${TILE}?datum=cgcs2000&zoneWidth=3`, { 'if-none-match': tag })).status).toBe(200);
});

test('TileJSON names the tiles with the options of its own query', async () => {
  const { base, get, json } = await serve();
  const document = await json('/tiles.json?scale=1:50,000&zone-width=3&layers=sheets,grid&bbox=114,39,115,40');
  expect(document).toMatchObject({ tilejson: '3.0.0', bounds: [114, 39, 115, 40], datum: 'beijing1954' });
  expect(document.description).toMatch(/Beijing 1954 is treated as WGS 84/);
  expect(document.vector_layers[0]).toEqual({
    id: 'sheets',
    fields: { code: 'String', scale: 'Number' },
    minzoom: 6,
    maxzoom: 22,
  });
  const { headers, body } = await get(document.tiles[0].replace(base, '').replace('{z}/{x}/{y}', '9/418/195'));
  const options = { scales: [50_000], zoneWidth: 3, layers: ['sheets', 'grid'], bounds: [114, 39, 115, 40] };
  expect(headers['content-type']).toBe('application/vnd.mapbox-vector-tile');
  expect(body.equals(createTiler(options)(9, 418, 195))).toBe(true);
  expect((await json('/tiles.json')).bounds.map(Math.round)).toEqual([-180, -85, 180, 85]);
});

test('the style is valid, has no filter that steps, and draws each sheet’s frame once at each zoom', async () => {
  const { base, json } = await serve();
  for (const query of ['', '?grid=mgrs&theme=dark', '?system=us', '?plane=EPSG:4548', '?scales=100k,10k']) {
    const style = await json(`/style.json${query}`);
    expect(validateStyleMin(style)).toEqual([]);
    expect(JSON.stringify(style.layers.map(({ filter }) => filter))).not.toContain('zoom');
    expect(style.sources.neatline.tiles[0]).toContain(`${base}/tiles/{z}/{x}/{y}.mvt`);
  }
  const { layers } = await json('/style.json?scales=100k,10k');
  const frames = (zoom, scale) =>
    layers
      .filter(({ id, minzoom, maxzoom = 25 }) => id.includes('sheet-lines') && zoom >= minzoom && zoom < maxzoom)
      .filter(({ filter }) => featureFilter(filter, 'filter').filter({ zoom }, { properties: { scale } })).length;
  expect([6, 11, 12, 20].map((zoom) => [frames(zoom, 100_000), frames(zoom, 10_000)].join())).toEqual([
    '1,0',
    '1,0',
    '0,1',
    '0,1',
  ]);
});

test('a bad option gets a 400 with its reason in both languages, and a tile off the world a 404', async () => {
  const { get } = await serve();
  for (const [query, reason] of [
    ['datum=mars', /mars: the datum must be one of/],
    ['datun=cgcs2000', /datun: an option must be one of/],
    ['system=constructor', /constructor/],
    ['scales=30k', /30k/],
    ['scales=200k&system=cn-new', /cn-new has no/],
    ['spacing=0.001', /whole metres/],
    ['overlapEast=180', /not between/],
    ['overlapEast=', /a value is missing/],
    ['bounds=1,2,3', /west,south,east,north/],
    ['system=rect&origin=1', /origin: give northing,easting/],
    ['system=rect&origin=a,b', /origin/],
    ['datum=wgs84&datum=cgcs2000', /given twice/],
    ['plane={"scaleFactor":1e9}', /EPSG code/],
  ]) {
    for (const path of ['/tiles.json', '/style.json', TILE]) {
      const { status, body } = await get(`${path}?${encodeURI(query)}`);
      expect([status, ...String(body).split('\n')], query).toEqual([
        400,
        expect.stringMatching(reason),
        expect.stringMatching(/\p{Script=Han}/u),
        '',
      ]);
    }
  }
  for (const tile of ['25/0/0', '3/8/0', '3/0/8', '3/-1/0', `${'9'.repeat(400)}/0/0`]) {
    expect((await get(`/tiles/${tile}.mvt`)).status).toBe(404);
  }
});

test('the densest tiles that can be asked for are small', async () => {
  const { get } = await serve();
  const scales = 'scales=1M,500k,250k,200k,100k,50k,25k,10k,5000,2000,1000,500';
  for (const grid of ['zoneWidth=3&overlapEast=1.5&overlapWest=1.5', 'grid=mgrs', 'plane=4548']) {
    for (const [zoom, spacing] of [
      [0, 1],
      [1, 1],
      [3, 100_000],
      [9, 2000],
      [13, 100],
      [20, 1],
      [24, 1],
    ]) {
      const [x, y] = [0.825, 0.499].map((share) => Math.floor(share * 2 ** zoom));
      const { status, body } = await get(`/tiles/${zoom}/${x}/${y}.mvt?${scales}&${grid}&spacing=${spacing}`);
      expect([status, body.length < 500_000]).toEqual([200, true]);
    }
  }
});

test('only the origins that were named may read', async () => {
  const allowed = async ({ get }, origin) => (await get(TILE, { origin })).headers['access-control-allow-origin'];
  const [closed, named, open] = await Promise.all(
    [[], toOrigins('HTTP://Localhost:5173/'), toOrigins('any')].map(serve),
  );
  expect(await allowed(closed, 'http://localhost:5173')).toBeUndefined();
  expect(await allowed(named, 'http://localhost:5173')).toBe('http://localhost:5173');
  expect(await allowed(named, 'http://localhost:5174')).toBeUndefined();
  expect(await allowed(open, 'http://localhost:5174')).toBe('*');
  const preflight = (server) => server.get(TILE, { origin: 'http://localhost:5173' }, 'OPTIONS');
  expect([(await preflight(closed)).status, (await preflight(named)).status]).toEqual([405, 204]);
  expect((await named.get('/')).headers.vary).toBe('Origin, Accept-Encoding');
  expect(() => toOrigins('localhost:5173')).toThrow('give an origin');
});

test.runIf(hasGdal())('GDAL reads a live tile, and finds the sheet at its place', async () => {
  const { base } = await serve();
  const source = `MVT:/vsicurl/${base}${TILE}`;
  const args = ['-f', 'GeoJSON', '-t_srs', 'OGC:CRS84', '-oo', 'METADATA_FILE=', '/vsistdout/', source, 'sheet_labels'];
  const { stdout } = await promisify(execFile)('ogr2ogr', args, { env: { ...process.env, no_proxy: '*' } });
  const { geometry } = JSON.parse(stdout).features.find(({ properties }) => properties.code === 'J-50-25');
  expect(geometry.coordinates.flat()).toEqual([expect.closeTo(114.25, 3), expect.closeTo(39 + 1 / 6, 3)]);
});
