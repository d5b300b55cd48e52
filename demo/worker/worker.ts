// The app's face on the jobs. Everything that reads or writes a file happens here, off the page's thread.
import { FORMATS, JOB_GROUPS, JOBS, type JobName, loadJob, OPTION_GROUPS } from 'neatline/jobs';
import type { Catalogue, JobInfo, News, Said } from '../work/types.js';
import { guess } from './guess.js';
import { plane } from './plane.js';
import { saidOf } from './request.js';
import { save } from './save.js';
import { show } from './show.js';

async function jobInfo(name: JobName): Promise<JobInfo> {
  const job = await loadJob(name);
  const options = Object.entries(job.options).flatMap(([key, option]) =>
    option.commandOnly ? [] : [[key, { ...option, takesFile: Boolean(option.isText) }]],
  );
  // A sample's `1:25000` is the choice `25000`.
  const asChoice = ([key, value]: [string, string | number | true]) => {
    const { choices, parse } = job.options[key]!;
    return [key, choices?.find((choice) => choice.value === parse?.(`${value}`, {}))?.value ?? value];
  };
  const { inputs, options: given = {} } = job.examples[0] ?? {};
  const sample = Object.entries(given).filter(([key]) => key in job.options);
  const examples = [{ inputs, options: Object.fromEntries(sample.map(asChoice)) }];
  // Functions cannot be posted.
  return JSON.parse(JSON.stringify({ ...JOBS[name], ...job, name, options: Object.fromEntries(options), examples }));
}

async function catalogue(_: undefined): Promise<Catalogue> {
  const jobs = await Promise.all((Object.keys(JOBS) as JobName[]).map(jobInfo));
  return { jobs, jobGroups: JOB_GROUPS, optionGroups: OPTION_GROUPS, formats: FORMATS };
}

const TASKS = { catalogue, guess, plane, show, save };

export type Tasks = typeof TASKS;
export type Reply = { news: News } | { answer: unknown } | { problem: Said };

const reply = (message: Reply) => postMessage(message);

addEventListener('message', async ({ data: [name, request] }: MessageEvent<[keyof Tasks, never]>) => {
  try {
    reply({ answer: await TASKS[name](request, (news) => reply({ news })) });
  } catch (error) {
    reply({ problem: saidOf(error) });
  }
});
