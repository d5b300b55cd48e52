// Places one raster: by corners that were given, else by georeferencing that it has, else by finding its neat line.

import type { Position } from 'geojson';
import type { Picture } from '../../codecs/image/picture.js';
import { TAG, textOf } from '../../codecs/tiff/tags.js';
import type { ConvertOptions } from '../../crs/convert.js';
import { createConverter } from '../../crs/convert.js';
import { badFile, NeatlineError } from '../../errors.js';
import { ringArea } from '../../geometry/rings.js';
import type { Wording } from '../../wording.js';
import { opt } from '../../wording.js';
import { pictureImage } from '../image.js';
import type { RasterInput } from '../raster-input.js';
import type { StatedMapping } from '../stated-mapping.js';
import type { Mapping, WarpSource } from '../warp/warp.js';
import { pixelArea } from '../warp/warp.js';
import { eraseNeatLine } from './erase-neat-line.js';
import type { NeatLine } from './find-neat-line.js';
import { findNeatLine, neatLineThrough, shapeWarnings } from './find-neat-line.js';
import { cornerList, type ScanRecord } from './georef-file.js';
import { CORNERS, ringOfUnits, type SheetShape } from './sheet-shape.js';

export interface Scan {
  input: RasterInput;
  /** Undefined where nothing says which sheet it is. It is then georeferenced, and is used whole. */
  shape: SheetShape | undefined;
  stated: StatedMapping | undefined;
  /** What a georef.json says of it. */
  given: Partial<ScanRecord> | undefined;
}

export interface PlacedScan extends Pick<NeatLine, 'corners' | 'rmsPixels' | 'crossings' | 'warnings'> {
  method: NonNullable<ScanRecord['method']>;
  mapping: Mapping;
  /** Present where the neat line is drawn in the picture. */
  neatLine?: NeatLine;
}

/** Our GeoTIFF of a doubtful scan has this among its metadata, so that it stays doubtful. */
export const DOUBTFUL_ITEM = '<Item name="NEATLINE_STATUS">doubtful</Item>';

const WAS_DOUBTFUL: Wording = [
  'Its corners were doubtful, and have not been corrected or confirmed.',
  '其图廓点存疑，尚未改正或确认。',
];

/** The least share of an image that its sheet must fill, for the name to be taken as that of a sheet. */
const LEAST_FILL = 0.3;

const sheetOutline = (shape: SheetShape) => ringOfUnits().map(shape.toPosition);

/** The corners of a georeferenced image's sheet, and the mapping that cuts it there. Undefined unless it holds that sheet. */
export function cutAtSheet({ shape, stated, input }: Scan, options: ConvertOptions) {
  if (!shape || !stated) return undefined;
  try {
    const { forward } = createConverter(shape.crs, stated.crs, options);
    const mapping: Mapping = {
      ...stated,
      toPixel: (position) => stated.toPixel(forward(position)),
      crs: shape.crs,
      outline: sheetOutline(shape),
      isCut: true,
    };
    const corners = CORNERS.map((corner) => mapping.toPixel(shape.toPosition(corner)));
    const slack = 2 + input.width / 100;
    const isInside = corners.every(([x, y]) => Math.min(x!, y!, input.width - x!, input.height - y!) > -slack);
    return isInside && pixelArea(mapping) > LEAST_FILL * input.width * input.height ? { mapping, corners } : undefined;
  } catch (error) {
    if (error instanceof NeatlineError) return undefined;
    throw error;
  }
}

async function byGeoreferencing(
  scan: Scan,
  picture: () => Promise<Picture>,
  options: ConvertOptions,
): Promise<PlacedScan> {
  const { input, shape, stated } = scan;
  const { mapping = stated!, corners = CORNERS.map(([u, v]) => [u * input.width, v * input.height]) } =
    cutAtSheet(scan, options) ?? {};
  const { rmsPixels } = stated!;
  const warnings: Wording[] = [];
  if (input.tags && textOf(input.tags, TAG.gdalMetadata).includes(DOUBTFUL_ITEM)) warnings.push(WAS_DOUBTFUL);
  if (rmsPixels > 2 + input.width / 1000) {
    const miss = rmsPixels.toFixed(1);
    warnings.push([`Its control points disagree by ${miss} pixels.`, `其控制点的残差达 ${miss} 像素。`]);
  }
  const placed: PlacedScan = { method: 'georeferenced', mapping, corners, rmsPixels, crossings: 0, warnings };
  if (!mapping.isCut || input.tags) return placed;
  const { neatLine } = neatLineThrough(await picture(), shape!, corners);
  return neatLine.strokes.every(Boolean) ? { ...placed, neatLine } : placed;
}

/** A doubtful scan is cleared by moving a corner, if the shape is then right, or by setting its status to ok. */
function warningsOfGiven({ status, corners, foundCorners }: Partial<ScanRecord>, shape: SheetShape): Wording[] {
  const isAsFound = foundCorners && `${cornerList(foundCorners)}` === `${cornerList(corners!)}`;
  if (isAsFound) return status === 'ok' ? [] : [...shapeWarnings(shape, cornerList(corners!)), WAS_DOUBTFUL];
  return shapeWarnings(shape, cornerList(corners!));
}

function checkCorners(corners: Position[]): Position[] {
  if (ringArea([...corners, corners[0]!]) > 100) return corners;
  throw badFile([
    'Its corners must run clockwise: north-west, north-east, south-east, south-west.',
    '图廓点应按西北、东北、东南、西南的顺时针顺序排列。',
  ]);
}

/** `picture` decodes the scan, if that turns out to be needed. */
export async function placeScan(
  scan: Scan,
  picture: () => Promise<Picture>,
  options: ConvertOptions,
): Promise<PlacedScan> {
  const { shape, stated, given } = scan;
  if (stated) return byGeoreferencing(scan, picture, options);
  const { width, height } = scan.input;
  if (given?.corners && given.width && (given.width !== width || given.height !== height)) {
    throw badFile([
      `Its corners in ${opt('corners')} are for an image of ${given.width} × ${given.height} px, but this image is ${width} × ${height}.`,
      `${opt('corners')} 中的图廓点属于 ${given.width} × ${given.height} 像素的图像，而此图为 ${width} × ${height}。`,
    ]);
  }
  const neatLine = given?.corners
    ? {
        ...neatLineThrough(await picture(), shape!, checkCorners(cornerList(given.corners))).neatLine,
        warnings: warningsOfGiven(given, shape!),
      }
    : findNeatLine(await picture(), shape!);
  if (!neatLine) {
    throw badFile([
      `No neat line of the sheet’s shape was found. Mark its corners in the app, or give them with ${opt('corners')}.`,
      `未找到与图幅形状相符的内图廓，请在网页中标出图廓点，或用 ${opt('corners')} 给出。`,
    ]);
  }
  const toPixel = (position: Position) => neatLine.mapping(shape!.toUnit(position));
  const mapping = { crs: shape!.crs, toPixel, outline: sheetOutline(shape!), isCut: true };
  return { ...neatLine, method: given?.corners ? 'given' : 'detected', mapping, neatLine };
}

/** The scan as the warp takes it, without the ink of its neat line. */
export async function sourceOf(
  { input }: Scan,
  { mapping, neatLine }: PlacedScan,
  picture: () => Promise<Picture>,
): Promise<WarpSource> {
  if (!neatLine && input.tags) return { ...mapping, image: await input.image() };
  const decoded = await picture();
  if (neatLine) eraseNeatLine(decoded, neatLine);
  return { ...mapping, image: pictureImage(decoded) };
}

/** Where a scan will lie, and about how many of its pixels will be there, before it has been looked at. */
export function footprintOf(
  scan: Scan,
  options: ConvertOptions,
): Pick<Mapping, 'crs' | 'outline'> & { pixels: number } {
  const { input, shape, stated } = scan;
  const mapping = cutAtSheet(scan, options)?.mapping ?? stated;
  // A sheet usually fills about seven tenths of its scan.
  return mapping
    ? { ...mapping, pixels: pixelArea(mapping) }
    : { crs: shape!.crs, outline: sheetOutline(shape!), pixels: 0.7 * input.width * input.height };
}
