// A web page fetches a series when it first names it, and so pays for no other.
import { oneOf } from '../../errors.js';
import { CORE_SERIES, type CoreSystem } from './known.js';
import type { Series } from './series.js';
import type { AnySystem } from './table.js';

const FILES: Record<Exclude<AnySystem, CoreSystem>, () => Promise<Record<string, Series>>> = {
  rect: () => import('./rect.js'),
  'rect-roman': () => import('./rect-roman.js'),
  imw: () => import('./imw.js'),
  br: () => import('./br.js'),
  in: () => import('./in.js'),
  'in-old': () => import('./in-old.js'),
  ca: () => import('./ca.js'),
  us: () => import('./us.js'),
  mx: () => import('./mx.js'),
  de: () => import('./de.js'),
  au: () => import('./au.js'),
  jp: () => import('./jp.js'),
};

export const loadedSeries: Record<string, Series> = { ...CORE_SERIES };

/** Whether a series has yet to be fetched. Throws for a name that is none. */
export function needsLoading(name: string | undefined): name is keyof typeof FILES {
  if (name === undefined || Object.hasOwn(loadedSeries, name)) return false;
  return Boolean(oneOf(['the system', '分幅体系'], name, Object.keys({ ...CORE_SERIES, ...FILES })));
}

export async function loadSeries(name: string | undefined): Promise<void> {
  if (needsLoading(name)) loadedSeries[name] = Object.values(await FILES[name]())[0]!;
}
