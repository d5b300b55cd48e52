import type { System } from './system-names.js';
import { say, type Wording } from './wording.js';

/** Stable names for what went wrong. `invalid-option` is a mistake in the request; the rest concern the data. */
export type ErrorCode =
  | 'invalid-option'
  | 'invalid-code'
  | 'ambiguous-code'
  | 'invalid-angle'
  | 'invalid-number'
  | 'invalid-zone'
  | 'missing-zone'
  | 'mixed-zones'
  | 'out-of-domain'
  | 'invalid-file'
  | 'ambiguous-input'
  | 'limit-exceeded'
  | 'unsolvable'
  | 'no-convergence'
  | 'io';

/** A possible correction or other interpretation of a sheet code. Pass `code` and `system` to `parseSheet`. */
export interface Suggestion {
  code: string;
  system: System;
  scale: number;
}

/** The optional details of a `NeatlineError`. */
export interface ErrorDetails {
  /** What was given. */
  value?: unknown;
  /** The line of the input, counted from 1. */
  line?: number;
  suggestions?: Suggestion[];
  /** The Chinese message, if the English one is given as a plain string. */
  messageZh?: string;
  cause?: unknown;
}

/** Empty for users. Our own source adds `bothLanguages`, after which a message in one language does not compile. */
// biome-ignore lint/suspicious/noEmptyInterface: it is there to be merged with
export interface SourceRules {}

/** An error message in one language. Only code outside the library may pass one. */
type PlainMessage = SourceRules extends { bothLanguages: true } ? never : string;

/**
 * The error thrown for bad input. Its message says what was given, what is wrong and what to do. The wording may change
 * between releases, so test `code` instead.
 */
export class NeatlineError extends Error {
  override readonly name = 'NeatlineError';
  readonly code: ErrorCode;
  /** The bad value, if known. */
  readonly value: unknown;
  /** The line of the input, counted from 1. */
  readonly line: number | undefined;
  /** Sheet codes that may have been meant. */
  readonly suggestions: Suggestion[];
  readonly messageZh: string;
  /** Both messages. Pass them to `say` to name options in your own way, instead of by their keys. */
  readonly wording: Wording;

  constructor(code: ErrorCode, message: Wording | PlainMessage, details: ErrorDetails = {}) {
    const wording: Wording = typeof message === 'string' ? [message, details.messageZh ?? message] : message;
    super(say(wording, 'en'), details.cause === undefined ? undefined : { cause: details.cause });
    this.code = code;
    this.value = details.value;
    this.line = details.line;
    this.suggestions = details.suggestions ?? [];
    this.messageZh = say(wording, 'zh');
    this.wording = wording;
  }
}

/** A warning or remark that does not stop the work, such as how an ambiguous code was read. */
export interface Note {
  message: string;
  messageZh: string;
  suggestions?: Suggestion[];
  /** Both messages, for `say`. It is not enumerable, so JSON leaves it out. */
  readonly wording?: Wording;
}

/** The option for receiving warnings. */
export interface NoteOptions {
  /** Called with each warning. Pass it whenever you read user input, or ambiguities will go unreported. */
  onNote?: (note: Note) => void;
}

export function makeNote(wording: Wording, suggestions?: Suggestion[]): Note {
  const note = { message: say(wording, 'en'), messageZh: say(wording, 'zh'), ...(suggestions && { suggestions }) };
  return Object.defineProperty(note, 'wording', { value: wording });
}

/** Hands a note to whoever listens. */
export function notify({ onNote }: NoteOptions, wording: Wording, suggestions?: Suggestion[]): void {
  onNote?.(makeNote(wording, suggestions));
}

export const wordingOf = ({ wording, message, messageZh }: Note): Wording => wording ?? [message, messageZh];

/** A mistake in the request, as opposed to one in the data. */
export const badOption = (wording: Wording, value?: unknown) => new NeatlineError('invalid-option', wording, { value });

/** Returns `value` if it is one of `choices`. */
export function oneOf<const T>([en, zh]: Wording, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  const given = String(value);
  throw badOption(
    [`${given}: ${en} must be one of ${choices.join(', ')}.`, `${given}：${zh}应为 ${choices.join('、')} 之一。`],
    value,
  );
}

/** A fault in the data. */
export const badFile = (wording: Wording, line?: number) => new NeatlineError('invalid-file', wording, { line });

/** The options, with each note passed on once however many layers give it. */
export function notingOnce<Options extends NoteOptions>(options: Options): Options {
  const told = new Set<string>();
  const onNote = (note: Note) => {
    if (!told.has(note.message) && told.add(note.message)) options.onNote?.(note);
  };
  return { ...options, onNote };
}
