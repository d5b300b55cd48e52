// What passes between a job's form, the worker that runs the job, and the views of its result.
import type { FeatureCollection, Geometry } from 'geojson';
import type { Bounds, Datum, LonLat, Scale, Sheet, Wording } from 'neatline';
import type { Declaration, Finding, JobEntry, JobOption, Progress } from 'neatline/jobs';
import type { OptionKind } from 'neatline/unstable';
import type { Language } from '../state/store.js';

/** What stands in one of a job's input boxes. A ring was drawn on the map, in WGS 84. */
export type Input = string | File[] | { ring: LonLat[] };

/** What has been entered for a job. Options are as they would be typed, and `true` for a switch that is on. */
export interface Draft {
  inputs: readonly Input[];
  options: Readonly<Record<string, string | true | File | (File | string)[]>>;
  /** Those that came with the input, and go when it does: a sample's parameters must never reach the user's own points. */
  lent?: Draft['options'];
  /** Those that were set for an earlier input. Like a lent one, an option is the user's own once its value is another. */
  earlier?: Draft['options'];
  /** Those that the user had set for the input before, and that went with it. */
  cleared?: Draft['options'];
}

/** A draft with all that the page adds to it. */
export interface Order extends Draft {
  job: string;
  lang: Language;
  /** As chosen in the Options tab. A file's own datum comes before this one. */
  defaults: { datum?: Datum; system?: string };
  /** The datum of the map, and its shift if one was given. */
  map: { datum: Datum; shift?: string; cut?: Draft['options'] };
  /** Begins the name of a download. Default: from the input and the job. */
  stem?: string;
}

/** A job's row and its declaration, less their functions. */
export type JobInfo = Omit<JobEntry, 'load'> &
  Declaration<Record<string, JobOption & { takesFile: boolean; describes: OptionKind }>> & { name: string };

export interface Catalogue {
  jobs: JobInfo[];
  jobGroups: Record<string, Wording>;
  optionGroups: Record<string, Wording>;
  formats: Record<string, { label: Wording }>;
}

/** An error or a note, as it can be posted. */
export interface Said {
  wording: Wording;
}

export interface Table {
  csv: string;
  /** Where each row starts in `csv`, and the last one ends. The first holds the headings. */
  starts: Uint32Array;
  /** Of all the rows under the headings, also those that are not held. */
  count: number;
  marks: Map<number, string>;
  /** Where on the map a row is, for the rows that have a place. */
  places?: Map<number, Bounds>;
}

export interface Views {
  table: Table;
  text: { text: string; isCut: boolean };
  pages: { first: Blob[]; count: number };
}

/** The scans are shown from what the job finds, and need no format of their own. */
export type View = keyof Views | 'scans';

export type ShownScan = Extract<Finding, { kind: 'scan' }> & { mapArea?: Blob };
export type ScanView = NonNullable<ShownScan['preview']>['whole'];

/** Where a result lies. */
export interface Ground {
  /** Of distinct sheets. */
  count: number;
  /** Where they all have one. */
  scale?: Scale;
  areaM2: number;
  /** The first of them, and the codes of all, one to a line. */
  sheets: Sheet[];
  codes: string;
  /** For sheets from a list with other columns: their cells, in the order of the `cover` shapes. */
  listed?: { columns: Record<string, string[]>; repeats: number };
  datum?: Datum;
  bounds?: Bounds;
  /** In WGS 84. */
  shapes: Record<'cover' | 'codes' | 'points', FeatureCollection> & { area: Geometry[] };
}

export interface Reports {
  notes: Said[];
  /** The first of the bad rows, and how many there were. */
  rejected: Said[];
  rejectedCount: number;
}

export interface Result extends Reports {
  /** The views that the job has, and the one that was made. */
  offered: View[];
  view?: View;
  views: Partial<Views>;
  ground: Ground;
  summary?: Wording;
  assumedDatum?: Datum;
  /** The options that do not apply to this input or layout, and were left out. */
  ignored?: string[];
  /** The command line for each format that the result can be written in. */
  commands: Record<string, string>;
}

export type Columns = Extract<Finding, { kind: 'columns' }>['layout'];

/** What a job tells as it goes. How the columns were read matters most when the job then fails. */
export type News = { progress: Progress } | { columns: Columns } | { reports: Reports } | { scan: ShownScan };

export interface Run {
  job: string;
  order: Order;
  /** Present while the worker is at it. */
  cancel?(): void;
  progress?: Progress;
  columns?: Columns;
  scans?: ShownScan[];
  result?: Result;
  /** What a job that failed had said until then. */
  reports?: Reports;
  problem?: Said;
}
