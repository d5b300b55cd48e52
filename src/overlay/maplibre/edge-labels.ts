import type { LineString, MultiLineString } from 'geojson';
import type { Map as MapLibreMap } from 'maplibre-gl';
import type { Bounds } from '../../geodesy/degrees.js';
import type { ZoneRole } from '../../geodesy/overlap.js';
import type { Axis } from '../../grid/trace.js';
import type { OverlayColors } from '../colours.js';
import { type Crossing, crossings, type Point, type Segment, toMercator } from './edge-crossings.js';

interface Line {
  zone: number;
  role: ZoneRole;
  axis: Axis;
  /** Kilometres. */
  label: string;
}

interface Label {
  line: Line;
  at: Point;
  /** Pixels. */
  width: number;
}

const HEIGHT = 16;
const GAP = 4;
/** A map narrower than this is labelled on its top and left edges only. */
const NARROW = 600;

const labelWidth = ({ label }: Line) => 17 + 6.4 * label.length;

function gridSegments(map: MapLibreMap, source: string): Record<ZoneRole, Segment<Line>[]> {
  const lines = new Map<unknown, Line>();
  const segments: Record<ZoneRole, Segment<Line>[]> = { primary: [], adjacent: [] };
  for (const feature of map.querySourceFeatures(source, { sourceLayer: 'grid' })) {
    const line = lines.get(feature.id) ?? (feature.properties as Line);
    lines.set(feature.id, line);
    const geometry = feature.geometry as LineString | MultiLineString;
    for (const part of geometry.type === 'LineString' ? [geometry.coordinates] : geometry.coordinates) {
      const points = part.map(toMercator);
      for (let i = 1; i < points.length; i++) segments[line.role]?.push({ line, from: points[i - 1]!, to: points[i]! });
    }
  }
  return segments;
}

/** Where lines stand closer than `room` pixels, keeps every second, fifth or tenth, so that the values stay round. */
function thin(all: Crossing<Line>[], room: number): Crossing<Line>[] {
  const metres = ({ line }: Crossing<Line>) => Math.round(Number(line.label) * 1000);
  return all.filter((crossing) => {
    const family = all.filter(({ line }) => line.zone === crossing.line.zone && line.axis === crossing.line.axis);
    const [first, second, last] = [family[0]!, family[1], family.at(-1)!];
    if (!second) return true;
    const spacing = Math.abs(metres(second) - metres(first));
    const apart = (last.distance - first.distance) / (family.length - 1);
    const stride = [1, 2, 5].find((every) => every * apart >= room) ?? 10;
    return metres(crossing) % (spacing * stride || 1) === 0;
  });
}

/** The part of the screen that has lines: inside the map's padding, and inside `bounds` where the tiles end there. */
function labelledBox(map: MapLibreMap, bounds?: Bounds): [left: number, top: number, right: number, bottom: number] {
  const { clientWidth, clientHeight } = map.getCanvas();
  const { top = 0, right = 0, bottom = 0, left = 0 } = map.getPadding();
  const [x, y] = [clientWidth - right, clientHeight - bottom];
  // Turned or tilted, the bounds are no upright box on the screen.
  if (!bounds || bounds[0] > bounds[2] || bounds[2] - bounds[0] > 90 || map.getBearing() || map.getPitch())
    return [left, top, x, y];
  const turn = 360 * Math.round((map.getCenter().lng - bounds[0]) / 360);
  const [sw, ne] = [map.project([bounds[0] + turn, bounds[1]]), map.project([bounds[2] + turn, bounds[3]])];
  return [Math.max(left, sw.x), Math.max(top, ne.y), Math.min(x, ne.x), Math.min(y, sw.y)];
}

/** A zone's own grid is labelled next to the edge, and its neighbour's one row further in. */
function placeLabels(map: MapLibreMap, segments: Record<ZoneRole, Segment<Line>[]>, bounds?: Bounds): Label[] {
  const [left, top, right, bottom] = labelledBox(map, bounds);
  const labels: Label[] = [];
  const widest = segments.primary.reduce((most, { line }) => Math.max(most, labelWidth(line)), 0);
  const northingWidth = widest - 6;
  for (const [row, role] of (['primary', 'adjacent'] as const).entries()) {
    if (segments[role].length === 0) continue;
    const [dx, dy] = [(row + 0.5) * (northingWidth + GAP) + GAP / 2, (row + 0.5) * (HEIGHT + GAP)];
    const [x0, y0, x1, y1] = [left + dx, top + dy, right - dx, bottom - dy];
    if (x1 <= x0 || y1 <= y0) break;
    //                             start, end, is level
    const edges: [Point, Point, boolean][] = [
      [[x0, y0], [x1, y0], true],
      [[x0, y0], [x0, y1], false],
      [[x0, y1], [x1, y1], true],
      [[x1, y0], [x1, y1], false],
    ];
    for (const [start, end, isLevel] of edges.slice(0, right - left < NARROW ? 2 : 4)) {
      const found = crossings(map, start, end, segments[role]);
      for (const { line, distance } of thin(found, isLevel ? widest + 3 * GAP : 3 * HEIGHT)) {
        const at: Point = isLevel ? [start[0] + distance, start[1]] : [start[0], start[1] + distance];
        const width = labelWidth(line);
        const collides = (other: Label) =>
          Math.abs(other.at[0] - at[0]) < (other.width + width) / 2 && Math.abs(other.at[1] - at[1]) < HEIGHT;
        if (!labels.some(collides)) labels.push({ line, at, width });
      }
    }
  }
  return labels;
}

function styled(tag: string, css: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  element.style.cssText = css;
  element.append(...children);
  return element;
}

/** As in the margin of a printed sheet: the tens and units of kilometres are large, and the figures before them small. */
function labelElement({ line: { zone, role, axis, label }, at: [x, y] }: Label, colours: OverlayColors): HTMLElement {
  const [, lead = '', main = label] = /^(.*?)(\d{1,2}(?:\.\d+)?)$/.exec(label) ?? [];
  const small = (text: string) => styled('span', 'font-size:9.5px;font-weight:400', text);
  const element = styled(
    'div',
    `position:absolute;left:${x.toFixed(1)}px;top:${y.toFixed(1)}px;transform:translate(-50%,-50%);padding:0 3px;` +
      `border-radius:3px;color:${colours[role]};background:${colours.paper}e6`,
    small(lead),
    main,
    small(axis === 'northing' ? ' N' : ' E'),
  );
  element.className = 'neatline-edge-label';
  Object.assign(element.dataset, { zone, role, axis, label });
  return element;
}

/** Keeps the values of a source's grid lines at the edges of the map, inside its padding. Returns how to stop. */
export function addEdgeLabels(map: MapLibreMap, source: string, colours: OverlayColors, bounds?: Bounds): () => void {
  const container = styled(
    'div',
    `position:absolute;inset:0;overflow:hidden;pointer-events:none;white-space:nowrap;font-size:12px;font-weight:600;` +
      `line-height:${HEIGHT - 2}px;font-variant-numeric:tabular-nums`,
  );
  container.ariaHidden = 'true';
  map.getCanvas().after(container);

  let segments: ReturnType<typeof gridSegments> | undefined;
  let hasMoved = true;
  const subscriptions = [
    map.on('move', () => {
      hasMoved = true;
    }),
    // Tiles that come back from the cache are not announced, so the lines are also read again when the map rests.
    ...(['sourcedata', 'idle'] as const).map((type) =>
      map.on(type, (event: object) => {
        if ('sourceId' in event && event.sourceId !== source) return;
        segments = undefined;
        if (type === 'idle') draw();
      }),
    ),
    map.on('render', () => (hasMoved || !segments) && draw()),
  ];

  function draw(): void {
    hasMoved = false;
    segments ??= map.getSource(source) && gridSegments(map, source);
    const labels = segments ? placeLabels(map, segments, bounds) : [];
    container.replaceChildren(...labels.map((label) => labelElement(label, colours)));
  }

  map.triggerRepaint();
  return () => {
    for (const subscription of subscriptions) subscription.unsubscribe();
    container.remove();
  };
}
