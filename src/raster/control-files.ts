// The control points that OziExplorer and QGIS keep beside an image.

import type { Position } from 'geojson';
import { crsOfWkt } from '../crs/labels/read-wkt.js';
import type { SourceCrs } from '../crs/labels/source-crs.js';
import { datumNamed } from '../crs/labels/source-crs.js';

export interface ControlPoint {
  pixel: Position;
  position: Position;
}

interface ControlFile {
  label: SourceCrs | undefined;
  points: ControlPoint[];
}

const cellsOf = (text: string) => text.split(/\r?\n|\r/).map((line) => line.split(',').map((cell) => cell.trim()));
const numbers = (...cells: (string | undefined)[]) => cells.map((cell) => (cell ? Number(cell) : Number.NaN));
const isWhole = ({ pixel, position }: ControlPoint) => [...pixel, ...position].every(Number.isFinite);

/** Its fifth line names the datum. Points that are given on a grid are passed over for the corners of its border. */
export function readOziMap(text: string): ControlFile | undefined {
  if (!/^\W*OziExplorer Map Data File/.test(text)) return undefined;
  const lines = cellsOf(text);
  const angle = ([degrees, minutes, side]: string[]) =>
    (Number(degrees || Number.NaN) + Number(minutes) / 60) * (/^[SW]/i.test(side ?? '') ? -1 : 1);
  const given = lines
    .filter((cells) => /^Point\d+$/.test(cells[0]!) && cells[4] !== 'ex')
    .map((cells) => ({ pixel: numbers(cells[2], cells[3]), position: [angle(cells.slice(9)), angle(cells.slice(6))] }));
  const border = lines
    .filter(([key]) => key === 'MMPXY')
    .map(([, number, x, y]) => {
      const place = lines.find(([key, own]) => key === 'MMPLL' && own === number);
      return { pixel: numbers(x, y), position: numbers(place?.[2], place?.[3]) };
    });
  const name = lines[4]?.[0] ?? '';
  const datum = datumNamed(name.replace(/\s*\(\d\)| CONUS| Central| Rauenberg DHDN/i, ''));
  return { label: { name, datum }, points: (given.filter(isWhole).length >= 3 ? given : border).filter(isWhole) };
}

/** Each line has a map x and y, a pixel's column and its row counted upwards, and whether the point is in use. */
export function readQgisPoints(text: string): ControlFile {
  const wkt = /^#CRS:[ \t]*(\S.*)/m.exec(text)?.[1];
  const points = cellsOf(text)
    .filter((cells) => cells[4] !== '0')
    .map((cells) => ({
      position: numbers(cells[0], cells[1]),
      pixel: [numbers(cells[2])[0]!, -numbers(cells[3])[0]!],
    }));
  return { label: wkt ? crsOfWkt(wkt) : undefined, points: points.filter(isWhole) };
}
