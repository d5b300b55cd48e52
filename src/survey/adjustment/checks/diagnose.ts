// Which points a network does not determine, and why.

import { NeatlineError } from '../../../errors.js';
import type { Wording } from '../../../wording.js';
import { askTwins, citeObservation, joinWordings, listNames, MAX_LISTED } from '../../naming.js';
import { diameterOf } from '../../plane/vectors.js';
import { connectedGroups, type Link, linksOf } from '../approximate/links.js';
import { scatterAround } from '../approximate/scatter.js';
import type { Model } from '../model.js';
import { type Places, residualsOf, weightOf } from '../solve/equations.js';
import { createSystem, type Step, type System, takeStep } from '../solve/normal-equations.js';
import { nullVector } from '../solve/sparse-factor.js';

type Finding = [points: number[], reason: Wording];

function unsolvable(model: Model, findings: Finding[]): NeatlineError {
  const namesOf = (points: number[]) =>
    points.filter((point) => !model.marks.has(point)).map((point) => model.names[point]!);
  const sentences = findings.slice(0, MAX_LISTED).map(([points, reason], i): Wording => {
    const names = namesOf(points);
    const [en, zh] = listNames(names);
    return [
      `${i ? ' ' : ''}${en} ${names.length > 1 ? 'are' : 'is'} not determined: ${reason[0]}`,
      `${zh} 无法确定：${reason[1]}`,
    ];
  });
  const [rest, restZh] = listNames(namesOf(findings.slice(MAX_LISTED).flatMap(([points]) => points)));
  if (rest) sentences.push([` Also not determined: ${rest}.`, `${restZh} 同样无法确定。`]);
  return new NeatlineError('unsolvable', joinWordings(...sentences), {
    value: namesOf(findings.flatMap(([points]) => points)),
  });
}

const misspelling = ({ names }: Model, points: number[]) =>
  askTwins(
    points.map((point) => names[point]!),
    names,
  );

/** Throws unless each connected part of the network has a position, an orientation and a scale. */
export function checkDatum(model: Model): void {
  const links = linksOf(model.equations, model.names.length);
  const findings: Finding[] = [];
  for (const group of connectedGroups(links.keys(), (point) => links[point]!.neighbours)) {
    const known = group.filter((point) => model.known[point]);
    const open = group.filter((point) => !model.known[point]);
    if (open.length === 0 || known.length > 1) continue;
    const kinds = new Set(
      group.flatMap((point) =>
        links[point]!.equations.map(({ kind, target }) => (kind === 'distance' && model.marks.has(target) ? '' : kind)),
      ),
    );
    const lacking = [
      ...(kinds.has('bearing') ? [] : [['orientation', 'a bearing', '方位', '一个方位角']]),
      ...(kinds.has('distance') ? [] : [['scale', 'a distance', '尺度', '一条边长']]),
    ];
    if (known.length === 1 && lacking.length === 0) continue;
    const only = model.names[known[0]!];
    const list = (part: number, glue: string) => lacking.map((words) => words[part]).join(glue);
    const reason: Wording =
      known.length === 0
        ? [
            'no observation leads to a known point. Give known coordinates, or observe a connection to a known point.',
            '没有观测值与已知点相连。请给出已知坐标，或与已知点联测。',
          ]
        : [
            `${only} is the only known point connected, and nothing gives the ${list(0, ' or the ')}. Add a second known point, or ${list(1, ' and ')}.`,
            `与之相连的已知点只有 ${only}，缺少${list(2, '和')}基准。请增加一个已知点，或增加${list(3, '和')}。`,
          ];
    findings.push([open, joinWordings(reason, misspelling(model, open))]);
  }
  if (findings.length > 0) throw unsolvable(model, findings);
}

/** The points that can move with no observation changing. */
export function loosePoints(system: System, { factor }: Step): number[] {
  const moves = new Uint8Array(factor.diagonal.length);
  const coordinates = Int32Array.from([...system.points.values()].flat());
  for (const defect of factor.defects) {
    const motion = nullVector(factor, defect);
    let largest = 0;
    for (const column of coordinates) largest = Math.max(largest, Math.abs(motion[column]!));
    for (const column of coordinates) if (Math.abs(motion[column]!) > 1e-6 * largest) moves[column] = 1;
  }
  const loose = [...system.points].filter(([, [north, east]]) => moves[north] || moves[east]);
  return loose.map(([point]) => point).sort((a, b) => a - b);
}

function shortage(model: Model, links: Link[], group: number[]): Wording {
  const own = new Set(group.flatMap((point) => links[point]!.equations));
  const cited = model.observations.filter((_, i) => own.has(model.equations[i]!)).map(citeObservation);
  if (group.length === 1) {
    const [en, zh] = listNames(cited);
    return [
      `a point needs two independent observations (a resection needs three directions, and a set needs two targets), and it has only the ${en}.`,
      `确定一个点需要两个独立观测值（后方交会需三个方向，每组方向至少两个目标），而该点只有${zh}。`,
    ];
  }
  const ties = new Set(group.flatMap((point) => [...links[point]!.neighbours]));
  for (const point of group) ties.delete(point);
  const [names, namesZh] = listNames([...ties].map((point) => model.names[point]!));
  return [
    `they can move without changing any observation, because too few observations connect them to ${names}. Add a direction or a distance between them and the other points.`,
    `这些点与 ${namesZh} 的联系不足，移动后观测值不变。请在它们与其他点之间加测方向或边长。`,
  ];
}

/** Throws if observations are lacking, wherever the points lie. Those with no place yet are put anywhere. */
export function checkStructure(model: Model, found: Places): void {
  const placed = found.filter((place) => place !== undefined);
  const [scatter, size] = [scatterAround(placed), diameterOf(placed) || 1000];
  const places = model.names.map((_, point) => model.known[point] ?? scatter());
  const equations = model.equations.map((equation) => ({
    ...equation,
    sigma: equation.kind === 'distance' ? size : 1,
  }));
  const system = createSystem(equations, (point) => !model.known[point]);
  const loose = new Set(loosePoints(system, takeStep(system, places)));
  if (loose.size === 0) return;
  const links = linksOf(model.equations, model.names.length);
  const groups = connectedGroups(loose, (point) => [...links[point]!.neighbours].filter((other) => loose.has(other)));
  const reasonFor = (group: number[], i: number): Wording =>
    i < MAX_LISTED ? joinWordings(shortage(model, links, group), misspelling(model, group)) : ['', ''];
  throw unsolvable(
    model,
    groups.map((group, i) => [group, reasonFor(group, i)]),
  );
}

/** For points that have enough observations, but in a figure that fixes nothing. */
export function weakGeometryError(model: Model, points: number[]): NeatlineError {
  const links = linksOf(model.equations, model.names.length);
  const reasons = new Map<string, Finding>();
  for (const point of points) {
    const { sighting, distances, neighbours } = links[point]!;
    const [names, namesZh] = listNames([...neighbours].map((other) => model.names[other]!));
    const reason: Wording =
      sighting.length === 0 && distances.size === 0
        ? [
            `the resection from ${names} is on or near the danger circle through them, or a direction is wrong. Sight another point, or measure a distance.`,
            `由 ${namesZh} 后方交会，测站位于危险圆上或其附近，或某个方向有误。请加测另一个目标或一条边长。`,
          ]
        : [
            'the lines of position intersect at too small an angle, or do not meet. Check the observations, or add one from the side.',
            '交会角过小，或不能相交。请检查观测值，或从侧面加测。',
          ];
    if (!reasons.has(reason[0])) reasons.set(reason[0], [[], reason]);
    reasons.get(reason[0])![0].push(point);
  }
  return unsolvable(model, [...reasons.values()]);
}

/** How far each equation is from some places, in standard deviations. A wild direction leaves its set alone. */
export function misfitsAt({ equations }: Model, places: Places): number[] {
  return residualsOf(equations, places, true).map(
    (residual, i) => Math.abs(residual) * Math.sqrt(weightOf(equations[i]!)),
  );
}
