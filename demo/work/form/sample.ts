import type { Draft, JobInfo } from '../types.js';

const SAMPLES = import.meta.glob<string>(['../../../data/sample-*', '../../../data/*.webp'], {
  query: '?url',
  import: 'default',
  eager: true,
});

/** The samples' files, and those that were computed from them. */
export const samples = new WeakSet<File>();

async function sampleFile(path: string): Promise<File | undefined> {
  const url = SAMPLES[`../../../${path}`];
  if (!url) return undefined;
  const file = new File([await (await fetch(url)).blob()], path.replace('data/', ''));
  samples.add(file);
  return file;
}

export const isSample = (given: unknown) => [given].flat().some((one) => samples.has(one as File));

/** The job's first example. */
export async function sampleOf({ inputs: slots, examples: [example] }: JobInfo): Promise<Draft> {
  const { inputs = [], options = {} } = example ?? {};
  const filled = slots.map(async ({ many }, i) => {
    const words = inputs.slice(i, many ? undefined : i + 1);
    const files = (await Promise.all(words.map(sampleFile))).filter((file) => file !== undefined);
    return files.length > 0 ? files : words.join(' ');
  });
  const values = Object.entries(options).map(async ([key, value]) => [
    key,
    value === true || ((await sampleFile(`${value}`)) ?? `${value}`),
  ]);
  const draft: Draft = { inputs: await Promise.all(filled), options: Object.fromEntries(await Promise.all(values)) };
  // The scale stays, as the job needs one.
  const { scale: _, ...lent } = draft.options;
  return { ...draft, lent };
}
