// A plane as text: an EPSG code, a .prj, or a plane file, which is a `Plane` as JSON with a format and a version.

import { isObject, parseJson } from '../../codecs/parse-json.js';
import { datumEllipsoid, getDatum } from '../../crs/datums.js';
import { applyFour } from '../../crs/fit/similarity.js';
import type { Transformation } from '../../crs/fit/transformation.js';
import { crsOfWkt } from '../../crs/labels/read-wkt.js';
import { datumOfShape, likelyDatum } from '../../crs/labels/source-crs.js';
import { crsWkt, hasWkt } from '../../crs/labels/write-wkt.js';
import { planeZone } from '../../crs/planes/grids.js';
import { planeOfEpsg } from '../../crs/planes/known-planes.js';
import { type Plane, planeWording } from '../../crs/planes/plane.js';
import { onNamedDatum } from '../../crs/stated-crs.js';
import { NeatlineError, type NoteOptions } from '../../errors.js';
import { badPlane, checkedPlane, fitsEpsg } from './checked-plane.js';
import { namesPlane } from './names-plane.js';
import { TRANSFORMATION_FORMAT, transformationOfJson } from './transformation-file.js';

const FORMAT = 'neatline-plane';
const VERSION = 1;
/** Characters. A transformation's file, with its common points, is the longest. */
const MAX_LENGTH = 5_000_000;

function planeOfWkt(wkt: string, options: NoteOptions): Plane {
  const label = crsOfWkt(wkt);
  const isCitys = label.ownDatum && label.plane && likelyDatum(label);
  const crs = isCitys ? onNamedDatum(label, { datum: datumOfShape(label, options) })! : label;
  const { name, plane, epsg, semiMajorAxis, shift, ownDatum } = crs;
  if (crs.local) return checkedPlane({ name });
  if (!plane)
    throw badPlane(
      `${name} is not a transverse Mercator in metres.`,
      `${name} 不是以米为单位的横轴墨卡托（高斯-克吕格）投影。`,
    );
  if (ownDatum) return checkedPlane({ name, datum: crs.datum, ...plane, ownDatum });
  const datum = crs.datum ?? datumOfShape(crs, options);
  if (Math.abs(1 / datumEllipsoid(datum).f - crs.inverseFlattening!) > 1e-3) {
    const { title, titleZh } = getDatum(datum);
    throw badPlane(`${name} names ${title}, but has another ellipsoid.`, `${name} 标为${titleZh}，但椭球的扁率不符。`);
  }
  const height = Number(((semiMajorAxis ?? Number.NaN) - datumEllipsoid(datum).a).toFixed(4));
  const read = checkedPlane({
    name,
    datum,
    ...plane,
    shift,
    ...(height && { surface: { height, method: 'ellipsoid', keepLatitude: true } }),
  });
  return fitsEpsg(read, epsg) ? { ...read, epsg } : read;
}

/** The local side of four parameters, georeferenced by the other. It is the `from` side, unless only that has a plane. */
function planeOfTransformation(transformation: Transformation): Plane {
  const { from, to } = transformation;
  const { plane, datum = plane?.datum } = to.plane ? to : from;
  if (transformation.model !== 4 || !plane || plane.tie) {
    throw badPlane(
      'This transformation does not relate a local grid to a zone. Fit four parameters, and give the zone of one side.',
      '该转换参数没有把独立坐标系与投影带联系起来。请求四参数，并指定其中一侧的投影带。',
    );
  }
  const { parameters } = transformation;
  const origin = applyFour(parameters, { northing: 0, easting: 0 }, true);
  const back = {
    dx: origin.northing,
    dy: origin.easting,
    rotation: -parameters.rotation,
    ppm: -parameters.ppm / (1 + parameters.ppm * 1e-6),
  };
  return checkedPlane({ ...plane, name: undefined, epsg: undefined, datum, tie: to.plane ? parameters : back });
}

function planeOfJson(json: unknown, options: NoteOptions): Plane {
  const [file] = [json].flat();
  const { format, version, ...values } =
    isObject(file) && [json].flat().length === 1 ? file : ({} as Record<string, unknown>);
  if (format === TRANSFORMATION_FORMAT) return planeOfTransformation(transformationOfJson(json, options));
  if (format !== FORMAT)
    throw badPlane(
      `This is not a plane file: it lacks "format": "${FORMAT}".`,
      `这不是平面坐标系文件：缺少 "format": "${FORMAT}"。`,
    );
  if (version === VERSION) return checkedPlane(values);
  throw badPlane(
    `This plane file has version ${JSON.stringify(version)}, and this neatline reads version ${VERSION}.`,
    `该平面坐标系文件的版本为 ${JSON.stringify(version)}，当前的 neatline 只能读取版本 ${VERSION}。`,
  );
}

/**
 * Parses a plane for the `plane` and `toPlane` options. It accepts a code such as `EPSG:4548`, `local` for a local
 * grid, or the text of a .prj, a plane file or a transformation file.
 */
export function readPlane(given: string, options: NoteOptions = {}): Plane {
  const text = given.trim();
  if (text.length > MAX_LENGTH || !namesPlane(text)) {
    throw badPlane(
      'This is not a plane definition. Give an EPSG code, a .prj or a plane file.',
      '这不是平面坐标系。请给出 EPSG 代码、.prj 文件或平面坐标系文件。',
    );
  }
  if (/^[[{]/.test(text)) return planeOfJson(parseJson(text), options);
  if (text.includes('"')) return planeOfWkt(text, options);
  return /^local$/i.test(text) ? {} : planeOfEpsg(Number(text.replace(/\D/g, '')));
}

/** Returns a plane as the text of a JSON plane file (the default) or a .prj. Throws if a .prj cannot describe it. */
export function writePlane(plane: Plane, format: 'json' | 'prj' = 'json'): string {
  if (format === 'json')
    return `${JSON.stringify({ format: FORMAT, version: VERSION, ...checkedPlane(plane) }, null, 2)}\n`;
  const { datum, epsg = null } = plane;
  if (datum && hasWkt(plane))
    return crsWkt({ datum, plane: { zone: planeZone(plane), form: 'prefixed' }, epsg }, 'esri');
  const [en, zh] = planeWording(plane);
  throw new NeatlineError('invalid-option', [
    `A .prj cannot describe ${en}: it needs a datum, and cannot hold a four-parameter transformation or a surface that changes latitudes. Save a plane file instead.`,
    `“${zh}”无法用 .prj 表示：.prj 需要明确的大地基准，且不能含有四参数转换或改变纬度的椭球膨胀。请保存为平面坐标系文件。`,
  ]);
}
