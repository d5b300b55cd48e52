// The shape of a job: what it declares, what it is given while it runs, and what it gives back.

import type { Scratch } from '../../codecs/scratch.js';
import type { Datum } from '../../crs/datums.js';
import type { NeatlineError, Note } from '../../errors.js';
import type { OutputFile } from '../../formats/table/fields.js';
import type { LonLat } from '../../geodesy/degrees.js';
import type { CodeRow } from '../../layers/codes/code-row.js';
import type { PointFile } from '../../layers/points/point-file.js';
import type { Area } from '../../layers/read-area.js';
import type { ScanRecord } from '../../raster/scans/georef-file.js';
import type { ScanPreview } from '../../raster/scans/preview.js';
import type { RasterWorkers } from '../../raster/warp/workers.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import type { ArchiveOptions } from '../../tiles/archive/plan.js';
import type { TileArchiveSummary } from '../../tiles/archive/write-archive.js';
import type { Language, Wording } from '../../wording.js';
import type { JobFile, JobInput } from './files.js';
import type { Choice, JobOptions, OptionValues } from './option.js';

/** One input of a job: a positional argument on the command line, or an input box in a form. */
export interface InputSlot {
  name: string;
  label: Wording;
  help: Wording;
  takes: 'text' | 'files' | 'both';
  /** The kind of points required, if the job accepts only one kind. */
  holds?: PointFile['kind'];
  choices?: readonly Choice[];
  required?: boolean;
  /** Whether it takes all the remaining inputs. */
  many?: boolean;
}

/** An example request for a job. An input or option that starts with `data/` is a sample file in the package. */
export interface Example {
  inputs?: readonly string[];
  options?: Readonly<Record<string, string | number | true>>;
  /** The file to write. Its extension selects the format. */
  output?: string;
}

/** A job's inputs, options, formats and examples: everything needed to build a help page or a form. */
export interface Declaration<Options extends JobOptions = JobOptions> {
  inputs: readonly InputSlot[];
  options: Options;
  /** The options that most users need, in the order in which they are shown. The rest are shown by group. */
  common: readonly (keyof Options & string)[];
  /** The output formats that the job can write. */
  formats: readonly string[];
  /** Whether users usually want the result in the same format as the input. */
  keepsFormat?: boolean;
  /** A `format` whose output can be reused as the `option` of a `job`. `when` names an option that must be given. */
  saves?: { format: string; label: Wording; job: string; option: string; when?: string };
  /** Whether the job writes a folder of files, so that a preview can show only its findings and notes. */
  folder?: boolean;
  /** The format that writes a folder. It is chosen when the output's name has no known extension. */
  folderFormat?: string;
  /** An option that makes the result a folder, so that the output's name does not determine the format. */
  folderOption?: string;
  /** Further help, with one paragraph or line per item. */
  details?: readonly Wording[];
  /** Each runs in an empty folder, after those above it. The first is the sample that the app offers. */
  examples: readonly Example[];
}

/** A job's declaration and the function that runs it. Call it through `runJob`. */
export interface Job<Options extends JobOptions = JobOptions> extends Declaration<Options> {
  run(inputs: JobInput[], options: OptionValues<Options>, context: Context): Promise<Output>;
}

/** Gives `run` the types of the declared options. */
export const defineJob = <Options extends JobOptions>(job: Job<Options>) => job as unknown as Job;

/** One output file of a job. Its `suffix` is appended to the output's name, or in a folder is the file's name. */
export type ResultFile = OutputFile;

/** The files that a job produces. */
export interface Output {
  format: string;
  /** Read their chunks once and in order, which is when the work is done. Empty if every row was bad. */
  files: ResultFile[];
  /** The files belong in a folder of their own. */
  folder?: boolean;
  /** The job's formats that these inputs can be written in, if not all of them. */
  formats?: readonly string[];
  /** Returns a one-line summary of the result. Call it after the files have been read. */
  summary?(): Wording;
  /** Whether the job finished but found errors in the data. The command then exits with 1. */
  hasErrors?: boolean;
}

/** How much of a job is done, as reported to `onProgress`. */
export interface Progress {
  done: number;
  total: number;
  /** What is counted. Undefined for the bytes of an input. */
  unit?: Wording;
}

/** A report to `onFinding` of what a job read or found, for a user interface to show beside the result. */
export type Finding =
  | { kind: 'columns'; file: string; layout: Omit<PointFile, 'batches'> }
  | { kind: 'codes'; file: string; headings: string[]; rows: CodeRow[] }
  | { kind: 'area'; area: Area }
  /** A batch of sheets to show on a map. `datum`, if one was given, applies to sheets that have none. */
  | { kind: 'sheets'; sheets: readonly SheetEntry[]; datum?: Datum }
  | { kind: 'points'; points: readonly (LonLat & { name?: string | null; datum: Datum; datumAssumed?: boolean })[] }
  /** A row of the result's table that the user should check, counted from 0. */
  | { kind: 'row'; index: number; mark: 'bad' | 'repeat' }
  | { kind: 'assumed-datum'; datum: Datum }
  /** A problem in row `index` of a check's table. `place` is its position, or else its sheet's centre, on `datum`. */
  | { kind: 'fault'; index: number; severity: 'error' | 'warning'; wording: Wording; place?: LonLat; datum: Datum }
  /** A georeferenced scan. `places` are its four corners on WGS 84, in the same order as in the record. */
  | { kind: 'scan'; record: ScanRecord; warnings: Wording[]; preview?: ScanPreview; places?: LonLat[] };

/** Optional services and hints that the calling application gives a job. */
export interface Host {
  /** For a preview: the most pages to lay out as SVG. Progress reports still give the total. */
  mostPages?: number;
  /** The result's files will not be read, so the job may stop after reporting its findings and notes. */
  isPreview?: boolean;
  /** Keeps a large result out of memory until it can be written. */
  scratch?: Scratch;
  /** Starts worker threads for resampling rasters. In Node, use `startRasterWorkers`. */
  rasterWorkers?(): RasterWorkers | Promise<RasterWorkers>;
  /** Writes a tile archive directly to the output, on several threads. */
  saveArchive?(
    options: ArchiveOptions & { threads?: number; onProgress(done: number, total: number): void },
  ): Promise<TileArchiveSummary>;
}

/** The settings and callbacks that `runJob` passes to a running job. */
export interface Context {
  /** The requested output format. If undefined, the job chooses. */
  format: string | undefined;
  /** The user's language, in which pages are printed. */
  lang: Language;
  /** The language of a text result. A program that reads one gets English unless another was asked for. */
  textLang: Language;
  /** A person is reading the result as it comes, and has seen the notes. */
  live: boolean;
  /** CSV gets the byte-order mark and the line ends that Excel needs. */
  excel: boolean;
  /** Read where no input is given. */
  piped: JobFile | undefined;
  host: Host;
  signal: AbortSignal | undefined;
  /** How many rows or codes have been rejected so far. */
  rejected: number;
  /** Reports a note, dropping duplicates. It can be passed on as the library's `onNote` option. */
  onNote(note: Note): void;
  /** Reports a bad row or code, and lets the job go on. */
  reject(error: NeatlineError): void;
  progress(progress: Progress): void;
  found(finding: Finding): void;
  /** Receives an assumed datum instead of a note being given, because a later input may still name the datum. */
  holdDatum?(datum: Datum): void;
  /** Whether the caller listens for findings. If not, expensive ones can be skipped. */
  watched: boolean;
}
