// The names of the sheet series. They stand apart from the series, since errors and sheets both carry them.
import type { Widened } from './widened.js';

/** The name of a Chinese or Soviet sheet series. */
export type CoreSystem = 'cn-old' | 'cn-new' | 'soviet';

/** The name of any supported sheet series. */
export type AnySystem =
  CoreSystem | 'rect' | 'rect-roman' | 'imw' | 'br' | 'in' | 'in-old' | 'ca' | 'us' | 'mx' | 'de' | 'au' | 'jp';

/** The name of a sheet series, such as `cn-old`. See `TypeOptions` for series other than Chinese and Soviet. */
export type System = Widened<CoreSystem, AnySystem>;
