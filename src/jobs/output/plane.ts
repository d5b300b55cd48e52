import type { Plane } from '../../crs/planes/plane.js';
import { writePlane } from '../../formats/planes/plane-file.js';
import type { Context, Output } from '../core/job.js';
import { planeText } from '../text/plane.js';
import { jsonResult, oneFile } from './result.js';

export const PLANE_FORMATS = ['text', 'json', 'prj'];

/** As JSON it is a plane file. */
export function outputPlane(plane: Plane, { format = 'text', textLang }: Context): Output {
  if (format === 'json') return jsonResult([[JSON.parse(writePlane(plane))]]);
  return oneFile(format, [format === 'prj' ? writePlane(plane, 'prj') : planeText(plane, textLang)]);
}
