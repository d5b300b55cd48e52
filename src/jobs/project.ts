import { usualDatum } from '../crs/eastings.js';
import { namesZone } from '../crs/fit/sides.js';
import { refuseBeside } from '../crs/planes/grids.js';
import { project } from '../crs/project.js';
import { targetDatum } from '../crs/rezone.js';
import type { TargetOptions } from '../crs/stated-crs.js';
import { NO_ZONE } from '../crs/stated-crs.js';
import { zoneFor } from '../crs/stated-zone.js';
import type { FilePoint } from '../layers/points/point-file.js';
import { opt } from '../wording.js';
import { defineJob } from './core/job.js';
import { fileDatum } from './input/datum.js';
import { pointSlot, readPointInput } from './input/points.js';
import { datum, targetZoneOptions } from './options/coordinates.js';
import { placeFileOptions, pointColumnOptions } from './options/reading.js';
import type { Conversion } from './output/converted-layers.js';
import { outputLayers, outputPoints, POINT_FORMATS, pointOutputOptions } from './output/points.js';

export const job = defineJob({
  inputs: [pointSlot('geographic')],
  options: { datum, ...targetZoneOptions, ...placeFileOptions, ...pointColumnOptions, ...pointOutputOptions },
  common: ['datum', 'zoneWidth', 'zone', 'centralMeridian', 'plane', 'angles'],
  formats: POINT_FORMATS,
  details: [
    [
      'If no zone is given, each point goes into its own 6° zone. For a file, the result is CSV and keeps the other columns.',
      '不指定投影带时，各点投影到各自所在的 6°带。输入为文件时，默认输出 CSV，并保留其他列。',
    ],
  ],
  examples: [
    { inputs: ['data/sample-places.csv'], options: { centralMeridian: '114:15' }, output: 'grid.xlsx' },
    { inputs: ['116.25', '39:50'], options: { zoneWidth: 3, datum: 'cgcs2000' } },
    { inputs: ['114.2', '39.1'], options: { adjacent: 'auto' } },
    { inputs: ['116.25', '39:50'], options: { grid: 'mgrs' } },
  ],
  async run(inputs, given, context) {
    // The zone options describe the result here, and so does `toCrs`.
    const { toPlane } = given as TargetOptions;
    if (toPlane) refuseBeside(opt('toCrs'), { plane: given.plane });
    // As with `plane`, the target's datum outranks the user's default, and is not an assumption.
    const onTarget = toPlane?.datum && !fileDatum(given).datum && { datum: toPlane.datum, datumIsDefault: true };
    const options = { ...given, ...onTarget, plane: toPlane ?? given.plane, zoneIsTarget: true };
    const { zone, zoneWidth, centralMeridian, plane, grid, hemisphere } = options;
    const { onNote } = context;
    const conversion: Conversion = {
      holds: 'geographic',
      zoneFor: (place) => zoneFor(place, { ...options, datum: place.datum }),
      unnamed: namesZone(options) ? undefined : 'zone',
    };
    const layers = await outputLayers(
      inputs,
      conversion,
      { ...options, ...NO_ZONE, defaultDatum: usualDatum(options) },
      context,
    );
    if (layers) return layers;
    const input = await readPointInput(inputs, options, context, 'geographic');
    const convert = (point: FilePoint) =>
      project(point, {
        datum: targetDatum(plane, point.datum, context),
        zone,
        zoneWidth,
        centralMeridian,
        plane,
        grid,
        hemisphere,
        onNote,
      });
    return outputPoints(input, { convert, result: 'grid' }, options, context);
  },
});
