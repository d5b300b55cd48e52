// The compass rule (简易平差): each route is adjusted by itself, and spurs and side shots then hang on its stations.
import { NeatlineError, type NoteOptions, notify } from '../../errors.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import { opt, type Wording } from '../../wording.js';
import { pointsOf } from '../adjustment/solve/equations.js';
import { citeObservation, joinWordings, listNames } from '../naming.js';
import { advance } from '../plane/vectors.js';
import { type Closure, closeRoute } from './close-route.js';
import { type FieldWork, lineKey } from './field-work.js';
import type { Route } from './routes.js';

const refusal = (reason: Wording) =>
  new NeatlineError(
    'unsolvable',
    joinWordings(reason, [
      ` Leave out ${opt('method')} to adjust by least squares.`,
      `请去掉 ${opt('method')}，改用严密平差。`,
    ]),
  );

/** The points that the routes will place. */
function stationsOf(routes: Route[], names: string[]): Set<number> {
  if (routes.length === 0)
    throw refusal(['The compass rule adjusts a traverse, and none was found.', '简易平差只用于导线，但未找到导线。']);
  const stations = new Set<number>();
  for (const point of routes.flatMap((route) => route.slice(1, -1))) {
    if (stations.has(point)) {
      throw refusal([
        `The compass rule adjusts single traverses, and several meet at ${names[point]}.`,
        `简易平差只用于单一导线，而 ${names[point]} 是导线网的结点。`,
      ]);
    }
    stations.add(point);
  }
  return stations;
}

export function compassRule(work: FieldWork, all: Route[], options: NoteOptions) {
  const { known, names, numbers, marks, observations, equations } = work.model;
  const routes = all.filter((route) => !route.slice(1, -1).some((point) => known[point]));
  const stations = stationsOf(routes, names);
  const places = known.slice();
  const closures = new Map<Route, Closure>();
  const used = new Set<string>();
  const put = (from: number, to: number, place: PlanePoint) => {
    places[to] ??= place;
    used.add(lineKey(from, to));
  };

  function follow(route: Route): void {
    const closure = closeRoute(work, route, known[route[0]!] ? known : places);
    closures.set(route, closure);
    for (const [i, { side }] of closure.steps.slice(0, -1).entries()) {
      const { northing, easting } = places[route[i]!]!;
      put(route[i]!, route[i + 1]!, {
        northing: northing + side!.deltaNorthing + side!.northingCorrection,
        easting: easting + side!.deltaEasting + side!.eastingCorrection,
      });
    }
    if (closure.backsight) used.add(lineKey(route[0]!, numbers.get(closure.backsight)!));
    if (closure.foresight) used.add(lineKey(route.at(-1)!, numbers.get(closure.foresight)!));
  }

  for (let before = -1; before < used.size; ) {
    before = used.size;
    for (const route of routes) if (!closures.has(route) && places[route[0]!]) follow(route);
    for (const [from, sides] of work.sides) {
      for (const [to, distance] of places[from] ? sides : []) {
        const orientation = !places[to] && !stations.has(to) && work.orientation(from, to, places);
        if (!orientation) continue;
        put(from, to, advance(places[from]!, orientation.bearing, distance));
        used.add(lineKey(from, orientation.via ?? to));
      }
    }
  }
  const [left, leftZh] = listNames(names.filter((_, point) => !places[point] && !marks.has(point)));
  if (left)
    throw refusal([
      `The compass rule cannot place ${left}: no traverse or side shot leads there.`,
      `简易平差无法计算 ${leftZh}：既不在导线上，也不是支点。`,
    ]);
  const spare = observations.filter((_, i) => {
    const [station, ...ends] = pointsOf(equations[i]!);
    return ends.some((end) => !used.has(lineKey(station!, end)));
  });
  const [unused, unusedZh] = listNames(spare.map(citeObservation));
  if (unused) notify(options, [`The compass rule does not use the ${unused}.`, `简易平差未使用：${unusedZh}。`]);
  return { closures, places: names.map((_, point) => places[point] ?? work.places[point]!) };
}
