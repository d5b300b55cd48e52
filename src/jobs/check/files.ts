// What the inspections of features and of rasters share.
import { isProjected, type SourceCrs } from '../../crs/labels/source-crs.js';
import type { ResolveOptions } from '../../crs/resolve.js';
import { columnAt, rowAt, type Sheet } from '../../sheets/lattice.js';
import { sheetBeside, sheetCode, sheetLattice } from '../../sheets/systems.js';
import type { Wording } from '../../wording.js';
import { type Delivered, type Inspection, type Located, placeOf } from './faults.js';

/** The options say what a delivery should be in. They say how a file is read only where it does not say so itself. */
export function labelReading(label: SourceCrs | undefined, { options, datum }: Inspection): ResolveOptions {
  const { zone, zoneWidth, centralMeridian, plane, grid, hemisphere } = options;
  const isForeign = label && !label.datum && !label.namesNoDatum;
  return {
    ...(!isProjected(label) && { zone, zoneWidth, centralMeridian, plane, grid, hemisphere }),
    ...(isForeign && !options.datumIsDefault && { datum: options.datum }),
    defaultDatum: datum,
    zoneIsTarget: true,
  };
}

/** Tells whether a sheet has had a layer before, and reports that. */
export function createDuplicateWatch({ report }: Inspection) {
  const firsts = new Map<string, string>();
  return (own: Pick<Delivered, 'sheet' | 'file' | 'layer'>): boolean => {
    const key = `${sheetCode(own.sheet)} ${own.layer.toLowerCase()}`;
    const first = firsts.get(key);
    if (first === undefined) firsts.set(key, own.file);
    else
      report({
        kind: 'duplicate',
        ...own,
        wording: [`It duplicates ${first}, and was not inspected.`, `与 ${first} 重复，未作检查。`],
      });
    return first !== undefined;
  };
}

/** Says where data lies that is not in its own sheet at all. */
export function elsewhere(sheet: Sheet, at: Located): Wording {
  const place = sheet.layout ? undefined : placeOf(at);
  const lattice = sheetLattice(sheet);
  const other =
    place && sheetBeside(sheet, Math.floor(rowAt(place.lat, lattice)), Math.floor(columnAt(place.lon, lattice)));
  if (!other) return ['Its data lies outside the sheet.', '数据位于图幅之外。'];
  const code = sheetCode(other);
  return [
    `Its data lies in ${code}. The file’s name or its coordinate system is wrong.`,
    `数据位于 ${code}，文件名或坐标系有误。`,
  ];
}
