// What the page needs of a scan: pictures of its corners, and its map area for laying on the map.
import type { Finding } from 'neatline/jobs';
import { loadEnlarger } from 'neatline/unstable';
import type { ShownScan } from '../work/types.js';

type Found = Extract<Finding, { kind: 'scan' }>;

/** Pixels along each side. Two hundred sheets then take about 120 MB on the map. */
const SIZE = 384;

/** The map area of the thumbnail, north up. */
async function mapAreaOf({ record: { corners, status }, preview }: Found): Promise<Blob | undefined> {
  if (!corners || !preview || status !== 'ok' || typeof OffscreenCanvas === 'undefined') return undefined;
  const { nw, ne, sw } = corners;
  const { jpeg, width, height } = preview.whole;
  const toScan = new DOMMatrix([ne.x - nw.x, ne.y - nw.y, sw.x - nw.x, sw.y - nw.y, nw.x, nw.y]).scale(1 / SIZE);
  const canvas = new OffscreenCanvas(SIZE, SIZE);
  const context = canvas.getContext('2d')!;
  context.setTransform(toScan.inverse());
  context.drawImage(await createImageBitmap(new Blob([jpeg as BlobPart])), 0, 0, width, height);
  return canvas.convertToBlob({ type: 'image/jpeg' });
}

export const shownScan = async (found: Found): Promise<ShownScan> => ({ ...found, mapArea: await mapAreaOf(found) });

export const enlarge = async ({ file, corners }: { file: File; corners: number[][] }) =>
  (await (await loadEnlarger())({ name: file.name, bytes: file }, corners)).corners;
