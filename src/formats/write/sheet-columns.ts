// What a row says about a sheet.
import { describeSheet, type SheetSummary, type SheetZone, summarizeSheet } from '../../sheets/describe.js';
import type { Sheet } from '../../sheets/lattice.js';
import { type SheetOptions, sheetZones } from '../../sheets/sheet-zones.js';
import { type Cell, type Field, integerField, realField, textField } from './fields.js';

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
const summaryCells = ({ code, system, scale, datum, codes, bounds, areaM2 }: SheetSummary): Cell[] => [
  ...[code, system, scale, datum, codes['cn-old'], codes['cn-new'], codes.soviet],
  ...bounds,
  areaM2,
];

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

function cornerCells(zone: SheetZone | undefined): Cell[] {
  if (!zone) return CORNER_FIELDS.map(() => null);
  const corners = CORNERS.map((name) => zone.corners[name]);
  const values = corners.flatMap((point) => [point.northing, point.easting, point.naturalEasting, point.convergence]);
  return [zone.number, zone.width, zone.centralMeridian, zone.epsg, ...values, zone.meanConvergence];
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
    return [...summaryCells(summarizeSheet(sheet, options)), number, width, centralMeridian];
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
      const details = describeSheet(sheet, options);
      const [first, ...others] = prefixes.map((_, i) => cornerCells(details.zones[i]));
      const lengths = [details.sizeCm, details.nominalSizeCm].flatMap((size) => SIDES.map((side) => size[side]));
      return [...summaryCells(details), ...first!, ...lengths, ...others.flat()];
    },
  };
}
