// Approximate coordinates. Each way of finding them is tried only when the surer ones before it are stuck.

import { NeatlineError, type NoteOptions, notify } from '../../../errors.js';
import type { PlanePoint } from '../../../geodesy/transverse-mercator.js';
import { opt } from '../../../wording.js';
import { listNames } from '../../naming.js';
import { lengthOf, maxBy, rootMeanSquare } from '../../plane/vectors.js';
import { checkStructure, weakGeometryError } from '../checks/diagnose.js';
import type { Model } from '../model.js';
import { type Equation, residualsOf } from '../solve/equations.js';
import { type Fix, GOOD_FIT, rulesOut } from './fix.js';
import { Frame } from './frame.js';
import { freeLayouts, type Layout } from './free-frame.js';
import { grow, nearer } from './grow.js';
import { connectedGroups, linksOf } from './links.js';
import { searchLayouts } from './search.js';

/** Free figures that may fail before the network is checked for missing observations. */
const PATIENCE = 20;

/** Two layouts that the observations do not tell apart, the better first. */
type Dilemma = [Rated, Rated];
type Rated = { layout: Layout; misfit: number };

function rate(frame: Frame, layout: Layout): Rated {
  const mark = frame.mark();
  frame.placeAll(layout);
  // The neighbours bring in the rest of the sets that sight these points.
  const points = [...layout.keys()].flatMap((point) => [point, ...frame.links[point]!.neighbours]);
  const equations = frame.equationsAt([...new Set(points)]);
  const misfits = residualsOf(equations, frame.places).map((residual, i) => residual / equations[i]!.sigma);
  frame.undo(mark);
  return { layout, misfit: rootMeanSquare(misfits) };
}

/** Each group of unplaced points that hang together, with the placed points that it touches. */
function openGroups(frame: Frame): Set<number>[] {
  const { links } = frame;
  const joins = (point: number) => frame.lacks(point) || links[point]!.own.some((bundle) => !frame.isOriented(bundle));
  const open = [...links.keys()].filter((point) => frame.lacks(point));
  return connectedGroups(open, (point) => (joins(point) ? links[point]!.neighbours : [])).map(
    (group) => new Set(group),
  );
}

/** The first layout that stands alone, or that a rough position picks. The undecided ones are added to `dilemmas`. */
function decide(frame: Frame, model: Model, choices: Iterable<Layout[]>, dilemmas: Dilemma[]): Layout | undefined {
  for (const layouts of choices) {
    const [best, ...others] = layouts.map((layout) => rate(frame, layout)).sort((a, b) => a.misfit - b.misfit);
    if (!best) continue;
    const rival = others.find(({ misfit }) => !rulesOut(best.misfit, misfit));
    if (!rival) return best.layout;
    for (const [point, place] of best.layout) {
      const choice = nearer(model.approximate[point], place, rival.layout.get(point) ?? place);
      if (choice && others.length === 1) return (choice === place ? best : rival).layout;
    }
    dilemmas.push([best, rival]);
  }
  return undefined;
}

/** The point that two layouts put farthest apart, and its two places as text. */
function twoPlaces(model: Model, [first, second]: Dilemma): { name: string; places: string[] } {
  const [point] = maxBy(first.layout, ([other, place]) => lengthOf(place, second.layout.get(other) ?? place))!;
  const places = [first, second].map(({ layout }) => layout.get(point) ?? first.layout.get(point)!);
  const decimals = lengthOf(places[0]!, places[1]!) < 20 ? 2 : 0;
  const write = ({ northing, easting }: PlanePoint) => `${northing.toFixed(decimals)},${easting.toFixed(decimals)}`;
  return { name: model.names[point]!, places: places.map(write) };
}

function stuckError(frame: Frame, model: Model, dilemmas: Dilemma[]): NeatlineError {
  const open = [...frame.links.keys()].filter((point) => frame.lacks(point));
  const names = open.map((point) => model.names[point]!);
  if (dilemmas[0]) {
    const { name, places } = twoPlaces(model, dilemmas[0]);
    const [others, othersZh] = listNames(names.filter((other) => other !== name));
    const example = opt('approximate', `"${name},${places[0]}"`);
    return new NeatlineError(
      'ambiguous-input',
      [
        `${name} has two possible positions that the observations cannot distinguish: ${places.join(' and ')}.${others && ` Also not located: ${others}.`} Add an observation, or give its approximate position, as in ${example}.`,
        `${name} 有两个可能位置（${places.join(' 和 ')}），观测值无法区分。${others && `${othersZh} 也未能定位。`}请增加观测值，或给出其大致位置，如 ${example}。`,
      ],
      { value: names },
    );
  }
  const alone = open.filter((point) => [...frame.links[point]!.neighbours].every((other) => !frame.lacks(other)));
  if (alone.length > 0) return weakGeometryError(model, alone);
  const [en, zh] = listNames(names);
  return new NeatlineError(
    'unsolvable',
    [
      `No starting coordinates were found for ${en}. Check their observations for a blunder, or give approximate positions for some of them with ${opt('approximate')}.`,
      `无法求得 ${zh} 的近似坐标。请检查其观测值有无粗差，或用 ${opt('approximate')} 给出其中一些点的大致位置。`,
    ],
    { value: names },
  );
}

/** A place for every point, near enough for the adjustment to start from. Throws rather than guess between two. */
export function placePoints(model: Model, equations: readonly Equation[], options: NoteOptions): PlanePoint[] {
  const anchors = new Map(model.known.flatMap((place, point) => (place ? [[point, place] as const] : [])));
  const frame = new Frame(linksOf(equations, model.names.length), { anchors });
  const waiting = new Map<number, Fix>();
  let checked = false;
  const checkOnce = () => {
    if (!checked) checkStructure(model, frame.places);
    checked = true;
  };
  /** A large network that lacks observations would otherwise be tried from every one of its sides. */
  function* figures(group: Set<number>) {
    let count = 0;
    for (const layouts of freeLayouts(frame, group)) {
      if (++count === PATIENCE) checkOnce();
      yield layouts;
    }
  }

  function nextLayout(): Layout {
    const groups = openGroups(frame);
    const dilemmas: Dilemma[] = [];
    for (const group of groups) {
      const layout = decide(frame, model, figures(group), dilemmas);
      if (layout) return layout;
    }
    checkOnce();
    const rough = model.approximate.flatMap((place, point) =>
      place && frame.lacks(point) ? [[point, place] as const] : [],
    );
    if (rough.length > 0) return new Map(rough);

    for (const [point, { candidates }] of [...waiting].sort(([, a], [, b]) => b.strength - a.strength)) {
      const [first, second] = candidates.map((at) => ({ layout: new Map([[point, at!.place]]), misfit: at!.misfit }));
      if (!second) return first!.layout;
      dilemmas.push([first!, second]);
    }
    for (const group of groups.filter((members) => [...members].filter((point) => frame.lacks(point)).length > 1)) {
      if (dilemmas.some(([{ layout }]) => group.has([...layout.keys()][0]!))) continue;
      const layout = decide(frame, model, [searchLayouts(frame, group)], dilemmas);
      if (layout) return layout;
    }
    // Mirror images fit equally. Where one fits badly and the other far worse, the trouble is a blunder.
    const lopsided = dilemmas.find(([a, b]) => a.misfit > GOOD_FIT && b.misfit > 2 * a.misfit);
    if (!lopsided) throw stuckError(frame, model, dilemmas);
    const { name, places } = twoPlaces(model, lopsided);
    notify(options, [
      `${name} fits its observations badly at ${places[0]} and worse at ${places[1]}. The first was used, so check it.`,
      `${name} 有两个可能位置（${places.join(' 和 ')}），均与观测值不符，已取前者，请核对。`,
    ]);
    return lopsided[0].layout;
  }

  for (;;) {
    grow(frame, waiting, model.approximate);
    if (frame.placed.length === model.names.length) return frame.places as PlanePoint[];
    frame.placeAll(nextLayout());
  }
}
