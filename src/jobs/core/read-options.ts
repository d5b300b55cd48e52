import { badOption, NeatlineError, type NoteOptions } from '../../errors.js';
import { about, opt } from '../../wording.js';
import type { JobInput } from './files.js';
import { asFile, failIn, type JobFile, readerOf } from './files.js';
import type { JobOption, JobOptions, ParseContext } from './option.js';

/** An option's value, or its text as typed in a command. An array is a list, or the values of a repeated option. */
export type GivenOption =
  string | number | boolean | JobFile | readonly (string | number)[] | readonly JobInput[] | undefined;
/** A job's options, by their camelCase keys. */
export type GivenOptions = Readonly<Record<string, GivenOption>>;

function readOption(key: string, option: JobOption, given: GivenOption, context: ParseContext): unknown {
  if (option.type === 'file') return option.repeats ? [given].flat() : asFile(given as JobFile | string);
  // `loadOptions` does the rest.
  if (option.isText)
    return typeof given !== 'object' && option.isText(`${given}`) ? `${given}` : asFile(given as JobFile);
  try {
    if (option.type === 'switch') {
      if (given === true) return true;
      throw badOption(['it is a switch, and takes no value.', '这是开关，不带取值。'], given);
    }
    const parse = (text: unknown) => option.parse!(String(text), context);
    return option.repeats ? [given].flat().flatMap(parse) : parse(given);
  } catch (error) {
    throw error instanceof NeatlineError ? badOption(about(opt(key), error.wording), given) : error;
  }
}

/** Checks options against their declarations, and reads their values. Those that are not given are left out. */
export function readOptions(
  declared: JobOptions,
  given: GivenOptions,
  { onNote }: NoteOptions = {},
): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  const keys = Object.keys(given).filter((key) => given[key] !== undefined && given[key] !== false);
  // Other options are read by what `angles` says.
  for (const key of keys.sort((a, b) => Number(b === 'angles') - Number(a === 'angles'))) {
    if (!Object.hasOwn(declared, key)) {
      throw badOption([`${opt(key)} is not an option of this job.`, `此任务没有 ${opt(key)} 这个选项。`], key);
    }
    const angles = values.angles as ParseContext['angles'];
    values[key] = readOption(key, declared[key]!, given[key], { angles, onNote });
  }
  const missing = Object.keys(declared).find((key) => declared[key]!.required && values[key] === undefined);
  if (missing) throw badOption([`${opt(missing)} is required.`, `必须指定 ${opt(missing)}。`]);
  return values;
}

/** Gives the options that may be files their values. */
export async function loadOptions(
  declared: JobOptions,
  values: Record<string, unknown>,
  context: NoteOptions,
): Promise<void> {
  for (const [key, given] of Object.entries(values) as [string, string | JobFile][]) {
    const { load } = declared[key]!;
    if (!load) continue;
    try {
      values[key] = await load(typeof given === 'string' ? given : await textOf(given), context);
    } catch (error) {
      if (typeof given !== 'string') failIn(given.name, error);
      throw error instanceof NeatlineError ? badOption(about(opt(key), error.wording), given) : error;
    }
  }
}

async function textOf(file: JobFile): Promise<string> {
  const [{ readWhole }, { decodeText }] = await Promise.all([
    import('../../codecs/byte-source.js'),
    import('../../codecs/text/decode-text.js'),
  ]);
  return decodeText(await readWhole(readerOf(file).stream()));
}
