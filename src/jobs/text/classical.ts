import type { Datum } from '../../crs/datums.js';
import { ELLIPSOID_TITLES } from '../../geodesy/ellipsoids.js';
import { formatAngle } from '../../geodesy/format-angle.js';
import type { ClassicalTable } from '../../tables/classical-table.js';
import type { TableColumn } from '../../tables/table.js';
import { type Language, say } from '../../wording.js';
import { edgeDecimals, fixed } from './numbers.js';
import { textTable } from './table.js';

/** Characters across a page of a table with two arguments. */
const PAGE_WIDTH = 100;

function valueText(value: number, { format }: TableColumn): string {
  if (format === 'angle') return formatAngle(value, { decimals: 1 });
  return format === 'exponent' ? value.toExponential(6) : fixed(value, format);
}

/** Arguments with just the decimals that they need. */
function argumentTexts(values: number[], { format }: TableColumn): string[] {
  if (format !== 'angle') return values.map((value) => String(Number(value.toFixed(6))));
  const decimals = edgeDecimals(values);
  const texts = values.map((value) => formatAngle(value, { decimals }));
  return texts.every((text) => text.endsWith('′00″')) ? texts.map((text) => text.slice(0, -3)) : texts;
}

function plainRows({ columns: [first, ...others], rows }: ClassicalTable): string {
  const labels = argumentTexts(
    rows.map((row) => row[first!.key]!),
    first!,
  );
  const body = rows.map((row, i) => [labels[i]!, ...others.map((column) => valueText(row[column.key]!, column))]);
  return textTable([[first!, ...others].map(({ symbol }) => symbol), ...body], { align: 'r' });
}

/** The second argument across the page, as the handbooks have it, with a line for each value. */
function pages({ columns: [down, across, ...values], rows }: ClassicalTable): string {
  const distinct = ({ key }: TableColumn) => [...new Set(rows.map((row) => row[key]!))];
  const [labels, heads] = [down!, across!].map((column) => argumentTexts(distinct(column), column)) as [
    string[],
    string[],
  ];
  const lines = labels.flatMap((label, i) =>
    values.map((column, k) => ({
      start: [k === 0 ? label : '', ...(values.length > 1 ? [column.symbol] : [])],
      cells: heads.map((_, j) => valueText(rows[i * heads.length + j]![column.key]!, column)),
    })),
  );
  const width = lines.reduce(
    (most, { cells }) => Math.max(most, ...cells.map((cell) => cell.length)),
    heads.at(-1)!.length,
  );
  const pageCount = Math.ceil(heads.length / Math.floor((PAGE_WIDTH - 16) / (width + 2)));
  const perPage = Math.ceil(heads.length / pageCount);
  const corner = [`${down!.symbol} \\ ${across!.symbol}`, ...(values.length > 1 ? [''] : [])];
  return Array.from({ length: Math.ceil(heads.length / perPage) }, (_, page) => {
    const part = (cells: string[]) => cells.slice(page * perPage, (page + 1) * perPage);
    return textTable([[...corner, ...part(heads)], ...lines.map(({ start, cells }) => [...start, ...part(cells)])], {
      align: 'r',
    });
  }).join('\n');
}

/** The ellipsoid of CGCS2000 has the figures of GRS 80, but goes by its datum's name. */
export function classicalText(table: ClassicalTable, lang: Language, datum?: Datum): string {
  const [en, zh] = datum === 'cgcs2000' ? ['CGCS2000', 'CGCS2000 '] : ELLIPSOID_TITLES[table.ellipsoid];
  const heading = [table.title + say([`, on the ${en} ellipsoid`, `（${zh}椭球）`], lang), ...table.notes];
  return `${heading.join('\n')}\n\n${table.argumentCount === 2 ? pages(table) : plainRows(table)}`;
}
