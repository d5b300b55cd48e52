export type { Scratch } from '../codecs/scratch.js';
export { JOB_GROUPS, JOBS, type JobEntry, type JobName, loadJob } from './catalogue.js';
export { asFlags, commandLine, flagOf } from './core/command-line.js';
export type { ByteReader, JobFile, JobFolder, JobInput } from './core/files.js';
export type { Declaration, Example, Finding, Host, InputSlot, Progress, ResultFile } from './core/job.js';
export { asLabels } from './core/labels.js';
export { type Choice, type JobOption, type JobOptions, OPTION_GROUPS } from './core/option.js';
export {
  type GivenOption,
  type GivenOptions,
  /** @deprecated `runJob` reads the options itself. */
  readOptions,
} from './core/read-options.js';
export {
  /** @deprecated `runJob` checks the inputs itself. */
  checkInputs,
  type JobRequest,
  type JobResult,
  runJob,
} from './core/run.js';
export { FORMATS, type FormatInfo } from './output/formats.js';
export {
  /** @deprecated It is an internal helper of the command and the app. */
  displayWidth,
  /** @deprecated It is an internal helper of the command and the app. */
  printable,
  /** @deprecated It is an internal helper of the command and the app. */
  textTable,
} from './text/table.js';
