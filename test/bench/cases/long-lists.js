// Whole processes, from file to CSV, run in turn; the median of five. No other program does these jobs, so the yardstick
// is the cs2cs run of rezone.js.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cliPath, medians, notInstalled, timeNode } from '../measure.js';
import { cs2csOfMillion, writePlaces } from '../points.js';

export const title = 'The sheets of a million points, and the corners of 55,296 sheets';

export async function* run(dir) {
  const cs2cs = cs2csOfMillion(dir);
  if (!cs2cs) {
    yield notInstalled('cs2cs', 'Debian’s proj-bin');
    return;
  }
  const [output, codes] = [join(dir, 'out.csv'), join(dir, 'codes.txt')];
  const job =
    (...args) =>
    () =>
      timeNode([cliPath, ...args, '--datum', 'cgcs2000', '-o', output]);
  job('cover', '--bbox', '108,32,120,44', '--scale', '10k')();
  writeFileSync(codes, readFileSync(output, 'utf8').replace(/^.*\r\n|,.*/g, ''));
  const [peer, locate, sheet] = medians(
    [cs2cs, job('locate', writePlaces(dir, 1e6), '--scale', '10k'), job('sheet', codes)],
    5,
  );
  for (const [name, { seconds, megabytes }, most] of [
    ['locate', locate, 1],
    ['sheet', sheet, 0.66],
  ]) {
    const ratio = seconds / peer.seconds;
    yield {
      name: `Time of ${name} over cs2cs`,
      result: `${ratio.toFixed(2)}× (${seconds.toFixed(2)} s against ${peer.seconds.toFixed(2)} s)`,
      target: `${most}× or less`,
      met: ratio <= most,
    };
    yield {
      name: `Peak memory of ${name}`,
      result: `${megabytes.toFixed(0)} MB`,
      target: 'under 200 MB',
      met: megabytes < 200,
    };
  }
}
