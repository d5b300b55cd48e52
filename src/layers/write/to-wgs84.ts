import { type DatumShift, datumShift, ownShiftNote, type ShiftOptions } from '../../crs/datum-shift.js';
import type { Datum } from '../../crs/datums.js';
import { checkHasLonLat } from '../../crs/planes/plane.js';
import { type NoteOptions, notify } from '../../errors.js';
import type { WrittenTable } from '../../formats/features/feature.js';
import { cutAtAntimeridian } from './cut-antimeridian.js';
import { featureOf, type Shape, type ShapeLayer, type Xy } from './shapes.js';

/** What a file says about how its coordinates were brought to WGS 84. */
export interface ShiftMetadata {
  datum: string;
  shift: string;
  warning?: string;
}

export function createWgs84Placer(options: ShiftOptions & NoteOptions) {
  const shifts = new Map<Datum, DatumShift>();
  let toldOfBounds = false;

  /** `own` is the shift that the shape's plane states. */
  function shiftOf(datum: Datum, own: string | undefined): DatumShift {
    let shift = shifts.get(datum);
    if (!shift) {
      shift = datumShift(datum, { shift: options.shift ?? own });
      if (own && options.shift === undefined) notify(options, ownShiftNote(own));
      shifts.set(datum, shift);
      if (shift.warning) options.onNote?.(shift.warning);
    }
    return shift;
  }

  return {
    place({ path, metres, zone, datum }: Shape): Xy[] {
      if (metres) checkHasLonLat(zone.plane!);
      const { toWgs84, validBounds, name } = shiftOf(datum, zone?.plane?.shift);
      const [west = -360, south = -90, east = 360, north = 90] = validBounds ?? [];
      if (!toldOfBounds && !path.some(({ lon, lat }) => lon >= west && lon <= east && lat >= south && lat <= north)) {
        toldOfBounds = true;
        notify(options, [
          `${name} is meant for ${validBounds}, and is used outside it here.`,
          `${name} 的适用范围是 ${validBounds}，此处已超出该范围。`,
        ]);
      }
      return path.map(toWgs84).map(({ lon, lat }) => [lon, lat]);
    },
    /** Of the shapes placed so far. */
    metadata(): ShiftMetadata {
      const used = [...shifts.values()];
      const warning = used.flatMap((shift) => shift.warning?.message ?? []).join(' ');
      return {
        datum: [...shifts.keys()].join(', '),
        shift: used.map(({ name }) => name).join(', '),
        ...(warning && { warning }),
      };
    },
  };
}

export const describeShift = ({ datum, shift, warning }: ShiftMetadata) =>
  `WGS 84, from ${datum || 'no datum'}; shift: ${shift || 'none'}.${warning ? ` ${warning}` : ''}`;

/** A layer for the formats that are WGS 84 by definition. It is shifted as it is written. */
export function inWgs84(layer: ShapeLayer, options: ShiftOptions & NoteOptions): WrittenTable {
  const { name, fields, geometry } = layer;
  const { place, metadata } = createWgs84Placer(options);
  async function* batches() {
    for await (const batch of layer.batches) {
      yield batch.map((shape) => featureOf(shape, geometry, cutAtAntimeridian(place(shape), geometry)));
    }
  }
  const shift = () => ({ metadata: metadata(), description: describeShift(metadata()) });
  return { name, fields, crs: { epsg: 4326 }, batches: batches(), ownGeometry: geometry, shift };
}
