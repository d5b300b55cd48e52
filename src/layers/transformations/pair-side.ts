// A table of common points, given as points to transform: which of its two sets of coordinates is meant.

import type { Datum } from '../../crs/datums.js';
import { type NoteOptions, notify } from '../../errors.js';
import type { Table } from '../../formats/table/rows.js';
import { opt } from '../../wording.js';
import { isValue } from '../detect/axis-order.js';
import { type CoordinateSet, describeSet } from './coordinate-set.js';
import { headedGroups } from './pair-columns.js';
import { readHeading } from './pair-headings.js';

/**
 * The set that is headed with the `datum`, or else with the `end`, that the transformation starts from. Undefined
 * unless there are just two and each is so marked: in a table of our own, the result has plain headings.
 */
export function pairSide(
  { head }: Table,
  { end, datum }: { end: 'from' | 'to'; datum?: Datum },
  options: NoteOptions,
): CoordinateSet | undefined {
  const rows = head.filter(({ cells }) => cells.filter(isValue).length >= 4);
  const titles = head.findLast(({ line }) => line < (rows[0]?.line ?? 0))?.cells ?? [];
  const headings = titles.map((title) => readHeading(title));
  const sets = headedGroups(headings).map((group) => describeSet(rows, group, headings));
  if (sets.length !== 2 || !sets.every((set) => set.side ?? set.datum)) return undefined;
  const byDatum = sets.filter((set) => datum && set.datum === datum);
  const [set, rival] = byDatum.length === 1 ? byDatum : sets.filter(({ side }) => side === end);
  if (!set || rival || (set.kind === 'geographic' && !set.evidence)) return undefined;
  const names = set.columns.map((i) => titles[i]);
  notify(options, [
    `The table has two sets of coordinates, and ${names.join(', ')} are transformed. ${opt('columns')} overrides this.`,
    `表中有两套坐标，转换的是 ${names.join('、')} 列。可用 ${opt('columns')} 另行指定。`,
  ]);
  return set;
}
