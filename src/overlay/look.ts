// The options that say how things are drawn, which the overlay and the graticule alone both take.
import { badOption, makeNote, type NoteOptions, oneOf } from '../errors.js';
import type { OverlayTheme } from './colours.js';
import type { Rule } from './rule.js';

/** The style of one overlay layer. Omitted properties keep the theme's values. */
export interface LayerStyle {
  /** The CSS colour of the lines and their labels. */
  color?: string;
  /** Pixels. */
  width?: number;
  /** The lengths of dashes and gaps in turn, in line widths. An empty list is a solid line. */
  dash?: number[];
  /** From 0 to 1. */
  opacity?: number;
  labelColor?: string;
  /** Pixels. */
  labelSize?: number;
}

/** Style overrides for each part of the overlay. */
export interface OverlayStyles {
  sheets?: LayerStyle;
  /** The grid of the zone that a location belongs to. */
  primary?: LayerStyle;
  /** The neighbouring zone's grid. Its colour also tints the overlap strips. */
  adjacent?: LayerStyle;
  zones?: LayerStyle;
  graticule?: LayerStyle;
  /** A hovered or selected sheet. */
  highlight?: Pick<LayerStyle, 'color'>;
  /** The fills of `setSheetColors`. */
  sheetColors?: Pick<LayerStyle, 'opacity'>;
}

/** Options for the appearance of an overlay or a graticule. */
export interface LookOptions {
  /** Default `light`. */
  theme?: OverlayTheme;
  /** The labels' fonts. Default: the first in a MapLibre map's style, else the system's sans-serif. */
  font?: string[];
  /** Whether lines are labelled at the edges of the map. With `canvas`, an exported image has the labels too. Default true. */
  edgeLabels?: boolean | 'canvas';
  /** A CSS selector for your own elements over the map. Edge labels keep clear of them, as of the map's controls. */
  avoid?: string;
  /** Called with a warning about an unknown option. Default: a warning in the console. */
  onNote?: NoteOptions['onNote'];
}

/** `before` and `pane` are MapLibre's and Leaflet's. */
export const LOOK_NAMES = ['theme', 'font', 'edgeLabels', 'avoid', 'onNote', 'before', 'pane'];

/** MapLibre would draw the newer forms of CSS, such as oklch(), in black. */
const isColour = (value: unknown) =>
  typeof value === 'string' &&
  /^(?!currentcolor)(#?\w+$|(rgb|hsl)a?\([^(]*$)/i.test(value.trim()) &&
  CSS.supports('color', value);
const isSize = (value: unknown) => Number.isFinite(value) && (value as number) >= 0;

export const STYLE_CHECKS: Record<keyof LayerStyle, (value: unknown) => boolean> = {
  color: isColour,
  width: isSize,
  dash: (value) => Array.isArray(value) && value.every(isSize),
  opacity: (value) => isSize(value) && (value as number) <= 1,
  labelColor: isColour,
  labelSize: isSize,
};

export function checkStyle(style: LayerStyle): void {
  for (const [name, isValid] of Object.entries(STYLE_CHECKS)) {
    const value = style[name as keyof LayerStyle];
    if (value === undefined || isValid(value)) continue;
    throw badOption(
      [
        `${value} is not a valid ${name}. A colour is a CSS name, hex, rgb() or hsl(), sizes are numbers from 0, and an opacity is at most 1.`,
        `${value} 不是有效的 ${name}。颜色应为 CSS 颜色名、十六进制、rgb() 或 hsl()，尺寸应为非负数，不透明度不超过 1。`,
      ],
      value,
    );
  }
}

export function checkLook({ theme = 'light', avoid, edgeLabels }: LookOptions): void {
  oneOf(['the theme', '主题'], theme, ['light', 'dark']);
  if (typeof edgeLabels === 'string') oneOf(['edgeLabels', 'edgeLabels'], edgeLabels, [true, false, 'canvas']);
  if (avoid) document.querySelector(avoid);
}

/** It does not throw, since a program may pass options of its own along with ours. */
export function warnOfUnknown(given: object, known: readonly string[], { onNote }: LookOptions): void {
  for (const name of Object.keys(given).filter((key) => !known.includes(key))) {
    const note = makeNote([
      `neatline has no option ${name} here, so it is ignored. The options are ${known.join(', ')}.`,
      `neatline 在此处没有选项 ${name}，已忽略。可用的选项有 ${known.join('、')}。`,
    ]);
    if (onNote) onNote(note);
    // biome-ignore lint/suspicious/noConsole: a page that gives no onNote has no other way to learn of its slip
    else console.warn(note.message);
  }
}

/** The style of each rule, by how its name begins. */
const STYLED_BY: [RegExp, keyof OverlayStyles][] = [
  [/^sheets$/, 'highlight'],
  [/^sheet-colors/, 'sheetColors'],
  [/^sheet-/, 'sheets'],
  [/^grid-primary|^mgrs-squares/, 'primary'],
  [/^grid-adjacent|^overlap/, 'adjacent'],
  [/^graticule/, 'graticule'],
  [/^/, 'zones'],
];

export function restyled(rule: Rule, styles: OverlayStyles = {}): Rule {
  const name = rule.id.slice(rule.source.length + 1);
  const part = STYLED_BY.find(([pattern]) => pattern.test(name))![1];
  const { color, width, dash, opacity, labelColor = color, labelSize }: LayerStyle = styles[part] ?? {};
  const given = {
    fill: part === 'sheetColors' ? { 'fill-opacity': opacity } : { 'fill-color': color },
    line: {
      'line-color': color,
      'line-width': width && width * (name.endsWith('-tenth') ? 1.5 : 1),
      'line-opacity': opacity,
      'line-dasharray': dash && (dash.length % 2 ? [...dash, ...dash] : dash),
    },
    symbol: { 'text-color': labelColor },
  }[rule.type];
  const paint = {
    ...rule.paint,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
  if (dash?.length === 0) delete paint['line-dasharray'];
  const isSized = rule.type === 'symbol' && labelSize !== undefined;
  return { ...rule, paint, layout: isSized ? { ...rule.layout, 'text-size': labelSize } : rule.layout };
}
