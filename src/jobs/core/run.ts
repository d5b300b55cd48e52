import type { Plane } from '../../crs/planes/plane.js';
import { badOption, NeatlineError, type NoteOptions } from '../../errors.js';
import { chooseLanguage } from '../../language.js';
import { ALL_SYSTEMS, systemScales } from '../../sheets/systems.js';
import { about, type Language, opt } from '../../wording.js';
import { type JobName, loadJob } from '../catalogue.js';
import { type JobFile, type JobInput, nameOf } from './files.js';
import type { Context, Declaration, Finding, Host, Job, Output, Progress, ResultFile } from './job.js';
import { createNotes } from './notes.js';
import { choose } from './option.js';
import { type GivenOptions, loadOptions, readOptions } from './read-options.js';

/** The inputs, options and callbacks for `runJob`. */
export interface JobRequest extends NoteOptions {
  inputs?: readonly JobInput[];
  /** The command's options, with camelCase keys. `loadJob` lists them. */
  options?: GivenOptions;
  /** One of the job's `formats`. Default: the first, or CSV for a file of points. */
  format?: string;
  /** The user's own defaults. An option overrides them, and so does a datum that a file names. */
  habits?: { datum?: string; system?: string };
  /** The language of text results and printed pages. Default: English for text, and `locale` for pages. */
  lang?: Language;
  /** The user's language, used if `lang` is not given. Default: the system's. */
  locale?: Language;
  /** Whether a person is reading the output directly. Text is then in their language, and may end with a total. */
  live?: boolean;
  /** Whether CSV has the byte-order mark and the line ends that Excel needs. Default true. */
  excel?: boolean;
  /** Standard input, which a job reads if it has no `inputs`. */
  piped?: JobFile;
  host?: Host;
  /** Cancels the job, which then throws the signal's reason. */
  signal?: AbortSignal;
  /** Called for each bad row or code. The job then continues. Default: the error is thrown. */
  onError?: (error: NeatlineError) => void;
  onProgress?: (progress: Progress) => void;
  onFinding?: (finding: Finding) => void;
}

/** The result of `runJob`: the output format and the files. */
export type JobResult = Output;

/** Throws for too few inputs or too many. */
export function checkInputs({ inputs: slots }: Pick<Declaration, 'inputs'>, inputs: readonly JobInput[]): void {
  const missing = slots.find(({ required }, i) => required && inputs[i] === undefined);
  if (missing) {
    const [en, zh] = missing.help;
    throw badOption([`The ${missing.name} is missing: ${en}.`, `缺少${missing.label[1]}：${zh}。`]);
  }
  if (inputs.length <= slots.length || slots.some(({ many }) => many)) return;
  const extra = nameOf(inputs[slots.length]!);
  if (slots.length === 0) {
    throw badOption([
      `${extra}: too many arguments. This takes options only.`,
      `${extra}：此处只接受选项，不接受其他输入。`,
    ]);
  }
  throw badOption([
    `${extra}: too many arguments. This takes ${slots.length}.`,
    `${extra}：输入过多，只需要 ${slots.length} 项。`,
  ]);
}

async function optionsOf(job: Job, { options = {}, habits = {} }: JobRequest, listeners: NoteOptions) {
  const given = readOptions(job.options, options, listeners);
  await loadOptions(job.options, given, listeners);
  if (given.toCrs)
    Object.assign(given, (await import('../../crs/stated-crs.js')).asTargetOptions({ ...given, ...listeners }));
  const userDefault = (key: 'datum' | 'system') => {
    const option = job.options[key];
    if (!option || !habits[key] || given[key] !== undefined) return undefined;
    // Not every job takes every series.
    const isSeries = key === 'system' && ALL_SYSTEMS.some((name) => name === habits.system);
    if (isSeries && !option.choices?.some(({ value }) => value === habits.system)) return undefined;
    try {
      return readOptions({ [key]: option }, { [key]: habits[key] })[key];
    } catch (error) {
      const [en, zh] = (error as NeatlineError).wording;
      throw badOption([`The default that is set for ${en}`, `预设的默认值有误，${zh}`], habits[key]);
    }
  };
  // A plane's datum is a default too, and outranks the user's. A file that names another is refused with the reason.
  const onPlane = given.datum ? undefined : (given.plane as Plane | undefined)?.datum;
  const [datum, system] = [onPlane ?? userDefault('datum'), userDefault('system')];
  // The default system is ignored if it lacks a scale that was asked for.
  const scales = [given.scale ?? given.scales ?? []].flat();
  const suits = system && scales.every((scale) => systemScales(system as never).includes(scale as never));
  return {
    ...given,
    ...(datum ? { datum, datumIsDefault: true } : {}),
    ...(suits ? { system, systemIsDefault: true } : {}),
  };
}

function formatOf({ formats }: Job, { format }: JobRequest): string | undefined {
  try {
    return format === undefined
      ? undefined
      : choose(
          format,
          formats.map((value) => ({ value })),
        );
  } catch (error) {
    throw error instanceof NeatlineError ? badOption(about(opt('format'), error.wording), format) : error;
  }
}

/** The same file, which can be cancelled at each chunk, and says when it has been read. */
function watched(file: ResultFile, signal: AbortSignal | undefined, onEnd: () => void): ResultFile {
  async function* chunks() {
    for await (const chunk of file.chunks) {
      signal?.throwIfAborted();
      yield chunk;
    }
    onEnd();
  }
  return { ...file, chunks: chunks() };
}

/**
 * Runs a job, and returns the same files as the command of that name. The work continues while their chunks are read,
 * so notes, bad rows and progress may arrive until then.
 */
export async function runJob(name: JobName, request: JobRequest = {}): Promise<JobResult> {
  const job = await loadJob(name);
  const { inputs = [], live = false, signal, onNote, onError, onProgress, onFinding } = request;
  const userLanguage = () => chooseLanguage(request.lang ?? request.locale);
  const notes = createNotes((note) => onNote?.(note));
  const context: Context = {
    format: formatOf(job, request),
    get lang() {
      return userLanguage();
    },
    textLang: request.lang || live ? userLanguage() : 'en',
    live,
    excel: request.excel ?? true,
    piped: request.piped,
    host: request.host ?? {},
    signal,
    rejected: 0,
    onNote: notes.onNote,
    reject(error) {
      if (!onError) throw error;
      context.rejected++;
      onError(error);
    },
    progress: (progress) => onProgress?.(progress),
    found: (finding) => onFinding?.(finding),
    watched: onFinding !== undefined,
  };
  const options = await optionsOf(job, request, context);
  checkInputs(job, inputs);
  signal?.throwIfAborted();
  const output = await job.run([...inputs], options, context);
  if (output.files.length === 0) notes.finish();
  const files = output.files.map((file, i) => {
    const isLast = i === output.files.length - 1;
    return signal || isLast ? watched(file, signal, isLast ? notes.finish : () => {}) : file;
  });
  return { ...output, files };
}
