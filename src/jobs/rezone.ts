import { zoneWording } from '../crs/eastings.js';
import type { ZonedPoint } from '../crs/project.js';
import { rezone, sameCrsNote, targetZone } from '../crs/rezone.js';
import { notify } from '../errors.js';
import type { FilePoint } from '../layers/points/point-file.js';
import { opt } from '../wording.js';
import type { Context } from './core/job.js';
import { defineJob } from './core/job.js';
import { pointSlot, readPointInput } from './input/points.js';
import { toCentralMeridian, toGrid, toPlane, toZone, toZoneWidth, zoneOptions } from './options/coordinates.js';
import { gridFileOptions, pointColumnOptions } from './options/reading.js';
import { outputLayers, outputPoints, POINT_FORMATS, pointOutputOptions } from './output/points.js';

/** Watches each point's way, and says where it is no change at all, or where one site goes to two zones. */
function watchZones(isNamed: boolean, context: Context): (from: ZonedPoint, to: ZonedPoint) => void {
  let last: [from: ZonedPoint, to: ZonedPoint] | undefined;
  const isSame = (a: ZonedPoint, b: ZonedPoint) =>
    a.zone.centralMeridian === b.zone.centralMeridian && a.zone.number === b.zone.number;
  return (from, to) => {
    if (last && isSame(from, last[0]) && isSame(to, last[1])) return;
    if (Math.hypot(to.northing - from.northing, (to.easting ?? 0) - (from.easting ?? Infinity)) < 1e-4)
      notify(context, sameCrsNote(to.zone));
    if (last && !isNamed && isSame(from, last[0])) {
      const [a, b] = [last[1].zone, to.zone]
        .sort((one, other) => one.centralMeridian - other.centralMeridian)
        .map(zoneWording);
      notify(context, [
        `With no target zone, some of these points go to ${a![0]} and others to ${b![0]}. To keep them together, give ${opt('toZone')}.`,
        `未指定目标带，这些点分别换到了${a![1]}和${b![1]}。如需换到同一带，请指定 ${opt('toZone')}。`,
      ]);
    }
    last = [from, to];
  };
}

export const job = defineJob({
  inputs: [pointSlot('grid')],
  options: {
    toZone,
    toCentralMeridian,
    toZoneWidth,
    toPlane,
    toGrid,
    ...zoneOptions,
    ...gridFileOptions,
    ...pointColumnOptions,
    ...pointOutputOptions,
  },
  common: ['datum', 'toZone', 'toCentralMeridian', 'toZoneWidth', 'toPlane'],
  formats: POINT_FORMATS,
  details: [
    [
      'With no target zone, each point goes to the neighbouring zone that is nearer to it.',
      '不指定目标带时，各点换到离它较近的邻带。',
    ],
  ],
  examples: [
    { inputs: ['data/sample-points.csv'], options: { toZone: 38, eastings: 'unprefixed' }, output: 'zone38.dat' },
    { inputs: ['1945024.114', '19874626.987'] },
    { inputs: ['4411292.692', '39435798.838'], options: { toZoneWidth: 6, datum: 'cgcs2000' } },
  ],
  async run(inputs, options, context) {
    const { toZone, toZoneWidth, toCentralMeridian, toPlane, toGrid } = options;
    // A change of plane keeps the datum, so the target's is the likeliest. It is still noted as assumed.
    const reading = { ...options, defaultDatum: toPlane?.datum };
    const target = { toZone, toZoneWidth, toCentralMeridian, toPlane, toGrid, onNote: context.onNote };
    const unnamed = (toZone ?? toCentralMeridian ?? toPlane) === undefined ? 'toZone' : undefined;
    const layers = await outputLayers(
      inputs,
      { holds: 'grid', zoneFor: (place) => targetZone(place, target), unnamed },
      reading,
      context,
    );
    if (layers) return layers;
    const input = await readPointInput(inputs, reading, context, 'grid');
    const watch = watchZones(unnamed === undefined, context);
    function convert({ grid }: FilePoint): ZonedPoint {
      const point = rezone(grid!, target);
      watch(grid!, point);
      return point;
    }
    return outputPoints(input, { convert, result: 'grid' }, options, context);
  },
});
