import { readTransformation } from '../../formats/transformations/transformation-file.js';
import { transformationShift } from '../../geodesy/fit/as-shift.js';

/** The text of a transformation file as a value for the library's `shift`. */
export const savedShift = async (text: string) => transformationShift(await readTransformation(text));
