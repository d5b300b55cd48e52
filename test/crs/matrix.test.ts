// released-answers.txt has every answer that f11cbf6 gave to the cases of matrix.js. Its refusals are left out,
// and so are the areas of 0.00 m² and the sheets at 0,0 that it gave where it took degrees for metres.
import { readFileSync } from 'node:fs';
import * as core from 'neatline';
import * as jobs from 'neatline/jobs';
import { beforeAll, describe, expect, test } from 'vitest';
import { JOBS, runMatrix } from './matrix.js';

const released = readFileSync(new URL('released-answers.txt', import.meta.url), 'utf8')
  .split('\n')
  .filter(Boolean)
  .flatMap((line) => {
    const [job, statement, options, formats, answer] = line.split(' | ');
    return formats.split(' ').map((format) => ({ job, key: `${statement} | ${options}`, format, answer }));
  });

describe.each(Object.keys(JOBS))('%s', (job) => {
  let results;
  beforeAll(async () => {
    results = await runMatrix({ ...core, ...jobs }, job);
  });

  test('every released answer stays', () => {
    const changed = released
      .filter((row) => row.job === job)
      .map((row) => ({ ...row, now: results[row.key][row.format] }))
      .filter(({ answer, now }) => now.answer !== answer);
    expect(changed).toEqual([]);
  });
});
