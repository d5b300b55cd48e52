import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSheet } from 'neatline';
import { expect } from 'vitest';
import { scratchDir } from '../support/cli.ts';
import { gdal } from '../support/gdal.ts';

export const sheetsOf = (...codes) => codes.map((code) => parseSheet(code));

export async function bytesOf({ chunks }) {
  const pieces = [];
  for await (const chunk of chunks) pieces.push(Buffer.from(chunk));
  return Buffer.concat(pieces);
}

export const textOf = async (written) => (await bytesOf((await written)[0])).toString();

/** Saves what a writer returns, and gives the path of the first file. */
export async function saved(written) {
  const files = await written;
  const stem = join(scratchDir(), 'out');
  for (const file of files) writeFileSync(`${stem}${file.suffix ?? ''}.${file.extension}`, await bytesOf(file));
  return `${stem}.${files[0].extension}`;
}

let python: string | undefined;

/** By the validator that comes with GDAL's Python bindings, where those are installed. */
export function expectValidGeoPackage(file) {
  const module = 'osgeo_utils.samples.validate_gpkg';
  python ??=
    ['python3', '/usr/bin/python3'].find((name) => spawnSync(name, ['-c', `import ${module}`]).status === 0) ?? '';
  if (python) expect(gdal(python, ['-m', module, '--extra', file])).toBe('');
}
