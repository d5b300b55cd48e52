// The province is a ragged ring of 50,000 vertices, 7° by 6°. Both sides list its sheets with their codes, and each time
// is the median of five runs. For shares with a buffer, turf makes the buffer alone, and ours is the whole command.
// The lists are whole processes, and memory is the peak resident size.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bbox as boxOf, buffer } from '@turf/turf';
import { cover, sheetCode } from '../../../dist/index.js';
import { cliPath, median, timeNode } from '../measure.js';
import { coverByClipping } from '../peers/turf-cover.js';

export const title = 'The 1:10,000 sheets that an area needs';

const VERTICES = 50_000;
const options = { scale: 10_000 };

function province() {
  const ring = Array.from({ length: VERTICES }, (_, i) => {
    const angle = (2 * Math.PI * i) / VERTICES;
    const radius = [3, 11, 47, 199, 863, 3701].reduce((sum, k) => sum + (0.35 * Math.sin(k * angle + k)) / k ** 0.6, 1);
    return [112 + 3 * radius * Math.cos(angle), 31 + 2.5 * radius * Math.sin(angle)];
  });
  return { type: 'Polygon', coordinates: [[...ring, ring[0]]] };
}

function seconds(work) {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

export async function* run(dir) {
  const area = province();
  const list = () => Array.from(cover(area, options), sheetCode);
  const theirList = () => coverByClipping(area, boxOf(area), options.scale);
  const [ours, theirs] = [list, theirList].map((work) => median(Array.from({ length: 5 }, () => seconds(work))));
  const codes = list();
  if (String(codes.toSorted()) !== String(theirList().sort())) throw new Error('Turf finds other sheets.');
  yield {
    name: `Time of turf’s bboxClip over ours, for a province of ${codes.length.toLocaleString('en')} sheets`,
    result: `${(theirs / ours).toFixed(1)}× (${theirs.toFixed(3)} s against ${ours.toFixed(3)} s)`,
    target: '20× or more',
    met: theirs / ours >= 20,
  };

  const file = join(dir, 'province.geojson');
  writeFileSync(file, JSON.stringify(area));
  const shared = timeNode([
    cliPath,
    'cover',
    file,
    '--scale',
    '10k',
    '--datum',
    'cgcs2000',
    '--share',
    '--buffer',
    '500',
  ]);
  const buffered = seconds(() => buffer(area, 500, { units: 'meters' }));
  yield {
    name: 'Time of turf’s 500 m buffer of the province over our shares with that buffer',
    result: `${(buffered / shared.seconds).toFixed(1)}× (${buffered.toFixed(1)} s against ${shared.seconds.toFixed(1)} s and ${shared.megabytes.toFixed(0)} MB)`,
    target: 'under 300 MB',
    met: shared.megabytes < 300,
  };

  for (const format of ['text', 'csv', 'geojson']) {
    const listed = timeNode([cliPath, 'cover', '--bbox', '73,18,136,54', '--scale', '10k', '--format', format]);
    yield {
      name: `Peak memory to list the 870,912 sheets of 73–136°E, 18–54°N as ${format}`,
      result: `${listed.megabytes.toFixed(0)} MB, in ${listed.seconds.toFixed(1)} s`,
      target: 'under 200 MB',
      met: listed.megabytes < 200,
    };
  }
}
