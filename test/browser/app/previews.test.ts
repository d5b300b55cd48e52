// What a form shows and saves as its options change. The worker's own modules run here without a browser.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../support/examples.ts';
import { run } from '../../support/jobs.ts';
import { stubPage } from './page-globals.ts';

stubPage();
const { withoutUnusedOptions } = await import('../../../demo/worker/unused-options.ts');
const { save } = await import('../../../demo/worker/save.ts');
const show = withoutUnusedOptions((await import('../../../demo/worker/show.ts')).show);

const sample = (name) => new File([readFileSync(join(root, 'data', name))], name);
const order = (job, input, options) => ({
  job,
  inputs: [input],
  options,
  lang: 'en',
  defaults: { datum: 'cgcs2000' },
  map: { datum: 'cgcs2000' },
});
const shown = (request, view) => show({ order: request, view }, () => {});
const notesOf = ({ notes }) => notes.map(({ wording }) => wording[0]).join('\n');
const ROADS = [1, 2].map((column) => sample(`sample-roads-J50G01900${column}.geojson`));

test('options that are left from another layout are ignored with a note, and are not in the command', async () => {
  const options = { layout: 'boundary', scale: '50000', paper: 'A4' };
  const result = await shown(order('print', [sample('sample-parcels.txt')], options));
  expect(result.views.pages.count).toBe(3);
  expect(notesOf(result).match(/It is ignored here/g)).toHaveLength(2);
  expect(result.commands.pdf).not.toMatch(/--scale|--paper/);
});

test('an option that only lacks another one is still refused', () =>
  expect(shown(order('split', [sample('sample-dem.tif')], { scale: '10000', shift: '1,2,3' }))).rejects.toThrow(
    'applies only to resampling',
  ));

test('a template can be given while a table is in view', async () => {
  const options = { template: new File(['{code}'], 'meta.txt') };
  expect(await shown(order('sheet', 'J-50-25\nJ-50-26', options), 'table')).toMatchObject({
    view: undefined,
    rejected: [],
  });
});

test('vector sheets are offered no raster format', async () => {
  const formats = Object.keys((await shown(order('merge', ROADS, {}))).commands);
  expect(formats).toContain('gpkg');
  expect(formats).not.toContain('tif');
});

test('a finding is shown with the features around it', async () => {
  const { area } = (await shown(order('check', ROADS, {}))).ground.shapes;
  expect(area.map(({ type }) => type)).toEqual(['LineString', 'LineString', 'LineString']);
});

test.each([
  ['rezone', { toZone: '39' }],
  ['transform', { with: '10,10,0,0' }],
])('the preview of %s does not say that a drawing loses its blocks', async (job, options) => {
  const { files } = await run('sheet', ['J50G019001'], { datum: 'cgcs2000' }, { format: 'dxf' });
  expect(notesOf(await shown(order(job, [new File([files[0].bytes], 'a.dxf')], options)))).not.toContain('exploded');
});

test('the lists that georef writes beside its GeoTIFFs are not taken for images', async () => {
  const files = [sample('sample-dem.tif'), new File(['[]'], 'out/georef.json'), new File(['<p>'], 'out/review.html')];
  expect((await shown(order('merge', files, {}))).rejected).toEqual([]);
});

test('a plane file is named for its plane', async () => {
  const request = order('plane', '', { name: '某市', centralMeridian: '116:20' });
  expect((await save({ order: request, format: 'json' }, () => {})).file.name).toBe('某市.json');
});

test('a doubtful scan is among the notes', async () => {
  const scan = new File([sample('J50G019001.webp')], 'J50G019002.webp');
  expect(notesOf(await shown(order('georef', [scan], {})))).toContain(
    'Doubtful scans: 1, starting with J50G019002.webp',
  );
});

test('a list of which no row can be read is a problem, and not an empty result', () =>
  expect(shown(order('sheet', 'J-50-25\nJ-50-26', { scale: '10000' }))).rejects.toMatchObject({
    wording: ['None of the input could be read.', expect.any(String)],
  }));
