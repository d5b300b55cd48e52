// Whole processes, run in turn; the median of three. The peer (peers/geojson-vt.js) gets the same sheets,
// properties, extent and buffer, but no ids, and writes its gzipped tiles end to end.
// The larger box has ten times the area on the map, and so ten times the tiles. Memory is the peak resident size.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cliPath, medians, timeNode } from '../measure.js';

export const title = 'A PMTiles archive of 55,296 sheets at 1:10,000, zooms 8 to 12';

const BOX = '108,32,120,44';
const TENFOLD_BOX = '0,32,120,44';
/** The size is that of the same archive gzipped by zlib. */
const [LEAST_RATIO, MOST_MEGABYTES] = [5, 10.554_16];
const peerPath = fileURLToPath(new URL('../peers/geojson-vt.js', import.meta.url));

export async function* run(dir) {
  const output = join(dir, 'sheets.pmtiles');
  const measure = (args) => () => ({ ...timeNode([...args, output]), size: statSync(output).size / 1e6 });
  const request = '--scales 10000 --layers sheets --minzoom 8 --maxzoom 12 -o'.split(' ');
  const [ours, peer, tenfold, lean] = medians([
    measure([cliPath, 'tiles', '--bbox', BOX, ...request]),
    measure([peerPath, BOX, '10000', '8', '12']),
    measure([cliPath, 'tiles', '--bbox', TENFOLD_BOX, ...request]),
    measure([cliPath, 'tiles', '--no-ids', '--bbox', BOX, ...request]),
  ]);
  const compare = (a, b, unit) => `${(a / b).toFixed(2)}× (${a.toFixed(2)} ${unit} against ${b.toFixed(2)} ${unit})`;
  yield {
    name: 'Time of geojson-vt + @maplibre/vt-pbf + gzip over ours',
    result: compare(peer.seconds, ours.seconds, 's'),
    target: `${LEAST_RATIO}× or more`,
    met: peer.seconds / ours.seconds >= LEAST_RATIO,
  };
  yield {
    name: 'Our size',
    result: `${ours.size} MB`,
    target: `at most ${MOST_MEGABYTES} MB`,
    met: ours.size <= MOST_MEGABYTES,
  };
  yield {
    name: 'Our size over theirs, which has no ids and no directory',
    result: compare(ours.size, peer.size, 'MB'),
  };
  yield { name: 'Our size without ids', result: `${lean.size} MB`, target: 'at most 8.8 MB', met: lean.size <= 8.8 };
  yield { name: 'Time without ids over time with them', result: compare(lean.seconds, ours.seconds, 's') };
  yield { name: 'Their peak memory over ours', result: compare(peer.megabytes, ours.megabytes, 'MB') };
  yield {
    name: 'Time for ten times the area',
    result: compare(tenfold.seconds, ours.seconds, 's'),
    target: 'at most 12×',
    met: tenfold.seconds / ours.seconds <= 12,
  };
  yield {
    name: 'Peak memory for ten times the area',
    result: `${tenfold.megabytes.toFixed(0)} MB`,
    target: 'under 300 MB',
    met: tenfold.megabytes < 300,
  };
}
