// The look of the overlay, as the layers of a MapLibre style. The other maps draw by the same rules: see evaluate.ts.

import type { Grid } from '../crs/planes/grid-choice.js';
import { ALL_SCALES, type Scale } from '../sheets/scales.js';
import { MAX_ZOOM, tileGridSpacing } from '../tiles/zooms.js';
import type { OverlayTheme } from './colours.js';
import { ALONG_LINE, CODE_SIZE, type Expression, type Rule, ruleParts } from './rule.js';
import { labelZoom, roomyZoom, scaleAtZoom } from './scale-zooms.js';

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
  /** For an overlay, which colours sheets from data and may label the graticule at the edges of the map. */
  overlay?: { hasEdgeLabels: boolean };
  /** For a desktop GIS, which cannot pick out every tenth grid line and has no edge labels to give the kilometres. */
  isPlain?: boolean;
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
  font,
  scales = [],
  spacing,
  grid: kind,
  overlay,
  isPlain,
}: RuleOptions): Rule[] {
  const { colours, layer, line, ink, text, graticule } = ruleParts(id, theme, font);
  const [graticuleLines, graticuleLabels] = graticule(!overlay?.hasEdgeLabels);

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
  const plainGrid = (role: 'primary' | 'adjacent', dashes?: number[]) => [
    layer(`grid-${role}`, 'grid', 'line', is('role', role), line(colours[role], 0.8, 0.7, dashes)),
    // It draws nothing. Programs that restyle the layer by its id keep working.
    layer(`grid-${role}-tenth`, 'grid', 'line', is('role', 'tenth'), line(colours[role], 1.2, 0.75, dashes)),
    layer(`grid-${role}-labels`, 'grid', 'symbol', is('role', role), ink(colours[role]), {
      ...text(['get', 'label'], 10.5),
      'symbol-placement': 'line',
    }),
  ];
  const fullGrid = (role: 'primary' | 'adjacent', dashes?: number[]) => [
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
  const grid = isPlain ? plainGrid : fullGrid;
  const fromData = layer('sheet-colors', 'sheets', 'fill', drawn, {
    'fill-color': ['coalesce', ['feature-state', 'color'], 'transparent'],
    'fill-opacity': 0.55,
    'fill-antialias': false,
  });

  return [
    ...(overlay ? [fromData] : []),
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
    graticuleLines,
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
    graticuleLabels,
    layer(
      'zone-labels',
      'zones',
      'symbol',
      ['all', ['has', 'label'], ['>=', ['zoom'], 5], ...(kind === 'mgrs' ? [is('kind', 'boundary')] : [])],
      ink(colours.zones),
      {
        ...text(['get', 'label'], 11),
        ...ALONG_LINE,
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
