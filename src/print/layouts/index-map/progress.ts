// The colours of an index map's sheets, by a column of their list, and the lines of its legend.

import { badOption } from '../../../errors.js';
import type { SheetEntry } from '../../../sheets/sheet-entry.js';
import { say, someOf } from '../../../wording.js';
import { createColours, mapChannels } from '../../map/default-style.js';
import type { MapSymbol } from '../../map/map-frame.js';
import type { Color, Paint } from '../../page.js';
import { BLACK, WHITE } from '../../page.js';
import type { Job } from '../options.js';

export interface SheetColours {
  fillOf(sheet: SheetEntry): Color;
  /** Each value with its count. */
  legend: Map<string, MapSymbol[]>;
}

export const SHEET_FILL = '#eef2f6';
export const MISSING: Paint = { fill: WHITE, color: '#c0392b', width: 0.25, dash: [1, 0.8] };

/** The colours that people expect of a state of work. */
const STATES: [RegExp, ...Color[]][] = [
  [/^(not|un|todo|to do|pending|waiting)|^[未待]/i, '#999999', '#443355'],
  [/fail|reject|error|rework|不合格|返工|退回|错误/i, '#cc3311'],
  [/progress|doing|working|中$|进行/i, '#ee9922', '#ffee00'],
  [/done|complete|finish|pass|^ok$|^已|完成|合格|通过/i, '#228833', '#0077bb', '#99cc00'],
];

/** Pale enough for a black code to be read on it. */
const tint = (colour: Color) => mapChannels(colour, (channel) => 140 + 0.45 * channel);

export function sheetColours(sheets: readonly SheetEntry[], { colorBy, lang }: Job): SheetColours | undefined {
  if (colorBy === undefined) return undefined;
  const columns = [...new Set(sheets.flatMap(({ attributes = {} }) => Object.keys(attributes)))];
  const column = columns.find((name) => name.trim().toLowerCase() === colorBy.trim().toLowerCase());
  if (column === undefined) {
    const [names, namesZh] = someOf(columns);
    throw badOption([
      `The list has no column ${colorBy}. Its other columns are: ${names}.`,
      `清单中没有 ${colorBy} 列。其他各列为：${namesZh}。`,
    ]);
  }
  const classOf = ({ attributes }: SheetEntry) => attributes?.[column]?.trim() ?? '';
  const counts = new Map<string, number>();
  for (const sheet of sheets) counts.set(classOf(sheet), (counts.get(classOf(sheet)) ?? 0) + 1);
  const colourOf = createColours(STATES);
  const values = [...counts.keys()].sort(new Intl.Collator('zh', { numeric: true }).compare);
  const fills = new Map(values.map((value) => [value, value ? tint(colourOf(value)) : SHEET_FILL]));
  const entries = values.map((value): [string, MapSymbol[]] => [
    `${value || say(['No value', '未填'], lang)} (${counts.get(value)})`,
    [{ type: 'fill', color: fills.get(value)!, opacity: 1, outline: BLACK }],
  ]);
  return { fillOf: (sheet) => fills.get(classOf(sheet)) ?? SHEET_FILL, legend: new Map(entries) };
}
