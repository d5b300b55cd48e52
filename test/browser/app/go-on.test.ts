// "Go on to", between every pair of jobs for which the app offers it. The app's own modules run here without a browser.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { unzipSync } from 'fflate';
import { JOBS } from 'neatline/jobs';
import { afterAll, describe, expect, test } from 'vitest';
import { root } from '../../support/examples.ts';
import { run } from '../../support/jobs.ts';
import { stubPage } from './page-globals.ts';

stubPage();
const { DEFAULTS, store } = await import('../../../demo/state/store.ts');
const { catalogue, jobInfo } = await import('../../../demo/work/catalogue.ts');
const { orderOf, withInput } = await import('../../../demo/work/drafts.ts');
const { nextSteps } = await import('../../../demo/work/hand-over.ts');
const { show } = await import('../../../demo/worker/show.ts');
const { save } = await import('../../../demo/worker/save.ts');
Object.assign(catalogue, await (await import('../../../demo/worker/catalogue.ts')).catalogue());
afterAll(() => store.set(DEFAULTS));

const sample = (value) =>
  `${value}`.startsWith('data/') && new File([readFileSync(join(root, value))], basename(value));
const forJob = (value) => (value instanceof File ? { name: value.name, bytes: value } : value);

async function ran(job, draft) {
  const done = { job, order: orderOf(job, draft) };
  const tell = (news) => Object.assign(done, news);
  return Object.assign(
    done,
    await show(done, tell).then(
      (result) => ({ result }),
      (problem) => ({ problem }),
    ),
  );
}

const stepTo = (done, id) =>
  nextSteps(jobInfo(done.job), done).find(({ to, layout }) => (layout?.value ?? to.name) === id);

function sampleDraft({ inputs: slots, examples: [{ inputs = [], options }] }) {
  const filled = slots.map(({ many }, i) => inputs.slice(i, many ? undefined : i + 1));
  return {
    inputs: filled.map((words) => (words.some(sample) ? words.map(sample) : words.join(' '))),
    options: Object.fromEntries(
      Object.entries(options).map(([key, value]) => [key, value === true || sample(value) || `${value}`]),
    ),
  };
}

/** A table of grid coordinates that cannot be read without its options, which must therefore go with it. */
const AWKWARD = {
  inputs: [[new File(['name,a,b,c,d\nK1,2771000,575000,2771752.421,575314.064\n'], 'site.csv')]],
  options: { columns: '4,5', zone: '34', datum: 'cgcs2000' },
};

/** Compares the app's file for each next step with the job's, when that is given `source` as a user would give it. */
async function checkSteps(done, source) {
  for (const { to, layout, draft } of nextSteps(jobInfo(done.job), done)) {
    const next = draft();
    const format = ['csv', 'text', 'svg'].find((one) => to.formats.includes(one));
    const isSameInput = next.inputs[0] === done.order.inputs[0];
    const scale = to.options.scale?.required ? { scale: next.options.scale ?? '10000' } : {};
    const { codes, datum } = done.result.ground;
    const [input] = done.order.inputs;
    const inputs = !isSameInput ? codes.split('\n') : Array.isArray(input) ? input.map(forJob) : input.split(' ');
    const own = isSameInput ? source(to) : { datum: done.result.assumedDatum ? undefined : datum };
    const options = Object.entries({ ...own, ...scale, layout: layout?.value }).filter(([key]) => key in to.options);
    const expected = await run(to.name, inputs, Object.fromEntries(options), { format, lang: 'en' });
    const order = orderOf(to.name, { ...next, options: { ...next.options, ...scale } });
    const { file } = await save({ order, format }, () => {});
    const bytes = new Uint8Array(await file.arrayBuffer());
    const files = file.name.endsWith('.zip') ? Object.values(unzipSync(bytes)) : [bytes];
    expect(
      files.map((one) => Buffer.from(one).toString()),
      `${done.job} to ${to.name} ${layout?.value}`,
    ).toEqual(expected.files.map((one) => one.bytes.toString()));
  }
}

describe('going on gives the command’s answer', () => {
  test.each(Object.keys(JOBS))('from the sample of %s', async (name) => {
    const draft = sampleDraft(jobInfo(name));
    // Few sheets are enough, and each is printed.
    const options = {
      ...draft.options,
      ...(name === 'cover' && { scale: '100000' }),
      ...(name === 'tiles' && { scales: '100000' }),
    };
    const done = await ran(name, { ...draft, options });
    expect(done.problem).toBeUndefined();
    const { datum, scale, buffer } = options;
    await checkSteps(done, (to) => (to.name === 'print' ? { datum, scale, buffer } : { datum }));
  });

  const readers = catalogue.jobs.filter(({ inputs: [slot] }) => slot?.name === 'point' && slot.holds !== 'geographic');
  test.each(readers.map(({ name }) => name))('from a table in %s that needs its options', async (name) => {
    const scale = jobInfo(name).options.scale && { scale: '10000' };
    const done = await ran(name, { ...AWKWARD, options: { ...AWKWARD.options, ...scale } });
    expect(stepTo(done, 'cover')).toBeDefined();
    await checkSteps(done, () => AWKWARD.options);
  });
});

test('the plane that points were to be projected to is the next job’s target, and never its source', async () => {
  const site = [new File(['name,X,Y\nK1,2771752.421,34575314.064\n'], 'site.csv')];
  const done = await ran('project', { inputs: [site], options: { centralMeridian: '102:45' } });
  expect(stepTo(done, 'rezone').draft().options).toEqual({ toCentralMeridian: '102:45' });
  expect(stepTo(done, 'unproject').draft().options).toEqual({});
});

const pageText = async (draft) => (await save({ order: orderOf('print', draft), format: 'svg' }, () => {})).file.text();

test('a list’s names are printed', async () => {
  const done = await ran('recode', { inputs: ['图幅号\t图名\nJ-50-25-(17)\tWangjia\n'], options: {} });
  expect(await pageText(stepTo(done, 'frame').draft())).toContain('Wangjia');
});

test('an index map of the sheets above a least share has just those, and the boundary', async () => {
  const done = await ran('cover', {
    inputs: [[sample('data/sample-boundary.geojson')]],
    options: { scale: '25000', minShare: '50%' },
  });
  const draft = stepTo(done, 'index').draft();
  const printed = await ran('print', draft);
  expect(printed.result.ground.codes).toBe(done.result.ground.codes);
  expect(printed.result.ground.shapes.area).toEqual(done.result.ground.shapes.area);
});

test.each([
  ['distortion', '102.757 25.048', '116 40', { height: '1890' }, { limit: '2' }],
  ['fit', [], [], { exclude: 'P1', title: 'A', columns: '1,2,3,4' }, { model: 'helmert' }],
  ['transform', [], [], { zone: '39' }, { with: 'EPSG:15918', inverse: true, toZone: '38' }],
  ['print', 'J-50-25', [], { title: 'A' }, { agency: 'B', heightDatum: '1985' }],
  ['cover', '', [], { bbox: '114,39,115,40' }, { scale: '10000' }],
  [
    'rezone',
    'A,4411000,39435000\nB,4411100,39435100',
    'A,3311000,38435000\nB,3311100,38435100',
    { columns: '2,3' },
    {},
  ],
])('other data in %s clears what described the data before', (job, before, next, ofInput, kept) => {
  const draft = withInput(job, next, 0, { inputs: [before], options: { ...ofInput, ...kept } });
  expect(draft.options).toEqual(kept);
  // A typed box was the input itself.
  expect(draft.cleared).toEqual({ ...ofInput, bbox: undefined });
});

test('a corrected figure keeps the options', () => {
  const draft = { inputs: ['102.757 25.048'], options: { height: '1890' } };
  expect(withInput('distortion', '102.757 25.084', 0, draft).options).toEqual(draft.options);
});
