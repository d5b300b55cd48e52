// An option is declared once. The command makes a flag of it, and the app a control.

import { badOption, type NoteOptions } from '../../errors.js';
import type { ParseAngleOptions } from '../../geodesy/parse-angle.js';
import type { Wording } from '../../wording.js';
import { opt } from '../../wording.js';
import type { JobFile, JobInput } from './files.js';

/** The English and Chinese titles of the groups of options, in display order. */
export const OPTION_GROUPS = {
  method: ['Method', '计算方法'],
  sheets: ['Sheets', '图幅'],
  rect: ['Rectangular sheets', '矩形分幅'],
  area: ['Area', '范围'],
  coordinates: ['Datum and zones', '坐标系与投影带'],
  page: ['Pages', '版面'],
  map: ['Map contents', '图内内容'],
  frame: ['Frames', '图框整饰'],
  tiles: ['Tiles', '瓦片'],
  input: ['Reading the input', '读取输入'],
  output: ['Writing the output', '输出'],
} as const satisfies Record<string, Wording>;

/**
 * What an option describes. A form clears an `input` option when the data changes. It keeps a `result` option and
 * mentions it in a note, and keeps a `preference` silently.
 */
export type OptionKind = 'input' | 'result' | 'preference';

const GROUP_KINDS: Record<keyof typeof OPTION_GROUPS, OptionKind> = {
  method: 'result',
  sheets: 'preference',
  rect: 'result',
  area: 'input',
  coordinates: 'input',
  page: 'preference',
  map: 'result',
  frame: 'result',
  tiles: 'preference',
  input: 'input',
  output: 'preference',
};

/** One of the values that an option or an input offers. */
export interface Choice<Value extends string | number = string | number> {
  value: Value;
  /** Default: the value itself. */
  label?: Wording;
  /** Shown by a form once it is chosen. */
  help?: Wording;
}

/** How a job's option is presented in help pages and forms. */
interface Description {
  group: keyof typeof OPTION_GROUPS;
  /** Whether the option describes the input or the result, or is a preference. The default depends on its group. */
  describes?: OptionKind;
  /** The part of the input that the value names, so that a form can offer a list. */
  picks?: 'axes' | 'name' | 'height' | 'column' | 'field' | 'filter' | 'layer';
  /** A word or two, beside its control and in the app's messages. */
  label: Wording;
  help: Wording;
  /** The placeholder for its value in a help page, such as `metres`. */
  value?: string;
  /** The default value, if it is always the same. */
  default?: string | number;
  required?: boolean;
  /** It may be given several times. */
  repeats?: boolean;
  /** The output formats that it applies to. A form hides it for the others. */
  formats?: readonly string[];
  /** Whether it applies only to the command, and not in a browser. */
  commandOnly?: boolean;
  /** The flag, where it is not the key in kebab case. */
  flag?: string;
}

/** The settings that affect how a job's options are parsed, such as the notation of angles. */
export type ParseContext = Pick<ParseAngleOptions, 'angles'> & NoteOptions;

/** The definition of one option of a job. */
export interface JobOption<Value = unknown> extends Description {
  type: 'switch' | 'choice' | 'text' | 'file';
  /** All the allowed values of a `choice` option, or suggested values for a `text` option. */
  choices?: readonly Choice[];
  /** Parses the option's text. Throws if it is invalid. */
  parse?(text: string, context: ParseContext): Value;
  /** For an option that takes text or a file: returns whether the text is the value itself, not a file name. */
  isText?(text: string): boolean;
  /** Replaces `parse` for such an option. It receives the typed text or the file's contents. */
  load?(text: string, context: NoteOptions): Promise<Value>;
}

/** The definitions of a job's options, by key. */
export type JobOptions = Readonly<Record<string, JobOption>>;

/** The type of an option's parsed value. */
type ValueOf<Option> = Option extends JobOption<infer Value> ? Value : never;

/** The parsed options that a job's `run` receives. */
export type OptionValues<Options extends JobOptions> = { [Key in keyof Options]?: ValueOf<Options[Key]> } & {
  /** `datum` is only the user's default, so a datum that a file names overrides it. */
  datumIsDefault?: boolean;
  /** `system` is only the user's default, so it says nothing about what the input is. */
  systemIsDefault?: boolean;
};

export const switchOption = (description: Description): JobOption<true> => ({ ...description, type: 'switch' });

export const fileOption = (description: Description): JobOption<JobFile> => ({
  value: 'file',
  ...description,
  type: 'file',
});

/** Files, folders or text, which may be given several times. */
export const inputsOption = (description: Description): JobOption<JobInput[]> => ({
  value: 'file',
  ...description,
  type: 'file',
  repeats: true,
});

export function textOption<Value = string>(
  description: Description & { value: string; choices?: readonly Choice[] },
  parse: (text: string, context: ParseContext) => Value = (text) => text as Value,
): JobOption<Value> {
  return { ...description, type: 'text', parse };
}

export function textOrFileOption<Value>(
  description: Description & { value: string },
  reader: Required<Pick<JobOption<Value>, 'isText' | 'load'>>,
): JobOption<Value> {
  return { ...description, ...reader, type: 'text' };
}

/** One of a few words or numbers, each alone or as `[value, English, Chinese]`. */
export function choiceOption<const Value extends string | number>(
  description: Description & { value: string },
  listed: readonly (Value | readonly [value: Value, en: string, zh: string])[],
): JobOption<Value> {
  const choices = listed.map(
    (item): Choice<Value> =>
      typeof item === 'object' ? { value: item[0], label: [item[1], item[2]] } : { value: item },
  );
  return { ...description, type: 'choice', choices, parse: (text) => choose(text, choices) };
}

export function choose<Value extends string | number>(text: string, choices: readonly Choice<Value>[]): Value {
  const values = choices.map(({ value }) => value);
  const found = values.find((value) => String(value).toLowerCase() === text.trim().toLowerCase());
  if (found !== undefined) return found;
  throw badOption([`${text} is not one of ${values.join(', ')}.`, `${text} 不是 ${values.join('、')} 之一。`], text);
}

/** A shared option, with the help that it needs in one job. */
export const withHelp = <Value>(option: JobOption<Value>, help: Wording): JobOption<Value> => ({ ...option, help });

/**
 * Refuses options that have no effect on this input or result, since people would think that they were followed. The
 * error names one as its `unusedOption`, so that a form can run again without it. `isWanted` prevents that, for options
 * that only lack another one.
 */
export function refuseUnused(options: object, keys: string[], [en, zh]: Wording, { isWanted = false } = {}): void {
  const unused = keys.find((key) => key in options && options[key as keyof object] !== undefined);
  if (!unused) return;
  const error = badOption([`${opt(unused)} applies only to ${en}.`, `${opt(unused)} 只用于${zh}。`]);
  throw isWanted ? error : Object.assign(error, { unusedOption: unused });
}

export const kindOfOption = ({ describes, group }: JobOption): OptionKind => describes ?? GROUP_KINDS[group];

/** Options, for a job in which they describe something else than they usually do. */
export const describing = <Options extends JobOptions>(describes: OptionKind, options: Options) =>
  Object.fromEntries(
    Object.entries(options).map(([key, option]) => [key, { ...option, describes }]),
  ) as unknown as Options;
