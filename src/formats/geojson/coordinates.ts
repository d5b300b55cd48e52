// The coordinates of JSON geometries, checked as they are read.

import type { Position } from 'geojson';
import { badFile } from '../../errors.js';

const NUMBER = /^\s*[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?\s*$/i;

function notPairs(item: unknown): never {
  const given = JSON.stringify(item)?.slice(0, 60) ?? '[]';
  throw badFile([
    `${given}: coordinates must be pairs of numbers, nested as the geometry’s type requires.`,
    `${given}：坐标应为成对的数字，并按几何类型嵌套。`,
  ]);
}

/** Numbers may be given as text. `size` is 2, or 3 where a height is kept. */
export function positionOf(item: unknown, size = 3): Position {
  if (!Array.isArray(item)) notPairs(item);
  if (item.length >= 2 && item.length <= size && item.every(Number.isFinite)) return item;
  const numbers = item
    .slice(0, size)
    .map((value) => (typeof value === 'string' && NUMBER.test(value) ? +value : value));
  if (!Number.isFinite(numbers[0]) || !Number.isFinite(numbers[1]) || item.length > 4) notPairs(item);
  return Number.isFinite(numbers[2]) ? numbers : numbers.slice(0, 2);
}

/** A list without its empty members. */
export function listOf<T>(item: unknown, read: (member: unknown) => T): T[] {
  if (!Array.isArray(item)) notPairs(item);
  return item.filter((member) => !Array.isArray(member) || member.length > 0).map((member) => read(member));
}

export const pathOf = (item: unknown, size?: number) => listOf(item, (member) => positionOf(member, size));

export const pathsOf = (item: unknown, size?: number) =>
  listOf(item, (member) => pathOf(member, size)).filter((path) => path.length > 0);

/** ECharts packs each path as a string of zigzag steps from an offset, all in units of 1/`scale` degrees. */
export function unpackEcharts(packed: unknown, offsets: unknown, scale: number): unknown {
  if (Array.isArray(packed))
    return packed.map((part, i) => unpackEcharts(part, (offsets as unknown[] | null)?.[i], scale));
  if (typeof packed !== 'string') return packed;
  const sum = [...positionOf(offsets)];
  const path: Position[] = [];
  for (let i = 0; i < packed.length; i++) {
    const step = packed.charCodeAt(i) - 64;
    sum[i % 2]! += (step >> 1) ^ -(step & 1);
    if (i % 2) path.push([sum[0]! / scale, sum[1]! / scale]);
  }
  return path;
}
