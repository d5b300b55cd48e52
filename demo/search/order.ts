// Two bare angles under 90° can be read either way round. This says which way is the likelier.
import { type LonLat, type System, usualSystemsAt } from 'neatline';
import { distance } from '../towns/gazetteer.js';

/** Degrees. */
const NEAR = 5;

/** Greater for a place near the view, then for one where the system is used, then where any series is. */
export function likelihood(place: LonLat, system: System, view: LonLat): number {
  const away = distance(place, view);
  if (away < NEAR) return 3 + NEAR - away;
  const usual = usualSystemsAt(place);
  return usual.includes(system) ? 2 : Number(usual.length > 0);
}
