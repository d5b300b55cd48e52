// Checks the datum and the zone of each file, against the options and against the other files.

import { createConverter } from '../../crs/convert.js';
import { planeCrs, zoneCrs, zoneOfCrs } from '../../crs/crs.js';
import { type Datum, getDatum } from '../../crs/datums.js';
import { zoneWording } from '../../crs/eastings.js';
import { planeWording } from '../../crs/planes/plane.js';
import { prefixOf } from '../../crs/zones.js';
import { notify } from '../../errors.js';
import { commonest, planeKey, planeName } from '../../layers/edges/crs-identity.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { sheetZones } from '../../sheets/sheet-zones.js';
import { sheetCode } from '../../sheets/systems.js';
import { opt, type Wording } from '../../wording.js';
import type { Context } from '../core/job.js';
import { noteAssumedDatum } from '../input/datum.js';
import { type CheckOptions, type Delivered, faultIn, type Inspection, placeOf } from './faults.js';

const hasPrefix = ({ crs, position }: Delivered) => prefixOf(zoneOfCrs(crs, position)?.offset ?? 0) > 0;

/** A 6° zone shares its meridian with a 3° zone, so only the prefix tells their eastings apart. */
function eastingsOf(own: Delivered): Wording {
  const width = hasPrefix(own) && zoneOfCrs(own.crs, own.position)!.zone.width;
  return width ? [`the prefix of a ${width}° zone`, `加${width}°带带号`] : ['no zone prefix', '不加带号'];
}

/** The plane that a file should be on, if it is on another. */
function wantedPlane(own: Delivered, options: CheckOptions): Wording | undefined {
  const { sheet, crs, position } = own;
  const { plane, zone, centralMeridian, zoneWidth, grid } = options;
  const actual = zoneOfCrs(crs, position)?.zone;
  if (crs.kind === 'local' || (sheet.layout && !plane) || !placeOf(own)) return undefined;
  if (plane)
    return actual && createConverter(crs, planeCrs(plane, crs.datum)).keepsShapes(position)
      ? undefined
      : planeWording(plane);
  if (centralMeridian !== undefined)
    return actual?.centralMeridian === centralMeridian
      ? undefined
      : zoneWording({ width: null, number: null, centralMeridian });
  if (zone !== undefined) return actual?.number === zone ? undefined : [`zone ${zone}`, `第${zone}带`];
  const wanted = sheetZones(sheet, { datum: crs.datum, zoneWidth, grid, adjacent: 'never' })[0]!;
  const isOfWidth = !zoneWidth || !hasPrefix(own) || actual?.width === zoneWidth;
  const isOwn = actual && isOfWidth && (actual.centralMeridian - wanted.centralMeridian) % 360 === 0;
  return isOwn && createConverter(crs, zoneCrs(wanted, crs.datum)).keepsShapes(position)
    ? undefined
    : zoneWording(wanted);
}

/** Gives the datum of the delivery. */
export function checkSystems(
  all: readonly Delivered[],
  plan: Map<string, SheetEntry> | undefined,
  inspection: Inspection,
  context: Context,
): Datum {
  const { options, report } = inspection;
  const placed = all.filter(({ crs }) => crs.kind !== 'local');
  const labelled = placed.filter(({ crs }) => crs.label?.datum);
  const usual = commonest(labelled, ({ crs }) => crs.datum)?.crs.datum;
  const stated = options.datumIsDefault ? undefined : (options.datum ?? options.plane?.datum);
  if (!usual && !options.datum && !stated && placed.some(({ sheet }) => !sheet.layout))
    noteAssumedDatum(inspection.datum, context);

  const wanted = all.map((own) => wantedPlane(own, options));
  const keyOf = ({ crs, position }: Delivered) => planeKey(crs, position);
  const lead = commonest(all, keyOf);
  const isAsked =
    (options.plane ?? options.zone ?? options.centralMeridian ?? options.zoneWidth ?? options.grid) !== undefined;
  // Where nearly all the files are on one plane that is no sheet's own zone, that plane is the project's.
  const isProjects = lead && !isAsked && all.every((own, i) => wanted[i] || keyOf(own) !== keyOf(lead));
  if (isProjects) {
    const [en, zh] = planeName(lead.crs, lead.position);
    notify(context, [
      `The delivery is in ${en}, and not in the sheets’ own zones. To require their own zones, give ${opt('zoneWidth')}.`,
      `成果采用${zh}，而非各图幅所在的带。如要求按所在的带提交，请指定 ${opt('zoneWidth')}。`,
    ]);
  }
  const projected = all.filter(({ crs }) => crs.kind === 'projected');
  const model = commonest(projected, (own) => eastingsOf(own)[0]);
  const told = new Set<string>();
  for (const [i, own] of all.entries()) {
    const { crs, position, sheet, file } = own;
    const tell = (wording: Wording, severity?: 'warning') => {
      if (!told.has(file + wording[0])) report({ kind: 'crs', severity, ...faultIn(own), wording });
      told.add(file + wording[0]);
    };
    const datum = stated ?? plan?.get(sheetCode(sheet))?.datum ?? usual;
    if (crs.label?.datum && datum && crs.label.datum !== datum) {
      const [is, should] = [getDatum(crs.label.datum), getDatum(datum)];
      tell([
        `It is on ${is.title}, and should be on ${should.title}.`,
        `坐标系为${is.titleZh}，应为${should.titleZh}。`,
      ]);
    } else if (!crs.label?.datum && usual)
      tell(['It does not state its datum, although other files do.', '未标注坐标系，而其他文件有标注。'], 'warning');
    const isHeldToLead = isProjects || (sheet.layout && !isAsked);
    const isApart = lead && keyOf(own) !== keyOf(lead) && (crs.datum === lead.crs.datum || crs.kind !== lead.crs.kind);
    const plane = isHeldToLead ? isApart && planeName(lead.crs, lead.position) : wanted[i];
    const [en, zh] = planeName(crs, position);
    if (plane) tell([`It is in ${en}, and should be in ${plane[0]}.`, `采用的是${zh}，应为${plane[1]}。`]);
    else if (model && crs.kind === 'projected' && eastingsOf(own)[0] !== eastingsOf(model)[0]) {
      const [has, others] = [eastingsOf(own), eastingsOf(model)];
      tell([
        `Its eastings have ${has[0]}, and those of other files have ${others[0]}.`,
        `横坐标${has[1]}，而其他文件${others[1]}。`,
      ]);
    }
  }
  return stated ?? usual ?? inspection.datum;
}
