import type { TargetOptions } from '../crs/stated-crs.js';
import { badOption } from '../errors.js';
import { opt } from '../wording.js';
import { defineJob } from './core/job.js';
import { pointSlot, readPointInput } from './input/points.js';
import { zoneOptions } from './options/coordinates.js';
import { gridFileOptions, pointColumnOptions } from './options/reading.js';
import { outputLayers, outputPoints, POINT_FORMATS, pointOutputOptions } from './output/points.js';

export const job = defineJob({
  inputs: [pointSlot('grid')],
  options: { ...zoneOptions, ...gridFileOptions, ...pointColumnOptions, ...pointOutputOptions },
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
  async run(inputs, given, context) {
    const { toPlane, toCrs } = given as TargetOptions;
    if (toPlane) {
      throw badOption([
        `${opt('toCrs')} is a plane, but this job gives longitudes and latitudes. Use ${opt('job', 'rezone')}.`,
        `${opt('toCrs')} 是平面坐标系，而反算的结果是经纬度。请改用 ${opt('job', 'rezone')}。`,
      ]);
    }
    // Only WGS 84 is reached by a shift. Any other target's datum is the likeliest, and is still noted as assumed.
    const options = { ...given, defaultDatum: toCrs?.datum === 'wgs84' ? undefined : toCrs?.datum };
    const layers = await outputLayers(inputs, { holds: 'grid' }, options, context);
    if (layers) return layers;
    const input = await readPointInput(inputs, options, context, 'grid');
    // Listed in two zones, a point needs its coordinates in each.
    const result = (options.adjacent ?? 'never') === 'never' ? 'geographic' : 'both';
    return outputPoints(input, { convert: ({ grid }) => grid!, result }, options, context);
  },
});
