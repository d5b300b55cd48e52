import { project } from '../crs/project.js';
import { targetDatum } from '../crs/rezone.js';
import type { FilePoint } from '../layers/points/point-file.js';
import { defineJob } from './core/job.js';
import { pointSlot, readPointInput } from './input/points.js';
import { zoneOptions } from './options/coordinates.js';
import { placeFileOptions } from './options/reading.js';
import { outputPoints, POINT_FORMATS, pointOutputOptions } from './output/points.js';

export const job = defineJob({
  inputs: [pointSlot('geographic')],
  options: { ...zoneOptions, ...placeFileOptions, ...pointOutputOptions },
  common: ['datum', 'zoneWidth', 'zone', 'centralMeridian', 'plane', 'angles'],
  formats: POINT_FORMATS,
  details: [
    [
      'With no zone given, each point goes into its own 6° zone. A file is answered as CSV, with its other columns.',
      '不指定投影带时，各点投影到各自所在的 6°带。输入为文件时，默认输出 CSV，并保留其他列。',
    ],
  ],
  examples: [
    { inputs: ['data/sample-places.csv'], options: { centralMeridian: '114:15' }, output: 'grid.xlsx' },
    { inputs: ['116.25', '39:50'], options: { zoneWidth: 3, datum: 'cgcs2000' } },
    { inputs: ['114.2', '39.1'], options: { adjacent: 'auto' } },
    { inputs: ['116.25', '39:50'], options: { grid: 'mgrs' } },
  ],
  async run(inputs, options, context) {
    const { zone, zoneWidth, centralMeridian, plane, grid, hemisphere } = options;
    const { onNote } = context;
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
