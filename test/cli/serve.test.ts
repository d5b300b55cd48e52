import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { PMTiles } from 'pmtiles';
import { expect, onTestFinished, test } from 'vitest';
import { cliPath, neatline, scratchDir } from '../support/cli.ts';

const NAME = '图幅 1.pmtiles';

function sample() {
  const cwd = scratchDir();
  neatline(['tiles', 'J-50-25', '--maxzoom', '8', '-o', NAME], { cwd });
  return { cwd, bytes: readFileSync(join(cwd, NAME)) };
}

/** Starts the command, and waits for its address. */
async function serve(args, cwd, env) {
  const child = spawn(process.execPath, [cliPath, 'serve', ...args], { cwd, env, stdio: ['ignore', 'pipe', 'ignore'] });
  const exit = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await exit;
  });
  const [output] = await Promise.race([once(child.stdout, 'data'), exit]);
  const url = new URL(/http\S+/.exec(output)[0]);
  /** Sends the path as it stands, which fetch would tidy. */
  const get = async (path, headers = {}, method = 'GET') => {
    const [response] = await once(request(url, { path, headers, method }).end(), 'response');
    return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
  };
  return { url, output: String(output), get, config: async () => JSON.parse((await get('/config.json')).body) };
}

test('the app is served on loopback, with its scripts', async () => {
  const { url, get, config } = await serve(['--port', '0']);
  expect(url.hostname).toBe('127.0.0.1');
  const page = await get('/?sheet=J-50-25');
  expect(page).toMatchObject({ status: 200, headers: { 'content-type': 'text/html; charset=utf-8' } });
  const script = new URL(/<script[^>]* src="([^"]+)"/.exec(page.body)[1], url);
  expect((await get(script.pathname)).headers['content-type']).toMatch(/^text\/javascript/);
  expect(await config()).toMatchObject({ archive: null, name: null, open: false });
  expect((await get('/archive.pmtiles')).status).toBe(404);
});

test('the URLs that it prints for a GIS name the office’s datum, however that is spelt', async () => {
  const { output, get } = await serve(['--port', '0'], undefined, { ...process.env, NEATLINE_DATUM: '西安80' });
  const [, style, tiles] = output.match(/http\S+/g).map((address) => new URL(address));
  expect(tiles.search).toBe(style.search);
  const { body } = await get(`${style.pathname}${style.search}&overlap-east=0:15&base-offset=none`);
  expect(JSON.parse(body).name).toMatch(/Xian 1980/);
});

test('a named archive is opened at once, or only offered with --live, and the official reader reads it', async () => {
  const { cwd } = sample();
  const { url, config } = await serve([NAME, '--port', '0'], cwd);
  expect(await config()).toMatchObject({ archive: 'archive.pmtiles', name: NAME, open: true });
  expect((await new PMTiles(`${url}archive.pmtiles`).getZxy(8, 209, 97)).data.byteLength).toBeGreaterThan(1000);
  expect(await (await serve([NAME, '--port', '0', '--live'], cwd)).config()).toMatchObject({ open: false });
});

test('ranges are answered as RFC 9110 says', async () => {
  const { cwd, bytes } = sample();
  const { get } = await serve([NAME, '--port', '0'], cwd);
  const size = bytes.length;
  for (const [range, start, end] of [
    ['0-6', 0, 6],
    ['100-', 100, size - 1],
    ['-10', size - 10, size - 1],
    ['5-99999999', 5, size - 1],
    ['-99999999', 0, size - 1],
  ]) {
    const { status, headers, body } = await get('/archive.pmtiles', { range: `bytes=${range}` });
    expect([status, headers['content-range']]).toEqual([206, `bytes ${start}-${end}/${size}`]);
    expect(body.equals(bytes.subarray(start, end + 1))).toBe(true);
  }
  const statusOf = async (headers) => (await get('/archive.pmtiles', headers)).status;
  for (const range of [`bytes=${size}-`, 'bytes=-0']) expect(await statusOf({ range })).toBe(416);
  for (const range of ['bytes=9-2', 'bytes=0-1,5-6', 'rows=1-2']) expect(await statusOf({ range })).toBe(200);
  const { headers, body } = await get('/archive.pmtiles', {}, 'HEAD');
  expect([headers['content-length'], headers['accept-ranges'], body.length]).toEqual([String(size), 'bytes', 0]);
  expect(await statusOf({ 'if-none-match': headers.etag })).toBe(304);

  writeFileSync(join(cwd, NAME), 'made again');
  expect(await statusOf({ range: 'bytes=0-1', 'if-range': headers.etag })).toBe(200);
  rmSync(join(cwd, NAME));
  expect(await statusOf({})).toBe(404);
});

test('nothing else is served, and no other name is answered to', async () => {
  const { cwd } = sample();
  writeFileSync(join(cwd, 'notes.txt'), 'private');
  const { url, get } = await serve([NAME, '--port', '0'], cwd);
  for (const path of ['/notes.txt', '/../cli.js', '/%2e%2e/cli.js', '/..\\cli.js', '/assets/', '/%', '//', '/%00']) {
    expect((await get(path)).status, path).toBe(404);
  }
  expect((await get('/archive.pmtiles', {}, 'PUT')).status).toBe(405);
  expect((await get('/archive.pmtiles', { host: `maps.example:${url.port}` })).status).toBe(403);
  expect((await get('/archive.pmtiles', { host: `localhost:${url.port}` })).status).toBe(200);
});

test('a taken port is stepped over, unless it was asked for', async () => {
  const [first, second] = [await serve([]), await serve([])];
  expect(second.url.port).not.toBe(first.url.port);
  expect((await second.get('/')).status).toBe(200);
  const { status, stderr } = neatline(['serve', '--port', first.url.port]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^neatline: Port \d+ is in use\. .*\n$/)]);
});

test('an archive that is missing, foreign or cut short is refused in one line', () => {
  const { cwd, bytes } = sample();
  writeFileSync(join(cwd, 'text.pmtiles'), 'J-50-25');
  writeFileSync(join(cwd, 'short.pmtiles'), bytes.subarray(0, -1));
  for (const [name, message] of [
    ['none.pmtiles', 'no such file'],
    ['.', 'it is a folder'],
    ['text.pmtiles', 'not a PMTiles 3 archive'],
    ['short.pmtiles', 'incomplete'],
  ]) {
    const { status, stderr } = neatline(['serve', name], { cwd, timeout: 60_000 });
    expect([status, stderr]).toEqual([1, expect.stringMatching(new RegExp(`^neatline: .*${message}.*\n$`))]);
  }
});
