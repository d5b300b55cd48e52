// The neatline network file, version 1. Each line is a record: a keyword and its fields.
// People keep these files for good, so a record never changes its meaning; new ones come with a new version.

import { parseDatum } from '../../crs/datums.js';
import { checkZoneWidth, getZone } from '../../crs/zones.js';
import { oneOf } from '../../errors.js';
import { parseAngle } from '../../geodesy/parse-angle.js';
import { isNumber } from '../../geodesy/parse-number.js';
import type { Eccentricity, Network, Observation, ObservationKind } from '../../survey/network.js';
import type { Wording } from '../../wording.js';
import type { TableRow } from '../table/rows.js';
import { badLine, distanceSigma, isErrorCell, keyword, quoteRow, type Records, readAngle } from './records.js';

const VERSION = 1;

export const isMarker = ({ cells }: TableRow) => keyword(cells[0]).startsWith('neatline-network');

interface State {
  network: Network & Required<Pick<Network, 'approximate' | 'signals' | 'prisms'>>;
  number: Records['number'];
  glue: string;
  line: number;
  angles?: 'decimal' | 'packed';
  /** In force: arcseconds, or millimetres and ppm. */
  sigmas: Partial<Record<ObservationKind, number[]>>;
  /** `first` is the index of its first observation. */
  station?: { name: string; first: number; instrument?: Eccentricity };
  /** The current set of each station. */
  sets: Map<string, number>;
}

/** 46.5113 may be 46.5113° or 46°51′13″, and nothing in the number says which. */
function angleOf({ angles }: State, text: string): number {
  if (angles || !/^[+-]?[\d.,]+$/.test(text) || /^[0.,]+$/.test(text)) return readAngle(text, angles);
  throw badLine([
    'A number with no unit may be decimal degrees or DDD.MMSS. Put angles,decimal or angles,packed above it, or write 46°51′13″.',
    '单独一个数可能是十进制度，也可能是“度.分秒”。请在其上方加一行 angles,decimal 或 angles,packed，或写成 46°51′13″。',
  ]);
}

function stationOf({ station }: State) {
  if (station) return station;
  throw badLine([
    'This line must belong to a station. Put station,name above it.',
    '这一行应属于某个测站。请在其上方加一行“station,点名”。',
  ]);
}

function sigmaOf({ sigmas, number }: State, kind: ObservationKind, value: number, own?: string): number {
  if (own ? keyword(own) === 'fixed' : kind === 'bearing') return 0;
  const fromDirections = kind === 'angle' ? sigmas.direction?.map((sigma) => sigma * Math.SQRT2) : undefined;
  const [first, ppm = 0] = own ? [number(own)] : (sigmas[kind] ?? fromDirections ?? []);
  const example = `sigma,${kind},${kind === 'distance' ? '3,2' : '2.5'}`;
  if (first === undefined)
    throw badLine([
      `No standard deviation has been given yet. Put a line such as ${example} above.`,
      `尚未给出中误差。请在上方加一行，如 ${example}。`,
    ]);
  if (first < 0 || first + ppm === 0)
    throw badLine([
      'A standard deviation must be above 0. To hold a value fixed, write fixed.',
      '中误差应大于 0。固定值请写 fixed。',
    ]);
  return kind === 'distance' ? distanceSigma(value, first, ppm) : first;
}

function observe(state: State, kind: ObservationKind, [target, text, own]: string[], more?: Partial<Observation>) {
  const { name: station, instrument } = stationOf(state);
  const value = kind === 'distance' ? state.number(text!) : angleOf(state, text!);
  const sigma = sigmaOf(state, kind, value, own);
  state.network.observations.push({
    kind,
    station,
    target: target!,
    value,
    sigma,
    instrument,
    line: state.line,
    ...more,
  });
}

function eccentricityOf(state: State, [distance, angle, reference]: string[]): Eccentricity {
  return { distance: state.number(distance!), angle: angleOf(state, angle!), reference: reference!, line: state.line };
}

function nextSet(state: State): void {
  const { name } = stationOf(state);
  const set = state.sets.get(name) ?? 1;
  const used = state.network.observations.findLast(({ kind, station }) => kind === 'direction' && station === name);
  state.sets.set(name, used?.set === set ? set + 1 : set);
}

function settle<Key extends keyof Network>({ network }: State, key: Key, value: State['network'][Key]): void {
  if (network[key] !== undefined)
    throw badLine([
      'This setting is already in the file. Remove one of the two lines.',
      '文件中已有这一项。请删除其中一行。',
    ]);
  network[key] = value;
}

type Reader = (state: State, fields: string[]) => void;

const pointIn =
  (list: 'known' | 'approximate'): Reader =>
  ({ network, number, line }, [name, northing, easting]) =>
    network[list].push({ name: name!, northing: number(northing!), easting: number(easting!), line });

const targetIn =
  (list: 'signals' | 'prisms'): Reader =>
  (state, [point, ...fields]) =>
    state.network[list].push({ point: point!, ...eccentricityOf(state, fields) });

/** Each record's fields, with ? after one that may be left out, and its reader. */
const RECORDS: Record<string, [fields: string, read: Reader]> = {
  title: ['text', (state, [text]) => settle(state, 'title', text)],
  datum: ['name', (state, [name]) => settle(state, 'datum', parseDatum(name!))],
  zone: [
    'number width?',
    (state, [number, width]) => {
      if (width) settle(state, 'zoneWidth', checkZoneWidth(state.number(width.replace('°', ''))));
      settle(state, 'zone', getZone(state.number(number!), state.network.zoneWidth ?? 3).number);
    },
  ],
  'central-meridian': [
    'longitude',
    (state, [lon]) =>
      settle(
        state,
        'centralMeridian',
        isNumber(lon!) && !/^\d+$/.test(lon!) ? angleOf(state, lon!) : parseAngle(lon!, { axis: 'lon' }),
      ),
  ],
  surface: [
    'name',
    (state, [name]) =>
      settle(state, 'surface', oneOf(['the surface', '观测值所在的面'], keyword(name), ['ellipsoid', 'plane'])),
  ],
  height: ['metres', (state, [metres]) => settle(state, 'height', state.number(metres!))],
  angles: [
    'form',
    (state, [form]) => {
      state.angles = oneOf(['the form of angles', '角度格式'], keyword(form), ['decimal', 'packed']);
    },
  ],
  sigma: [
    'kind value ppm?',
    (state, [name, ...values]) => {
      const kind = oneOf(['the kind', '观测值类型'], keyword(name), ['direction', 'angle', 'distance']);
      if (kind !== 'distance' && values.length > 1)
        throw badLine(['Only a distance can have a ppm term.', '只有边长才有 ppm 比例误差。']);
      state.sigmas[kind] = values.map((value) => state.number(value));
    },
  ],
  known: ['name northing easting', pointIn('known')],
  approximate: ['name northing easting', pointIn('approximate')],
  signal: ['point distance angle reference', targetIn('signals')],
  prism: ['point distance angle reference', targetIn('prisms')],
  station: [
    'name',
    (state, [name]) => {
      state.station = { name: name!, first: state.network.observations.length };
      if (state.sets.has(name!)) nextSet(state);
      else state.sets.set(name!, 1);
    },
  ],
  instrument: [
    'distance angle reference',
    (state, fields) => {
      const station = stationOf(state);
      if (station.instrument)
        throw badLine([
          'This station has an instrument line already. Start the station again.',
          '该测站已有 instrument 行。请另起一个 station 行。',
        ]);
      station.instrument = eccentricityOf(state, fields);
      for (const earlier of state.network.observations.slice(station.first)) earlier.instrument = station.instrument;
    },
  ],
  set: ['label?', nextSet],
  direction: [
    'target angle sigma?',
    (state, fields) => observe(state, 'direction', fields, { set: state.sets.get(stationOf(state).name) }),
  ],
  distance: ['target metres sigma?', (state, fields) => observe(state, 'distance', fields)],
  angle: [
    'backsight target angle sigma?',
    (state, [backsight, ...fields]) => observe(state, 'angle', fields, { backsight }),
  ],
  bearing: ['target angle sigma?', (state, fields) => observe(state, 'bearing', fields)],
};

function readRecord(state: State, row: TableRow): void {
  const [word, ...given] = row.cells;
  const key = keyword(word);
  if (!Object.hasOwn(RECORDS, key)) {
    throw badLine([
      `${quoteRow(row)}: a line must start with # or with one of ${Object.keys(RECORDS).join(', ')}.`,
      `${quoteRow(row)}：每行应以 # 或 ${Object.keys(RECORDS).join('、')} 之一开头。`,
    ]);
  }
  const [syntax, read] = RECORDS[key]!;
  const names = syntax.split(' ');
  const needed = names.filter((name) => !name.endsWith('?')).length;
  const remark = given.findIndex((cell, i) => i >= needed && cell.startsWith('#'));
  const kept = given.slice(0, remark < 0 ? undefined : remark);
  const fields = key === 'title' ? [kept.join(state.glue)] : kept.slice(0, kept.findLastIndex(Boolean) + 1);
  if (fields.length > names.length || fields.slice(0, needed).filter(Boolean).length < needed) {
    const form = `${key},${names.join(',')}`.replace(/,(\w+)\?/, '[,$1]');
    throw badLine([`${quoteRow(row)}: write ${form}.`, `${quoteRow(row)}：应写作 ${form}。`]);
  }
  state.line = row.line;
  read(state, fields);
}

export function readNative(records: Records): Network {
  const start = records.rows.findIndex(isMarker);
  const marker = records.rows[start]!;
  const version = /^neatline-network[-,]*(\d+)(?:[.,]0+)?$/.exec(keyword(marker.cells.slice(0, 2).join(',')))?.[1];
  if (Number(version) !== VERSION) {
    const message: Wording =
      Number(version) > VERSION
        ? [
            `This network file is version ${version}, and this neatline reads version ${VERSION}. Install a newer one.`,
            `该控制网文件的版本为 ${version}，本程序只能读取版本 ${VERSION}。请安装新版 neatline。`,
          ]
        : [
            `${quoteRow(marker)}: write neatline-network,${VERSION}.`,
            `${quoteRow(marker)}：应写作 neatline-network,${VERSION}。`,
          ];
    throw badLine(message, marker.line);
  }
  const state: State = {
    network: { known: [], approximate: [], observations: [], signals: [], prisms: [] },
    number: records.number,
    glue: records.glue,
    line: 0,
    sigmas: {},
    sets: new Map(),
  };
  // Above the marker, a title is passed over, but a record would be lost.
  const isRecord = (cells: string[]) =>
    Object.hasOwn(RECORDS, keyword(cells[0])) ||
    (cells.length > 2 && cells.slice(2).some((cell) => /^[-\d][\d\s\p{P}°]*$/u.test(cell)));
  const rows = records.rows.filter(
    ({ cells }, i) =>
      i !== start && (!cells[0]!.startsWith('#') || isErrorCell(cells[0]!)) && (i > start || isRecord(cells)),
  );
  records.each(rows, (row) => readRecord(state, row));
  return state.network;
}
