// check and merge --rejoin on a county's land-use layer that split has cut into 1:10,000 sheets, against ogr2ogr copying
// the uncut Shapefile without recoding its text. Whole processes, run in turn; the median of three.
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeLandUse } from '../land-use.js';
import { cliPath, isInstalled, medians, notInstalled, timeNode, timeProcess } from '../measure.js';

export const title = 'Checking and merging the sheets of a land-use layer';

const [MAX_RATIO, MAX_MEGABYTES] = [3, 500];
const JOBS = [
  ['check', ['check'], 'findings.csv'],
  ['merge --rejoin', ['merge', '--rejoin'], 'all.shp'],
];

export async function* run(dir) {
  if (!isInstalled('ogr2ogr', ['--version'])) {
    yield notInstalled('ogr2ogr', 'Debian’s gdal-bin');
    return;
  }
  function fresh(name) {
    rmSync(join(dir, 'out'), { recursive: true, force: true });
    mkdirSync(join(dir, 'out'));
    return join(dir, 'out', name);
  }
  for (const count of [13_750, 55_000]) {
    const [source, sheets] = [writeLandUse(join(dir, 'DLTB'), count), join(dir, `sheets-${count}`)];
    timeNode([cliPath, 'split', source, '--scale', '10k', '--system', 'cn-new', '-o', sheets]);
    const sheetCount = readdirSync(sheets).filter((name) => name.endsWith('.shp')).length;
    const [gdal, ...ours] = medians([
      () => timeProcess('ogr2ogr', ['-oo', 'ENCODING=', '-lco', 'ENCODING=', fresh('copy.shp'), source]),
      ...JOBS.map(
        ([, args, output]) =>
          () =>
            timeNode([cliPath, ...args, sheets, '-o', fresh(output)]),
      ),
    ]);
    for (const [i, { seconds, megabytes }] of ours.entries()) {
      yield {
        name: `${JOBS[i][0]}, ${count.toLocaleString('en')} polygons on ${sheetCount} sheets`,
        result: `${(seconds / gdal.seconds).toFixed(2)}× as long (${seconds.toFixed(2)} s against ${gdal.seconds.toFixed(2)} s), ${((1000 * seconds) / sheetCount).toFixed(0)} ms a sheet, ${megabytes.toFixed(0)} MB`,
        target: `under ${MAX_RATIO}× and ${MAX_MEGABYTES} MB`,
        met: seconds < MAX_RATIO * gdal.seconds && megabytes < MAX_MEGABYTES,
      };
    }
  }
}
