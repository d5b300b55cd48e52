import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../support/browser.ts';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/** A plain static host, which has the folder under a path of its own. */
export async function staticHost(folder) {
  const server = createServer((request, response) => {
    const file = join(folder, new URL(request.url, 'http://host').pathname.replace('/site/', '') || 'index.html');
    if (!existsSync(file)) return response.writeHead(404, { 'access-control-allow-origin': '*' }).end();
    const bytes = readFileSync(file);
    const [, from, to] = /bytes=(\d+)-(\d+)/.exec(request.headers.range) ?? [];
    const body = from ? bytes.subarray(Number(from), Number(to) + 1) : bytes;
    const type = TYPES[extname(file)] ?? 'application/octet-stream';
    return response.writeHead(from ? 206 : 200, { 'content-type': type, 'access-control-allow-origin': '*' }).end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return { url: `http://127.0.0.1:${server.address().port}/site/`, close: () => server.close().closeAllConnections() };
}

/**
 * One browser for a suite. The function returned opens a page, and fails its test on any console error or any request
 * off loopback. A test that expects an error takes it out of `page.problems`.
 */
export function usePages(browserArgs = []) {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser(browserArgs);
  });
  afterAll(() => browser.close());
  return async (url, options = {}) => {
    const usual = { viewport: { width: 1200, height: 760 }, locale: 'en-GB', reducedMotion: 'reduce' };
    const context = await browser.newContext({ ...usual, ...options });
    const page = Object.assign(await context.newPage(), { problems: [], requests: [] });
    page.setDefaultTimeout(60_000);
    page.on('console', (message) => message.type() === 'error' && page.problems.push(message.text()));
    page.on('pageerror', (error) => page.problems.push(error.stack));
    context.on('request', (request) => page.requests.push(request.url()));
    onTestFinished(async () => {
      await context.close();
      expect(page.problems).toEqual([]);
      expect(page.requests.filter((address) => !/^(blob:)?http:\/\/127\.0\.0\.1:|^data:/.test(address))).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}

/** Polls until the value passes. Software rendering on a busy machine is slow. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000 });

/** Waits until the page's `map` has drawn all of the overlay. */
export async function settled(page) {
  await page.waitForFunction(() => globalThis.map?.getSource?.('neatline'));
  await page.evaluate(() => new Promise((resolve) => map.once('idle', () => resolve()).triggerRepaint()));
}

/** The properties of what is on the screen from one of the tiles' layers. */
export const drawn = (page, sourceLayer) =>
  page.evaluate(
    (name) =>
      map.queryRenderedFeatures().flatMap((feature) => (feature.sourceLayer === name ? feature.properties : [])),
    sourceLayer,
  );

export const distinct = (values) => [...new Set(values)].sort();

/** How many pixels of the map's canvas are plainly blue, as a zone's own grid is, and vermilion, as its neighbour's. */
export const inkedPixels = (page) =>
  page.evaluate(
    () =>
      new Promise((resolve) => {
        map.once('render', () => {
          const { width, height } = map.getCanvas();
          const context = new OffscreenCanvas(width, height).getContext('2d');
          context.drawImage(map.getCanvas(), 0, 0);
          const { data } = context.getImageData(0, 0, width, height);
          const count = { blue: 0, vermilion: 0 };
          for (let i = 0; i < data.length; i += 4) {
            const [red, green, blue] = data.subarray(i);
            if (blue > red + 20 && green > red + 10) count.blue++;
            if (red > green + 25 && green >= blue && green - blue < 25) count.vermilion++;
          }
          resolve(count);
        });
        map.triggerRepaint();
      }),
  );
