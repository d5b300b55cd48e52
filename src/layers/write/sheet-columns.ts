// What a row says about a sheet.

import { type Cell, type Field, integerField, realField, textField } from '../../formats/table/fields.js';
import { measureSheet, type SheetSummary, type SheetZone, summarizeSheet } from '../../sheets/describe.js';
import type { Sheet } from '../../sheets/lattice.js';
import { type SheetOptions, sheetZones } from '../../sheets/sheet-zones.js';

export interface SheetColumns {
  fields: Field[];
  cells(sheet: Sheet, options: SheetOptions): Cell[];
}

const CORNERS = ['nw', 'ne', 'sw', 'se'] as const;
const SIDES = ['north', 'south', 'west', 'east', 'diagonal'] as const;

const SUMMARY_FIELDS = [
  textField('code'),
  textField('system'),
  integerField('scale'),
  ...['datum', 'cn_old', 'cn_new', 'soviet'].map(textField),
  ...['west', 'south', 'east', 'north'].map((name) => realField(name)),
  realField('area_m2', 2),
];
function summaryCells({ code, system, scale, datum, codes, bounds, areaM2 }: SheetSummary): Cell[] {
  const { 'cn-old': old, 'cn-new': current, soviet } = codes;
  return [code, system, scale, datum, old, current, soviet, bounds[0], bounds[1], bounds[2], bounds[3], areaM2];
}

export const ZONE_FIELDS = [integerField('zone'), integerField('zone_width'), realField('central_meridian')];

const CORNER_FIELDS = [
  ...ZONE_FIELDS,
  integerField('epsg'),
  ...CORNERS.flatMap((corner) => [
    ...['northing', 'easting', 'natural_easting'].map((name) => realField(`${corner}_${name}`, 3)),
    realField(`${corner}_convergence`, 8),
  ]),
  realField('mean_convergence', 8),
];

function addCorners(cells: Cell[], zone: SheetZone | undefined): void {
  if (!zone) {
    for (let i = 0; i < CORNER_FIELDS.length; i++) cells.push(null);
    return;
  }
  cells.push(zone.number, zone.width, zone.centralMeridian, zone.epsg);
  for (const name of CORNERS) {
    const { northing, easting, naturalEasting, convergence } = zone.corners[name];
    cells.push(northing, easting, naturalEasting, convergence);
  }
  cells.push(zone.meanConvergence);
}

export const SUMMARY_COLUMNS: SheetColumns = {
  fields: [...SUMMARY_FIELDS, ...ZONE_FIELDS],
  cells(sheet, options) {
    const { datum, zoneWidth, grid, plane } = options;
    const { number, width, centralMeridian } = sheetZones(sheet, {
      datum,
      zoneWidth,
      grid,
      plane,
      adjacent: 'never',
    })[0]!;
    const cells = summaryCells(summarizeSheet(sheet, options));
    cells.push(number, width, centralMeridian);
    return cells;
  },
};

/** With the corners in each of `zoneCount` zones, and the sizes. */
export function detailColumns(zoneCount: number): SheetColumns {
  const prefixes = Array.from({ length: zoneCount }, (_, i) => (i === 0 ? '' : `adjacent${i > 1 ? i : ''}_`));
  const [own, ...adjacent] = prefixes.map((prefix) =>
    CORNER_FIELDS.map((field) => ({ ...field, name: prefix + field.name })),
  );
  const sizes = ['', 'nominal_'].flatMap((prefix) => SIDES.map((side) => realField(`${prefix}${side}_cm`, 3)));
  return {
    fields: [...SUMMARY_FIELDS, ...own!, ...sizes, ...adjacent.flat()],
    cells(sheet, options) {
      const details = measureSheet(sheet, options);
      const cells = summaryCells(details);
      addCorners(cells, details.zones[0]);
      for (const size of [details.sizeCm, details.nominalSizeCm]) for (const side of SIDES) cells.push(size[side]);
      for (let i = 1; i < zoneCount; i++) addCorners(cells, details.zones[i]);
      return cells;
    },
  };
}

/** The centres of the corner pixels of a sheet's raster. */
export const EXTENT_FIELDS = ['west', 'south', 'east', 'north'].map((side) => realField(`extent_${side}`));
