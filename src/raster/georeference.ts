// Where an image's own tags, or the files that GIS programs leave beside it, say that it lies.

import { type Directory, TAG, valuesOf } from '../codecs/tiff/tags.js';
import { crsOfWkt } from '../crs/labels/read-wkt.js';
import type { SourceCrs } from '../crs/labels/source-crs.js';
import type { NoteOptions } from '../errors.js';
import { notify } from '../errors.js';
import { readAux } from './aux-xml.js';
import { type ControlPoint, readOziMap, readQgisPoints } from './control-files.js';
import { crsOfKeys, tiesCentres } from './geo-keys.js';

/** The text of each file that lies beside an image. */
export interface Sidecars {
  world?: string;
  prj?: string;
  aux?: string;
  /** OziExplorer's .map, and the .points of QGIS's georeferencer. */
  ozi?: string;
  points?: string;
}

export interface Georeference {
  label: SourceCrs | undefined;
  /** Whether `label` is that of the TIFF's own keys. */
  hasKeys: boolean;
  /** It has one of these, or neither if it is not georeferenced. */
  affine?: Affine;
  points?: ControlPoint[];
}

/** In GDAL's order: x, its steps along a row and down a column, then y and its steps. */
export type Affine = number[];

const toCorner = ([x, a, b, y, c, d]: Affine): Affine => [x! - (a! + b!) / 2, a!, b!, y! - (c! + d!) / 2, c!, d!];

function affineOfTags(directory: Directory): Affine | undefined {
  const [dx, dy] = valuesOf(directory, TAG.pixelScale);
  const [column = 0, row = 0, , x, y] = valuesOf(directory, TAG.tiePoints);
  const matrix = valuesOf(directory, TAG.transformation);
  let affine: Affine | undefined;
  if (dx && dy && x !== undefined) affine = [x - column * dx, dx, 0, y! + row * dy, 0, -dy];
  else if (matrix.length === 16) affine = [3, 0, 1, 7, 4, 5].map((i) => matrix[i]!);
  return affine && tiesCentres(directory) ? toCorner(affine) : affine;
}

/** A world file gives the centre of the first pixel. */
function affineOfWorld(text: string): Affine {
  const numbers = text
    .trim()
    .split(/\s+/)
    .map((word) => Number(word.replace(',', '.')));
  return toCorner([4, 0, 2, 5, 1, 3].map((i) => numbers[i] ?? Number.NaN));
}

function tiePointsOf(directory: Directory): ControlPoint[] {
  const [values, half] = [valuesOf(directory, TAG.tiePoints), tiesCentres(directory) ? 0.5 : 0];
  return Array.from({ length: Math.floor(values.length / 6) }, (_, i) => ({
    pixel: values.slice(6 * i, 6 * i + 2).map((value) => value + half),
    position: values.slice(6 * i + 3, 6 * i + 5),
  }));
}

/** In the order in which GIS programs follow them: the .aux.xml, the TIFF's tags, a world file, and control points. */
export function readGeoreference(
  file: Sidecars & { name: string },
  { directory = new Map(), width, height }: { directory?: Directory; width: number; height: number },
  options: NoteOptions,
): Georeference {
  const aux = readAux(file.aux);
  const world = file.world === undefined ? undefined : affineOfWorld(file.world);
  const affine = aux.affine ?? affineOfTags(directory) ?? world;
  const reach = [1, width, height, 1, width, height];
  if (world?.some((value, i) => Math.abs(value - affine![i]!) * reach[i]! > Math.hypot(affine![1]!, affine![4]!) / 4)) {
    notify(options, [
      `${file.name} and its world file disagree on where it lies. The TIFF’s own georeferencing is used, as in GIS programs.`,
      `${file.name} 与其 .tfw 文件的定位不一致。与 GIS 软件一样，以 TIFF 为准。`,
    ]);
  }
  const own = aux.wkt ? undefined : crsOfKeys(directory);
  const wkt = aux.wkt ?? file.prj?.trim();
  const stated = { label: own ?? (wkt ? crsOfWkt(wkt) : undefined), hasKeys: own !== undefined };
  if (affine) return { ...stated, affine };
  const ties = tiePointsOf(directory);
  if (ties.length >= 3) return { ...stated, points: ties };
  const given = file.points === undefined ? file.ozi && readOziMap(file.ozi) : readQgisPoints(file.points);
  return given ? { label: given.label ?? stated.label, hasKeys: false, points: given.points } : stated;
}
