import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFolder } from 'neatline/node';
import { expect, test } from 'vitest';
import { cliPath, scratchDir } from '../support/cli.ts';

const dead = spawnSync(process.execPath, ['-e', '']).pid;

async function afterNextRun(files) {
  const dir = scratchDir();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(dir, name), text);
  await writeFolder(dir, [['next.txt', ['next']]]);
  return Object.fromEntries(
    readdirSync(dir).flatMap((name) => (name === 'next.txt' ? [] : [[name, readFileSync(join(dir, name), 'utf8')]])),
  );
}

test('the files of a run that was killed while it wrote them are removed', async () => {
  const files = { 'a.shp': 'old', [`a.shp.neatline-${dead}-0.tmp`]: 'half', [`b.shp.${dead}-1.tmp`]: 'half' };
  expect(await afterNextRun(files)).toEqual({ 'a.shp': 'old' });
});

test('a run that was killed while it moved its files in is finished', async () => {
  const aside = (name, stage) => `${name}.neatline-${dead}-0.${stage}`;
  const files = {
    ...{ 'a.shp': 'new', [aside('a.shp', 'old')]: 'old' },
    ...{ [aside('a.dbf', 'tmp')]: 'new', [aside('a.dbf', 'old')]: 'old' },
    [aside('a.prj', 'stale')]: 'old',
  };
  expect(await afterNextRun(files)).toEqual({ 'a.shp': 'new', 'a.dbf': 'new' });
});

test('the files of a run that is still going, and a user’s own backups, stay', async () => {
  const files = { [`a.shp.neatline-${process.ppid}-0.tmp`]: 'half', 'b.shp': 'new', [`b.shp.${dead}.old`]: 'backup' };
  expect(await afterNextRun(files)).toEqual(files);
});

test.skipIf(process.platform === 'win32')(
  'while nothing is being written, Ctrl-C keeps its default, which no computation delays',
  async () => {
    const child = spawn(process.execPath, [cliPath, 'cover', '--bbox', '100,20,130,50', '--scale', '10k']);
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  },
);
