// How a layer is drawn when no style says: in one colour of its own, or in a colour for each value of an attribute.

import type { DrawnFeature } from '../layouts/options.js';
import type { Color } from '../page.js';
import { WHITE } from '../page.js';
import type { GeometryKind, MapFeature, MapSymbol, StyleRule, VectorLayer } from './map-frame.js';

/** Told apart in print, and by most people with a colour deficiency. */
const PALETTE: Color[] = [
  '#4477aa',
  '#ee7733',
  '#228833',
  '#cc3311',
  '#aa3377',
  '#ccbb44',
  '#33bbee',
  '#009988',
  '#ee6677',
  '#885522',
  '#6655cc',
  '#777777',
];

/** The colours that maps give to some subjects, by the names that their layers usually have. */
const SUBJECTS: [RegExp, ...Color[]][] = [
  [/contour|等高线|\b(dgx|terl)\b/i, '#a5642d'],
  [/water|river|lake|stream|canal|pond|水|河|湖|渠|塘|\b(sxss|hyd[alp])\b/i, '#2f7fc1'],
  [/rail|铁路|\blrrl\b/i, '#333333'],
  [/road|street|highway|track|路|交通|\b(dlss|lrdl)\b/i, '#d1462f'],
  [/forest|wood|vegeta|grass|林|草|植被|\b(zbtz|vega)\b/i, '#3f9142'],
  [/farm|crop|field|耕地|田|园地/i, '#d6b53c'],
  [/build|house|village|town|房|建筑|居民|住宅|村|\b(jmd|res[ap])\b/i, '#6b5f5a'],
  [/bound|border|界|红线|\b(xzq|bou[al])\b/i, '#a1338c'],
];

/** After the palette, hues that are a golden angle apart. */
function nthColour(n: number): Color {
  if (n < PALETTE.length) return PALETTE[n]!;
  const channel = (offset: number) => Math.round(130 + 30 * (n % 3) + 60 * Math.cos(n * 2.39996 + offset));
  return `#${[0, 2.094, 4.189].map((offset) => channel(offset).toString(16).padStart(2, '0')).join('')}`;
}

/** Gives each name a colour of its own, the same each time. The first name of a subject gets that subject's. */
export function createColours(subjects = SUBJECTS): (name: string) => Color {
  const [given, used] = [new Map<string, Color>(), new Set<Color>()];
  let count = 0;
  return (name) => {
    if (!given.has(name)) {
      const [, ...shades] = subjects.find(([pattern]) => pattern.test(name.replaceAll('_', ' '))) ?? [];
      let colour = shades.find((shade) => !used.has(shade));
      while (!colour || (used.has(colour) && count <= PALETTE.length)) colour = nthColour(count++);
      given.set(name, colour);
      used.add(colour);
    }
    return given.get(name)!;
  };
}

export interface PlainStyle {
  /** A feature's line in the legend, which also decides its colour. */
  classOf(feature: MapFeature): string;
  colourOf(name: string): Color;
  labelOf(feature: MapFeature): string | undefined;
}

/** The colour with `change` applied to its red, green and blue, each from 0 to 255. */
export const mapChannels = (colour: Color, change: (channel: number) => number): Color =>
  `#${colour.slice(1).replace(/../g, (pair) =>
    Math.round(change(Number.parseInt(pair, 16)))
      .toString(16)
      .padStart(2, '0'),
  )}`;

const darker = (colour: Color) => mapChannels(colour, (channel) => 0.7 * channel);

/** A text of a CAD drawing. It is its own label, and has no dot. */
const isLettering = ({ properties }: MapFeature) => /^M?TEXT$/.test(`${properties.entity}`) && 'text' in properties;

export function labelRule({ classOf, colourOf, labelOf }: PlainStyle, rank: number): StyleRule {
  return {
    rank,
    symbolOf(feature, _, { hasImagery }) {
      const text = labelOf(feature);
      if (!text) return undefined;
      const rotate = isLettering(feature) ? Number(feature.properties.text_angle) || 0 : undefined;
      return {
        type: 'text',
        text,
        size: 2.4,
        color: darker(colourOf(classOf(feature))),
        halo: { color: WHITE, width: hasImagery ? 0.35 : 0.25 },
        rotate,
      };
    },
  };
}

/** A layer's polygons lie under its lines, and those under its points. */
export function plainRules(style: PlainStyle): StyleRule[] {
  const rule = (wanted: GeometryKind, symbol: (color: Color, hasImagery: boolean) => MapSymbol): StyleRule => ({
    rank: 0,
    symbolOf(feature, kind, { hasImagery }) {
      if (kind !== wanted || isLettering(feature)) return undefined;
      const legend = style.classOf(feature);
      return { ...symbol(style.colourOf(legend), hasImagery), legend };
    },
  });
  return [
    rule('Polygon', (color, hasImagery) => ({
      type: 'fill',
      color,
      opacity: hasImagery ? 0.2 : 0.45,
      outline: darker(color),
    })),
    rule('LineString', (color, hasImagery) => ({ type: 'line', color, opacity: 1, width: hasImagery ? 0.4 : 0.25 })),
    rule('Point', (color) => ({ type: 'circle', color, opacity: 1, radius: 0.7, outline: WHITE, width: 0.15 })),
    labelRule(style, 0),
  ];
}

const BROWN = '#8a3b12';

/** The `features` of `sheetPages`, all in one thin brown line. */
export function featureLayer(features: readonly DrawnFeature[]): VectorLayer {
  const rules: StyleRule['symbolOf'][] = [
    () => ({ type: 'line', color: BROWN, opacity: 1, width: 0.2 }),
    ({ properties }) => (properties.isText ? undefined : { type: 'circle', color: BROWN, opacity: 1, radius: 0.35 }),
    ({ properties: { label, isText } }) =>
      label ? { type: 'text', text: `${label}`, size: 2.4, color: BROWN, rotate: isText ? 0 : undefined } : undefined,
  ];
  return {
    name: 'features',
    rules: rules.map((symbolOf) => ({ rank: 0, symbolOf })),
    features: () => features.map(({ geometry, ...properties }) => ({ geometry, properties })),
  };
}
