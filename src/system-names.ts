// The names of the sheet series. They stand apart from the series, since errors and sheets both carry them.
import type { Widened } from './widened.js';

export type CoreSystem = 'cn-old' | 'cn-new' | 'soviet';

/** The name of any series. */
export type AnySystem =
  CoreSystem | 'rect' | 'rect-roman' | 'imw' | 'br' | 'in' | 'in-old' | 'ca' | 'us' | 'mx' | 'de' | 'au' | 'jp';

export type System = Widened<CoreSystem, AnySystem>;
