import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect } from 'vitest';
import { gdal } from '../support/gdal.ts';
import { fileAt, run } from '../support/jobs.ts';

export const dir = join(tmpdir(), `neatline-raster-${randomUUID()}`);

/** Test files share this module, so each of them makes the folder and removes it. */
export function useDir() {
  beforeAll(() => void mkdirSync(dir));
  afterAll(() => rmSync(dir, { recursive: true }));
}

export const tool = (line) => gdal(line.split(' ')[0], line.split(' ').slice(1), { cwd: dir });

/** 300 × 290 pixels of four bands, rough enough to try a compression and with runs in it. It has no place. */
export function writeSource() {
  const [width, height] = [300, 290];
  const value = (_, i) => {
    const [x, y, band] = [i % width, Math.floor(i / width) % height, Math.floor(i / width / height)];
    return x > 200 && y < 40 ? 7 : 128 + 90 * Math.sin(x / (5 + band)) * Math.cos(y / 11) + ((i * 2_654_435_761) % 23);
  };
  writeFileSync(join(dir, 'source.bin'), Uint8Array.from({ length: width * height * 4 }, value));
  writeFileSync(
    join(dir, 'source.hdr'),
    `ENVI\nsamples = ${width}\nlines = ${height}\nbands = 4\ndata type = 1\ninterleave = bsq\n`,
  );
}

/** Pixels of 25 m with their centres on its multiples, over the north-east corner of J50G019016. */
export const PLACE = '-a_srs EPSG:4526 -a_ullr 38581987.5 4350012.5 38589487.5 4342762.5';
export const RGB = '-b 1 -b 2 -b 3';

export function makeTiff(name, flags, place = PLACE) {
  tool(`gdal_translate -q ${[place, flags].filter(Boolean).join(' ')} source.bin ${name}`);
  return fileAt(join(dir, name));
}

export const split = (inputs, options, request) =>
  run('split', inputs, { scale: '10k', system: 'cn-new', ...options }, request);

export function saveSheet({ files }, code, extension = 'tif') {
  const path = join(dir, `${code}.${extension}`);
  writeFileSync(path, files.find((file) => file.suffix === code && file.extension === extension).bytes);
  return path;
}

export const infoOf = (path) => JSON.parse(gdal('gdalinfo', ['-json', '-checksum', path], { cwd: dir }));

/** Every byte of the pixels, and the header that places them, as GDAL reads them. */
function rawOf(flags, path) {
  tool(`gdal_translate -q -of ENVI -co INTERLEAVE=BSQ --config GDAL_PAM_ENABLED NO ${flags}${path} raw.bin`);
  const header = readFileSync(join(dir, 'raw.hdr'), 'utf8').match(
    /^(samples|lines|bands|data type|map info|data ignore).*/gm,
  );
  return { header, pixels: readFileSync(join(dir, 'raw.bin')) };
}

/** The edges of J50G019016 with a margin of 100 m, from PROJ's corners. */
const WINDOW = '38580812.5 4346837.5 38586462.5 4341937.5';

export function expectAsGdal(result, source, window = WINDOW, code = 'J50G019016') {
  const ours = rawOf('', saveSheet(result, code));
  // It warns of a window that reaches past the source.
  const theirs = rawOf(`--config CPL_LOG ${join(dir, 'log')} -projwin ${window} `, source);
  expect(ours.header).toEqual(theirs.header);
  expect(ours.pixels.equals(theirs.pixels), 'the same pixels').toBe(true);
}
