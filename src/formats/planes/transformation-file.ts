// The transformation file, version 1: JSON. People keep these for good, so no field ever changes its meaning.

import { type ByteSource, readWhole } from '../../codecs/byte-source.js';
import { isObject, parseJson } from '../../codecs/parse-json.js';
import { decodeText } from '../../codecs/text/decode-text.js';
import { findDatum } from '../../crs/datums.js';
import type { Transformation, TransformationSide } from '../../crs/fit/transformation.js';
import type { NoteOptions } from '../../errors.js';
import { NeatlineError, notify } from '../../errors.js';
import type { Wording } from '../../wording.js';
import { opt, someOf } from '../../wording.js';
import { checkedPlane } from './checked-plane.js';

export const TRANSFORMATION_FORMAT = 'neatline-transformation';
const VERSION = 1;
const MAX_CORNERS = 5000;

const PARAMETERS = { 4: ['dx', 'dy', 'rotation', 'ppm'], 7: ['dx', 'dy', 'dz', 'rx', 'ry', 'rz', 'ppm'] };
const CORNERS = { 4: ['northing', 'easting'], 7: ['lon', 'lat'] };

const invalid = (...wording: Wording) => new NeatlineError('invalid-file', wording);
const damaged = (field: string) =>
  invalid(
    `The transformation’s ${field} is missing or not valid. Save the file again.`,
    `转换参数文件中的 ${field} 缺失或无效。请重新保存该文件。`,
  );

function numbers(value: unknown, keys: readonly string[], field: string): Record<string, number> {
  const bad = keys.find((key) => !isObject(value) || !Number.isFinite(value[key]));
  if (bad) throw damaged(`${field}.${bad}`);
  return Object.fromEntries(keys.map((key) => [key, (value as Record<string, number>)[key]!]));
}

function sideOf(value: unknown = {}, field: string): TransformationSide {
  if (!isObject(value)) throw damaged(field);
  const datum = typeof value.datum === 'string' ? findDatum(value.datum) : undefined;
  if (value.datum != null && !datum) throw damaged(`${field}.datum`);
  if (value.plane == null) return datum ? { datum } : {};
  numbers(value.plane, ['centralMeridian'], `${field}.plane`);
  return { ...(datum && { datum }), plane: checkedPlane(value.plane as Record<string, unknown>) };
}

function noteSuspects(points: unknown, options: NoteOptions): void {
  const suspects = [points]
    .flat()
    .filter((point) => isObject(point) && point.suspect === true && point.role === 'common');
  if (suspects.length === 0) return;
  const [names, namesZh] = someOf(suspects.map((point) => String((point as { name: unknown }).name)));
  notify(options, [
    `This transformation was fitted with a suspect point, ${names}, so its results may be off. Run ${opt('job', 'fit')} again without it.`,
    `该转换参数求解时含有可疑点 ${namesZh}，结果可能有偏差。请剔除后重新 ${opt('job', 'fit')}。`,
  ]);
}

/** From the file's JSON, which is a list of one or that one alone. What a fit adds to it is a record for people. */
export function transformationOfJson(json: unknown, options: NoteOptions = {}): Transformation {
  const file = Array.isArray(json) && json.length === 1 ? json[0] : json;
  if (!isObject(file) || file.format !== TRANSFORMATION_FORMAT) {
    throw invalid(
      'This is not a transformation file. Save one as .json from a fit.',
      '这不是转换参数文件。请在求转换参数时保存为 .json。',
    );
  }
  if (Number(file.version) > VERSION) {
    throw invalid(
      `This transformation file is version ${file.version}, and this neatline reads version ${VERSION}. Install a newer one.`,
      `该转换参数文件的版本为 ${file.version}，本程序只能读取版本 ${VERSION}。请安装新版 neatline。`,
    );
  }
  const { version, model, hull, heights = 'transformed', meanHeight = 0 } = file;
  if (version !== VERSION) throw damaged('version');
  if (model !== 4 && model !== 7) throw damaged('model');
  if (hull !== undefined && !(Array.isArray(hull) && hull.length > 1 && hull.length <= MAX_CORNERS))
    throw damaged('hull');
  const parameters = numbers(file.parameters, PARAMETERS[model], 'parameters');
  if (parameters.ppm! <= -1e6) throw damaged('parameters.ppm');
  noteSuspects(file.points, options);
  const common = {
    model,
    parameters,
    from: sideOf(file.from, 'from'),
    to: sideOf(file.to, 'to'),
    ...(hull && { hull: hull.map((corner) => numbers(corner, CORNERS[model], 'hull')) }),
  };
  if (model === 4) return common as unknown as Transformation;
  const { convention } = file.parameters as Record<string, unknown>;
  if (convention !== 'coordinate-frame') throw damaged('parameters.convention');
  if (heights !== 'transformed' && heights !== 'read' && heights !== 'ignored') throw damaged('heights');
  if (!Number.isFinite(meanHeight)) throw damaged('meanHeight');
  return { ...common, parameters: { ...parameters, convention }, heights, meanHeight } as unknown as Transformation;
}

/** Reads a transformation from the JSON that `writeTransformation` produces. */
export async function readTransformation(source: ByteSource, options: NoteOptions = {}): Promise<Transformation> {
  const text = decodeText(await readWhole(source));
  return transformationOfJson(/^\s*[[{]/.test(text) ? parseJson(text) : undefined, options);
}

/** Returns a transformation as JSON text for `readTransformation`. A `Fit` keeps its points and residuals. */
export const writeTransformation = (transformation: Transformation): string =>
  `${JSON.stringify([{ format: TRANSFORMATION_FORMAT, version: VERSION, ...transformation }], null, 2)}\n`;
