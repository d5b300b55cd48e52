// The `point` field of a link: the figures, what they are on, and their own datum if they have one.
//   4346300,39512345.678;3:39      4409528,435824;50N;wgs84      116.25,39.8;degrees;wgs84
import { parseDatum } from 'neatline';
import { asGiven, type Frame, type GivenPoint } from '../state/point.js';

function writeFrame(frame: Frame | undefined): string {
  if (!frame) return 'degrees';
  if ('plane' in frame) return JSON.stringify(frame.plane);
  return 'grid' in frame
    ? `${frame.zone}${frame.hemisphere === 'north' ? 'N' : 'S'}`
    : `${frame.zoneWidth}:${frame.zone}`;
}

function readFrame(text: string): Frame | undefined {
  if (text === 'degrees') return undefined;
  const [, width, zone] = /^([36]):(\d+)$/.exec(text) ?? [];
  if (zone) return { zone: Number(zone), zoneWidth: width === '3' ? 3 : 6 };
  const [, utm, side] = /^(\d+)([NS])$/.exec(text) ?? [];
  return utm
    ? { zone: Number(utm), hemisphere: side === 'N' ? 'north' : 'south', grid: 'utm' }
    : { plane: JSON.parse(text) };
}

/** Degrees on the map's datum need no more than the `place` field. */
export const writePoint = ({ figures, frame, datum }: GivenPoint) =>
  frame || datum ? [figures, writeFrame(frame), ...(datum ? [datum] : [])].join(';') : undefined;

export function readPoint(text: string): GivenPoint {
  const [, first, second, frame, datum] = /^(-?[\d.e-]+),(-?[\d.e-]+);(\{.*\}|[\w:]+)(?:;([\w-]+))?$/s.exec(text)!;
  const point: GivenPoint = {
    figures: [Number(first), Number(second)],
    frame: readFrame(frame!),
    datum: datum ? parseDatum(datum) : undefined,
  };
  const { lon, lat } = asGiven(point);
  if (!(Math.abs(lon) <= 180 && Math.abs(lat) < 88)) throw new RangeError();
  return point;
}
