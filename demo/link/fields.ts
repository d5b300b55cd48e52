// The fields of a link that each hold one part of the state.
// People keep links, so fields may be added, but the name, meaning and default of each never change: see docs/app.md.
import {
  ALL_SYSTEMS,
  datumShift,
  defaultDatum,
  GRIDS,
  isPlaced,
  parseDatum,
  parseScale,
  type Sheet,
  sheetCode,
  TILE_LAYERS,
} from 'neatline';
import { readCode } from '../search/read-code.js';
import { centreOf, sheetAt } from '../state/actions.js';
import { scalesOf } from '../state/settings.js';
import { type State, TABS } from '../state/store.js';
import { readPoint, writePoint } from './point-field.js';

export interface Field<Value> {
  name: string;
  /** `state` holds the fields before this one. */
  read(text: string, state: State): Value;
  write(value: NonNullable<Value>): string | undefined;
  /** Whether a change makes no step in the history. */
  quiet?: true;
}

function check<Value>(value: Value | undefined, isValid = true): Value {
  if (value === undefined || !isValid) throw new RangeError();
  return value;
}

const choice = <const Value>(name: string, values: readonly Value[]): Field<Value> => ({
  name,
  read: (text) => check(values.find((value) => String(value) === text)),
  write: String,
});

function numbers(text: string): number[] {
  const values = text.split(/[,/]/).map((part) => (part.trim() ? Number(part) : Number.NaN));
  return check(values, values.every(Number.isFinite));
}

const place = (lon?: number, lat?: number) =>
  check({ lon: check(lon), lat: check(lat) }, Math.abs(lon!) <= 540 && Math.abs(lat!) < 88);
const rounded = (value: number, decimals: number) => Number(value.toFixed(decimals));

export const readScale = (text: string, { system }: State) =>
  check(parseScale(text), scalesOf(system).includes(parseScale(text)));

/** Sheets of several scales can share a code, as those of the United States do. */
function tellsScale(sheet: Sheet): boolean {
  try {
    return readCode(sheetCode(sheet), { system: sheet.system }).scale === sheet.scale;
  } catch {
    return false;
  }
}

/** What a code does not tell follows it: the scale, and for a rectangular sheet also the centre. */
function writeSheet(sheet: Sheet): string {
  if (!sheet.layout) return tellsScale(sheet) ? sheetCode(sheet) : `${sheetCode(sheet)};${sheet.scale}`;
  const { lon, lat } = centreOf(sheet)!;
  return `${sheetCode(sheet)};${sheet.scale},${rounded(lon, 5)},${rounded(lat, 5)}`;
}

function readSheet(text: string, state: State): Sheet {
  const [, code = text, scale, at] = /^(.*);(\d+)(?:,(.+))?$/.exec(text) ?? [];
  if (at) return sheetAt(place(...numbers(at)), readScale(scale!, state), state.system);
  const sheet = readCode(code, { system: state.system, scale: scale ? parseScale(scale) : undefined });
  return check(sheet, isPlaced(sheet));
}

export function readRing(text: string) {
  const ring = text.split(';').map((pair) => place(...numbers(pair)));
  return check(ring, ring.length >= 3);
}

const FIELDS: { [Key in keyof State]?: Field<State[Key]> } = {
  system: choice('system', ALL_SYSTEMS),
  sheet: { name: 'sheet', read: readSheet, write: writeSheet },
  place: {
    name: 'place',
    read: (text) => check(place(...numbers(text)), Math.abs(numbers(text)[0]!) <= 180),
    write: ({ lon, lat }) => `${rounded(lon, 11)},${rounded(lat, 11)}`,
  },
  point: { name: 'point', read: readPoint, write: writePoint },
  scale: { name: 'scale', read: readScale, write: String },
  datum: { name: 'datum', read: parseDatum, write: String },
  shift: {
    name: 'shift',
    read: (shift, { datum, system }) => datumShift(datum ?? defaultDatum(system), { shift }).name,
    write: String,
  },
  zoneWidth: choice('zone-width', [6, 3]),
  grid: choice('grid', GRIDS),
  sheetSize: choice('sheet-size', ['50x50', '40x50']),
  planeText: { name: 'plane', read: String, write: String },
  hidden: {
    name: 'hide',
    read: (text) => TILE_LAYERS.filter((layer) => text.split(',').includes(layer)),
    write: String,
  },
  graticule: {
    name: 'graticule',
    read: (text) => check(Number(text) / 3600, Number(text) >= 0.1 && Number(text) <= 90 * 3600),
    write: (degrees) => String(rounded(degrees * 3600, 3)),
  },
  graticuleFormat: choice('graticule-format', ['dms', 'dm', 'degrees']),
  globe: choice('globe', [true, false]),
  naturalEastings: { ...choice('natural', [true, false]), quiet: true },
  tab: { ...choice('tab', TABS), quiet: true },
  language: { ...choice('lang', ['en', 'zh']), quiet: true },
  view: {
    name: 'view',
    read(text) {
      const [zoom, lat, lon, bearing = 0] = numbers(text);
      return { ...place(lon, lat), zoom: check(zoom, zoom! >= -2 && zoom! <= 24), bearing };
    },
    write({ zoom, lat, lon, bearing }) {
      const decimals = Math.ceil(zoom * Math.log10(2)) + 1;
      const parts = [rounded(zoom, 2), rounded(lat, decimals), rounded(lon, decimals), rounded(bearing, 1)];
      return parts.slice(0, parts[3] ? 4 : 3).join('/');
    },
    quiet: true,
  },
};

export const ENTRIES = Object.entries(FIELDS) as [keyof State, Field<unknown>][];
