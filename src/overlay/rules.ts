// The look of the overlay, as the layers of a MapLibre style. The other maps draw by the same rules: see evaluate.ts.

import type { Grid } from '../crs/planes/grid-choice.js';
import { ALL_SCALES, type Scale } from '../sheets/scales.js';
import { MAX_ZOOM, tileGridSpacing } from '../tiles/zooms.js';
import { OVERLAY_COLORS, type OverlayTheme } from './colours.js';
import { labelZoom, roomyZoom, scaleAtZoom } from './scale-zooms.js';

type Expression = unknown[];

export interface Rule {
  id: string;
  type: 'fill' | 'line' | 'symbol';
  source: string;
  'source-layer': string;
  filter: Expression | true;
  layout: Record<string, unknown>;
  paint: Record<string, unknown>;
}

/** Pixels: the type of a sheet's code at its largest. */
export const CODE_SIZE = 13.5;

export interface RuleOptions {
  /** The source's id, which also begins the id of each layer. */
  id: string;
  theme: OverlayTheme;
  font?: string[];
  /** The scales that share the source's tiles. One of them is drawn at each zoom. Default: all are drawn. */
  scales?: readonly Scale[];
  /** Metres, where the tiles' grid spacing is fixed. */
  spacing?: number;
  grid?: Grid;
}

/** A value that steps with the zoom. */
function byZoom(value: (zoom: number) => number): Expression | number {
  const zooms = Array.from({ length: MAX_ZOOM }, (_, i) => i + 1).filter((zoom) => value(zoom) !== value(zoom - 1));
  const steps = zooms.flatMap((zoom) => [zoom, value(zoom)]);
  return zooms.length === 0 ? value(0) : ['step', ['zoom'], value(0), ...steps];
}

const is = (property: string, value: string): Expression => ['==', ['get', property], value];
const state = (name: string): Expression => ['boolean', ['feature-state', name], false];
const fade = (...stops: number[]) => ['interpolate', ['linear'], ['zoom'], ...stops];

/** From the bottom up. */
export function overlayRules({
  id,
  theme,
  font = ['sans-serif'],
  scales = [],
  spacing,
  grid: kind,
}: RuleOptions): Rule[] {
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
  const alongLine = { 'symbol-placement': 'line', 'symbol-spacing': 420, 'text-offset': [0, -0.8] };

  const drawn: Expression | true =
    scales.length > 0 ? ['==', ['get', 'scale'], byZoom((zoom) => scaleAtZoom(zoom, scales))] : true;
  const least = (from: (scale: Scale) => number) =>
    byZoom((zoom) => ALL_SCALES.findLast((scale) => from(scale) <= zoom) ?? 2 * ALL_SCALES[0]!);
  const leastRoomy = least(roomyZoom);
  const roomy: Expression = ['all', drawn, ['>=', ['get', 'scale'], leastRoomy]];
  const crowded: Expression = ['all', drawn, ['<', ['get', 'scale'], leastRoomy]];
  const snug: Expression = ['all', crowded, ['>=', ['get', 'scale'], least(labelZoom)]];
  const tenth = byZoom((zoom) => 10 * (tileGridSpacing(zoom, { spacing, grid: kind }) ?? spacing ?? 100_000));
  const isTenth: Expression = ['==', ['%', ['coalesce', ['get', 'value'], 1], tenth], 0];
  const grid = (role: 'primary' | 'adjacent', dashes?: number[]) => [
    layer(
      `grid-${role}`,
      'grid',
      'line',
      ['all', is('role', role), ['!', isTenth]],
      line(colours[role], 0.8, fade(5, 0.3, 9, 0.62, 10.9, 0.62, 11, 0.42, 13, 0.62), dashes),
    ),
    layer(
      `grid-${role}-tenth`,
      'grid',
      'line',
      ['all', is('role', role), isTenth],
      line(colours[role], 1.2, fade(5, 0.4, 9, 0.75), dashes),
    ),
  ];

  return [
    layer('overlap', 'zones', 'fill', is('kind', 'overlap'), {
      'fill-color': colours.adjacent,
      'fill-opacity': fade(3.5, 0, 5, 0.06, 9, 0.035, 12, 0.02),
      'fill-antialias': false,
    }),
    layer('sheets', 'sheets', 'fill', drawn, {
      'fill-color': colours.highlight,
      'fill-opacity': ['case', state('selected'), 0.24, state('hover'), 0.08, 0],
      'fill-antialias': false,
    }),
    layer('graticule', 'graticule', 'line', true, line(colours.graticule, 0.8, 0.6, [1.5, 2.5])),
    ...grid('adjacent', [7, 3]),
    ...grid('primary'),
    layer('sheet-lines-crowded', 'sheets', 'line', crowded, line(colours.sheets, 0.6, 0.2)),
    layer('sheet-lines', 'sheets', 'line', roomy, line(colours.sheets, fade(3, 0.6, 6, 1.3), fade(3, 0.25, 6, 0.55))),
    layer(
      'central-meridians',
      'zones',
      'line',
      is('kind', 'central_meridian'),
      line(colours.zones, 1, fade(3, 0, 5, 0.7), [12, 3, 1.5, 3]),
    ),
    layer(
      'zone-boundaries',
      'zones',
      'line',
      is('kind', 'boundary'),
      line(colours.zones, fade(3, 0.6, 8, 2), fade(2, kind === 'mgrs' || kind === 'utm' ? 0.5 : 0.15, 6, 0.8)),
    ),
    layer('graticule-labels', 'graticule', 'symbol', true, ink(colours.graticule), {
      ...text(['get', 'label'], 10.5),
      ...alongLine,
    }),
    layer(
      'zone-labels',
      'zones',
      'symbol',
      ['all', ['has', 'label'], ['>=', ['zoom'], 5], ...(kind === 'mgrs' ? [is('kind', 'boundary')] : [])],
      ink(colours.zones),
      {
        ...text(['get', 'label'], 11),
        ...alongLine,
      },
    ),
    ...(kind === 'mgrs'
      ? [
          layer(
            'mgrs-squares',
            'zones',
            'symbol',
            is('kind', 'square'),
            ink(colours.primary),
            text(['get', 'label'], 13),
          ),
          layer(
            'mgrs-zones',
            'zones',
            'symbol',
            is('kind', 'grid_zone'),
            ink(colours.zones),
            text(['get', 'label'], fade(2, 9, 6, 17)),
          ),
        ]
      : []),
    layer('sheet-labels-small', 'sheet_labels', 'symbol', snug, ink(colours.sheets), {
      ...text(['get', 'code'], 11),
      'text-max-width': 30,
    }),
    layer('sheet-labels', 'sheet_labels', 'symbol', roomy, ink(colours.sheets), {
      ...text(['get', 'code'], fade(3, 10.5, 6, CODE_SIZE)),
      'text-max-width': 30,
    }),
  ];
}
