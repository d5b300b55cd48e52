import type { Widened } from '../../widened.js';
import { au } from './au.js';
import { br } from './br.js';
import { ca } from './ca.js';
import { de } from './de.js';
import { imw } from './imw.js';
import { india } from './in.js';
import { indiaOld } from './in-old.js';
import { jp } from './jp.js';
import { CORE_SERIES, type CoreSystem } from './known.js';
import { mx } from './mx.js';
import { rect } from './rect.js';
import { rectRoman } from './rect-roman.js';
import { us } from './us.js';

/** Every series, under its name. A new one is a file in this folder and a row here. */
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
};

/** The name of any series. */
export type AnySystem = keyof typeof SERIES;

export type System = Widened<CoreSystem, AnySystem>;

declare module '../../errors.js' {
  interface SeriesNames {
    system: System;
  }
}
