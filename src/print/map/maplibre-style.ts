// A subset of the MapLibre style format as rules for print. MapLibre's own package evaluates filters and expressions.

import {
  featureFilter,
  latest,
  normalizePropertyExpression,
  type StylePropertySpecification,
  validateStyleMin,
} from '@maplibre/maplibre-gl-style-spec';
import { isObject, parseJson } from '../../codecs/parse-json.js';
import type { NoteOptions } from '../../errors.js';
import { badFile, notify } from '../../errors.js';
import { textOf } from '../../layers/fields.js';
import type { Language } from '../../wording.js';
import { someOf } from '../../wording.js';
import type { Color } from '../page.js';
import { toMillimetres } from './draw-map.js';
import type { MapSymbol, StyleRule } from './map-frame.js';

/** The properties that are followed, for each type of layer. */
const SUBSET: Record<string, string[] | undefined> = {
  fill: ['fill-color', 'fill-opacity', 'fill-outline-color'],
  line: ['line-color', 'line-opacity', 'line-width', 'line-dasharray'],
  circle: ['circle-color', 'circle-opacity', 'circle-radius', 'circle-stroke-color', 'circle-stroke-width'],
  symbol: ['text-field', 'text-size', 'text-color', 'text-halo-color', 'text-halo-width', 'text-anchor'],
};
/** Print makes these choices itself, much as they usually ask. */
const IMPLIED = ['visibility', 'symbol-placement', 'text-font', 'line-cap', 'line-join', 'fill-antialias'];

interface StyleLayer {
  id: string;
  type: string;
  source?: string;
  'source-layer'?: string;
  filter?: never;
  minzoom?: number;
  maxzoom?: number;
  paint?: Record<string, unknown>;
  layout?: Record<string, unknown>;
  metadata?: Record<string, unknown>;
}

export interface StyledRule extends StyleRule {
  id: string;
  /** The layer or the file that it is for. */
  source: string | undefined;
  /** Whether `source` is the name of a layer, and not only of a source. */
  namesLayer: boolean;
}

/** A property's value for one feature. */
type Value = <Type = number>(name: string) => Type;

interface StyleColour {
  rgb: [red: number, green: number, blue: number, alpha: number];
}

const hex = ({ rgb }: StyleColour): Color =>
  `#${rgb
    .slice(0, 3)
    .map((part) =>
      Math.round(255 * part)
        .toString(16)
        .padStart(2, '0'),
    )
    .join('')}`;

function painted(value: Value, type: string): { color: Color; opacity: number } {
  const colour = value<StyleColour>(`${type}-color`);
  return { color: hex(colour), opacity: colour.rgb[3] * value(`${type}-opacity`) };
}

const SYMBOLS: Record<string, (value: Value, given: Record<string, unknown>) => MapSymbol | undefined> = {
  fill: (value, given) => ({
    type: 'fill',
    ...painted(value, 'fill'),
    outline: given['fill-outline-color'] ? hex(value('fill-outline-color')) : undefined,
  }),
  line(value) {
    const [width, [on, off] = []] = [
      toMillimetres(value('line-width')),
      value<number[] | undefined>('line-dasharray') ?? [],
    ];
    return width > 0
      ? {
          type: 'line',
          ...painted(value, 'line'),
          width,
          dash: off ? [Math.max(0.05, on! * width), off * width] : undefined,
        }
      : undefined;
  },
  circle: (value) => ({
    type: 'circle',
    ...painted(value, 'circle'),
    radius: toMillimetres(value('circle-radius')),
    outline: hex(value('circle-stroke-color')),
    width: toMillimetres(value('circle-stroke-width')),
  }),
  symbol(value, given) {
    const [halo, width] = [value<StyleColour>('text-halo-color'), toMillimetres(value('text-halo-width'))];
    return {
      type: 'text',
      text: `${value('text-field')}`,
      size: toMillimetres(value('text-size')),
      color: hex(value('text-color')),
      halo: width > 0 && halo.rgb[3] > 0 ? { color: hex(halo), width } : undefined,
      isCentred: given['text-anchor'] === 'center',
    };
  },
};

function ruleOf(layer: StyleLayer, rank: number, lang: Language): StyledRule {
  const { id, type, minzoom = 0, maxzoom = Infinity, metadata = {} } = layer;
  const given = { ...layer.layout, ...layer.paint };
  const specs = latest as unknown as Record<string, Record<string, StylePropertySpecification>>;
  const expressions = new Map(
    SUBSET[type]!.map((name) => {
      const spec = specs[`paint_${type}`]![name] ?? specs[`layout_${type}`]![name]!;
      const value = given[name] ?? spec.default;
      return [name, value === undefined ? undefined : normalizePropertyExpression(value as never, name, spec)];
    }),
  );
  const { filter } = featureFilter(layer.filter, 'filter');
  const title = `${metadata[`legend:${lang}`] ?? metadata.legend ?? id}`;
  // Where an attribute picks the colour from a list, each of its values has a line in the legend.
  const picker = /^\["match",\["get","([^"]+)"\]/.exec(JSON.stringify(given[`${type}-color`]) ?? '')?.[1];
  return {
    ...{ id, rank, source: layer['source-layer'] ?? layer.source, namesLayer: 'source-layer' in layer },
    symbolOf({ properties }, kind, context) {
      const feature = { type: kind, properties };
      if (context.zoom < minzoom || context.zoom >= maxzoom || !filter(context, feature)) return undefined;
      const value: Value = (name) => {
        const own = given[name];
        if (name === 'text-field' && typeof own === 'string')
          return own.replace(/\{([^{}]+)\}/g, (_, key) => textOf(properties[key]));
        return expressions.get(name)?.evaluate(context, feature);
      };
      const symbol = SYMBOLS[type]!(value, given);
      return (
        symbol && {
          ...symbol,
          legend: metadata.legend === false ? undefined : picker ? textOf(properties[picker]) || title : title,
        }
      );
    },
  };
}

export function readStyle(text: string, options: NoteOptions & { lang: Language }): StyledRule[] {
  const style = parseJson(text);
  if (!isObject(style) || !Array.isArray(style.layers) || !style.layers.every(isObject))
    throw badFile([
      'This is not a MapLibre style: it has no list of layers.',
      '这不是 MapLibre 样式：其中没有 layers 列表。',
    ]);
  const [rules, unused]: [StyledRule[], string[]] = [[], []];
  for (const layer of style.layers as unknown as StyleLayer[]) {
    const followed = Object.hasOwn(SUBSET, layer.type) ? SUBSET[layer.type] : undefined;
    if (layer.layout?.visibility === 'none') continue;
    if (!followed) {
      unused.push(`${layer.id} (${layer.type})`);
      continue;
    }
    // Sources and fonts play no part, so the layer is checked in a style of its own.
    const alone = {
      version: 8,
      glyphs: '{fontstack}{range}',
      sources: { data: { type: 'vector' } },
      layers: [{ ...layer, source: 'data', 'source-layer': 'data' }],
    };
    const [error] = validateStyleMin(alone as never).filter(({ message }) => !/unknown property/.test(message));
    if (error) {
      const reason = error.message.replace(/^layers\[0\]\.?/, '');
      throw badFile([`The layer ${layer.id} is not valid. ${reason}.`, `图层 ${layer.id} 有误。${reason}。`]);
    }
    unused.push(
      ...Object.keys({ ...layer.layout, ...layer.paint }).filter(
        (name) => !followed.includes(name) && !IMPLIED.includes(name),
      ),
    );
    rules.push(ruleOf(layer, rules.length + 1, options.lang));
  }
  if (unused.length > 0) {
    const [names, namesZh] = someOf(unused);
    notify(options, [`These parts of the style are not printed: ${names}.`, `样式中的这些内容不予打印：${namesZh}。`]);
  }
  return rules;
}
