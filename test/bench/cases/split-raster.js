// Whole processes, run in turn; the median of three. An RGB orthophoto of 1 m, tiled and compressed with LZW, goes into
// its nine 1:10,000 sheets. The loop gives gdal_translate each sheet's window, the same tiles and compression, and
// every core.
import { closeSync, openSync, readFileSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { cliPath, isInstalled, medians, notInstalled, timeNode, timeProcess } from '../measure.js';

export const title = 'Splitting an orthophoto by sheet';

const [WIDTH, HEIGHT] = [12_000, 10_000];
const PLACE = ['38577999.5', '4349000.5', `${38_577_999.5 + WIDTH}`, `${4_349_000.5 - HEIGHT}`];
const TILED = ['-co', 'TILED=YES'];
const THREADS = ['-co', 'NUM_THREADS=ALL_CPUS', '--config', 'GDAL_NUM_THREADS', 'ALL_CPUS'];

/** Smooth ground with the grain of a photograph, as raw bytes under a header. */
function writePhoto(dir) {
  const file = openSync(join(dir, 'photo.bin'), 'w');
  const row = new Uint8Array(WIDTH * 3);
  const waves = Float64Array.from({ length: WIDTH }, (_, x) => 50 * Math.sin(x / 97));
  let seed = 1;
  for (let y = 0; y < HEIGHT; y++) {
    const slope = Math.cos(y / 61);
    for (let i = 0; i < row.length; i++) {
      seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) | 0;
      row[i] = 110 + waves[Math.floor(i / 3)] * slope + 10 * (i % 3) + (seed >>> 28);
    }
    writeSync(file, row);
  }
  closeSync(file);
  writeFileSync(
    join(dir, 'photo.hdr'),
    `ENVI\nsamples = ${WIDTH}\nlines = ${HEIGHT}\nbands = 3\ndata type = 1\ninterleave = bip\n`,
  );
  const [raw, path] = [join(dir, 'photo.bin'), join(dir, 'photo.tif')];
  timeProcess('gdal_translate', [
    '-a_srs',
    'EPSG:4526',
    '-a_ullr',
    ...PLACE,
    ...TILED,
    '-co',
    'COMPRESS=LZW',
    raw,
    path,
  ]);
  rmSync(raw);
  return path;
}

export async function* run(dir) {
  if (!isInstalled('gdal_translate', ['--version'])) {
    yield notInstalled('gdal_translate', 'Debian’s gdal-bin');
    return;
  }
  const photo = writePhoto(dir);
  const folder = join(dir, 'sheets');
  const split = (scale) =>
    timeNode([cliPath, 'split', photo, '--scale', scale, '--zone-width', '3', '--margin', '100', '-o', folder]);
  function loop() {
    const rows = readFileSync(join(folder, 'index.csv'), 'utf8').trim().split('\n').slice(1);
    const times = rows.map((row) => {
      const [west, south, east, north] = row.split(',').slice(2).map(Number);
      const window = [west - 0.5, north + 0.5, east + 0.5, south - 0.5].map(String);
      const storage = [
        ...TILED,
        '-co',
        'COMPRESS=DEFLATE',
        '-co',
        'PREDICTOR=2',
        '-co',
        'ZLEVEL=1',
        '-co',
        'TFW=YES',
        ...THREADS,
      ];
      return timeProcess('gdal_translate', ['-projwin', ...window, ...storage, photo, join(dir, 'gdal.tif')]).seconds;
    });
    return { seconds: times.reduce((sum, seconds) => sum + seconds) };
  }
  const [ours, peer] = medians([() => split('10k'), loop]);
  const ratio = ours.seconds / peer.seconds;
  yield {
    name: 'Time over a loop of gdal_translate at its fastest Deflate',
    result: `${ratio.toFixed(2)}× (${ours.seconds.toFixed(2)} s against ${peer.seconds.toFixed(2)} s)`,
    target: '2× or less',
    met: ratio <= 2,
  };
  // At 1:50,000 one sheet takes most of the photo, and is too large to hold.
  const megabytes = Math.max(ours.megabytes, split('50k').megabytes);
  yield { name: 'Peak memory', result: `${megabytes.toFixed(0)} MB`, target: 'under 500 MB', met: megabytes < 500 };
}
