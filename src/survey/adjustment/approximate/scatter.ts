import type { PlanePoint } from '../../../geodesy/transverse-mercator.js';
import { advance, centroid, diameterOf } from '../../plane/vectors.js';

/** Numbers between 0 and 1 in no pattern, but the same on every run: Park and Miller's generator. */
export function sequence(): () => number {
  let state = 12345;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** Places among and around some points. */
export function scatterAround(points: readonly PlanePoint[], random = sequence()): () => PlanePoint {
  const [centre, radius] = [centroid(points), diameterOf(points) || 1000];
  return () => advance(centre, 2 * Math.PI * random(), 1.5 * radius * random());
}
