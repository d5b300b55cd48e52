// Points in their order, and loose lines end to end, as lines and polygons.

import type { Position } from 'geojson';
import { badFile } from '../errors.js';
import { parcelGeometry } from '../formats/land-survey/boundary-points.js';
import { type FeatureLayer, feature, type ReadOptions } from '../formats/reader.js';
import { METRES_PER_DEGREE } from '../geometry/arcs.js';
import { polygonOf } from '../geometry/polygons.js';
import { isMetres, partsOf } from '../geometry/rings.js';
import { opt } from '../wording.js';

/** Metres within which two ends meet. */
const REACH = 0.002;

/** Rings, and the chains that stay open. Where more than two ends meet, it is open which belong together. */
function chain(lines: Position[][]): { rings: Position[][]; loose: Position[] } {
  const reach = lines.some((line) => isMetres(line[0]!)) ? REACH : REACH / METRES_PER_DEGREE;
  const nodes = new Map<string, Position[][]>();
  const nodeAt = ([x, y]: Position) => {
    const keys = [0, -1, 1].flatMap((i) =>
      [0, -1, 1].map((j) => `${Math.round(x! / reach) + i} ${Math.round(y! / reach) + j}`),
    );
    const key = keys.find((each) => nodes.has(each)) ?? keys[0]!;
    return nodes.get(key) ?? nodes.set(key, []).get(key)!;
  };
  const ends = new Map(lines.map((line) => [line, [nodeAt(line[0]!), nodeAt(line.at(-1)!)]]));
  for (const [line, pair] of ends) for (const node of pair) node.push(line);
  const [rings, loose]: [Position[][], Position[]] = [[], []];
  for (const [first, [start]] of ends) {
    const ring: Position[] = [];
    let [line, node] = [first as Position[] | undefined, start!];
    while (line && ends.has(line)) {
      const [from, to] = ends.get(line)!;
      for (const point of (from === node ? line : line.toReversed()).slice(ring.length > 0 ? 1 : 0)) ring.push(point);
      ends.delete(line);
      node = from === node ? to! : from!;
      line = node.length === 2 ? node.find((other) => other !== line) : undefined;
    }
    // A single line with its ends apart is closed by a straight edge.
    if (ring.length > 2 && (lines.length === 1 || (node === start && node.length === 2))) {
      rings.push(node === start ? ring.with(-1, ring[0]!) : ring);
    } else loose.push(ring.at(-1)!);
  }
  return { rings, loose };
}

const linesOf = ({ features }: FeatureLayer) =>
  features.flatMap(({ geometry }) => partsOf(geometry).lines).filter((line) => line[0]);

export function hasLooseRing(layer: FeatureLayer): boolean {
  const lines = linesOf(layer);
  return lines.length === 1 || chain(lines).rings.length > 0;
}

/** Polygons stay as they are. Points are joined only in a layer that has nothing else. */
export function joinLayer(layer: FeatureLayer, options: ReadOptions): FeatureLayer {
  const { features } = layer;
  const parts = features.map(({ geometry }) => partsOf(geometry));
  if (parts.every(({ lines, polygons }) => lines.length + polygons.length === 0)) {
    const points = parts.flatMap((own, i) =>
      own.points.map((position) => ({
        position,
        ring: '',
        name: layer.pointNames?.get(position) ?? String(features[i]!.properties.name ?? ''),
      })),
    );
    if (points.length === 0) return layer;
    const pointNames = new Map<Position, string>();
    return {
      ...layer,
      pointNames,
      fields: [],
      features: [feature(parcelGeometry(points, options.join!, pointNames, options))],
    };
  }
  if (options.join !== 'polygon') return layer;
  const { rings, loose } = chain(linesOf(layer));
  if (loose[0]) {
    const [at, choose] = [loose[0].slice(0, 2).join(', '), opt('layer')];
    throw badFile([
      `The lines do not close into rings: they end or branch at ${at}. Fix the lines, or choose the boundary with ${choose}.`,
      `线段未能闭合成环：在 ${at} 处中断或分叉。请修正，或用 ${choose} 选择界线所在的图层。`,
    ]);
  }
  const others = features.flatMap((own, i) => {
    const { points, lines, polygons } = parts[i]!;
    if (lines.length === 0) return [own];
    const rest = [
      { type: 'MultiPoint' as const, coordinates: points },
      { type: 'MultiPolygon' as const, coordinates: polygons },
    ];
    return rest
      .filter(({ coordinates }) => coordinates.length > 0)
      .map((geometry) => feature(geometry, own.properties));
  });
  const properties = features.find((_, i) => parts[i]!.lines.length > 0)?.properties;
  return { ...layer, features: rings.length > 0 ? [...others, feature(polygonOf(rings), properties)] : others };
}
