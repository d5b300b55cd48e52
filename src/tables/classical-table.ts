import { badOption, NeatlineError, oneOf } from '../errors.js';
import type { EllipsoidName } from '../geodesy/ellipsoids.js';
import { grouped, opt, say, type Wording } from '../wording.js';
import { convergence, corners, distortion } from './graticule-tables.js';
import { projection } from './projection.js';
import { sizes } from './sizes.js';
import type { ClassicalTableOptions, Define, TableColumn, TableValues } from './table.js';
import { zoneChange } from './zone-change.js';

type Special = 'scale' | 'zoneWidth' | 'short' | 'corrections';

/** The name of a table that `classicalTable` computes. */
export type TableName = 'corners' | 'convergence' | 'sizes' | 'distortion' | 'projection' | 'zone-change';

/** Each with the options that are its own. */
const TABLES: Record<TableName, [Define, ...Special[]]> = {
  corners: [corners],
  convergence: [convergence],
  sizes: [sizes, 'scale', 'corrections'],
  distortion: [distortion],
  projection: [projection, 'corrections'],
  'zone-change': [zoneChange, 'zoneWidth', 'short', 'corrections'],
};

/** The names of the tables that `classicalTable` computes. */
export const TABLE_NAMES = Object.keys(TABLES) as readonly TableName[];

/** The result of `classicalTable`. */
export interface ClassicalTable {
  title: string;
  ellipsoid: EllipsoidName;
  /** Units, and the formulas that the table is for. */
  notes: string[];
  /** The argument columns, followed by the value columns. */
  columns: TableColumn[];
  /** 2 where there is a row for each latitude or northing with each offset, else 1. */
  argumentCount: 1 | 2;
  /** Whether the table has a companion table, which the `corrections` option returns. */
  hasCorrections: boolean;
  /** Each row's unrounded values, by column key. */
  rows: TableValues[];
}

const MAX_ROWS = 1_000_000;

function sequence(from: number, to: number, step: number, times = 1): number[] {
  if (!(step > 0)) throw badOption([`A step of ${step} is not valid. Give one above 0.`, `间隔为 ${step}，应大于 0。`]);
  if (!(from <= to))
    throw badOption([
      `The table would run from ${from} down to ${to}. Give the smaller first.`,
      `表的范围从 ${from} 降到 ${to}。请先写较小的值。`,
    ]);
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (count * times > MAX_ROWS) {
    const message: Wording = [
      `The table would have more than ${grouped(MAX_ROWS)} rows. Give a larger step or a shorter range.`,
      `表将超过 ${grouped(MAX_ROWS)} 行。请加大间隔或缩小范围。`,
    ];
    throw new NeatlineError('limit-exceeded', message);
  }
  // In millionths of a second, so that steps of 5′ add up to whole degrees.
  return Array.from({ length: count }, (_, i) => Math.round((from + i * step) * 3.6e9) / 3.6e9 + 0);
}

/** Computes a classical survey table, as `neatline table` does, exactly and for any range, step and ellipsoid. */
export function classicalTable(name: TableName, options: ClassicalTableOptions = {}): ClassicalTable {
  const [define, ...own] = TABLES[oneOf(['the table', '表名'], name, TABLE_NAMES)];
  const stray = (['scale', 'zoneWidth', 'short', 'corrections'] as const).find(
    (key) => options[key] && !own.includes(key),
  );
  if (stray) throw badOption([`The ${name} table takes no ${opt(stray)}.`, `${name} 表不使用 ${opt(stray)}。`]);
  const { ellipsoid = 'krassovsky', lang = 'en' } = options;
  const { title, notes, columns, range, limit, offsets, values } = define({ ...options, ellipsoid });

  const { step = range[2] } = options;
  let { from = Math.min(range[0], options.to ?? Infinity), to = Math.max(range[1], from) } = options;
  if (Math.max(-from, to) > Math.ceil(limit + 1e-9))
    throw badOption([
      `The ${name} table ends at ${Math.ceil(limit)}, north and south.`,
      `${name} 表南北均止于 ${Math.ceil(limit)}。`,
    ]);
  // Corrections are interpolated and sheets have their places, so at the usual step those rows keep to its multiples.
  if (options.step === undefined && (options.corrections || name === 'sizes')) {
    from = Math.floor(from / step + 1e-9) * step;
    if (options.corrections) to = Math.ceil(to / step - 1e-9) * step;
  }
  const { maxOffset = offsets?.[1] ?? 0, offsetStep = offsets?.[2] ?? 1 } = options;
  const least = offsets ? Math.sign(offsets[0]) : 0;
  const first = least < 0 ? -Math.floor(maxOffset / offsetStep) * offsetStep : least * offsetStep;
  const across = offsets ? sequence(first, maxOffset, offsetStep) : [0];
  const rows = sequence(from, Math.max(Math.min(to, limit), Math.min(from, to)), step, across.length).flatMap(
    (argument) =>
      across.map((offset) => {
        const found = values(argument, offset);
        const given = offsets ? [argument, offset] : [argument];
        return Object.fromEntries(columns.map(({ key }, i) => [key, given[i] ?? found[key]!]));
      }),
  );
  return {
    title: say(title, lang),
    ellipsoid,
    notes: notes.map((note) => say(note, lang)),
    columns,
    argumentCount: offsets ? 2 : 1,
    hasCorrections: own.includes('corrections'),
    rows,
  };
}
