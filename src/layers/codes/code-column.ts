// Finds the column of sheet codes in a table, the header above it, and the columns that say more about each sheet.

import { hasOwnColumns, ownName } from '../../formats/table/column-names.js';
import { DATUM_HEADING } from '../../formats/table/datum-cells.js';
import {
  findHeading,
  headingKey,
  isRemark,
  namedColumn,
  noSuchColumn,
  uniqueNames,
} from '../../formats/table/header.js';
import { filledCells, type TableRow } from '../../formats/table/rows.js';
import type { ParseSheetOptions } from '../../sheets/codes/parse-sheet.js';
import { splitCodes } from '../../sheets/codes/split-codes.js';
import type { CodeFileOptions } from './code-row.js';
import { isSurelyCode, trySheet } from './try-sheet.js';

const CODE_HEADING =
  /^(?:(?:map|sheet|mapsheet|old|new)*(?:code|sheet|number|no)s?|cn(?:old|new)|soviet|label|(?:标准|所在|涉及|[新旧老原])?(?:图幅编?号|图号|图幅|分幅号)|номенклатура|лист)\d?$/;
const NAME_HEADING = /^(?:(?:sheet|map)?(?:name|title)|图名|图幅名称?|名称|название)$/;
/** A letter and then a number: a mistyped code, and no title. */
const CODE_LIKE = /(?:^|[^\p{L}])[A-ZА-ЯＡ-Ｚ]{1,2}\s*[\p{Pd}_]?\s*[\d０-９]|^[\d\s-]+$/iu;
/** Columns of our own lists, which would only be written again. */
const DERIVED =
  /^(?:code|system|scale|datum|cn_old|cn_new|soviet|(?:grid_)?(?:west|south|east|north)|sheet_size|plane|[ns][we]_(?:lon|lat)|area_?(?:m2|km2)|(?:adjacent\d?_)?(?:zone|zone_width|central_meridian|epsg|[ns][we]_(?:northing|(?:natural_)?easting|convergence)|mean_convergence)|extent_\w+|\w+_cm)$/;

export const isCodeHeading = (cell: string | undefined) => CODE_HEADING.test(headingKey(cell ?? ''));

const isOurHeader = (cells: readonly string[]) => hasOwnColumns(cells, 'code', 'system', 'datum');

/** The first sheet that a cell names. */
export const firstSheet = (cell = '', { system }: ParseSheetOptions) =>
  trySheet(cell, { system }) ??
  (CODE_LIKE.test(cell) ? trySheet(splitCodes(cell.slice(0, 100), { system })[0], { system }) : undefined);

/** For each column, how much it looks like the codes, and whether it holds any at all. */
function weighColumns(head: readonly TableRow[], options: ParseSheetOptions) {
  const width = Math.max(...head.map(({ cells }) => cells.length));
  const rows = head.filter((row) => !isRemark(row));
  return Array.from({ length: width }, (_, i) => {
    const sheets = rows.map(({ cells }) => firstSheet(cells[i], options)).filter(Boolean);
    const sure = sheets.filter(isSurelyCode).length;
    const score = sure + 0.3 * (sheets.length - sure);
    const isHeaded = head.slice(0, 20).some(({ cells }) => isCodeHeading(cells[i]));
    return { score: isHeaded ? score * 4 + 0.1 : score, mayHoldCodes: isHeaded || sure > 0 };
  });
}

function chooseColumn(head: readonly TableRow[], options: ParseSheetOptions): { column: number; rivals: number[] } {
  const ours = head.slice(0, 20).find(({ cells }) => isOurHeader(cells));
  if (ours) return { column: ours.cells.map(ownName).lastIndexOf('code'), rivals: [] };
  const weights = weighColumns(head, options);
  const column = weights.reduce((best, { score }, i) => (score > weights[best]!.score ? i : best), 0);
  // What `recode` says of a bad row has codes for examples.
  const remarkAt = head[0]!.cells.map(ownName).join().endsWith('soviet,scale,remark') ? weights.length - 1 : -1;
  const isRival = (i: number) => i !== column && i !== remarkAt && weights[i]!.mayHoldCodes;
  return { column, rivals: [...weights.keys()].filter(isRival) };
}

interface CodeColumn {
  column: number;
  /** Other columns that may hold codes. None where the user chose. */
  rivals: number[];
  header: TableRow | undefined;
  /** The first line that may hold a code. */
  firstLine: number;
}

function findCodeColumn(head: readonly TableRow[], name: string | undefined, options: ParseSheetOptions): CodeColumn {
  if (name !== undefined && !/^\d+$/.test(name)) {
    const header = head.find(({ cells }) => namedColumn(cells, name) >= 0);
    if (!header) throw noSuchColumn(name, head);
    return { column: namedColumn(header.cells, name), rivals: [], header, firstLine: header.line + 1 };
  }
  const { column, rivals } =
    name === undefined ? chooseColumn(head, options) : { column: Number(name) - 1, rivals: [] };
  if (head.every(({ cells }) => cells[column] === undefined)) throw noSuchColumn(name!, head);
  const isData = ({ cells }: TableRow) =>
    CODE_LIKE.test(cells[column] ?? '') || [{}, { system: options.system }].some((how) => trySheet(cells[column], how));
  const named = head.slice(0, 20).findIndex(({ cells }) => isCodeHeading(cells[column]));
  // One row above a known heading may be a title that holds a code. More are data, above a repeated header.
  const start = named >= 0 && head.slice(0, named).filter(isData).length <= 1 ? named + 1 : head.findIndex(isData);
  const header = head[start - 1];
  const isTitle = header && named < 0 && filledCells(header).length < filledCells(head[start]!).length / 2 + 0.5;
  return { column, rivals, header: isTitle ? undefined : header, firstLine: header ? header.line + 1 : 0 };
}

/** Where a table keeps its codes. A column that it lacks is −1. */
export interface CodeLayout extends CodeColumn {
  /** Each filled in and unique. */
  headings: string[];
  systemAt: number;
  scaleAt: number;
  datumAt: number;
  nameAt: number;
  /** Whether we wrote the column ourselves, from the code. */
  isDerived(column: number): boolean;
}

export function findCodeLayout(head: readonly TableRow[], options: CodeFileOptions): CodeLayout {
  const found = findCodeColumn(head, options.column, options);
  const { column, header } = found;
  const given = header?.cells ?? [];
  const width = given.length > 1 ? given.length : Math.max(...head.map(({ cells }) => cells.length));
  const headings = uniqueNames(Array.from({ length: width }, (_, i) => given[i] ?? (i === column ? 'input' : '')));
  const isOurs = isOurHeader(given);
  const own = given.map(ownName);
  const columnOf = (name: string, pattern: RegExp) =>
    own.includes(name) ? own.indexOf(name) : findHeading(given, pattern);
  const hasNames = ({ cells }: TableRow) => /\p{L}{2}/u.test(cells[1] ?? '') && !trySheet(cells[1], {});
  const bareNames = () => (width === 2 && column === 0 && head.some(hasNames) ? 1 : -1);
  const usualNames = () => (header ? findHeading(given, NAME_HEADING) : bareNames());
  return {
    ...found,
    headings,
    systemAt: columnOf('system', /^system$/),
    scaleAt: columnOf('scale', /^(scale|比例尺)$/),
    datumAt: columnOf('datum', DATUM_HEADING),
    nameAt: options.nameColumn ? findCodeColumn(head, options.nameColumn, {}).column : usualNames(),
    isDerived: (i) => isOurs && DERIVED.test(own[i] ?? ''),
  };
}
