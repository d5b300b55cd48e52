// What else can be done with the same input, or with the sheets that were found.
import type { InputSlot } from 'neatline/jobs';
import { rectOptions } from '../../state/rect.js';
import { store } from '../../state/store.js';
import { explain, said } from '../../text/index.js';
import { Button } from '../../ui/controls.js';
import { ask } from '../ask.js';
import { catalogue, jobInfo, savedBy } from '../catalogue.js';
import { draftOf, isRing, open } from '../drafts.js';
import { isSample, samples } from '../form/sample.js';
import type { Draft, Ground, JobInfo, Order, Run } from '../types.js';
import { t } from '../words.js';

/** The layouts that need nothing but sheets. */
const OF_SHEETS: unknown[] = ['index', 'corners', 'frame'];

/** Options that say how the input is read, and so go with it. */
const OF_INPUT = /^(datum|zone|zoneWidth|centralMeridian|plane|system)$/;

function withSameInput(from: JobInfo, to: JobInfo, { inputs, options, lent }: Order): Draft {
  const kept = Object.entries(options).filter(
    ([key]) => key in to.options && (from.options[key]?.group === 'input' || OF_INPUT.test(key)),
  );
  const { scale } = draftOf(to.name).options;
  return { inputs: inputs.slice(0, 1), options: { ...(scale && { scale }), ...Object.fromEntries(kept) }, lent };
}

const isBoundary = ({ inputs: [input], options }: Order) =>
  !options.minShare &&
  (isRing(input) ||
    (Array.isArray(input) && input.some(({ name }) => /\.(shp|zip|km[lz]|geojson|gpx|gpkg|dxf)$/i.test(name))));

/** `print` covers a boundary itself, and then draws it on the index map. Other jobs get the codes. */
function withSheets(to: JobInfo, order: Order, { codes, datum, sheets, scale }: Ground, isAssumed: boolean): Draft {
  const own = Object.entries({ ...order.map.cut, ...order.options }).filter(([key]) => key in to.options);
  if (to.name === 'print' && order.job === 'cover' && isBoundary(order))
    return { ...order, options: Object.fromEntries(own) };
  const { system, layout } = sheets[0]!;
  const isOnePlane = layout && sheets.every((sheet) => sheet.layout?.plane.name === layout.plane.name);
  const isOneSystem = sheets.every((sheet) => sheet.system === system);
  const stated = Object.entries({
    datum: !isAssumed && datum,
    system: isOneSystem && system,
    scale: scale && `${scale}`,
    ...(isOnePlane && rectOptions(sheets[0]!)),
  });
  const options = Object.fromEntries(stated.filter(([key, value]) => value && key in to.options)) as Draft['options'];
  // The scale would refuse the next list, but a rectangular code cannot be read without it.
  return { inputs: [codes], options, lent: options.scale && !layout ? { scale: options.scale } : {} };
}

export function NextJobs({ job, run: { order, result, columns } }: { job: JobInfo; run: Run }) {
  const [ground, isAssumed] = [result?.ground, Boolean(result?.assumedDatum)];
  const own = order.inputs[0] && job.inputs[0]?.name;
  /** Whether another job can read this one's input. Points can stand for an area too. */
  const reads = ({ name, holds }: InputSlot) =>
    (name === own || (own === 'point' && name === 'area')) &&
    name !== 'file' &&
    !(name === 'code' && isBoundary(order)) &&
    (!holds || holds === (columns?.kind ?? holds));
  const steps = catalogue.jobs.flatMap((to) => {
    const [slot] = to.inputs;
    if (to === job || !slot || slot.takes === 'text' || to.name === 'tiles' || (to.name === 'print' && ground?.count))
      return [];
    const step = (draft: () => Draft) => [{ id: to.name, job: to.name, label: said(to.title), draft }];
    if (reads(slot)) return step(() => withSameInput(job, to, order));
    const isNext = slot.name === 'code' && ground?.count && own !== 'point';
    return isNext ? step(() => withSheets(to, order, ground, isAssumed)) : [];
  });
  const print = jobInfo('print')!;
  const prints = (
    job !== print && ground?.count && own !== 'point'
      ? print.options.layout!.choices!.filter(({ value }) => OF_SHEETS.includes(value))
      : []
  ).map(({ value, label }) => ({
    id: `print-${value}`,
    job: 'print',
    label: t('printAs', label ? said(label) : value),
    draft() {
      const { inputs, options } = withSheets(print, order, ground!, isAssumed);
      return { inputs: [...inputs], options: { ...options, layout: `${value}` } };
    },
  }));
  const saves = savedBy(job, order);
  const taker = result && jobInfo(saves?.job ?? null);
  async function withSaved(): Promise<Draft> {
    const { file } = await ask('save', { order, format: saves!.format });
    const draft = draftOf(taker!.name);
    if (isSample(order.inputs[0])) samples.add(file!);
    return { ...draft, options: { ...draft.options, [saves!.option]: file! } };
  }
  const saved = taker
    ? [{ id: taker.name, job: taker.name, label: t('useIn', said(taker.title)), draft: withSaved }]
    : [];
  const all = [...saved, ...prints, ...steps];
  const fail = (problem: unknown) => store.set({ notice: () => explain(problem) });
  if (all.length === 0) return null;
  return (
    <div class="next-jobs">
      <span class="quiet">{t('nextJobs')}</span>
      {all.map(({ id, job, label, draft }) => (
        <Button
          key={id}
          id={`next-${id}`}
          onClick={() => Promise.resolve(draft()).then((next) => open(job, next), fail)}
        >
          {label}
        </Button>
      ))}
    </div>
  );
}
