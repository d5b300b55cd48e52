// How messages and reports name observations, points and precisions.
import type { Wording } from '../wording.js';
import type { Observation, ObservationKind } from './network.js';

export const MAX_LISTED = 12;

export const KINDS_ZH: Record<ObservationKind, string> = {
  direction: '方向',
  distance: '边长',
  angle: '角度',
  bearing: '方位角',
};

export function listNames(names: readonly (string | Wording)[]): Wording {
  const rest = names.length - MAX_LISTED;
  const shown = (lang: 0 | 1) =>
    names.slice(0, MAX_LISTED).map((name) => (typeof name === 'string' ? name : name[lang]));
  return [
    shown(0).join(', ') + (rest > 0 ? ` and ${rest} more` : ''),
    shown(1).join('、') + (rest > 0 ? ` 等 ${names.length} 个` : ''),
  ];
}

/** `direction A → B`, `angle at A from B to C`. */
export function describeObservation({ kind, station, target, backsight }: Observation): Wording {
  return kind === 'angle'
    ? [`angle at ${station} from ${backsight} to ${target}`, `测站 ${station} 上 ${backsight} 至 ${target} 的角度`]
    : [`${kind} ${station} → ${target}`, `${KINDS_ZH[kind]} ${station} → ${target}`];
}

export const onLine = (line?: number): Wording => (line ? [` (line ${line})`, `（第 ${line} 行）`] : ['', '']);

export const joinWordings = (...parts: Wording[]): Wording => [
  parts.map(([en]) => en).join(''),
  parts.map(([, zh]) => zh).join(''),
];

/** The same with its line. */
export const citeObservation = (observation: Observation) =>
  joinWordings(describeObservation(observation), onLine(observation.line));

/** Rounded down to three figures, as a precision should be. */
export function ratioText(ratio: number): string {
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(ratio)) - 2);
  return `1:${(Math.floor(ratio / unit + 1e-6) * unit).toLocaleString('en')}`;
}

/** Names that differ only in case, spacing, leading zeros, or O for 0 and I for 1 are likely one point. */
export function askTwins(suspects: readonly string[], names: readonly string[]): Wording {
  const fold = (name: string) =>
    name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\s_-]/g, '')
      .replace(/o/g, '0')
      .replace(/[il]/g, '1')
      .replace(/(?<!\d)0+(?=\d)/g, '');
  for (const name of suspects.slice(0, MAX_LISTED)) {
    const twin = names.find((other) => other !== name && fold(other) === fold(name));
    if (twin) return [` Is ${name} the same point as ${twin}?`, `${name} 与 ${twin} 是否为同一点？`];
  }
  return ['', ''];
}
