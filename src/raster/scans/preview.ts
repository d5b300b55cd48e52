// Small pictures of a scan by which a person can judge its corners.

import type { Position } from 'geojson';
import { crop, type Picture } from '../../codecs/image/picture.js';
import { encodePicture } from '../../codecs/image/pictures.js';
import { RGBA, reduceBlock } from '../warp/blocks.js';

/** A JPEG of a part of a scan, with that part's place and size in the scan's pixels. */
export interface ScanView {
  left: number;
  top: number;
  width: number;
  height: number;
  jpeg: Uint8Array;
}

/** Preview images of a whole scan and of its corners. */
export interface ScanPreview {
  whole: ScanView;
  /** From the north-west, clockwise. Empty where no corners were found. */
  corners: ScanView[];
}

const [WHOLE_SIZE, CORNER_SIZE] = [900, 120];

/** Means of a few pixels in each square are enough for a thumbnail, and far quicker than means of all. */
function thumbnail(picture: Picture): Picture {
  const step = Math.max(picture.width, picture.height) / WHOLE_SIZE / 2;
  if (step <= 0.5) return picture;
  const [width, height] = [picture.width, picture.height].map((length) => 2 * Math.ceil(length / step / 2)) as [
    number,
    number,
  ];
  const data = new Uint8Array(4 * width * height);
  for (let y = 0, to = 0; y < height; y++) {
    const row = Math.floor(((y + 0.5) * picture.height) / height) * picture.width;
    for (let x = 0; x < width; x++) {
      const at = 4 * (row + Math.floor(((x + 0.5) * picture.width) / width));
      for (let band = 0; band < 4; band++) data[to++] = picture.data[at + band]!;
    }
  }
  return { width: width / 2, height: height / 2, data: reduceBlock(data, width, 2, RGBA) };
}

export async function previewOf(picture: Picture, corners: readonly Position[] = []): Promise<ScanPreview> {
  const { width, height } = picture;
  async function around([x, y]: Position): Promise<ScanView> {
    const [left, top] = [Math.round(x! - CORNER_SIZE / 2), Math.round(y! - CORNER_SIZE / 2)];
    const jpeg = await encodePicture(crop(picture, left, top, CORNER_SIZE, CORNER_SIZE), 'jpeg');
    return { left, top, width: CORNER_SIZE, height: CORNER_SIZE, jpeg };
  }
  const whole = { left: 0, top: 0, width, height, jpeg: await encodePicture(thumbnail(picture), 'jpeg') };
  return { whole, corners: await Promise.all(corners.map(around)) };
}
