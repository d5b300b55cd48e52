import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { COMMANDS } from '../../src/cli/commands.ts';
import { cliPath, neatline } from '../support/cli.ts';
import { exampleDir, runLine, splitLine } from '../support/examples.ts';

async function expectServing(line, cwd) {
  // The example's own port may be taken.
  const server = spawn(process.execPath, [cliPath, ...splitLine(line)[0], '--port', '0'], { cwd });
  const closed = once(server, 'close');
  onTestFinished(() => server.kill());
  const [first] = await Promise.race([once(server.stdout, 'data'), closed]);
  expect(String(first)).toMatch(/http:\/\/127\.0\.0\.1:\d+/);
  server.kill();
  await closed;
}

test.each(Object.keys(COMMANDS))('the examples of %s --help-all run', async (name) => {
  const lines = neatline([name, '--help-all']).stdout.split('Examples:\n')[1].trim().split(/\n\s*/);
  expect(lines.length).toBeGreaterThan(1);
  const cwd = exampleDir();
  for (const line of lines) await (line.startsWith('neatline serve') ? expectServing : runLine)(line, cwd);
});
