// Whole processes, from file to file, run in turn; the median of seven. Both carry the same named points from 3° zone 39
// to 38 on CGCS2000, to 0.1 mm. cs2cs reads them apart by blanks, and gives no convergence or scale.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { cliPath, medians, notInstalled, timeNode } from '../measure.js';
import { cs2csOfMillion, writeGridPoints, writeRemarkedPoints } from '../points.js';

export const title = 'Changing the zone of a million rows of CSV';

export async function* run(dir) {
  const output = join(dir, 'out.csv');
  const rezone = (count, write = writeGridPoints) => {
    const input = write(dir, count);
    return () => {
      // Neither side's time includes throwing away its last result.
      rmSync(output, { force: true });
      return timeNode([cliPath, 'rezone', input, '--datum', 'cgcs2000', '--to-zone', '38', '-o', output]);
    };
  };
  const cs2cs = cs2csOfMillion(dir);
  if (cs2cs) {
    const [peer, ...ours] = medians([cs2cs, rezone(1e6), rezone(1e6, writeRemarkedPoints)], 7);
    for (const [i, { seconds }] of ours.entries()) {
      const [ratio, least] = [peer.seconds / seconds, [3, 1.5][i]];
      yield {
        name: `Time of cs2cs over ours${i ? ', with quotes and remarks' : ''}`,
        result: `${ratio.toFixed(2)}× (${peer.seconds.toFixed(2)} s against ${seconds.toFixed(2)} s)`,
        target: `${least}× or more`,
        met: ratio >= least,
      };
    }
  } else yield notInstalled('cs2cs', 'Debian’s proj-bin');
  const { megabytes } = rezone(1e7)();
  yield {
    name: 'Peak memory for ten million rows',
    result: `${megabytes.toFixed(0)} MB`,
    target: 'under 200 MB',
    met: megabytes < 200,
  };
}
