// Runs each job's sample in neatline.html under Firefox, and compares the download with the library's result, byte for
// byte. It speaks WebDriver BiDi, and needs a build, and `firefox` or `firefox-esr` on PATH.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { createInterface } from 'node:readline';
import { unzipSync } from 'fflate';
import { JOBS, loadJob, runJob } from '../dist/jobs.js';

/** Formats that hold no time of writing. */
const TIMELESS = ['csv', 'text', 'svg', 'geojson', 'pmtiles'];

const inRoot = (path) => new URL(`../${path}`, import.meta.url);
const sample = (value) =>
  `${value}`.startsWith('data/')
    ? { name: basename(value), bytes: new Uint8Array(readFileSync(inRoot(value))) }
    : value;

/** Returns a function that sends one command and gives its result. */
async function connect(firefox) {
  let address;
  for await (const line of createInterface(firefox.stderr)) {
    address = /ws:\/\/\S+/.exec(line)?.[0];
    if (address) break;
  }
  firefox.stderr.resume();
  const socket = new WebSocket(`${address}/session`);
  await once(socket, 'open');
  const waiting = [];
  socket.onmessage = ({ data }) => {
    const { id, type, result, message } = JSON.parse(data);
    waiting[id]?.(type === 'error' ? Promise.reject(new Error(message)) : result);
  };
  return (method, params = {}) =>
    new Promise((resolve) => socket.send(JSON.stringify({ id: waiting.push(resolve) - 1, method, params })));
}

/** Runs in the page. It returns the download's bytes in Base64. */
async function downloadSample(name, format) {
  async function shown(selector) {
    for (let tries = 0; tries < 1200; tries++) {
      await new Promise((resolve) => setTimeout(resolve, 50));
      if (document.querySelector(selector)) return document.querySelector(selector);
    }
    throw new Error(`${selector} did not appear: ${document.body.textContent}`);
  }
  (await shown('#tab-tools')).click();
  (await shown('#all-jobs, .job-list')).click();
  (await shown(`#job-${name}`)).click();
  (await shown('#sample')).click();
  await shown('#result-count');
  Object.assign(await shown('#format'), { value: format }).dispatchEvent(new Event('change'));
  const button = await shown('#download');
  const href = await new Promise((resolve) => {
    HTMLAnchorElement.prototype.click = function () {
      resolve(this.href);
    };
    button.click();
  });
  return new Uint8Array(await (await fetch(href)).arrayBuffer()).toBase64();
}

async function isSameInPage(name, inPage) {
  const { formats, examples, options: declared, folder } = await loadJob(name);
  const format = TIMELESS.find((one) => formats.includes(one) && !(folder && one === 'csv'));
  if (!format) return undefined;
  const bytes = Buffer.from(await inPage(`(${downloadSample})('${name}', '${format}')`), 'base64');
  const given = Object.entries(examples[0].options ?? {}).filter(([key]) => key in declared);
  const options = Object.fromEntries(given.map(([key, value]) => [key, sample(value)]));
  const { files } = await runJob(name, {
    inputs: examples[0].inputs?.map(sample),
    options,
    format,
    lang: 'en',
    onError() {},
  });
  for (const { suffix = '', extension, chunks } of files) {
    const expected = [];
    for await (const chunk of chunks) expected.push(Buffer.from(chunk));
    if (!Buffer.concat(expected).equals(folder ? unzipSync(bytes)[`${suffix}.${extension}`] : bytes)) return false;
  }
  return true;
}

const program = ['firefox', 'firefox-esr'].find((name) => spawnSync(name, ['--version']).status === 0);
if (!program) throw new Error('Firefox was not found on PATH.');
const profile = mkdtempSync(join(tmpdir(), 'neatline-firefox-'));
const firefox = spawn(program, ['--headless', '--no-remote', '--profile', profile, '--remote-debugging-port', '0'], {
  stdio: ['ignore', 'ignore', 'pipe'],
});
try {
  const send = await connect(firefox);
  const { capabilities } = await send('session.new', { capabilities: {} });
  console.log(`Firefox ${capabilities.browserVersion}`);
  const { context } = await send('browsingContext.create', { type: 'tab' });
  await send('browsingContext.navigate', {
    context,
    url: `${inRoot('dist/neatline.html')}#tab=tools&lang=en`,
    wait: 'complete',
  });
  async function inPage(expression) {
    const { result, exceptionDetails } = await send('script.evaluate', {
      expression,
      target: { context },
      awaitPromise: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.text);
    return result.value;
  }
  for (const name of Object.keys(JOBS)) {
    const isSame = await isSameInPage(name, inPage);
    console.log(`${name}: ${isSame === undefined ? 'no format to compare' : isSame ? 'the same bytes' : 'DIFFERENT'}`);
    if (isSame === false) process.exitCode = 1;
  }
} finally {
  firefox.kill();
  await once(firefox, 'exit');
  rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
}
