// Scans of our own frames. Poppler renders the PDF, and GDAL and PROJ say where its corners are.
import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { poppler, savePdf } from '../print/poppler.ts';
import { gdal } from '../support/gdal.ts';
import { run } from '../support/jobs.ts';

export const CORNERS = ['nw', 'ne', 'se', 'sw'];

export const boxCorners = ([west, south, east, north]) => [
  [west, north],
  [east, north],
  [east, south],
  [west, south],
];

/** Where GDAL puts places on a page of a georeferenced PDF, in pixels. With no `crs` they are in the page's own. */
export function pixelsOnPage(pdf, places, { dpi, crs, page = 1 }) {
  const args = ['--config', 'GDAL_PDF_DPI', `${dpi}`, '-i', '-output_xy', ...(crs ? ['-t_srs', crs] : [])];
  const input = places.map((place) => `${place.join(' ')}\n`).join('');
  const lines = gdal('gdaltransform', [...args, `PDF:${page}:${pdf}`], { input });
  return lines
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
}

export async function renderPage(pdf, dpi, page = 1) {
  poppler(
    'pdftoppm',
    '-r',
    `${dpi}`,
    '-f',
    `${page}`,
    '-l',
    `${page}`,
    '-singlefile',
    '-jpeg',
    '-jpegopt',
    'quality=98',
    pdf,
    pdf,
  );
  return sharp(readFileSync(`${pdf}.jpg`))
    .raw()
    .toBuffer({ resolveWithObject: true });
}

export async function printedFrame(code, options, places, crs) {
  const pdf = savePdf((await run('print', [code], { layout: 'frame', paper: 'fit', ...options })).files[0].bytes);
  return { ...(await renderPage(pdf, 100)), corners: pixelsOnPage(pdf, places, { dpi: 100, crs }) };
}

/** The frame as a scanner gives it: shrunk across, turned by degrees, on stained paper with specks. */
export async function scanOf({ data, info, corners }, { turn = 0, shrink = 1, seed = 1 }) {
  let state = seed;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  const [width, height] = [Math.round(info.width * shrink), info.height];
  const paper = await sharp(data, { raw: info }).resize(width, height, { fit: 'fill' }).raw().toBuffer();
  for (let at = 0; at < paper.length; at++)
    paper[at] *= 0.72 + (0.15 * (at % (3 * width))) / (3 * width) + 0.08 * random();
  for (let speck = 0; speck < 3000; speck++) {
    const at = 3 * Math.floor(random() * width * height);
    paper.fill(40, at, Math.min(paper.length, at + 9));
  }
  const turned = await sharp(paper, { raw: { width, height, channels: 3 } })
    .rotate(turn, { background: '#ddd' })
    .jpeg({ quality: 75, progressive: true })
    .toBuffer({ resolveWithObject: true });
  const [sin, cos] = [Math.sin, Math.cos].map((of) => of((turn * Math.PI) / 180));
  function moved([x, y]) {
    const [u, v] = [(x * width) / info.width - width / 2, y - height / 2];
    return [turned.info.width / 2 + u * cos - v * sin, turned.info.height / 2 + u * sin + v * cos];
  }
  return { bytes: turned.data, corners: corners.map(moved) };
}

/** The distance of the worst corner of a record from where it should be. */
export const worstCorner = ({ corners }, expected) =>
  Math.max(...CORNERS.map((name, i) => Math.hypot(corners[name].x - expected[i][0], corners[name].y - expected[i][1])));
