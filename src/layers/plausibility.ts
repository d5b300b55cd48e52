// The check that follows the reading of a layer: does it lie where its datum and zone are used, and do the vertices of
// each feature lie near each other? Tables are checked point by point, by the same `placeDoubt`.

import type { Position } from 'geojson';
import { placesOn } from '../crs/convert.js';
import type { Crs } from '../crs/crs.js';
import { zoneOfCrs } from '../crs/crs.js';
import { placeDoubt } from '../crs/plausibility.js';
import type { NoteOptions } from '../errors.js';
import { notify, wordingOf } from '../errors.js';
import { METRES_PER_DEGREE } from '../geometry/arcs.js';
import { type FlatGeometry, ROLE } from '../geometry/flat.js';
import type { Box } from '../geometry/rings.js';
import { isMetres } from '../geometry/rings.js';
import { about } from '../wording.js';

/** Metres. A feature must be at least this large before one of its vertices can be astray. */
const LEAST_STRAY = 10_000;
/** How many times farther than the others' own span a stray vertex lies from them. */
const STRAY_RATIO = 100;

/** The one vertex of a feature that lies far from all its others, as after a lost digit. */
export function strayVertex(flat: FlatGeometry, index: number, [west, south, east, north]: Box): Position | undefined {
  const size = Math.max(east - west, north - south);
  const isSmall = size * (isMetres([west, south]) || isMetres([east, north]) ? 1 : METRES_PER_DEGREE) < LEAST_STRAY;
  const [start, end] = [flat.startOf(index), flat.startOf(index + 1)];
  if (isSmall || end - start < 4 || flat.has(index, ROLE.points)) return undefined;
  const { xs, ys } = flat;
  // Of three vertices in a row, at least one is not astray.
  for (let anchor = start; anchor < start + 2; anchor++) {
    let stray: Position | undefined;
    let others = 0;
    for (let i = start; i < end && others < 2; i++) {
      if (Math.max(Math.abs(xs[i]! - xs[anchor]!), Math.abs(ys[i]! - ys[anchor]!)) * STRAY_RATIO < size) continue;
      if (xs[i] === stray?.[0] && ys[i] === stray?.[1]) continue;
      stray = [xs[i]!, ys[i]!];
      others++;
    }
    if (others === 1) return stray;
  }
  return undefined;
}

export interface Strays {
  count: number;
  /** The first, and the number of its feature from 1. */
  position: Position;
  feature: number;
}

export function checkPlausible(
  name: string,
  crs: Crs,
  found: { first?: Position; strays?: Strays },
  options: NoteOptions,
): void {
  const { first, strays } = found;
  if (strays) {
    const { count, feature, position } = strays;
    const [more, moreZh] =
      count > 1
        ? [` So does a vertex in ${count - 1} more features.`, `另有 ${count - 1} 个要素也有这样的顶点。`]
        : ['', ''];
    notify(options, [
      `The vertex ${position.join(', ')} of feature ${feature} in ${name} lies far from all its other vertices. Check it for a missing digit.${more}`,
      `${name} 第 ${feature} 个要素的顶点 ${position.join(', ')} 远离其余各顶点，请检查是否漏位。${moreZh}`,
    ]);
  }
  if (crs.kind === 'local' || !first) return;
  const own = zoneOfCrs(crs, first);
  const place = {
    ...placesOn(crs, crs.datum)(first),
    datum: crs.datum,
    zone: own?.zone,
    naturalEasting: own && first[0]! - own.offset,
  };
  const warning = placeDoubt(place);
  if (warning) notify(options, about(name, wordingOf(warning)));
}
