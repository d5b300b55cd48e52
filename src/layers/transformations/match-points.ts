// Common points from two tables, one for each side, matched by their names.

import type { Datum } from '../../crs/datums.js';
import type { CommonPoint } from '../../crs/fit/common-points.js';
import type { Coordinates } from '../../crs/fit/transformation.js';
import { NO_ZONE } from '../../crs/stated-crs.js';
import { badFile, notify } from '../../errors.js';
import { findHeading } from '../../formats/table/header.js';
import { checkLimit } from '../../limits.js';
import { someOf } from '../../wording.js';
import { readHeading } from './pair-headings.js';
import type { CommonPointFile, CommonPointOptions } from './read-common-points.js';
import { datumsOf, MAX_ROWS, ROLE_HEADING, roleOf } from './read-common-points.js';
import { readCoordinates } from './read-coordinates.js';

type Options = Omit<CommonPointOptions, 'columns'> & { columns?: readonly string[] };

export interface NamedPoints {
  /** By the names in capitals and without spaces. */
  points: Map<string, Omit<CommonPoint, 'from' | 'to'> & { point: Coordinates }>;
  datum: Datum | undefined;
}

/** Coordinates are taken as they stand. A bad row is always thrown: a fit must not lose one. */
export async function readNamedPoints(bytes: Uint8Array, fileName: string, options: Options): Promise<NamedPoints> {
  const settings = {
    ...options,
    fileName,
    columns: options.columns as [string, string] | undefined,
    ...NO_ZONE,
    onError: undefined,
  };
  // Degrees under no telling heading are refused as metres.
  const table = await readCoordinates(bytes, { isLocal: true }, settings).catch((error) =>
    readCoordinates(bytes, { isLocal: false }, { ...settings, kind: 'geographic' }).catch(() => Promise.reject(error)),
  );
  if (table.nameColumn < 0)
    throw badFile([
      'The points have no names, so they cannot be matched. Give their column the heading name or 点名.',
      '各点没有点名，无法匹配。请把点名列的表头写作“点名”。',
    ]);
  const roleColumn = findHeading(table.columns, ROLE_HEADING);
  const found: NamedPoints = {
    points: new Map(),
    datum: readHeading(table.columns[table.coordinateColumns[0]!] ?? '').datum,
  };
  for await (const rows of table.batches) {
    for (const { name, point, line, cells, datum } of rows) {
      const key = name?.normalize('NFKC').replace(/\s/g, '').toUpperCase();
      if (!key) throw badFile(['This point has no name.', '该点没有点名。'], line);
      if (found.points.has(key)) throw badFile([`${name} is listed twice.`, `点名 ${name} 重复。`], line);
      const role = roleColumn < 0 ? undefined : roleOf(cells[roleColumn]);
      found.points.set(key, { name: name!, point, line, ...(role && { role }) });
      found.datum ??= datum;
    }
    checkLimit(found.points.size, MAX_ROWS, ['points', '个点'], ['Use fewer.', '请减少点数。']);
  }
  return found;
}

/** In the order of the source. A note names the points that only one side has. */
export function matchPoints(source: NamedPoints, target: NamedPoints, options: Options): CommonPointFile {
  const points = [...source.points].flatMap(([key, { point, ...own }]): CommonPoint[] => {
    const other = target.points.get(key);
    const role = [own.role, other?.role].find((one) => one && one !== 'common');
    return other ? [{ ...own, from: point, to: other.point, ...(role && { role }) }] : [];
  });
  if (points.length === 0) throw badFile(['The two files have no point names in common.', '两个文件中没有同名的点。']);
  const lone = [source, target].flatMap(({ points: own }, i) =>
    [...own].flatMap(([key, { name }]) => ((i ? source : target).points.has(key) ? [] : name)),
  );
  if (lone.length > 0) {
    const [names, namesZh] = someOf(lone);
    notify(options, [
      `Points that only one of the files has are left out (${lone.length}): ${names}.`,
      `已略去只在一个文件中出现的 ${lone.length} 个点：${namesZh}。`,
    ]);
  }
  return { points, ...datumsOf([source, target], options) };
}
