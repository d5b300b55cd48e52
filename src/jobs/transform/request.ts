import { isGeocentric } from '../../crs/datums.js';
import type { TransformedPoint, Transformer, TransformOptions } from '../../crs/fit/transform.js';
import type { Transformation } from '../../crs/fit/transformation.js';
import { badOption } from '../../errors.js';
import type { ReadOptions } from '../../formats/reader.js';
import type { System } from '../../sheets/lattice.js';
import { type Language, opt } from '../../wording.js';
import type { Context } from '../core/job.js';

export type Options = TransformOptions &
  Omit<ReadOptions, 'datum'> & {
    crs?: 'geographic' | 'projected';
    headings?: Language;
    decimals?: number;
    system?: System;
  };

/** What each kind of input is transformed with. */
export interface Request {
  transformation: Transformation;
  transformer: Transformer;
  /** Whether plane coordinates are taken as they stand, with no zone. */
  isLocal: boolean;
  options: Options;
  context: Context;
}

/** Whether a file is to hold degrees. `usual` holds where neither the format nor an option says. */
export function wantsDegrees(format: string, first: TransformedPoint, usual: boolean, { crs }: Options): boolean {
  if (format !== 'kml') return crs ? crs === 'geographic' : usual;
  if (first.datum && isGeocentric(first.datum) && crs !== 'projected') return true;
  throw badOption([
    `KML can hold only WGS 84 longitudes and latitudes, and this result is in another system. Choose another ${opt('format')}.`,
    `KML 只能保存 WGS 84 经纬度，与此结果不符。请改用其他 ${opt('format')}。`,
  ]);
}
