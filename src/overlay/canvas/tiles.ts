// The tiles that a screen shows, decoded and kept for the next frame.

import type { TileSource } from '../content.js';
import { evaluate } from '../evaluate.js';
import type { Rule } from '../rule.js';
import type { Box, Point, Screen } from '../screen.js';
import { decodeTile, type Feature, type Layers } from './decode.js';

export interface Tile {
  /** Empty until it has been read. */
  layers: Layers;
  /** The features that pass each rule's filter. */
  matches: WeakMap<Rule, Feature[]>;
}

/** A tile in one copy of the world. */
export interface ShownTile extends Tile {
  /** Without its buffer, in fractions of the Mercator world. */
  box: Box;
  /** Worlds to the east. */
  copy: number;
  project(point: Point): Point;
}

const KEPT_TILES = 200;
/** No screen needs more. A map whose projection is far from Mercator may seem to. */
const MAX_SHOWN = 1000;

/** The zoom of 512 px tiles, on which the rules step. Leaflet's and OpenLayers' own is one more. */
export function zoomOf(screen: Screen): number {
  const [x, y] = screen.ground([screen.box[2] / 2, screen.box[3] / 2])!;
  const [a, b] = [screen.project([x, y]), screen.project([x + 1 / 512, y])];
  // Rounded, so that a whole zoom does not fall just short of itself.
  return Math.round(1e6 * Math.log2(Math.hypot(b[0] - a[0], b[1] - a[1]))) / 1e6;
}

export const corners = ([left, top, right, bottom]: Box): Point[] => [
  [left, top],
  [right, top],
  [right, bottom],
  [left, bottom],
];

/** As in MapLibre, a filter sees the whole zoom. `rule` must be made anew when that changes. */
export function matching({ layers, matches }: Tile, rule: Rule, zoom: number): Feature[] {
  if (!matches.has(rule)) {
    const passes = ({ properties }: Feature) => evaluate(rule.filter, { zoom: Math.floor(zoom), properties });
    matches.set(rule, layers[rule['source-layer']]?.filter(passes) ?? []);
  }
  return matches.get(rule)!;
}

/** `onLoad` is called when a tile of an archive has come. Computed tiles are there at once. */
export function createTileStore(feed: TileSource, onLoad: () => void, onError: (error: Error) => void) {
  const kept = new Map<string, Tile>();

  function load(z: number, x: number, y: number): Tile {
    const bytes = feed.tile(z, x, y);
    const decode = (data: ArrayBuffer): Tile => ({ layers: decodeTile(data, z, x, y), matches: new WeakMap() });
    if (!(bytes instanceof Promise)) return decode(bytes);
    const tile = decode(new ArrayBuffer(0));
    bytes.then((data) => Object.assign(tile, decode(data))).then(onLoad, onError);
    return tile;
  }

  /** A map keeps the order of insertion, so the first is the one longest unused. */
  function get(z: number, x: number, y: number): Tile {
    const key = `${z}/${x}/${y}`;
    const tile = kept.get(key) ?? load(z, x, y);
    kept.delete(key);
    kept.set(key, tile);
    return tile;
  }

  function shown(screen: Screen, zoom: number): ShownTile[] {
    const z = Math.max(0, Math.min(feed.maxZoom, Math.floor(zoom)));
    const count = 2 ** z;
    const seen = corners(screen.box).map((corner) => screen.ground(corner)!);
    const [xs, ys] = [0, 1].map((axis) => seen.map((point) => Math.floor(point[axis]! * count))) as [Point, Point];
    const [left, right] = [Math.min(...xs), Math.max(...xs)];
    const [top, bottom] = [Math.max(0, Math.min(...ys)), Math.min(count - 1, Math.max(...ys))];
    const tiles: ShownTile[] = [];
    if (z < feed.minZoom || !((right - left + 1) * (bottom - top + 1) <= MAX_SHOWN)) return tiles;
    for (let y = top; y <= bottom; y++) {
      for (let column = left; column <= right; column++) {
        const copy = Math.floor(column / count);
        const x = column - copy * count;
        const box: Box = [x / count, y / count, (x + 1) / count, (y + 1) / count];
        tiles.push({ ...get(z, x, y), box, copy, project: (point) => screen.project([point[0] + copy, point[1]]) });
      }
    }
    for (const key of kept.keys()) if (kept.size > Math.max(KEPT_TILES, tiles.length)) kept.delete(key);
    return tiles;
  }

  return { feed, shown };
}
