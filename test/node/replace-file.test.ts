import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { open, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeFiles, writeFolder } from 'neatline/node';
import { expect, test, vi } from 'vitest';
import { scratchDir } from '../support/cli.ts';

// Windows refuses to move a file that Excel has open, or to move another over it.
vi.mock('node:fs', async (original) => {
  const fs = await original();
  let scans = 2;
  const isLocked = (path) =>
    (/open\.dbf$|held\.qix$/.test(path) && fs.existsSync(path)) || (path.endsWith('scanned.csv') && scans-- > 0);
  function renameSync(from, to) {
    if (isLocked(from) || isLocked(to)) throw Object.assign(new Error('busy'), { code: 'EBUSY', syscall: 'rename' });
    fs.renameSync(from, to);
  }
  return { ...fs, renameSync };
});

const save = (dir, stem, text) =>
  writeFiles(['shp', 'dbf', 'prj'].map((extension) => [join(dir, `${stem}.${extension}`), [text]]));
const contents = (dir) => readdirSync(dir).map((name) => readFileSync(join(dir, name), 'utf8'));

test.skipIf(process.platform === 'win32')('a long result goes into a named pipe, which cannot be flushed', async () => {
  const pipe = join(scratchDir(), 'pipe');
  execFileSync('mkfifo', [pipe]);
  const [bytes] = await Promise.all([readFile(pipe), writeFiles([[pipe, Array(9).fill(new Uint8Array(1 << 20))]])]);
  expect(bytes.length).toBe(9 << 20);
});

test('the parts of a Shapefile are replaced together', async () => {
  const dir = scratchDir();
  await save(dir, 'free', 'old');
  await save(dir, 'free', 'new');
  expect(contents(dir)).toEqual(['new', 'new', 'new']);
});

test('if one part is open in another program, all stay as they were', async () => {
  const dir = scratchDir();
  await save(dir, 'open', 'old');
  await expect(save(dir, 'open', 'new')).rejects.toThrow(/open\.dbf: another program has it open/);
  expect(contents(dir)).toEqual(['old', 'old', 'old']);
});

function folderOf(...names) {
  const dir = scratchDir();
  for (const name of names) writeFileSync(join(dir, name), 'old');
  return dir;
}

test('a rename that a virus scanner briefly refuses is tried again', async () => {
  const dir = folderOf('scanned.csv');
  await writeFiles([[join(dir, 'scanned.csv'), ['new']]]);
  expect(contents(dir)).toEqual(['new']);
});

test('the logs of a GeoPackage go with the file that they belong to', async () => {
  const dir = folderOf('a.gpkg', 'a.gpkg-wal', 'a.gpkg-shm', 'a.gpkg-journal', 'b.gpkg-wal');
  await writeFiles([[join(dir, 'a.gpkg'), ['new']]]);
  expect(readdirSync(dir)).toEqual(['a.gpkg', 'b.gpkg-wal']);
});

test('a Shapefile keeps no index and no coordinate system of the one before it', async () => {
  const dir = folderOf('a.shp', 'a.qpj', 'a.QIX', 'a.sbn', 'a.sbx', 'a.prj', 'a.qml');
  await writeFiles(['shp', 'dbf'].map((extension) => [join(dir, `a.${extension}`), ['new']]));
  expect(readdirSync(dir)).toEqual(['a.dbf', 'a.qml', 'a.shp']);
});

test('a locked index is a plain error, and nothing changes', async () => {
  const dir = folderOf('held.shp', 'held.qix', 'held.sbn');
  await expect(save(dir, 'held', 'new')).rejects.toMatchObject({
    code: 'io',
    message: expect.stringMatching(/held\.qix: another program/),
  });
  expect(contents(dir)).toEqual(['old', 'old', 'old']);
});

test('a folder is made for files that come one by one', async () => {
  const dir = join(scratchDir(), 'a', 'b');
  await writeFolder(dir, [
    ['1.csv', ['one']],
    ['2.csv', ['two']],
  ]);
  expect(contents(dir)).toEqual(['one', 'two']);
});

test('a failure leaves a folder as it was, and makes none', async () => {
  async function* failing() {
    yield ['1.csv', ['new']];
    yield ['2.csv', ['new']];
    throw new Error('cancelled');
  }
  const dir = folderOf('1.csv');
  await expect(writeFolder(dir, failing())).rejects.toThrow('cancelled');
  await expect(writeFolder(join(dir, 'a', 'b'), failing())).rejects.toThrow('cancelled');
  await expect(writeFolder(dir, [['../1.csv', []]])).rejects.toThrow('not a valid file name');
  await expect(
    writeFolder(dir, [
      ['1.csv', []],
      ['1.csv', []],
    ]),
  ).rejects.toThrow('both named');
  expect(contents(dir)).toEqual(['old']);
});

test('a file that fails to reach the disk while later ones are written is named, and nothing changes', async () => {
  const dir = folderOf('0.csv');
  const handle = await open(join(dir, '0.csv'));
  const full = Object.assign(new Error('full'), { code: 'ENOSPC', syscall: 'fsync' });
  const sync = vi.spyOn(Object.getPrototypeOf(handle), 'sync').mockRejectedValueOnce(full);
  await handle.close();
  const files = Array.from({ length: 12 }, (_, i) => [`${i}.csv`, ['new']]);
  await expect(writeFolder(dir, files).finally(() => sync.mockRestore())).rejects.toThrow(/\b0\.csv: the disk is full/);
  expect(contents(dir)).toEqual(['old']);
});
