// The user's default datum and series, and what a job must say when it cannot know the form of the eastings.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { root } from '../support/examples.ts';
import { fileAt, run, runJson } from '../support/jobs.ts';

const sample = (name) => fileAt(join(root, 'data', name));

describe('with the new codes as the default series, transform', () => {
  const [options, request] = [{ with: sample('sample-transformation.json') }, { habits: { system: 'cn-new' } }];
  // G1 of the sample's common points, whose given target is 4403938.193, 39427418.449.
  const G1 = { northing: expect.closeTo(4403938.193, 1), easting: expect.closeTo(39427418.449, 1) };

  test.each([
    ['a typed point', ['4403928.342', '39427354.647']],
    ['a table whose names look like codes', [{ name: 'a.csv', bytes: 'name,x,y\nA1,4403928.342,39427354.647\n' }]],
  ])('still reads %s as coordinates', async (_, inputs) => {
    expect((await runJson('transform', inputs, options, request)).json).toMatchObject([G1]);
  });

  test('reads a code as a sheet', async () => {
    const { json } = await runJson('transform', ['J-50-5-(28)'], options, request);
    expect(json[0].overlaps[0].code).toBe('J50G004036');
  });
});

test('typed four parameters come with a note on the form of national eastings', async () => {
  const notesOf = async (...point) =>
    (await run('transform', point, { with: '-70.6952,43.3457,-0.4045,0.7381' })).notes;
  expect(await notesOf('4403928.342', '427354.647')).toEqual([expect.stringContaining('have no zone prefix')]);
  expect(await notesOf('4403928.342', '39427354.647')).toEqual([expect.stringContaining('have a zone prefix')]);
  expect(await notesOf('3928.342', '7354.647')).toEqual([]);
});

test('frames that would not lie over an unprefixed boundary in CAD get a note', async () => {
  const line = (zone) => `0 LINE 8 0 10 ${zone}503000 20 4345000 11 ${zone}508000 21 4343000`;
  const drawing = (zone) => ({
    name: 'a.dxf',
    bytes: `0 SECTION 2 ENTITIES ${line(zone)} 0 ENDSEC 0 EOF `.replaceAll(' ', '\n'),
  });
  const options = { scale: 10_000, zone: 38, datum: 'cgcs2000' };
  const notesOf = async (zone, more) =>
    (await run('cover', [drawing(zone)], { ...options, ...more }, { format: 'dxf' })).notes.filter((note) =>
      note.includes('prefix'),
    );
  expect(await notesOf('')).toEqual([expect.stringContaining('give --eastings unprefixed')]);
  expect(await notesOf('', { eastings: 'unprefixed' })).toEqual([]);
  expect(await notesOf('38')).toEqual([]);
});
