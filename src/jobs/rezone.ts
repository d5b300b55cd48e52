import { rezone, targetZone } from '../crs/rezone.js';
import { defineJob } from './core/job.js';
import { pointSlot, readPointInput } from './input/points.js';
import { toCentralMeridian, toGrid, toPlane, toZone, toZoneWidth, zoneOptions } from './options/coordinates.js';
import { gridFileOptions } from './options/reading.js';
import { outputLayers, outputPoints, POINT_FORMATS, pointOutputOptions } from './output/points.js';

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
    ...pointOutputOptions,
  },
  common: ['datum', 'toZone', 'toCentralMeridian', 'toZoneWidth', 'toPlane'],
  formats: POINT_FORMATS,
  details: [
    [
      'With no target, each point goes to the neighbouring zone that is nearer to it.',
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
    return outputPoints(input, { convert: ({ grid }) => rezone(grid!, target), result: 'grid' }, options, context);
  },
});
