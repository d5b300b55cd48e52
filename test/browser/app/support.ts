import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../../support/browser.ts';
import { cliPath } from '../../support/cli.ts';
import { settled } from '../support.ts';

/** Starts `neatline serve` on a free port. */
export async function serve(...args) {
  const child = spawn(process.execPath, [cliPath, 'serve', '--port', '0', ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const [output] = await once(child.stdout, 'data');
  return { url: /http:\S+/.exec(output)[0], close: () => child.kill() };
}

/** No name resolves, so a request that a test has failed to intercept still cannot leave this machine. */
const NO_NAMES = '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1';

export const SINGLE_FILE = new URL('../../../dist/neatline.html', import.meta.url).href;

/** Drawing in software is most of a test's time, so a page that needs no map is told that it has no WebGL. */
function withoutWebGl() {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
    return kind === 'webgl2' ? null : getContext.call(this, kind, ...rest);
  };
}

/** What the suites of one test file share. `pages` holds one with a map and one without. */
const shared = { users: 0, browser: undefined, server: undefined, pages: new Map() };

async function newPage(url, map, options) {
  // Half as many pixels each way leave the layout as it is, and spare most of the drawing in software.
  const usual = {
    viewport: { width: 1100, height: 700 },
    deviceScaleFactor: map ? 0.5 : 1,
    reducedMotion: 'reduce',
    serviceWorkers: 'block',
  };
  const context = await shared.browser.newContext({ ...usual, ...options });
  if (!map) await context.addInitScript(withoutWebGl);
  const page = Object.assign(await context.newPage(), { problems: [], requests: [] });
  page.setDefaultTimeout(60_000);
  page.on('console', (message) => message.type() === 'error' && page.problems.push(message.text()));
  page.on('pageerror', (error) => page.problems.push(error.stack));
  context.on('request', (request) => page.requests.push(request.url().slice(0, 200)));
  await page.goto(url);
  return page;
}

/** Follows a link in a page that is open. */
export const follow = (page, fragment) =>
  page.evaluate(async (hash) => {
    history.pushState(null, '', hash || '#');
    dispatchEvent(new PopStateEvent('popstate'));
    await Promise.resolve();
  }, fragment);

/** Takes away what an earlier test left that a link does not replace. */
async function clear(page, lang) {
  await follow(page, `#job=cover&input=&tab=sheet&lang=${lang}`);
  await page.evaluate(() => {
    localStorage.clear();
    for (const button of document.querySelectorAll('#close-archive, #dismiss')) button.click();
  });
}

/**
 * The built app for a suite, served or as the single file. The function returned opens it at a fragment, and waits for
 * its map unless `map` is false. A page is used again, unless it is `fresh` or has options of its own. A test fails on
 * any console error, and on any request that leaves this machine.
 */
export function useApp({ single = false } = {}) {
  beforeAll(async () => {
    if (shared.users++ > 0) return;
    [shared.browser, shared.server] = await Promise.all([launchBrowser([NO_NAMES]), single ? undefined : serve()]);
  });
  afterAll(async () => {
    if (--shared.users > 0) return;
    shared.server?.close();
    shared.pages.clear();
    await shared.browser.close();
  });
  return async (fragment = '', { map = true, ...own } = {}) => {
    const { url = shared.server?.url ?? SINGLE_FILE, fresh: _, ...options } = own;
    const isShared = Object.keys(own).length === 0;
    const used = isShared && shared.pages.get(map);
    const page = used || (await newPage(url + fragment, map, { locale: single ? 'zh-CN' : 'en-GB', ...options }));
    if (isShared) shared.pages.set(map, page);
    onTestFinished(async ({ task }) => {
      const [problems, requests] = [page.problems.splice(0), page.requests.splice(0)];
      if (isShared && task.result?.state !== 'fail') await clear(page, single ? 'zh' : 'en');
      else {
        if (isShared) shared.pages.delete(map);
        await page.context().close();
      }
      const allowed = single ? /^(blob|data):|^file:.*\/neatline\.html/ : /^(blob:)?http:\/\/127\.0\.0\.1:|^data:/;
      expect(problems).toEqual([]);
      expect(requests.filter((address) => !allowed.test(address))).toEqual([]);
    });
    if (used) await follow(page, fragment);
    await (map ? settled(page) : page.waitForSelector('#search'));
    return page;
  };
}

/** Opens a link in a page that is open already, as a new visit would. */
export async function visit(page, fragment) {
  await page.evaluate((hash) => history.replaceState(null, '', location.pathname + hash), fragment);
  await page.reload();
  await page.waitForSelector('#search');
}

/** Chromium takes up to a second to store `history.state`, and a reload before that may find none. */
export async function reloadWithState(page) {
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 1500)));
  await page.reload();
}

/** Sets the clipboard and pastes it, as from Excel. */
export async function paste(page, selector, text) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.press(selector, 'ControlOrMeta+V');
}

/** The cells of the rows in sight of a result's table, less their numbers. */
export const rowsOf = (page) => () =>
  page
    .locator('#result-table tbody tr')
    .evaluateAll((rows) => rows.map((row) => [...row.cells].slice(1).map((cell) => cell.textContent)));

/** What axe-core finds serious or critical on the page as it stands. */
export async function seriousFaults(page) {
  if (!(await page.evaluate(() => 'axe' in self))) await page.evaluate(`${axe.source};0`);
  const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"], preload: false })');
  return violations
    .filter(({ impact }) => ['serious', 'critical'].includes(impact))
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

/** The search box loads its readers at first use, so its answer comes later than the key. */
export const answered = (page) => page.waitForSelector('#search:not([aria-busy])', { state: 'attached' });

export async function search(page, text) {
  await page.fill('#search', text);
  await page.press('#search', 'Enter');
  await answered(page);
}

export const textOf = (page, selector) => () => page.locator(selector).first().innerText();

/** Where a place is on the screen. */
export const pointAt = (page, lon, lat) =>
  page.evaluate((place) => Object.values({ ...map.project(place) }), [lon, lat]);

/** `format` is chosen first, in a job's panel. */
export async function download(page, selector = '#download', format = undefined) {
  if (format) await page.selectOption('#format', format);
  const [saved] = await Promise.all([page.waitForEvent('download'), page.click(selector)]);
  const path = await saved.path();
  return { name: saved.suggestedFilename(), path, bytes: readFileSync(path) };
}

/** Drops files on the page, and does not wait for them. `files` maps each name to its text or bytes. */
export async function letGo(page, files) {
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString('base64')]);
  const dataTransfer = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer();
    for (const [name, base64] of all) {
      transfer.items.add(new File([Uint8Array.from(atob(base64), (mark) => mark.charCodeAt(0))], name));
    }
    return transfer;
  }, entries);
  await page.dispatchEvent('#map', 'dragover', { dataTransfer });
  await page.dispatchEvent('.drop-zone', 'drop', { dataTransfer });
}

/** Drops files, and waits until a job has them. What is on the page till then is still that of the input before. */
export async function drop(page, files) {
  await letGo(page, files);
  await page.waitForSelector('body:not([aria-busy])');
}
