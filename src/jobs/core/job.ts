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

/** What stands after the job's name on a command line, or in the first box of a form. */
export interface InputSlot {
  name: string;
  label: Wording;
  help: Wording;
  takes: 'text' | 'files' | 'both';
  /** Of points, where only one kind will do. */
  holds?: PointFile['kind'];
  choices?: readonly Choice[];
  required?: boolean;
  /** It takes all the inputs that are left. */
  many?: boolean;
}

/** A request that works. An input or an option that begins with `data/` is a sample file of the package. */
export interface Example {
  inputs?: readonly string[];
  options?: Readonly<Record<string, string | number | true>>;
  /** The file to write, whose extension picks the format. */
  output?: string;
}

/** All that a front end needs to make a help page or a form. */
export interface Declaration<Options extends JobOptions = JobOptions> {
  inputs: readonly InputSlot[];
  options: Options;
  /** The options that most users need, in the order in which they are shown. The rest are shown by group. */
  common: readonly (keyof Options & string)[];
  /** What it can write. */
  formats: readonly string[];
  /** Its result is most often wanted in the format of its input. */
  keepsFormat?: boolean;
  /** A format in which it saves something for later: what, for which job's option, and `when` which option is given. */
  saves?: { format: string; label: Wording; job: string; option: string; when?: string };
  /** It writes a folder of files, so only its findings and notes can be shown first. */
  folder?: boolean;
  /** The format of a job that can also fill a folder, which an output with no known extension asks for. */
  folderFormat?: string;
  /** An option that makes the result a folder, whose name then says nothing of the format. */
  folderOption?: string;
  /** More help, a paragraph or a line to an item. */
  details?: readonly Wording[];
  /** Each runs in an empty folder, after those above it. The first is the sample that the app offers. */
  examples: readonly Example[];
}

export interface Job<Options extends JobOptions = JobOptions> extends Declaration<Options> {
  run(inputs: JobInput[], options: OptionValues<Options>, context: Context): Promise<Output>;
}

/** Gives `run` the types of the declared options. */
export const defineJob = <Options extends JobOptions>(job: Job<Options>) => job as unknown as Job;

/** Its `suffix` follows the output's name, or in a folder is the name. */
export type ResultFile = OutputFile;

export interface Output {
  format: string;
  /** The work is done as their chunks are read, once and in order. None if every row was bad. */
  files: ResultFile[];
  /** The files belong in a folder of their own. */
  folder?: boolean;
  /** The job's formats that these inputs can be written in, if not all of them. */
  formats?: readonly string[];
  /** One line on what was made. It can be asked for once the files have been read. */
  summary?(): Wording;
  /** The job has done its work, and found errors in the data. The command then exits with 1. */
  hasErrors?: boolean;
}

export interface Progress {
  done: number;
  total: number;
  /** What is counted. Undefined for the bytes of an input. */
  unit?: Wording;
}

/** How the inputs were understood, for a front end to show beside the result. */
export type Finding =
  | { kind: 'columns'; file: string; layout: Omit<PointFile, 'batches'> }
  | { kind: 'codes'; file: string; headings: string[]; rows: CodeRow[] }
  | { kind: 'area'; area: Area }
  /** For a map, batch by batch. `datum` is that of the sheets that name none, if one was given. */
  | { kind: 'sheets'; sheets: readonly SheetEntry[]; datum?: Datum }
  | { kind: 'points'; points: readonly (LonLat & { name?: string | null; datum: Datum; datumAssumed?: boolean })[] }
  /** A row of the result's table that needs a look, counted from 0. */
  | { kind: 'row'; index: number; mark: 'bad' | 'repeat' }
  | { kind: 'assumed-datum'; datum: Datum }
  /** What an inspection found in row `index` of its table. `place` is on `datum`: the fault's own, else its sheet's centre. */
  | { kind: 'fault'; index: number; severity: 'error' | 'warning'; wording: Wording; place?: LonLat; datum: Datum }
  /** `places` are its four corners on WGS 84, in the order of the record's. */
  | { kind: 'scan'; record: ScanRecord; warnings: Wording[]; preview?: ScanPreview; places?: LonLat[] };

/** What a front end can do better than a job can alone. */
export interface Host {
  /** For a preview: no more pages than this are laid out as SVG. The progress tells how many there are. */
  mostPages?: number;
  /** The result's files will not be read, so a job may stop once it has told its findings and notes. */
  isPreview?: boolean;
  /** Keeps a large result out of memory until it can be written. */
  scratch?: Scratch;
  /** Starts threads for a warp. */
  rasterWorkers?(): RasterWorkers | Promise<RasterWorkers>;
  /** Writes an archive to the output itself, on several threads. */
  saveArchive?(
    options: ArchiveOptions & { threads?: number; onProgress(done: number, total: number): void },
  ): Promise<TileArchiveSummary>;
}

export interface Context {
  /** As asked for. Undefined leaves it to the job. */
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
  /** Says each thing once. It may be handed on as the library's `onNote`. */
  onNote(note: Note): void;
  /** Reports a bad row or code, and lets the job go on. */
  reject(error: NeatlineError): void;
  progress(progress: Progress): void;
  found(finding: Finding): void;
  /** Takes a datum that would be assumed, in place of a note, where a later input may still name one. */
  holdDatum?(datum: Datum): void;
  /** Whether anyone takes the findings. If not, those that cost something can be left out. */
  watched: boolean;
}
