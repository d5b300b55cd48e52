// released-answers.txt has every answer that f11cbf6 gave to the cases of matrix.js. Its refusals are left out,
// and so are the areas of 0.00 m² and the sheets at 0,0 that it gave where it took degrees for metres.
import { readFileSync } from 'node:fs';
import * as core from 'neatline';
import * as jobs from 'neatline/jobs';
import { beforeAll, describe, expect, test } from 'vitest';
import { FORMATS, JOBS, runCase, runMatrix } from './matrix.js';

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

  test('an option changes the answer, agrees with the input, or is named in a note', () => {
    // These options say what the answer would be without them, or choose a zone for the result.
    const agrees = (statement, options) =>
      options === 'datum cgcs2000' ||
      (options.startsWith('datum') && statement === 'degrees') ||
      (/^(zone 39|plane 4548)/.test(options) &&
        !statement.startsWith('local') &&
        (!statement.endsWith('degrees') || /rect|project|boundary/.test(job)));
    const silent = Object.entries(results).flatMap(([key, byFormat]) => {
      const [statement, options] = key.split(' | ');
      if (options === 'none' || agrees(statement, options)) return [];
      const option = options.split(' ')[0];
      return Object.entries(byFormat).flatMap(([format, { answer, notes }]) => {
        const plain = results[`${statement} | none`][format];
        // A local grid has no datum and needs no plane, and printed figures are the file's own.
        const isMoot =
          plain.notes.some((note) => /have no zone|their zone is unknown/.test(note)) ||
          (/boundary|transform|rect/.test(job) && !statement.startsWith('labelled'));
        const isNamed = notes.some((note) => note.includes(`\`${option}`) || /options/.test(note));
        return answer !== undefined && answer === plain.answer && !isNamed && !isMoot ? `${key} | ${format}` : [];
      });
    });
    expect(silent).toEqual([]);
  });

  test('with no options, every format of one input gives one answer', () => {
    const uneven = [
      'labelled',
      'labelled-prefixed',
      'prefixed',
      'unprefixed',
      'local',
      'local-large',
      'labelled-degrees',
    ].filter((statement) => {
      const { csv, ...layers } = results[`${statement} | none`];
      // `project` tells whoever gives it a table of metres to use `rezone`.
      const answers = Object.values(job === 'project' ? layers : { csv, ...layers }).map(({ answer }) => answer);
      return new Set(answers).size > 1;
    });
    expect(uneven).toEqual([]);
  });

  test.runIf(job !== 'project')(
    'fromCrs makes any format and any label read as a file that is labelled so',
    async () => {
      const read = async (format, statement, options) =>
        (await runCase({ ...core, ...jobs }, { job, format, statement, options }))?.answer;
      for (const format of Object.keys(FORMATS).filter((name) => name !== 'kml')) {
        expect(await read(format, 'unprefixed', { fromCrs: 'EPSG:4548' }), format).toBe(
          await read('gpkg', 'labelled', { fromCrs: 'EPSG:4548' }),
        );
        expect(await read(format, 'labelled', { fromCrs: 'EPSG:4547' }), format).toBe(
          await read('gpkg', 'unprefixed', { fromCrs: 'EPSG:4547' }),
        );
      }
      if (job !== 'transform')
        expect(await read('gpkg', 'unprefixed', { fromCrs: 'EPSG:4548' })).toBe(results['labelled | none'].gpkg.answer);
    },
  );
});

test('what one job that can work on a local grid reads, the others read', async () => {
  for (const job of ['cover rect', 'area', 'split rect', 'transform', 'print boundary', 'locate rect']) {
    for (const statement of ['unprefixed', 'local', 'local-large']) {
      for (const options of [{}, { plane: 'local' }, { fromCrs: 'local' }]) {
        for (const format of Object.keys(FORMATS).filter((name) => name !== 'kml')) {
          const { refusal } = await runCase({ ...core, ...jobs }, { job, format, statement, options });
          expect(refusal, `${job} | ${statement} | ${format}`).toBeUndefined();
        }
      }
    }
  }
});
