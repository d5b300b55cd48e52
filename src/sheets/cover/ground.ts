// An area on the axes of the sheets' lattice: degrees as they are, or the metres of a rectangular sheet's plane.
import type { GeoJSON, Geometry } from 'geojson';
import { planeWording } from '../../crs/planes/plane.js';
import { planeProjection } from '../../crs/planes/projection.js';
import { badOption, type NoteOptions, notify } from '../../errors.js';
import { type Bounds, RADIANS } from '../../geodesy/degrees.js';
import { FlatGeometry, ROLE } from '../../geometry/flat.js';
import { extentOf } from '../../geometry/rings.js';
import { opt } from '../../wording.js';
import type { Lattice, Sheet } from '../lattice.js';
import type { LatticeOptions } from '../locate.js';
import { type Layout, planeEasting, resolveLayout } from '../series/parts/layout.js';
import { getSeries, sheetLattice, systemForScale, type Wide } from '../systems.js';
import { bufferPieces, type Matters } from './buffer.js';
import { boundsGeometry, type Path, shapesOf } from './shapes.js';

/** Options that choose the sheets for an area, and say what its coordinates are. */
export interface GroundOptions extends LatticeOptions, NoteOptions {
  /** For rectangular sheets: the area is in their plane's metres, easting first, and not in degrees. */
  onPlane?: boolean;
}

export interface Ground {
  /** What all the sheets have in common. */
  kind: Pick<Sheet, 'system' | 'scale' | 'layout'>;
  lattice: Lattice;
  /** Brings shapes onto the lattice's axes. */
  place(shapes: FlatGeometry): FlatGeometry;
  /** Overlapping polygons that make up the ground within a distance of the shapes, but for boxes that are known. */
  around(shapes: FlatGeometry, distance: number, isKnown: (box: Bounds) => boolean): Iterable<FlatGeometry>;
}

const pathOf = ({ xs, ys }: FlatGeometry, start: number, end: number): Path =>
  Array.from({ length: end - start }, (_, i) => [xs[start + i]!, ys[start + i]!]);

/** Degrees. An edge this long bends by under a millimetre on a plane. */
const MAX_EDGE = 0.001;
/** Sides of a circle on the plane, which then falls short by at most 0.008% of its radius. */
const CIRCLE = 256;

function projector({ plane, datum }: Layout): (path: Path) => Path {
  const { forward } = planeProjection(plane, datum);
  return (path) =>
    path.flatMap(([lon, lat], i) => {
      const [lon0, lat0] = path[i - 1] ?? [lon, lat];
      const steps = Math.max(1, Math.ceil(Math.hypot(lon - lon0, lat - lat0) / MAX_EDGE));
      return Array.from({ length: steps }, (_, step): Path[number] => {
        const back = 1 - (step + 1) / steps;
        const { easting, northing } = forward({ lon: lon + (lon0 - lon) * back, lat: lat + (lat0 - lat) * back });
        return [easting, northing];
      });
    });
}

/** A circle at each vertex, and a band along each edge. */
function* planePieces(path: Path, distance: number, matters: Matters): Generator<Path> {
  for (const [i, [x, y]] of path.entries()) {
    if (!matters(path[i - 1] ?? path[i]!, path[i]!)) continue;
    yield Array.from({ length: CIRCLE + 1 }, (_, step) => {
      const angle = (2 * Math.PI * (step % CIRCLE)) / CIRCLE;
      return [x + distance * Math.cos(angle), y + distance * Math.sin(angle)];
    });
    const [x0, y0] = path[i - 1] ?? [x, y];
    const length = Math.hypot(x - x0, y - y0);
    if (length === 0) continue;
    const [dx, dy] = [((y - y0) * distance) / length, ((x0 - x) * distance) / length];
    const start: Path[number] = [x0 + dx, y0 + dy];
    yield [start, [x + dx, y + dy], [x - dx, y - dy], [x0 - dx, y0 - dy], start];
  }
}

export function planeBox([west, south, east, north]: Bounds): Geometry {
  if (!(west <= east && south <= north)) {
    throw badOption([
      'A box on a plane must be its minimum easting and northing, then its maximum easting and northing.',
      '平面上的范围应依次为最小横坐标、最小纵坐标、最大横坐标、最大纵坐标。',
    ]);
  }
  const corners = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
  return west < east && south < north
    ? { type: 'Polygon', coordinates: [corners] }
    : { type: 'LineString', coordinates: corners };
}

/** The system of the sheets, with the sizes of its sheets if they are rectangular. */
export function groundSystem({ scale, system: given, onPlane }: Wide<GroundOptions>) {
  const system = systemForScale(scale, given);
  const { sheetSizes } = getSeries(system);
  if (onPlane && !sheetSizes) {
    throw badOption([
      `An area on a plane has rectangular sheets only. Add ${opt('system', 'rect')}, or give it in degrees.`,
      `平面坐标的范围只能用矩形分幅。请指定 ${opt('system', 'rect')}，或改用经纬度。`,
    ]);
  }
  return { system, sheetSizes };
}

export function areaShapes(area: GeoJSON | Bounds, options: Wide<GroundOptions>): FlatGeometry {
  groundSystem(options);
  if (options.onPlane) return shapesOf(Array.isArray(area) ? planeBox(area) : area, 'metres');
  return shapesOf(Array.isArray(area) ? boundsGeometry(area) : area);
}

/** `box` is that of the shapes. Rectangular sheets choose their plane by it, and others do not need it. */
export function groundOf(box: Bounds | undefined, options: Wide<GroundOptions>): Ground {
  const { scale, onPlane } = options;
  const { system, sheetSizes } = groundSystem(options);
  const middle = box && box[0] <= box[2] ? { x: (box[0] + box[2]) / 2, y: (box[1] + box[3]) / 2 } : undefined;
  const at = middle && (onPlane ? { easting: middle.x, northing: middle.y } : { lon: middle.x, lat: middle.y });
  const layout = sheetSizes && resolveLayout(options, sheetSizes, at);
  const kind = { system, scale, ...(layout && { layout }) };
  const toPlane = layout && middle && !onPlane ? projector(layout) : undefined;
  if (layout && middle) {
    const isChosen =
      !onPlane && !(options.plane ?? options.zone ?? options.centralMeridian ?? options.grid ?? options.zoneWidth);
    if (isChosen && [box![0], box![2]].some((lon) => Math.abs(lon - layout.plane.centralMeridian!) > 1.5)) {
      const [en, zh] = planeWording(layout.plane);
      notify(options, [
        `The area lies in more than one zone. All its sheets are cut on ${en}; use ${opt('zone')} to choose another.`,
        `该范围跨带，所有图幅均按“${zh}”分幅。可用 ${opt('zone')} 另选。`,
      ]);
    }
  }

  function place(shapes: FlatGeometry): FlatGeometry {
    if (layout && onPlane) return shapes.moved((xs, ys) => [xs.map((x) => planeEasting(x, layout.plane)), ys]);
    if (!toPlane) return shapes;
    const placed = new FlatGeometry();
    const addPath = (start: number, end: number, role: number) => {
      const path = pathOf(shapes, start, end);
      for (const [x, y] of role === ROLE.points ? path.flatMap((point) => toPlane([point])) : toPlane(path)) {
        placed.reserve(1);
        placed.xs[placed.vertexCount] = x;
        placed.ys[placed.vertexCount++] = y;
      }
    };
    for (let index = 0; index < shapes.count; index++) placed.addFrom(shapes, index, addPath);
    return placed;
  }

  function* around(given: FlatGeometry, distance: number, isKnown: (box: Bounds) => boolean) {
    // Amply: a degree is over 110 km, and no plane stretches the ground by a tenth.
    const up = layout ? 1.1 * distance : distance / 110_000;
    const isOpen = ([west, south, east, north]: Bounds) => {
      const highest = Math.max(-south, north) + up;
      const across = layout ? up : up / Math.cos(highest * RADIANS);
      return (!layout && highest >= 88) || !isKnown([west - across, south - up, east + across, north + up]);
    };
    const matters: Matters = (a, b) => isOpen(extentOf(toPlane?.([a, b]) ?? [a, b]));
    const shapes = onPlane ? place(given) : given;
    for (const [path, end] of shapes.pathStarts.slice(1).entries()) {
      const start = shapes.pathStarts[path]!;
      if (!toPlane && !isOpen(shapes.boxOfVertices(start, end))) continue;
      const whole = pathOf(shapes, start, end);
      for (const part of shapes.roleOf(path) === ROLE.points ? whole.map((point) => [point]) : [whole]) {
        for (const piece of (onPlane ? planePieces : bufferPieces)(part, distance, matters))
          yield FlatGeometry.of([{ type: 'Polygon', coordinates: [toPlane?.(piece) ?? piece] }]);
      }
    }
  }
  return { kind, lattice: sheetLattice(kind), place, around };
}
