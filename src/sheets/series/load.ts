// A web page fetches a series when it first names it, and so pays for no other.
import { oneOf } from '../../errors.js';
import { CORE_SERIES } from './known.js';
import type { Series } from './series.js';

const NAMES = ['rect', 'rect-roman', 'imw', 'br', 'in', 'in-old', 'ca', 'us', 'mx', 'de', 'au', 'jp'] as const;

export const loadedSeries: Record<string, Series> = { ...CORE_SERIES };

/** Whether a series has yet to be fetched. Throws for a name that is none. */
export function needsLoading(name: string | undefined): name is (typeof NAMES)[number] {
  if (name === undefined || Object.hasOwn(loadedSeries, name)) return false;
  return Boolean(oneOf(['the system', '分幅体系'], name, [...Object.keys(CORE_SERIES), ...NAMES]));
}
