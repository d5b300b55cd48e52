// A layer of a MapLibre style, by which every map draws, and the graticule's own, which a page may load alone.
import { OVERLAY_COLORS, type OverlayTheme } from './colours.js';

export type Expression = unknown[];

export interface Rule {
  id: string;
  type: 'fill' | 'line' | 'symbol';
  source: string;
  'source-layer': string;
  filter: Expression | boolean;
  layout: Record<string, unknown>;
  paint: Record<string, unknown>;
}

/** Pixels: the type of a sheet's code at its largest. */
export const CODE_SIZE = 13.5;

export const ALONG_LINE = { 'symbol-placement': 'line', 'symbol-spacing': 420, 'text-offset': [0, -0.8] };

/** The parts that rules are made of. `id` is the source's, which also begins the id of each layer. */
export function ruleParts(id: string, theme: OverlayTheme, font = ['sans-serif']) {
  const colours = OVERLAY_COLORS[theme];
  const layer = (
    name: string,
    sourceLayer: string,
    type: Rule['type'],
    filter: Rule['filter'],
    paint: Rule['paint'],
    layout = {},
  ): Rule => ({ id: `${id}-${name}`, type, source: id, 'source-layer': sourceLayer, filter, layout, paint });
  const line = (color: string, width: unknown, opacity: unknown, dashes?: number[]) => ({
    'line-color': color,
    'line-width': width,
    'line-opacity': opacity,
    ...(dashes && { 'line-dasharray': dashes }),
  });
  const ink = (color: string) => ({ 'text-color': color, 'text-halo-color': colours.paper, 'text-halo-width': 1.5 });
  const text = (field: unknown, size: unknown) => ({ 'text-field': field, 'text-font': font, 'text-size': size });
  /** With edge labels there are none along the lines. */
  const graticule = (isLabelled = true) =>
    [
      layer('graticule', 'graticule', 'line', true, line(colours.graticule, 0.8, 0.6, [1.5, 2.5])),
      layer('graticule-labels', 'graticule', 'symbol', isLabelled, ink(colours.graticule), {
        ...text(['get', 'label'], 10.5),
        ...ALONG_LINE,
      }),
    ] as const;
  return { colours, layer, line, ink, text, graticule };
}
