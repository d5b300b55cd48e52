// What one job hands to the next: its source with the options that say how to read it, its target, or its sheets.
// An option goes over by what it describes. Its key alone says nothing: `zone` is the target of `project`, and the
// source of `rezone`.
import type { Wording } from 'neatline';
import type { InputSlot } from 'neatline/jobs';
import { rectOptions } from '../state/rect.js';
import { drawnPolygon } from '../worker/shapes.js';
import { catalogue, jobInfo } from './catalogue.js';
import { draftOf, isRing } from './drafts.js';
import type { Draft, JobInfo, Order, Result, Run } from './types.js';

export interface Step {
  to: JobInfo;
  /** Of `print`, where the step is to one of its layouts. */
  layout?: { value: string; label: Wording };
  draft(): Draft;
}

type Options = Draft['options'];

/** The layouts that need nothing but sheets. */
const OF_SHEETS: unknown[] = ['index', 'corners', 'frame'];

const chosen = (options: Options, keeps: (key: string) => unknown): Options =>
  Object.fromEntries(Object.entries(options).filter(([key]) => keeps(key)));

/** Whether an option says how the job's input is read: its columns, its layers, its CRS, or how its codes are cut. */
function reads({ options, inputs }: JobInfo, key: string): boolean {
  const { group, describes } = options[key] ?? {};
  if (key === 'system' || group === 'rect' || (key === 'scale' && inputs[0]?.name === 'code')) return key in options;
  return describes === 'input' && ['input', 'coordinates', 'area'].includes(group!);
}

const sourceOf = (from: JobInfo, to: JobInfo, { options }: Order) =>
  chosen(options, (key) => reads(from, key) && reads(to, key));

/** The part of the result's CRS that an option gives, such as `plane` for `toPlane`. */
function targetPart({ options }: JobInfo, key: string): string | undefined {
  const { group, describes } = options[key] ?? {};
  return group === 'coordinates' && describes === 'result' ? key.replace(/^to/, '').toLowerCase() : undefined;
}

/** The CRS of the result, in the next job's own options. */
function targetOf(from: JobInfo, to: JobInfo, { options }: Order): Options {
  const entries = Object.entries(options).flatMap(([key, value]) => {
    const part = targetPart(from, key);
    const own = part && Object.keys(to.options).find((other) => targetPart(to, other) === part);
    return own ? [[own, value]] : [];
  });
  return Object.fromEntries(entries);
}

function withSameInput(from: JobInfo, to: JobInfo, order: Order): Draft {
  const { scale } = draftOf(to.name).options;
  const usual = scale && to.options.scale?.required ? { scale } : undefined;
  const options = { ...usual, ...targetOf(from, to, order), ...sourceOf(from, to, order) };
  return { inputs: order.inputs.slice(0, 1), options, lent: order.lent };
}

const isBoundary = ({ inputs: [input] }: Order) =>
  isRing(input) ||
  (Array.isArray(input) && input.some(({ name }) => /\.(shp|zip|km[lz]|geojson|gpx|gpkg|dxf)$/i.test(name)));

/** The codes that were found, with what they do not tell. */
function withCodes(to: JobInfo, { ground: { codes, datum, sheets, scale }, assumedDatum }: Result): Draft {
  const { system, layout } = sheets[0]!;
  const isOnePlane = layout && sheets.every((sheet) => sheet.layout?.plane.name === layout.plane.name);
  const stated = {
    datum: !assumedDatum && datum,
    system: sheets.every((sheet) => sheet.system === system) && system,
    scale: scale && `${scale}`,
    ...(isOnePlane && rectOptions(sheets[0]!)),
  } as Options;
  const options = chosen(stated, (key) => stated[key] && key in to.options);
  // The scale would refuse the next list, but a rectangular code cannot be read without it.
  return { inputs: [codes], options, lent: options.scale && !layout ? { scale: options.scale } : {} };
}

/** A list goes as it is, with its sheets' names. So does a boundary, which the index map draws. */
function forPrinting(from: JobInfo, print: JobInfo, order: Order, result: Result, layout: string): Draft {
  if (from.options.column && from.inputs[0]?.name === 'code') {
    const source = sourceOf(from, print, order);
    const plane = chosen(order.options, (key) => targetPart(from, key) && ['plane', 'zoneWidth', 'grid'].includes(key));
    return { inputs: order.inputs.slice(0, 1), options: { ...source, ...plane }, lent: order.lent };
  }
  const listed = withCodes(print, result);
  if (!from.options.minShare || !isBoundary(order)) return listed;
  const source = { ...order.map.cut, ...sourceOf(from, print, order) };
  const cut = chosen(order.options, (key) => ['scale', 'numbering', 'buffer', 'maxSheets', 'shift'].includes(key));
  if (!order.options.minShare) return { inputs: [...order.inputs], options: { ...source, ...cut }, lent: order.lent };
  if (layout !== 'index') return listed;
  // `print` would cover the boundary in full, so it gets the sheets that were kept beside it.
  const [input] = order.inputs;
  const files = isRing(input)
    ? [new File([JSON.stringify(drawnPolygon(input.ring))], 'area.geojson')]
    : (input as File[]);
  const options = { ...source, ...chosen(cut, (key) => key !== 'buffer'), ...listed.options };
  return { ...listed, inputs: [[...files, new File([result.ground.codes], 'sheets.txt')]], options };
}

/** What else can be done with a run's input, or with the sheets that it found. */
export function nextSteps(from: JobInfo, { order, result, columns }: Run): Step[] {
  const own = order.inputs[0] && from.inputs[0]?.name;
  const found = own !== 'point' && result?.ground.count ? result : undefined;
  const print = jobInfo('print')!;
  /** Whether another job can read this one's input. Points can stand for an area too. */
  const takesInput = ({ name, holds }: InputSlot) =>
    (name === own || (own === 'point' && name === 'area')) &&
    name !== 'file' &&
    !(name === 'code' && (isBoundary(order) || !from.options.column)) &&
    (!holds || holds === (columns?.kind ?? holds));
  const layouts = found && from !== print ? print.options.layout!.choices! : [];
  const prints = layouts
    .filter(({ value }) => OF_SHEETS.includes(value))
    .map(({ value, label }): Step => {
      const layout = `${value}`;
      function draft(): Draft {
        const made = forPrinting(from, print, order, found!, layout);
        return { ...made, options: { ...made.options, layout } };
      }
      return { to: print, layout: { value: layout, label: label! }, draft };
    });
  const steps = catalogue.jobs.flatMap((to): Step[] => {
    const [slot] = to.inputs;
    if (to === from || !slot || slot.takes === 'text' || to.name === 'tiles' || (to === print && result?.ground.count))
      return [];
    if (takesInput(slot)) return [{ to, draft: () => withSameInput(from, to, order) }];
    return found && slot.name === 'code' ? [{ to, draft: () => withCodes(to, found) }] : [];
  });
  return [...prints, ...steps];
}
