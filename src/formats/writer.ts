// What a format's writer is given.

import type { Scratch } from '../codecs/scratch.js';
import type { NoteOptions } from '../errors.js';
import type { CsvOptions } from './csv/write-csv.js';
import type { WrittenTable } from './features/feature.js';
import type { FileFormat } from './file-formats.js';
import type { OutputFile } from './table/fields.js';

/** A format that `writeFeatures` can write. */
export type FeatureFormat = FileFormat | 'land-survey';

/** Options for `writeFeatures`. */
export interface WriteFeatureOptions extends CsvOptions {
  format: FeatureFormat;
  /**
   * The encoding of a Shapefile's attributes, such as `gbk`. UTF-8 is the default, and is also used, with a note, if
   * the chosen encoding lacks a character.
   */
  encoding?: string;
  /** Temporary storage for formats that must buffer all features before writing. Default: memory. */
  scratch?: Scratch;
  onNote?: NoteOptions['onNote'];
}

export type Writer = (table: WrittenTable, options: WriteFeatureOptions) => OutputFile[] | Promise<OutputFile[]>;
