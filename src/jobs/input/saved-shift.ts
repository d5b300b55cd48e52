import { transformationShift } from '../../crs/fit/as-shift.js';
import type { NoteOptions } from '../../errors.js';
import { readTransformation } from '../../formats/planes/transformation-file.js';

/** The text of a transformation file as a value for the library's `shift`. */
export const savedShift = async (text: string, options: NoteOptions) =>
  transformationShift(await readTransformation(text, options));
