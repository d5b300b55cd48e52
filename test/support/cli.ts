import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const cliPath = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** Runs the built command. `options` go to spawnSync: `input`, `cwd`, `env`. */
export function neatline(args, options = {}) {
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NEATLINE_')));
  const env = { ...inherited, LC_ALL: 'C.UTF-8', ...options.env };
  return spawnSync(process.execPath, [cliPath, ...args], { encoding: 'utf8', maxBuffer: 1 << 28, ...options, env });
}

/** The JSON output of a command that must succeed. */
export function neatlineJson(args, options = {}) {
  const { status, stdout, stderr } = neatline([...args, '--format', 'json'], options);
  if (status !== 0) throw new Error(`Exit ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** An empty folder that lasts as long as the test. */
export function scratchDir() {
  const dir = mkdtempSync(join(tmpdir(), 'neatline-'));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  return dir;
}
