// The province is a ragged ring of 50,000 vertices, 7° by 6°. Ours is the whole list with its codes, the median of
// five runs. Turf tests 60 of the sheets in the province's box, evenly spread, and that time is scaled to them all.
// For shares with a buffer, turf makes the buffer alone, and ours is the whole command.
// The lists are whole processes, and memory is the peak resident size.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bboxPolygon, booleanIntersects, bbox as boxOf, buffer } from '@turf/turf';
import { cover, sheetBounds, sheetCode } from '../../../dist/index.js';
import { cliPath, median, timeNode } from '../measure.js';

export const title = 'The 1:10,000 sheets that an area needs';

const [VERTICES, SAMPLE] = [50_000, 60];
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
  const ours = median(Array.from({ length: 5 }, () => seconds(list)));
  const candidates = [...cover(boxOf(area), options)];
  const sample = Array.from(
    { length: SAMPLE },
    (_, i) => candidates[Math.floor(((i + 0.5) * candidates.length) / SAMPLE)],
  );
  let met;
  const sampled = seconds(() => {
    met = sample.map((sheet) => booleanIntersects(bboxPolygon(sheetBounds(sheet)), area));
  });
  const codes = new Set(list());
  if (sample.some((sheet, i) => codes.has(sheetCode(sheet)) !== met[i])) throw new Error('Turf finds other sheets.');
  const theirs = (sampled * candidates.length) / SAMPLE;
  yield {
    name: `Time of turf’s booleanIntersects over ours, for a province of ${codes.size.toLocaleString('en')} sheets`,
    result: `${(theirs / ours).toFixed(0)}× (about ${theirs.toFixed(0)} s against ${ours.toFixed(3)} s)`,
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
  const buffered = seconds(() => buffer(area, 500, { units: 'meters', steps: 32 }));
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
