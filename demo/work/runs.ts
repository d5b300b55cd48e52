// Runs the open job whenever what it was given changes, so that a result never outlives its inputs.
import { defaultDatum, type LonLat } from 'neatline';
import { onDatumOfResult, returnToOwnDatum } from '../state/actions.js';
import { datumsOf, openJob, SETTINGS_KEYS, settings } from '../state/settings.js';
import { type State, store } from '../state/store.js';
import { ask } from './ask.js';
import { jobInfo } from './catalogue.js';
import { draftOf, isRing, orderOf } from './drafts.js';
import type { Draft, News, Order, Result, Run, ShownScan, View } from './types.js';

const patch = (changes: Partial<Run>) => store.set({ run: { ...store.state.run!, ...changes } });

const isSame = (a: Order, b: Order) =>
  a.inputs === b.inputs && a.options === b.options && JSON.stringify(a) === JSON.stringify(b);

function accept(order: Order, result: Result, isNewInput: boolean): void {
  const { bounds, datum: own } = result.ground;
  const { view, system, datum: before } = store.state;
  // What was drawn is in sight already.
  const focus = isNewInput && bounds && !(view && order.inputs.some(isRing)) ? { bounds } : store.state.focus;
  const isOffMap = !bounds && result.view !== 'scans';
  const dock: State['dock'] = result.view === 'pages' || isOffMap ? 'full' : order.job === 'cover' ? 'folded' : 'half';
  // The map and the sheet's panel follow the result's datum, unless one was chosen.
  const follows = own && !order.defaults.datum && own !== settings().datum && datumsOf(system).includes(own);
  const datum = !follows ? before : result.assumedDatum ? null : own;
  const map = { ...order.map, ...(follows && { datum: datum ?? defaultDatum(system) }) };
  const { columns, scans } = store.state.run!;
  const run = { job: order.job, order: { ...order, map }, result, columns, scans };
  store.set({ run, focus, ...(isNewInput && { dock }), ...(follows && onDatumOfResult(datum)) });
  if (isNewInput) returnToOwnDatum();
}

/** The map goes to the first scan, so that the others are seen to land. */
function takeScan(scan: ShownScan): void {
  const { scans = [] } = store.state.run!;
  const at = scans.findIndex(({ record }) => record.file === scan.record.file);
  patch({ scans: at < 0 ? [...scans, scan] : scans.with(at, scan) });
  if (scans.length > 0 || !scan.places) return;
  const [nw, , se] = scan.places as [LonLat, LonLat, LonLat];
  const [across, up] = [se.lon - nw.lon, nw.lat - se.lat];
  store.set({ dock: 'half', focus: { bounds: [nw.lon - across, se.lat - up, se.lon + across, nw.lat + up] } });
}

/** The inputs that the map last went to. */
let shown: unknown;

export function start(order: Order, view?: View): void {
  const { run } = store.state;
  run?.cancel?.();
  const stopper = new AbortController();
  const cancel = () => stopper.abort();
  // The choosers of a table's columns and the list of scans stay in place while the input is read again.
  const { columns, scans }: Partial<Run> = run?.job === order.job && run.order.inputs === order.inputs ? run : {};
  store.set({ run: { job: order.job, order, cancel, columns, scans } });
  let isRead = false;
  function onNews(news: News): void {
    isRead ||= 'columns' in news;
    if ('scan' in news) takeScan(news.scan);
    else patch(news);
  }
  ask('show', { order, view }, { signal: stopper.signal, onNews }).then(
    (result) => {
      const isNewInput = shown !== order.inputs;
      shown = order.inputs;
      accept(order, result, isNewInput);
    },
    (problem) => patch({ problem, cancel: undefined, ...(!isRead && { columns: undefined }) }),
  );
}

export function cancelRun(): void {
  store.state.run?.cancel?.();
  patch({ cancel: undefined });
}

/** The table, the text or the pages of the same result. Each is made when it is first asked for. */
export function showView(view: View): void {
  const { order, result, cancel } = store.state.run!;
  cancel?.();
  const stopper = new AbortController();
  const isMade = view === 'scans' || view in result!.views;
  patch({ result: { ...result!, view }, problem: undefined, cancel: isMade ? undefined : () => stopper.abort() });
  if (isMade) return;
  ask('show', { order, view }, { signal: stopper.signal, onNews: (news) => 'scan' in news || patch(news) }).then(
    (more) => patch({ result: { ...result!, view, views: { ...result!.views, ...more.views } }, cancel: undefined }),
    (problem) => patch({ problem, cancel: undefined }),
  );
}

/** Whether a form holds enough for its job to run without a click. */
function isFilledIn(job: string, { inputs, options }: Draft): boolean {
  const slots = jobInfo(job)?.inputs;
  // Where a list chooses what to compute, the values must follow.
  const data = slots?.[0]?.choices && slots.length > 1 ? inputs.slice(1) : inputs;
  return data.some(Boolean) || 'bbox' in options || (slots?.length === 0 && Object.keys(options).length > 0);
}

export function connectRuns(): void {
  let lastCover: unknown;
  store.watch(['drafts', 'tab', 'job', 'language', ...SETTINGS_KEYS], () => {
    const { run } = store.state;
    // A result stays on the map under the other tabs, and a link may hold a cover with any tab.
    const job = openJob() ?? (run && lastCover === draftOf('cover') ? run.job : 'cover');
    lastCover = draftOf('cover');
    const draft = draftOf(job);
    const order = orderOf(job, draft);
    if (run && isSame(run.order, order)) return;
    // A job that needs no input is started by its button, and then follows its options too.
    const isBegun = isFilledIn(job, draft) || (run?.job === job && run.order.inputs === draft.inputs);
    if (isBegun) start(order, run?.job === job && run.order.inputs === order.inputs ? run.result?.view : undefined);
    else {
      run?.cancel?.();
      store.set({ run: null });
    }
  });
}
