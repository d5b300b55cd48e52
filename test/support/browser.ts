import { existsSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { canRun, findOnPath } from './tools.ts';

const { CHROME_PATH } = process.env;
/** The headless shell comes first, since it starts and draws faster than the whole browser. */
const executablePath =
  CHROME_PATH && existsSync(CHROME_PATH)
    ? CHROME_PATH
    : findOnPath(
        'chromium-headless-shell',
        'chromium',
        'chromium-browser',
        'google-chrome',
        'google-chrome-stable',
        'chrome',
      );

export const hasBrowser = canRun(
  executablePath,
  'They need Chromium or Chrome: install one on PATH, or set CHROME_PATH.',
);

export function launchBrowser(extraArgs = []) {
  const args = [
    // WebGL needs a GPU in software, but the rest of a page is drawn much faster without one.
    '--disable-gpu-compositing',
    '--use-angle=swiftshader',
    '--enable-unsafe-swiftshader',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
    '--no-first-run',
  ];
  return chromium.launch({ executablePath, args: [...args, ...extraArgs] });
}
