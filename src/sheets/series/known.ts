// Finds a series among those that a program carries: all of them, or on a web page the three below and its own.
import { badOption, oneOf } from '../../errors.js';
import { opt } from '../../wording.js';
import { checkScale, formatScale, type Scale } from '../scales.js';
import { cnNew } from './cn-new.js';
import { cnOld } from './cn-old.js';
import type { Series } from './series.js';
import { soviet } from './soviet.js';

export type KnownSeries = Readonly<Record<string, Series>>;

/** The series that every program carries, in order of preference for a place. They share one lattice. */
export const CORE_SERIES = { 'cn-old': cnOld, 'cn-new': cnNew, soviet };

export function findSeries(known: KnownSeries, name = 'cn-old'): Series {
  return known[Object.hasOwn(known, name) ? name : oneOf(['the system', '分幅体系'], name, Object.keys(known))]!;
}

/** The named series if it has the scale, else an error. With no name: cn-old, or cn-new where that lacks the scale. */
export function seriesForScale(known: KnownSeries, scale: Scale, name?: string): Series {
  const named = name ? findSeries(known, name) : cnOld.scales.includes(scale) ? cnOld : cnNew;
  if (named.scales.includes(scale)) return named;
  checkScale(scale);
  const wanted = formatScale(scale);
  const having = (list: Series[]) => list.filter(({ scales }) => scales.includes(scale));
  const kin = having(Object.values(name ? (name in CORE_SERIES ? CORE_SERIES : {}) : known));
  const choices = kin.map((series) => opt('system', series.name));
  const own = named.scales.map(formatScale);
  throw badOption(
    kin.length > 0
      ? [
          `${named.name} has no ${wanted} sheets. Use ${choices.join(' or ')}.`,
          `${named.name} 没有 ${wanted} 图幅。请改用 ${choices.join(' 或 ')}。`,
        ]
      : [
          `${named.name} has no ${wanted} sheets, only ${own.join(', ')}.`,
          `${named.name} 没有 ${wanted} 图幅，只有 ${own.join('、')}。`,
        ],
    scale,
  );
}
