// What a format's writer is given.

import type { Scratch } from '../codecs/scratch.js';
import type { NoteOptions } from '../errors.js';
import type { CsvOptions } from './csv/write-csv.js';
import type { WrittenTable } from './features/feature.js';
import type { FileFormat } from './file-formats.js';
import type { OutputFile } from './table/fields.js';

export type FeatureFormat = FileFormat | 'land-survey';

export interface WriteFeatureOptions extends CsvOptions {
  format: FeatureFormat;
  /** Of a Shapefile's attributes, such as `gbk`. Default: UTF-8, which is also used if the other lacks a character. */
  encoding?: string;
  /** Where features wait until the last is known. Default: in memory. */
  scratch?: Scratch;
  onNote?: NoteOptions['onNote'];
}

export type Writer = (table: WrittenTable, options: WriteFeatureOptions) => OutputFile[] | Promise<OutputFile[]>;
