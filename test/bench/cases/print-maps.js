// Frames with a map inside, each printed once by the whole command. The orthophoto is generated: fields, with grain.
import { execFileSync } from 'node:child_process';
import { statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { writeLandUse } from '../land-use.js';
import { cliPath, timeNode } from '../measure.js';

export const title = 'Frames with a map inside';

export async function writeOrthophoto(path) {
  const [width, height] = [5600, 4800];
  const data = Buffer.alloc(3 * width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const field = Math.sin(12.9 * Math.floor((x + y / 5) / 170) + 78.2 * Math.floor((y - x / 5) / 110));
      const grain = 30 * Math.random();
      data.set([80 + 40 * field + grain, 100 + 20 * field + grain, 55 + 25 * field + grain], at);
      at += 3;
    }
  }
  await sharp(data, { raw: { width, height, channels: 3 } })
    .tiff({ compression: 'none' })
    .toFile(path);
  writeFileSync(path.replace(/tif$/, 'tfw'), [1, 0, 0, -1, 38_499_900.5, 4_346_419.5].join('\n'));
}

export async function* run(dir) {
  const [photo, pdf, layer, list] = ['photo.tif', 'out.pdf', 'DLTB', 'list.txt'].map((name) => join(dir, name));
  await writeOrthophoto(photo);
  const print = (...args) =>
    timeNode([cliPath, 'print', ...args, '--layout', 'frame', '--datum', 'cgcs2000', '-o', pdf]);
  const { seconds } = print('J50G019001', '--draw', photo);
  const size = statSync(pdf).size / 1e6;
  yield {
    name: 'An A1 orthophoto sheet at 200 dpi',
    result: `${size.toFixed(1)} MB (${seconds.toFixed(1)} s)`,
    target: 'under 15 MB',
    met: size < 15,
  };

  writeLandUse(layer, 55_000);
  const codes = execFileSync(process.execPath, [cliPath, 'cover', `${layer}.shp`, '--scale', '10k'], {
    encoding: 'utf8',
  });
  writeFileSync(list, codes.split('\n').slice(0, 36).join('\n'));
  const frames = print(list, '--draw', `${layer}.shp`);
  yield {
    name: 'Peak memory for 36 frames over the land-use layer',
    result: `${frames.megabytes.toFixed(0)} MB (${frames.seconds.toFixed(1)} s)`,
    target: 'under 500 MB',
    met: frames.megabytes < 500,
  };
}
