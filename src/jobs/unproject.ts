import { opt } from '../wording.js';
import { defineJob } from './core/job.js';
import { pointSlot, readPointInput } from './input/points.js';
import { zoneOptions } from './options/coordinates.js';
import { gridFileOptions } from './options/reading.js';
import { outputPoints, POINT_FORMATS, pointOutputOptions } from './output/points.js';

export const job = defineJob({
  inputs: [pointSlot('grid')],
  options: { ...zoneOptions, ...gridFileOptions, ...pointOutputOptions },
  common: ['datum', 'zone', 'centralMeridian'],
  formats: POINT_FORMATS,
  details: [
    [
      `The zone comes from the easting’s prefix, or from ${opt('zone')} or ${opt('centralMeridian')}. It is never guessed.`,
      `投影带取自横坐标前的带号，或 ${opt('zone')}、${opt('centralMeridian')}，从不猜测。`,
    ],
  ],
  examples: [
    { inputs: ['data/sample-points.csv'], output: 'places.csv' },
    { inputs: ['4411292.692', '39435798.838'], options: { datum: 'cgcs2000' } },
    { inputs: ['2435277.46', '250520.59'], options: { natural: true, centralMeridian: 111 } },
  ],
  async run(inputs, options, context) {
    const input = await readPointInput(inputs, options, context, 'grid');
    // Listed in two zones, a point needs its coordinates in each.
    const result = (options.adjacent ?? 'never') === 'never' ? 'geographic' : 'both';
    return outputPoints(input, { convert: ({ grid }) => grid!, result }, options, context);
  },
});
