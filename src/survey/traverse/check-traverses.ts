import { type NoteOptions, notify } from '../../errors.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import type { Adjustment } from '../adjustment/adjustment.js';
import type { Model } from '../adjustment/model.js';
import { closeRoute } from './close-route.js';
import { compassRule } from './compass.js';
import { FieldWork } from './field-work.js';
import { judge, traverseNotes } from './judge.js';
import { findRoutes } from './routes.js';
import type { Traverse } from './traverse.js';

type Request = Pick<Adjustment, 'grade' | 'method' | 'triangles'> & NoteOptions;

/** The traverses of a solved network and, under the compass rule, the places that it gives. */
export function checkTraverses(
  model: Model,
  places: PlanePoint[],
  request: Request,
): { traverses: Traverse[]; places: PlanePoint[] } {
  const { grade, method, triangles } = request;
  const { known, marks, names } = model;
  const isNew = (point: number) => !known[point] && !marks.has(point);
  // A net of triangles has a route round each of them, but is judged by other rules.
  const triangulated = triangles.length > Math.max(1, names.filter((_, point) => isNew(point)).length / 2);
  if (triangulated && !grade && method !== 'compass') return { traverses: [], places };

  const work = new FieldWork(model, places);
  const routes = findRoutes(work);
  const compass = method === 'compass' ? compassRule(work, routes, request) : undefined;
  const traverses = routes.map((route) => {
    const adjusted = compass?.closures.get(route);
    return judge(adjusted ?? closeRoute(work, route, known), grade, adjusted !== undefined);
  });
  const onRoutes = new Set(routes.flat());
  const off = names.filter((_, point) => isNew(point) && !onRoutes.has(point));
  for (const note of traverseNotes(traverses, grade, off)) notify(request, note);
  return { traverses, places: compass?.places ?? places };
}
