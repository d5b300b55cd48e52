import {
  type Declaration,
  type Finding,
  type JobInput,
  type JobName,
  loadJob,
  type Progress,
  runJob,
} from 'neatline/jobs';
import type { Order, Result, Said, Table, View, Views } from '../work/types.js';
import { createGround } from './ground.js';
import { commandOf, requestOf, type Tell } from './request.js';
import { shownScan } from './scans.js';
import { blobScratch } from './scratch.js';
import { MAX_PAGES, READ_VIEW, VIEW_FORMATS } from './views.js';

/** Degrees that are shown on each side of a finding. */
const AROUND = 0.002;

const NOTHING_READ: Said = { wording: ['None of the input could be read.', '输入的内容都无法读取。'] };

const doubtfulNote = ({ length, 0: first }: string[]): Said => ({
  wording: [
    `Doubtful scans: ${length}, starting with ${first}. They may be misplaced, so check them in the list under the map.`,
    `有 ${length} 幅扫描图存疑（如 ${first}），位置可能有误。请在地图下方的列表中核对。`,
  ],
});

/** A job that writes a folder is shown by its findings and notes alone. */
const viewsOf = ({ formats, folder }: Declaration) =>
  (Object.keys(VIEW_FORMATS) as (keyof Views)[]).filter((view) => !folder && formats.includes(VIEW_FORMATS[view]));

/** A report, or the answer to one line, reads best as text; a list, as a table. */
function usualView(job: Declaration, inputs: readonly JobInput[], offered: (keyof Views)[]) {
  const [slot] = job.inputs;
  // The findings of an inspection lead to their places from the table.
  if (slot?.name === 'delivery') return 'table';
  const isList =
    slot?.name === 'area' ||
    inputs.some((one) => typeof one !== 'string') ||
    (slot?.name === 'code' && inputs.length > 1);
  return offered.includes('text') && (!isList || job.formats.includes('pdf')) ? 'text' : offered[0];
}

/** Runs a job for the page: for one view of its result, and for where that lies. */
export async function show({ order, view: asked }: { order: Order; view?: View }, tell: Tell): Promise<Result> {
  const name = order.job as JobName;
  const job = await loadJob(name);
  // Filled templates have the format of the user's own file.
  let offered = order.options.template ? [] : viewsOf(job);
  let view =
    offered.find((one) => one === asked) ??
    usualView(job, requestOf(order, job, undefined, tell).request.inputs, offered);
  const { request, reports } = requestOf(order, job, view && VIEW_FORMATS[view], tell);
  const ground = createGround(order.map);
  const found: Pick<Result, 'views' | 'summary' | 'assumedDatum'> = { views: {} };
  const marks = new Map<number, string>();
  const places: Table['places'] = new Map();
  let [pages, formats] = [0, job.formats];
  const scans: Promise<void>[] = [];
  const doubtful: string[] = [];
  function onFinding(finding: Finding): void {
    if (finding.kind === 'columns') tell({ columns: finding.layout });
    else if (finding.kind === 'assumed-datum') found.assumedDatum = finding.datum;
    else if (finding.kind === 'row') marks.set(finding.index, finding.mark);
    else if (finding.kind === 'fault') {
      const { index, severity, place, datum } = finding;
      if (severity === 'error') marks.set(index, 'bad');
      if (!place) return;
      places!.set(index, [place.lon - AROUND, place.lat - AROUND, place.lon + AROUND, place.lat + AROUND]);
      ground.take({ kind: 'points', points: [{ ...place, name: `${index + 1}`, datum }] });
    } else ground.take(finding);
    if (finding.kind === 'scan' && finding.record.status === 'doubtful') doubtful.push(finding.record.file);
    if (finding.kind === 'scan' && (finding.preview || finding.record.status === 'failed'))
      scans.push(shownScan(finding).then((scan) => tell({ scan })));
    // A job says nothing where its answer is the same on any datum, but the page names one all the same.
    const [point] = finding.kind === 'points' ? finding.points : [];
    if (point?.datumAssumed && !order.defaults.datum && !order.options.datum) found.assumedDatum ??= point.datum;
  }
  function onProgress(progress: Progress): void {
    pages = progress.unit ? progress.total : 0;
    request.onProgress(progress);
  }
  try {
    const host = { mostPages: MAX_PAGES, scratch: blobScratch(), isPreview: true };
    const output = await runJob(name, { ...request, onProgress, excel: false, onFinding, host });
    // Lines and polygons are shown on the map alone.
    if (view && output.format !== VIEW_FORMATS[view]) [offered, view] = [[], undefined];
    if (view) found.views = { [view]: await READ_VIEW[view](output.files) };
    if (view && output.files.length === 0 && scans.length === 0 && reports.rejectedCount > 0) throw NOTHING_READ;
    formats = output.formats ?? formats;
    found.summary = output.summary?.();
  } catch (error) {
    // The bad rows are the reason why none was good.
    await Promise.all(scans);
    tell({ reports });
    throw error;
  }
  // A job that can leave doubtful scans out has a note of its own on them.
  if (doubtful.length > 0 && !job.options.includeDoubtful) reports.notes.unshift(doubtfulNote(doubtful));
  if (found.views.table) Object.assign(found.views.table, { marks, places });
  if (found.views.pages) found.views.pages.count = Math.max(pages, found.views.pages.count);
  const lying = ground.finish();
  // A code says nothing about a datum.
  if (!job.options.datum && lying.count > 0) lying.datum = undefined;
  // A default that a file overruled would contradict it as a flag.
  const { datum, system } = order.defaults;
  const followed = {
    datum: (lying.datum ?? datum) === datum ? datum : undefined,
    system: (lying.sheets[0]?.system ?? system) === system ? system : undefined,
  };
  const commands = Object.fromEntries(
    [...(job.folder ? [''] : []), ...formats].map((format) => [format, commandOf(order, job, format, followed)]),
  );
  await Promise.all(scans);
  const views =
    scans.length > 0 ? { offered: ['scans' as const, ...offered], view: asked ?? 'scans' } : { offered, view };
  return { ...reports, ...found, ...views, ground: lying, commands };
}
