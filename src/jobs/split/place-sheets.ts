// Brings the pieces of a layer into the coordinate system of each sheet's file. They were cut in the layer's own, so
// both sides of a cut start from the same vertices.
import { planeCrs, unitOf, zoneCrs, zoneOfCrs } from '../../crs/crs.js';
import type { Datum } from '../../crs/datums.js';
import type { FileCrs } from '../../crs/labels/file-crs.js';
import type { TargetOptions } from '../../crs/stated-crs.js';
import { notify } from '../../errors.js';
import type { FeatureStore } from '../../formats/features/store.js';
import { vertexConverter } from '../../layers/convert-layer.js';
import type { Layer } from '../../layers/layer.js';
import type { CutOptions } from '../../layers/on-sheets.js';
import { labelOfCrs, outputCrs } from '../../layers/output-crs.js';
import { createLayerWriter, type KeepOptions, moverOf } from '../../layers/write/keep-layer.js';
import type { Sheet } from '../../sheets/lattice.js';
import { sheetZones } from '../../sheets/sheet-zones.js';
import { sheetCode } from '../../sheets/systems.js';
import { opt, someOf } from '../../wording.js';
import { withOldPositions } from '../output/layers.js';
import { askedTarget, type Target } from '../output/target-crs.js';

export type PlacingOptions = TargetOptions & { ownZone?: boolean };
type Options = CutOptions & PlacingOptions & { datum: Datum; datumAssumed: boolean };

export interface PlacedSheet {
  sheet: Sheet;
  store: FeatureStore;
  writer: ReturnType<typeof createLayerWriter>;
  crs: FileCrs | undefined;
}

export const isMoved = ({ ownZone, toCrs, toPlane }: PlacingOptions) => Boolean(ownZone ?? toCrs ?? toPlane);

const ownZoneOf = (sheet: Sheet, { datum, zoneWidth, grid }: Options) =>
  sheetZones(sheet, { datum, zoneWidth, grid, adjacent: 'never' })[0]!;

/** A plane of the user's own was chosen on purpose, and gets no note. */
function noteOtherZones(layer: Layer, sheets: readonly [Sheet, FeatureStore][], options: Options): void {
  const others = sheets.filter(([sheet, { geometries }]) => {
    const meridian = zoneOfCrs(layer.crs, geometries.extent)?.zone.centralMeridian;
    if (sheet.layout || options.plane || meridian === undefined || meridian % 3 !== 0) return false;
    return (meridian - ownZoneOf(sheet, options).centralMeridian) % 360 !== 0;
  });
  if (others.length === 0) return;
  const [en, zh] = someOf(others.map(([sheet]) => sheetCode(sheet)));
  const key = opt('ownZone');
  notify(options, [
    `These sheets are written in the data’s zone, which is not their own: ${en}. Use ${key} to write each sheet in its own zone.`,
    `这些图幅按数据原有的投影带输出，而非其所在的带：${zh}。指定 ${key} 可把各图幅换算到所在的带。`,
  ]);
}

/** Fill stores with `writer`, and then hand them to `place`. */
export async function createPlacer(layer: Layer, options: Options, given: KeepOptions) {
  const { datum, datumAssumed } = options;
  const asked = await askedTarget(options, datum);
  const settings: KeepOptions = isMoved(options)
    ? {
        ...given,
        rename: (fields) => withOldPositions(fields, options),
        textScale: unitOf(layer.crs) / (asked ? unitOf(asked.crs) : 1),
      }
    : given;
  const writer = createLayerWriter(layer, settings);

  function wayTo({ crs, label }: Target) {
    const convert = vertexConverter(layer.crs, crs, options);
    return { convert, crs: label, writer: createLayerWriter(layer, { ...settings, move: moverOf(convert) }) };
  }
  const ways = new Map<string, ReturnType<typeof wayTo>>();
  function wayOf(sheet: Sheet) {
    const zone = ownZoneOf(sheet, options);
    const key = asked ? '' : `${zone.centralMeridian} ${zone.hemisphere}`;
    if (!ways.has(key)) {
      const crs = sheet.layout ? planeCrs(sheet.layout.plane, datum) : zoneCrs(zone, datum);
      // A datum that was only assumed is not written down as a fact.
      ways.set(key, wayTo(asked ?? { crs, label: datumAssumed ? undefined : labelOfCrs(crs, [[0, 0]]) }));
    }
    return ways.get(key)!;
  }

  function place(sheets: readonly [Sheet, FeatureStore][]): PlacedSheet[] {
    if (!isMoved(options)) {
      if (given.before?.length === 0) noteOtherZones(layer, sheets, options);
      const crs = outputCrs(layer, datumAssumed, options);
      return sheets.map(([sheet, store]) => ({ sheet, store, writer, crs }));
    }
    return sheets.map(([sheet, store]) => {
      const { convert, ...way } = wayOf(sheet);
      store.move(convert);
      store.flush();
      return { sheet, store, ...way };
    });
  }
  return { writer, place };
}
