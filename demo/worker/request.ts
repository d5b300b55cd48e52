// Turns what was entered in a form into a job's request, and into the command line that does the same.
import type { Note } from 'neatline';
import {
  commandLine,
  type Declaration,
  FORMATS,
  type InputSlot,
  JOBS,
  type JobFile,
  type JobName,
  type JobRequest,
} from 'neatline/jobs';
import { isLabelledPoint, typedValues } from 'neatline/unstable';
import { manyCodes } from '../search/read-query.js';
import type { Input, News, Order, Reports, Said } from '../work/types.js';
import { drawnPolygon } from './shapes.js';

export type Tell = (news: News) => void;

/** The most that a control-point computation takes. More are a table. */
const MAX_VALUES = 9;
const MAX_REJECTED = 200;
const PROGRESS_MS = 100;

/** An error that is posted whole loses its own fields. */
export function saidOf(problem: unknown): Said {
  const { wording, message = String(problem), messageZh = message } = problem as Partial<Note>;
  return { wording: wording ?? [message, messageZh] };
}

const asJobFile = (file: File): JobFile => ({ name: file.name, bytes: file });

const folderOf = ({ name }: JobFile) => name.replace(/[^/]*$/, '');

const SHAPEFILE_PART = /\.(shx|dbf|prj|cpg|sb[nx]|qix|shp\.xml)$/i;

export function inputsOf(
  input: Input,
  { name, takes, many }: InputSlot,
  { lang, inputs }: Order,
): (string | JobFile)[] {
  if (Array.isArray(input)) {
    // As on a disk, a Shapefile is named by its .shp, and its other parts lie beside it.
    const files = input.map(asJobFile);
    const named = files.some(({ name }) => /\.shp$/i.test(name))
      ? files.filter(({ name }) => !SHAPEFILE_PART.test(name))
      : files;
    return named.map((file) => ({
      ...file,
      beside: () => files.filter((other) => folderOf(other) === folderOf(file)),
    }));
  }
  if (typeof input !== 'string') {
    return [
      { name: lang === 'zh' ? '所绘范围.geojson' : 'area.geojson', bytes: JSON.stringify(drawnPolygon(input.ring)) },
    ];
  }
  const text = input.trim();
  if (!text) return [];
  if (takes !== 'files' && name !== 'values' && name !== 'coordinates' && isLabelledPoint(text))
    return [text.replace(/\s+/g, ' ')];
  // A few values may stand a point to a line. A station's rounds are a table, however few.
  const values = typedValues(text);
  if (name === 'coordinates' || (name === 'values' && values.length <= MAX_VALUES && inputs[0] !== 'mean'))
    return values;
  if (takes === 'text') return many ? text.split(/\s+/) : [text];
  if (takes === 'files' || /[\n\t]/.test(text))
    return [{ name: lang === 'zh' ? '粘贴内容.txt' : 'pasted.txt', bytes: input }];
  return name === 'values' ? values : (manyCodes(text, 'cn-old') ?? [text]);
}

/** The options that bear on a format. A Chinese page gives Chinese headings unless asked not to. */
function optionsOf(order: Order, { options: declared }: Declaration, format: string | undefined) {
  const given = { ...(declared.headings && order.lang === 'zh' && { headings: 'zh' }), ...order.options };
  const { shift, datum, cut } = order.map;
  const isOnMapDatum = (order.options.datum ?? datum) === datum;
  const shifts = shift && declared.shift && isOnMapDatum && order.job === 'cover';
  return Object.entries<Order['options'][string]>({ ...(shifts ? { shift } : {}), ...cut, ...given })
    .filter(([key]) => declared[key]?.formats?.includes(format!) ?? true)
    .map(([key, value]) => {
      if (value instanceof File) return [key, asJobFile(value)] as const;
      if (Array.isArray(value)) return [key, value.map((one) => (one instanceof File ? asJobFile(one) : one))] as const;
      return [key, declared[key]?.repeats ? `${value}`.split(/\s*\n\s*/) : value] as const;
    });
}

const allInputs = (order: Order, job: Declaration) =>
  job.inputs.flatMap((slot, i) => inputsOf(order.inputs[i] ?? '', slot, order));

/** `reports` fills as the job runs. */
export function requestOf(order: Order, job: Declaration, format: string | undefined, tell: Tell) {
  const reports: Reports = { notes: [], rejected: [], rejectedCount: 0 };
  let toldAt = 0;
  const request = {
    inputs: allInputs(order, job),
    options: Object.fromEntries(optionsOf(order, job, format)),
    format: format || undefined,
    habits: order.defaults,
    lang: order.lang,
    onNote: (note) => void reports.notes.push(saidOf(note)),
    onError(error) {
      if (reports.rejectedCount++ < MAX_REJECTED) reports.rejected.push(saidOf(error));
    },
    onProgress(progress) {
      if (performance.now() - toldAt < PROGRESS_MS) return;
      toldAt = performance.now();
      tell({ progress });
    },
  } satisfies JobRequest;
  return { request, reports };
}

/** What a download's name begins with: that of the input, then the layout's or the job's. */
export function stemOf({ stem, inputs: [first], job, lang, options }: Order, declared: Declaration): string {
  const { choices, default: usual } = declared.options.layout ?? {};
  const layout = choices?.find(({ value }) => value === (options.layout ?? usual));
  const title = lang === 'zh' ? (layout?.label ?? JOBS[job as JobName].title)[1] : `${layout?.value ?? job}`;
  const file = Array.isArray(first) ? (first.find(({ name }) => /\.shp$/i.test(name)) ?? first[0]) : undefined;
  const name = declared.saves && options.name;
  return (stem ?? (file ? `${file.name.replace(/\/.*|\.\w+$/, '')}-${title}` : `${name || title}`)).replace(
    /[\\/:*?"<>|]/g,
    '_',
  );
}

/** `defaults` holds those of the page's options that the job went by. An empty `format` is the job's own. */
export function commandOf(order: Order, job: Declaration, format: string, defaults: Order['defaults']): string {
  const name = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(name) : typeof value === 'object' && 'name' in value! ? value.name : value;
  const followed = Object.entries(defaults).filter(
    ([key, value]) => value && key in job.options && !(key in order.options),
  );
  const options = [...optionsOf(order, job, format), ...followed].map(([key, value]) => [key, name(value)]);
  const extension = job.folder ? undefined : FORMATS[format]!.extension;
  const isImplied = !format || Object.keys(FORMATS).find((other) => FORMATS[other]!.extension === extension) === format;
  const speaks = ['text', 'pdf', 'svg'].includes(format);
  return commandLine(order.job, job.options, {
    inputs: allInputs(order, job).map((input) => `${name(input)}`),
    options: { ...Object.fromEntries(options), ...(!isImplied && { format }), ...(speaks && { lang: order.lang }) },
    output: extension ? `${stemOf(order, job)}.${extension}` : stemOf(order, job),
  });
}
