import type { NameOption } from 'neatline';
import { labelOfOption, quoted, said, t } from '../text/index.js';
import { ask } from './ask.js';
import type { Catalogue, Draft, JobInfo } from './types.js';

/** The page has the jobs' declarations from the worker, and so never loads their code. */
export const catalogue: Catalogue = { jobs: [], jobGroups: {}, optionGroups: {}, formats: {} };

let loading: Promise<unknown> | undefined;

export function loadCatalogue(): Promise<unknown> {
  loading ??= ask('catalogue', undefined).then((loaded) => Object.assign(catalogue, loaded));
  return loading;
}

export const jobInfo = (name: string | null) => catalogue.jobs.find((job) => job.name === name);

/** What the job saves for later, with these options. */
export const savedBy = ({ saves }: JobInfo, { options }: Draft) =>
  saves?.when && !options[saves.when] ? undefined : saves;

/** Shows the options that a message names by the labels of their controls, and other jobs by their titles. */
export const byLabel =
  ({ options }: JobInfo): NameOption =>
  (key, value, lang) => {
    const other = key === 'job' && jobInfo(value!.split(' ')[0]!);
    if (other) return quoted(said(other.title));
    if (key === 'format' && value) return quoted(t('format'), said(catalogue.formats[value]?.label ?? [value, value]));
    const option = options[key];
    if (!option) return labelOfOption(key, value, lang);
    const label = option.choices?.find((choice) => String(choice.value) === value)?.label;
    return quoted(said(option.label), label ? said(label) : value);
  };
