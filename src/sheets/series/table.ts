import type { AnySystem } from '../../system-names.js';
import { au } from './au.js';
import { br } from './br.js';
import { ca } from './ca.js';
import { de } from './de.js';
import { imw } from './imw.js';
import { india } from './in.js';
import { indiaOld } from './in-old.js';
import { jp } from './jp.js';
import { CORE_SERIES } from './known.js';
import { mx } from './mx.js';
import { rect } from './rect.js';
import { rectRoman } from './rect-roman.js';
import type { Series } from './series.js';
import { us } from './us.js';

/** Every series, under its name. A new one is a file in this folder, a row here, and a name in system-names.ts. */
export const SERIES = {
  ...CORE_SERIES,
  rect,
  'rect-roman': rectRoman,
  imw,
  br,
  in: india,
  'in-old': indiaOld,
  ca,
  us,
  mx,
  de,
  au,
  jp,
} satisfies Record<AnySystem, Series>;
