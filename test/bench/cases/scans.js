// A scan of 40 megapixels: the sample sheet, printed at 275 dpi, with grain, turned by 1° and saved as a JPEG.
// GDAL is given the corners that we find. Whole processes are run in turn; the median of three.
import { execFileSync } from 'node:child_process';
import { linkSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { cliPath, isInstalled, medians, notInstalled, timeNode, timeProcess } from '../measure.js';

export const title = 'A scanned sheet of 40 megapixels';

const CODE = 'J50G019001';
const PLACES = { nw: [114, 39.25], ne: [114.0625, 39.25], se: [114.0625, 39 + 5 / 24], sw: [114, 39 + 5 / 24] };
const DATUM = ['--datum', 'cgcs2000'];

async function makeScan(dir) {
  const drawn = ['--draw', 'data/sample-topo.gpkg', '--style', 'data/sample-style.json', '--paper', 'fit'];
  timeNode([cliPath, 'print', CODE, '--layout', 'frame', ...drawn, '--dpi', '275', '-o', join(dir, 'page.png')]);
  const { data, info } = await sharp(join(dir, 'page.png')).removeAlpha().raw().toBuffer({ resolveWithObject: true });
  for (let at = 0; at < data.length; at++) data[at] *= 0.82 + 0.08 * Math.random();
  const scan = join(dir, `${CODE}.jpg`);
  await sharp(data, { raw: info }).rotate(1, { background: '#ccc' }).jpeg({ quality: 85 }).toFile(scan);
  return scan;
}

export async function* run(dir) {
  if (!isInstalled('gdalwarp', ['--version'])) return yield notInstalled('GDAL', 'apt install gdal-bin');
  const [scan, at] = [await makeScan(dir), (name) => join(dir, name)];
  const found = execFileSync(process.execPath, [cliPath, 'georef', scan, ...DATUM, '--format', 'json']);
  writeFileSync(at('georef.json'), found);
  const [{ corners }] = JSON.parse(found);
  const points = Object.entries(PLACES).flatMap(([name, place]) => [
    '-gcp',
    corners[name].x,
    corners[name].y,
    ...place,
  ]);
  execFileSync('gdal_translate', [
    '-q',
    '-of',
    'VRT',
    '-a_srs',
    'EPSG:4490',
    ...points.map(String),
    scan,
    at('scan.vrt'),
  ]);

  const box = ['-te_srs', 'EPSG:4490', '-te', ...PLACES.sw, ...PLACES.ne].map(String);
  const warp = (...args) =>
    timeProcess('gdalwarp', [
      '-q',
      '-overwrite',
      '-order',
      '1',
      '-r',
      'bilinear',
      '-wm',
      '500',
      ...box,
      at('scan.vrt'),
      ...args,
    ]);
  const MULTI = ['-multi', '-wo', 'NUM_THREADS=ALL_CPUS'];
  const ZONE = ['-t_srs', 'EPSG:4526'];
  const DEFLATE = [
    '-dstalpha',
    ...['TILED=YES', 'COMPRESS=DEFLATE', 'ZLEVEL=1', 'NUM_THREADS=ALL_CPUS'].flatMap((one) => ['-co', one]),
  ];
  const ours =
    (job, ...args) =>
    () => {
      rmSync(at('out'), { recursive: true, force: true });
      return timeNode([cliPath, job, scan, ...DATUM, ...args]);
    };
  function theirTiles() {
    rmSync(at('gdal.mbtiles'), { force: true });
    const metres = `${156543.03392804097 / 2 ** 18}`;
    const steps = [
      warp(
        ...MULTI,
        '-t_srs',
        'EPSG:3857',
        '-tr',
        metres,
        metres,
        '-of',
        'MBTiles',
        '-co',
        'TILE_FORMAT=JPEG',
        at('gdal.mbtiles'),
      ),
      timeProcess('gdaladdo', ['-q', '-r', 'average', at('gdal.mbtiles')]),
    ];
    return { seconds: steps[0].seconds + steps[1].seconds };
  }
  const rows = [
    ['Finding the corners, against gdalwarp on one thread', 1, ours('georef'), () => warp(...ZONE, at('gdal.tif'))],
    [
      'To JPEG tiles, corners included',
      3,
      ours('merge', '--tile-format', 'jpeg', '--maxzoom', '18', '-o', at('ours.mbtiles')),
      theirTiles,
    ],
    [
      'To a GeoTIFF from given corners, against gdalwarp -multi',
      1,
      ours('georef', '--corners', at('georef.json'), '--resample', 'bilinear', '-o', at('out')),
      () => warp(...MULTI, ...ZONE, ...DEFLATE, at('gdal.tif')),
    ],
  ];
  for (const [name, least, ...contenders] of rows) {
    const [own, peer] = medians(contenders);
    const ratio = peer.seconds / own.seconds;
    const times = `${own.seconds.toFixed(1)} s against ${peer.seconds.toFixed(1)} s, in ${own.megabytes.toFixed(0)} MB`;
    yield { name, result: `${ratio.toFixed(2)}× as fast (${times})`, target: `${least}×`, met: ratio >= least };
  }

  const count = process.env.BENCH_HUGE ? 200 : 8;
  mkdirSync(at('many'));
  for (let i = 0; i < count; i++) {
    const [row, column] = [19 + Math.floor(i / 50), 1 + (i % 50)].map((number) => `${number}`.padStart(3, '0'));
    linkSync(scan, at(`many/J50G${row}${column}.jpg`));
  }
  const { megabytes } = timeNode([
    cliPath,
    'merge',
    at('many'),
    ...DATUM,
    '--include-doubtful',
    '--tile-format',
    'jpeg',
    '-o',
    at('many.pmtiles'),
  ]);
  yield {
    name: `Peak memory for ${count} scans`,
    result: `${megabytes.toFixed(0)} MB`,
    target: 'under 1000 MB',
    met: megabytes < 1000,
  };
}
