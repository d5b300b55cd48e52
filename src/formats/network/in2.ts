// The plane-network file of COSA:
//   direction″, distance mm, distance ppm [, number]    one line or more
//   name, northing, easting                             the known points
//   from, to, A|S, value [, number]                     known bearings and distances
//   station                                             then its observations:
//   target, L|S|A, value [, number]                     a direction, a distance or a bearing; angles are DDD.MMSS

import { type NoteOptions, notify } from '../../errors.js';
import { wrapLongitude } from '../../geodesy/degrees.js';
import { KINDS_ZH } from '../../survey/naming.js';
import type { Network, Observation, ObservationKind } from '../../survey/network.js';
import { MAX_DISAGREEMENT } from '../../survey/rounds/mean-directions.js';
import type { Wording } from '../../wording.js';
import type { TableRow } from '../table/rows.js';
import { isKind, readHeader } from './in2-header.js';
import { otherFormatError } from './other-formats.js';
import { badLine, distanceSigma, isComment, keyword, quoteRow, type Records, readAngle } from './records.js';

const KINDS = new Map<string, ObservationKind>([
  ['l', 'direction'],
  ['s', 'distance'],
  ['a', 'bearing'],
]);

/** Splits a line that was typed with blanks where the rest of the file has marks, and drops a comment at its end. */
function tidy({ line, cells }: TableRow): TableRow {
  const remark = cells.findIndex((cell, i) => i > 0 && isComment(cell));
  const kept = remark > 0 ? cells.slice(0, remark) : cells;
  const blanks = kept.length < 3 && /^\S+\s+((\S+\s+)?[lsa]|-?[\d.]+)\s+-?[\d.]+(\s+\d+)?$/i.test(kept.join(' '));
  return { line, cells: blanks ? kept.join(' ').split(/\s+/) : kept };
}

/** A distance below zero stands for one that is given from the other end. Returns the real observations. */
function dropPlaceholders(observations: Observation[], options: NoteOptions): Observation[] {
  const distances = observations.filter(({ kind }) => kind === 'distance');
  const measured = new Map(distances.map(({ station, target, value }) => [`${station}\n${target}`, value]));
  const back = ({ station, target }: Observation) => measured.get(`${target}\n${station}`) ?? 0;
  const orphan = distances.find((distance) => distance.value < 0 && back(distance) <= 0);
  if (orphan) {
    const message: Wording = [
      `A distance of ${orphan.value} refers to the distance from ${orphan.target} to ${orphan.station}, which is not in the file.`,
      `边长 ${orphan.value} 表示采用 ${orphan.target} 至 ${orphan.station} 的边长，但文件中没有该边长。`,
    ];
    throw badLine(message, orphan.line);
  }
  const odd = distances.find(({ value }) => value < 0 && value !== -1);
  if (odd) {
    notify(options, [
      `The distance of ${odd.value} on line ${odd.line} is below 0, so only the one from the other end is used.`,
      `第 ${odd.line} 行的边长 ${odd.value} 小于 0，只采用了对向边长。`,
    ]);
  }
  const twoWay = distances.filter((distance) => distance.value > 0 && back(distance) > 0);
  if (twoWay.length >= 6 && twoWay.every((distance) => distance.value === back(distance))) {
    notify(options, [
      'Each two-way distance is the same from both ends, and counts twice. If it is a single mean value, write -1 at one end.',
      '往返边长完全相同，已按两个观测值处理；若为同一均值，请将其中一个写为 -1。',
    ]);
  }
  return observations.filter(({ kind, value }) => kind !== 'distance' || value >= 0);
}

export function readIn2(records: Records, options: NoteOptions): Network {
  const { number } = records;
  const rows = records.rows.filter(({ cells }) => !isComment(cells[0]!)).map(tidy);
  const observes = ({ cells }: TableRow) => cells.slice(1, 3).some(isKind);
  if (rows.length > 2 && !rows.some(observes)) throw otherFormatError(rows);
  const { title, groups, body } = readHeader(rows, number, options);
  const network: Network = { title, known: [], observations: [] };
  const sighted = new Set(body.flatMap(({ cells }) => (cells.length > 1 ? [cells[0]] : [])));
  const following = new Map(body.map((row, i) => [row, body[i + 1]]));
  const setups = new Map<string, number>();
  let station: { name: string; set: number; directions: Map<string, number> } | undefined;

  function startStation(row: TableRow): void {
    const name = row.cells[0]!;
    station = { name, set: (setups.get(name) ?? 0) + 1, directions: new Map() };
    setups.set(name, station.set);
    // Any stray word would pass for a station, and take over the observations below it.
    const stray = !sighted.has(name) && /\s|[.;:][lsa][.;:]/i.test(name);
    if (stray || (following.get(row)?.cells.length ?? 0) < 2) {
      throw badLine([
        `${quoteRow(row)}: this is neither an observation nor a station with observations below it.`,
        `${quoteRow(row)}：既不是观测值，也不是后面跟有观测值的测站。`,
      ]);
    }
    if (station.set === 2) {
      notify(options, [
        `Station ${name} appears again on line ${row.line}, so its directions there are treated as a separate set.`,
        `测站 ${name} 在第 ${row.line} 行再次出现，按另一组方向处理。`,
      ]);
    }
  }

  function sigmaOf(kind: ObservationKind, value: number, id: string | undefined): number {
    if (id === undefined ? kind === 'bearing' : number(id) === 0) return 0;
    const group = groups.get(id === undefined ? 1 : number(id));
    if (!group && id === undefined) {
      throw badLine([
        'No line of standard deviations has the number 1, which is the default for observations. Write that line as direction,mm,ppm: a fourth field is its number.',
        '没有精度号为 1 的中误差行，而未写精度号的观测值要用它。该行应写作“方向中误差,mm,ppm”，第四项是精度号。',
      ]);
    }
    if (!group)
      throw badLine([
        `No line of standard deviations has the number ${id}. Give ${[...groups.keys()].join(', ')}, or 0 for a fixed value.`,
        `没有精度号为 ${id} 的中误差行。请用 ${[...groups.keys()].join('、')}，固定值用 0。`,
      ]);
    const sigma = kind === 'distance' ? distanceSigma(value, group[1]!, group[2]!) : group[0]!;
    if (sigma > 0) return sigma;
    throw badLine([
      `The standard deviation of a ${kind} is 0 at the top of the file. Give one above 0.`,
      `文件开头给出的${KINDS_ZH[kind]}中误差为 0，应大于 0。`,
    ]);
  }

  function observe({ cells: [target, , text, id], line }: TableRow, kind: ObservationKind): void {
    if (!station)
      throw badLine([
        'An observation comes before any station. Put the station’s name on a line above it.',
        '观测值出现在测站之前。请在其上方单独一行写测站名。',
      ]);
    const value = kind === 'distance' ? number(text!) : readAngle(text!, 'packed');
    const observation = { kind, station: station.name, target: target!, value, sigma: sigmaOf(kind, value, id), line };
    if (kind === 'bearing' && id === undefined) {
      notify(options, [
        'A bearing with no fourth field is held fixed. If it was measured, add the number of its line of standard deviations.',
        '未给精度号的方位角按已知值固定；若为观测值，请加上精度号。',
      ]);
    }
    if (kind !== 'direction') return void network.observations.push(observation);
    if (Math.abs(wrapLongitude(value - (station.directions.get(target!) ?? value))) > MAX_DISAGREEMENT) {
      throw badLine([
        `Station ${station.name} already has another direction to ${target}. Is a station’s line missing?`,
        `测站 ${station.name} 已有另一个至 ${target} 的方向值。是否漏写了测站行？`,
      ]);
    }
    station.directions.set(target!, value);
    network.observations.push({ ...observation, set: station.set });
  }

  /** A known bearing or distance names both its ends, and is held unless it has a number. */
  function hold({ cells: [from, target, , text, id], line }: TableRow, kind: ObservationKind): void {
    const value = kind === 'distance' ? number(text!) : readAngle(text!, 'packed');
    network.observations.push({
      kind,
      station: from!,
      target: target!,
      value,
      sigma: sigmaOf(kind, value, id ?? '0'),
      line,
    });
  }

  records.each(body, (row) => {
    const { cells, line } = row;
    const kind = KINDS.get(keyword(cells[1]));
    const held = KINDS.get(keyword(cells[2]));
    const fits = cells.length >= 3 && cells.length <= 4 && cells[0];
    if (cells.length === 1) startStation(row);
    else if (held && held !== 'direction' && cells.length >= 4 && cells.length <= 5) hold(row, held);
    else if (fits && kind) observe(row, kind);
    // A fourth number is a height, which a plane network has no use for.
    else if (fits && !station)
      network.known.push({ name: cells[0]!, northing: number(cells[1]!), easting: number(cells[2]!), line });
    else {
      const [expected, zh] = station
        ? [
            'a station’s name alone, or target,L,direction with S for a distance and A for a bearing',
            '单独的测站名，或“照准点,L,方向值”（边长用 S，方位角用 A）',
          ]
        : ['name,northing,easting', '“点名,纵坐标,横坐标”'];
      throw badLine([
        `${quoteRow(row)}: not a line of a COSA .in2 file. Here, write ${expected}.`,
        `${quoteRow(row)}：不是科傻 .in2 文件的行。此处应为${zh}。`,
      ]);
    }
  });
  return { ...network, observations: dropPlaceholders(network.observations, options) };
}
