// What a row says about a rectangular sheet: all that its code leaves open, so that the row reads back.

import { integerField, realField, textField } from '../../formats/table/fields.js';
import { rectPlaneCell } from '../../formats/table/plane-cell.js';
import { describeRectSheet, summarizeRectSheet } from '../../sheets/plane-sheets.js';
import type { SheetColumns } from './sheet-columns.js';

const SIDES = ['west', 'south', 'east', 'north'] as const;
const CORNERS = ['nw', 'ne', 'sw', 'se'] as const;

export const RECT_COLUMNS: SheetColumns = {
  fields: [
    ...['code', 'system'].map(textField),
    integerField('scale'),
    ...['sheet_size', 'datum', 'plane'].map(textField),
    ...SIDES.map((side) => realField(`grid_${side}`, 3)),
    realField('area_m2', 2),
  ],
  cells(sheet) {
    const { code, system, scale, sheetSize, datum, plane, gridBounds, planeAreaM2 } = summarizeRectSheet(sheet);
    return [
      code,
      system,
      scale,
      sheetSize,
      datum,
      rectPlaneCell(plane),
      ...SIDES.map((side) => gridBounds[side]),
      planeAreaM2,
    ];
  },
};

/** With the corners' longitudes and latitudes, which a plane that is not georeferenced leaves empty. */
export const RECT_DETAIL_COLUMNS: SheetColumns = {
  fields: [
    ...RECT_COLUMNS.fields,
    ...CORNERS.flatMap((corner) => ['lon', 'lat'].map((axis) => realField(`${corner}_${axis}`, 10))),
  ],
  cells(sheet, options) {
    const { corners } = describeRectSheet(sheet);
    return [
      ...RECT_COLUMNS.cells(sheet, options),
      ...CORNERS.flatMap((name) => [corners[name].lon, corners[name].lat]),
    ];
  },
};
