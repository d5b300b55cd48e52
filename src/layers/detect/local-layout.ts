// The layout of a table whose coordinates are on a local grid.

import { PREFIX_UNIT } from '../../crs/zones.js';
import { NeatlineError, notify } from '../../errors.js';
import type { PointFileOptions } from '../../formats/reader.js';
import type { Table } from '../../formats/table/rows.js';
import { isNumber } from '../../geodesy/parse-number.js';
import { opt } from '../../wording.js';
import { lengthOf, most } from './axis-order.js';
import { findLayout } from './find-layout.js';
import { axisColumns } from './headings.js';

/** Small numbers may lie anywhere on a local plane, so their sizes cannot tell the axes. */
export function localLayout(table: Table, options: PointFileOptions): ReturnType<typeof findLayout> {
  const isZoned = table.head.some(({ cells }) => cells.some((cell) => (lengthOf(cell) ?? 0) > PREFIX_UNIT));
  const settings = { ...options, kind: 'grid', plane: isZoned ? undefined : {} } as const;
  const isCass =
    /\.dat$/i.test(options.fileName ?? '') &&
    most(table.head, ({ cells }) => cells.length === 5 && cells.slice(2).every(isNumber));
  if (isCass && !isZoned && !options.columns) {
    notify(options, [
      'As in CASS, column 4 is read as the northing and column 3 as the easting.',
      '按 CASS 格式，第 4 列按北坐标读取，第 3 列按东坐标读取。',
    ]);
    const { layout } = findLayout(table, { ...settings, columns: ['4', '3'] });
    return { table, layout: { ...layout, headings: ['name', 'code', 'easting', 'northing', 'height'] } };
  }
  try {
    return findLayout(table, settings);
  } catch (error) {
    const header = table.head.find(({ cells }) => Object.keys(axisColumns(cells)).length > 1)?.cells ?? [];
    const found = axisColumns(header);
    const [north, east] = [found.northing ?? found.x, found.easting ?? found.y];
    if (!(error instanceof NeatlineError) || options.columns || north?.length !== 1 || east?.length !== 1) throw error;
    if (!found.northing)
      notify(options, [
        `x is read as the northing and y as the easting. ${opt('columns')} overrides this.`,
        `x 按北坐标、y 按东坐标读取。可用 ${opt('columns')} 另行指定。`,
      ]);
    return findLayout(table, { ...settings, columns: [header[north[0]!]!, header[east[0]!]!] });
  }
}
