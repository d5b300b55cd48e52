// Where a web page finds each series that it does not carry.
import type { AnySystem, CoreSystem } from '../../system-names.js';
import type { Series } from './series.js';

export const SERIES_FILES: Record<Exclude<AnySystem, CoreSystem>, () => Promise<Record<string, Series>>> = {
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
