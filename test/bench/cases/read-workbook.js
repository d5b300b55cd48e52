// Whole processes, run in turn; the median of five. The workbook and the CSV file are what `project` wrote of the same
// named places, in eleven columns, and `unproject` reads each back.
import { join } from 'node:path';
import { cliPath, medians, timeNode } from '../measure.js';
import { writePlaces } from '../points.js';

export const title = 'Reading points from a workbook';

export async function* run(dir) {
  function unproject(count, format) {
    const input = join(dir, `${count}.${format}`);
    timeNode([cliPath, 'project', writePlaces(dir, count), '--datum', 'cgcs2000', '-o', input]);
    return () => timeNode([cliPath, 'unproject', input, '-o', join(dir, 'out.csv')]);
  }
  const [xlsx, csv] = medians([unproject(1e5, 'xlsx'), unproject(1e5, 'csv')], 5);
  const ratio = xlsx.seconds / csv.seconds;
  yield {
    name: 'Time of 100,000 rows from xlsx over CSV',
    result: `${ratio.toFixed(2)}× (${xlsx.seconds.toFixed(2)} s against ${csv.seconds.toFixed(2)} s)`,
    target: '3× or less',
    met: ratio <= 3,
  };
  const { megabytes } = unproject(1e6, 'xlsx')();
  yield {
    name: 'Peak memory for a million rows',
    result: `${megabytes.toFixed(0)} MB`,
    target: 'under 250 MB',
    met: megabytes < 250,
  };
}
