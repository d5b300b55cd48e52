// Whole processes, from a CSV file of named longitudes and latitudes, run in turn; the median of five.
import { join } from 'node:path';
import { cliPath, medians, timeNode } from '../measure.js';
import { writePlaces } from '../points.js';

export const title = 'Projecting points into a workbook';

export async function* run(dir) {
  const project = (input, format) => () =>
    timeNode([cliPath, 'project', input, '--datum', 'cgcs2000', '-o', join(dir, `out.${format}`)]);
  const some = writePlaces(dir, 1e5);
  const [xlsx, csv] = medians([project(some, 'xlsx'), project(some, 'csv')], 5);
  const ratio = xlsx.seconds / csv.seconds;
  yield {
    name: 'Time of 100,000 rows to xlsx over CSV',
    result: `${ratio.toFixed(2)}× (${xlsx.seconds.toFixed(2)} s against ${csv.seconds.toFixed(2)} s)`,
    target: '3× or less',
    met: ratio <= 3,
  };
  const { megabytes } = project(writePlaces(dir, 1e6), 'xlsx')();
  yield {
    name: 'Peak memory for a million rows',
    result: `${megabytes.toFixed(0)} MB`,
    target: 'under 250 MB',
    met: megabytes < 250,
  };
}
