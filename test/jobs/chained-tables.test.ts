// A table that has been through several jobs is read by its points, not by the sheets or the zones that it has gathered.
import { describe, expect, test } from 'vitest';
import { run, runJson } from '../support/jobs.ts';

const table = (text) => [{ name: 'a.csv', bytes: text }];
const through = async (text, steps) => {
  let last = text;
  for (const [job, options] of steps) last = (await run(job, table(last), options)).text;
  return table(last);
};

// 114.2°E 39.2°N on CGCS2000, by cs2cs: in 6° zone 20, and about 114°30′. Its 1:10,000 sheet is in 3° zone 38.
const PLACE = 'name,lon,lat\nA,114.2,39.2\n';
const IN_ZONE_20 = '点号,X,Y\nA,4344444.7012,20258110.8293\n';
const ABOUT_114_30 = '点号,X,Y\nA,4340750.3426,474085.3753\n';

describe.each(['en', 'zh'])('under %s headings', (headings) => {
  const own = { datum: 'cgcs2000', headings };
  const locate = ['locate', { ...own, scale: 10_000 }];
  const bare = { ...own, eastings: 'unprefixed' };
  const project = ['project', bare];

  test.each([
    ['located', IN_ZONE_20, [locate]],
    ['located twice', IN_ZONE_20, [locate, ['locate', { ...own, scale: 50_000 }]]],
    ['located in a rectangular sheet', IN_ZONE_20, [['locate', { ...own, scale: 500, system: 'rect' }]]],
    ['located with their own zone', '点号,X,Y,带号,分带\nA,4344444.7012,258110.8293,20,6\n', [locate]],
    ['projected and located', PLACE, [project, locate]],
    ['projected on a plane and located', PLACE, [['project', { ...own, plane: 'EPSG:4548' }], locate]],
    ['projected, rezoned and located', PLACE, [project, ['rezone', { ...bare, toZone: 39 }], locate]],
    [
      'taken out of UTM',
      PLACE,
      [
        ['project', { ...own, grid: 'utm' }],
        ['rezone', { ...own, toCentralMeridian: 115 }],
      ],
    ],
    ['located, rezoned and located', IN_ZONE_20, [locate, ['rezone', { ...bare, toZone: 39 }], locate]],
  ])('points that were %s are where they were', async (_, text, steps) => {
    const { json, errors } = await runJson('unproject', await through(text, steps));
    expect(errors).toEqual([]);
    expect(json).toMatchObject([{ lon: expect.closeTo(114.2, 8), lat: expect.closeTo(39.2, 8) }]);
  });

  test('a sheet’s corner is no place, and its zone is not that of the point', async () => {
    const located = await through(ABOUT_114_30, [['locate', { ...locate[1], centralMeridian: 114.5 }]]);
    await expect(run('project', located)).rejects.toThrow(/contains grid coordinates/);
    await expect(run('unproject', located)).rejects.toMatchObject({ code: 'missing-zone' });
    const { json } = await runJson('unproject', located, { centralMeridian: 114.5 });
    expect(json[0].lon).toBeCloseTo(114.2, 8);
  });

  test('that holds when the columns have been moved', async () => {
    const [{ bytes }] = await through(IN_ZONE_20, [locate]);
    const lines = bytes.trim().split(/\r?\n/);
    const reversed = lines.map((line) => line.split(',').reverse().join()).join('\n');
    const { json } = await runJson('locate', table(reversed), { scale: 10_000 });
    expect(json).toMatchObject([{ lon: expect.closeTo(114.2, 8), lat: expect.closeTo(39.2, 8) }]);
  });

  test.each([{ eastings: 'unprefixed' }, { grid: 'utm' }])(
    'JSON is read in its own zone, not in that of %j',
    async (from) => {
      const source = await through(PLACE, [['project', { ...own, ...from }]]);
      const { text } = await runJson('rezone', source, { toCentralMeridian: 115 });
      const { json } = await runJson('unproject', [{ name: 'a.json', bytes: text }]);
      expect(json).toMatchObject([{ lon: expect.closeTo(114.2, 8), lat: expect.closeTo(39.2, 8), datum: 'cgcs2000' }]);
    },
  );

  test('places that were given in GCJ-02 are still known to be', async () => {
    const offset = { ...own, mapOffset: 'gcj02' };
    const [direct] = (await runJson('locate', table(PLACE), { scale: 10_000, mapOffset: 'gcj02' })).json;
    const [again] = (await runJson('locate', await through(PLACE, [['project', offset]]), { scale: 10_000 })).json;
    expect(again.lon).toBe(direct.lon);
    expect(again.lon).toBeLessThan(114.195);
  });

  test.each([{ zone: 38 }, { plane: 'EPSG:4547' }])(
    '%j over a table about another meridian gets a note',
    async (options) => {
      const local = await through(PLACE, [['project', { ...own, centralMeridian: 114.5 }]]);
      expect((await run('unproject', local, options)).notes.join()).toContain('names a different zone');
    },
  );

  test('the old coordinates of a change of zone are not read in the new one', async () => {
    const rezoned = await through(PLACE, [project, ['rezone', { ...bare, toZone: 38 }]]);
    const { json } = await runJson('unproject', rezoned, { columns: '4,5' });
    expect(json[0].lon).toBeCloseTo(114.2, 8);
  });
});
