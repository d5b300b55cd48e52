// The fields that a template or a file's name can take from a sheet.
import { formatFixed } from '../../codecs/text/format-number.js';
import { badOption } from '../../errors.js';
import { cellTranslator } from '../../formats/table/chinese-values.js';
import { chineseHeading, ownName } from '../../formats/table/column-names.js';
import { type Cell, type Field, textField } from '../../formats/table/fields.js';
import type { FieldValues } from '../../formats/templates/fields.js';
import { formatAngle } from '../../geodesy/format-angle.js';
import { sheetBounds } from '../../sheets/bounds.js';
import { rasterExtent } from '../../sheets/raster-extent.js';
import { neighbourCodes } from '../../sheets/relatives.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { type SheetOptions, sheetDatum } from '../../sheets/sheet-zones.js';
import { RECT_DETAIL_COLUMNS } from './rect-columns.js';
import { detailColumns, EXTENT_FIELDS } from './sheet-columns.js';

export type SheetFieldOptions = SheetOptions & { pixel?: number; margin?: number };

const DETAILS = detailColumns(2);
const ALIASES: Record<string, string> = { 图名: 'name', 图号: 'code', 图层: 'layer' };

function columnsOf(entry: SheetEntry, given: SheetFieldOptions): [Field, Cell][] {
  const options = { ...given, datum: sheetDatum(entry, given) };
  const columns = entry.layout ? RECT_DETAIL_COLUMNS : DETAILS;
  const [cells, { pixel }] = [columns.cells(entry, options), options];
  const extent = pixel === undefined ? [] : Object.values(rasterExtent(entry, { ...options, pixel }));
  const angles = entry.layout ? [] : sheetBounds(entry).map((degrees) => formatAngle(degrees));
  return [
    ...columns.fields.map((field, i): [Field, Cell] => [field, cells[i] ?? null]),
    ...angles.map((text, i): [Field, Cell] => [textField(`${['west', 'south', 'east', 'north'][i]}_dms`), text]),
    ...Object.entries(neighbourCodes(entry)).map(([side, code]): [Field, Cell] => [
      textField(`neighbour_${side}`),
      code,
    ]),
    ...extent.map((metres, i): [Field, Cell] => [EXTENT_FIELDS[i]!, metres]),
    [textField('name'), entry.name ?? null],
  ];
}

/**
 * Our own columns by their English or Chinese headings, and then `more` and the list's columns. A Chinese heading gives
 * the Chinese name of a datum or a series.
 */
export function sheetFields(
  entry: SheetEntry,
  options: SheetFieldOptions,
  more: Record<string, string> = {},
): FieldValues {
  const columns = columnsOf(entry, options);
  const listed = Object.entries({ ...more, ...entry.attributes });
  return (name) => {
    const own = Object.hasOwn(ALIASES, name) ? ALIASES[name]! : ownName(name.replace('（', '(').replace('）', ')'));
    const theirs = (listed.find(([heading]) => heading === name) ??
      listed.find(([heading]) => heading.toLowerCase() === own))?.[1];
    const [field, cell] = columns.find(([field]) => field.name === own) ?? [];
    if (theirs !== undefined && (cell === undefined || cell === null)) return theirs;
    if (!field) {
      const [ours, others] = [
        columns.map(([field]) => field.name).filter((one) => !one.startsWith('adjacent_')),
        listed.map(([heading]) => heading),
      ];
      const inChinese = ours.map((one) => (one === 'name' ? '图名' : (chineseHeading(one) ?? one)));
      throw badOption(
        [
          `{${name}} is not a field. For the text itself, write {{${name}}}. The fields are: ${[...others, ...ours].join(', ')}.`,
          `{${name}} 不是可用的字段。如需原样输出，请写成 {{${name}}}。可用的字段有：${[...others, ...inChinese].join('、')}。`,
        ],
        name,
      );
    }
    if (typeof cell === 'number' && field.decimals !== undefined) return formatFixed(cell, field.decimals);
    const translate = cellTranslator([field], /\p{sc=Han}/u.test(name) ? 'zh' : 'en');
    return String((translate ? translate([cell!])[0] : cell) ?? '');
  };
}
