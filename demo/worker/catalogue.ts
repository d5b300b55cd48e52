import { FORMATS, JOB_GROUPS, JOBS, type JobName, loadJob, OPTION_GROUPS } from 'neatline/jobs';
import { kindOfOption } from 'neatline/unstable';
import type { Catalogue, JobInfo } from '../work/types.js';

async function jobInfo(name: JobName): Promise<JobInfo> {
  const job = await loadJob(name);
  const options = Object.entries(job.options).flatMap(([key, option]) =>
    option.commandOnly
      ? []
      : [[key, { ...option, describes: kindOfOption(option), takesFile: Boolean(option.isText) }]],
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

export async function catalogue(_: undefined): Promise<Catalogue> {
  const jobs = await Promise.all((Object.keys(JOBS) as JobName[]).map(jobInfo));
  return { jobs, jobGroups: JOB_GROUPS, optionGroups: OPTION_GROUPS, formats: FORMATS };
}
