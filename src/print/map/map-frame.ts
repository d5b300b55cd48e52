// What the layers of a map and the pages that hold them know of each other.

import type { Geometry, Position } from 'geojson';
import type { Picture } from '../../codecs/image/picture.js';
import { createConverter } from '../../crs/convert.js';
import type { Crs } from '../../crs/crs.js';
import { geographicCrs } from '../../crs/crs.js';
import type { Bounds } from '../../geodesy/degrees.js';
import { RADIANS, wrapLongitude } from '../../geodesy/degrees.js';
import { extentOf } from '../../geometry/rings.js';
import type { Lattice } from '../../raster/warp/warp.js';
import type { Box, Color, PagePoint } from '../page.js';
import { cornersOfBox } from '../page.js';

/** The map area of a page, with what is needed to draw vector features in it. */
export interface FlatFrame {
  /** The index of its page among the map pages, from 0. */
  index: number;
  scale: number;
  /** Its neat line is `box` in `crs`: in degrees for a standard sheet, and otherwise on a plane. */
  crs: Crs;
  box: Bounds;
  /** Its bounding box in the features' coordinates: degrees on its datum, or metres on a local grid. */
  bounds: Bounds;
  /** From those coordinates to `crs`, where they differ. */
  toCrs?(position: Position): Position;
  toPage(position: PagePoint): PagePoint;
  /** The neat line on the page. */
  ring: readonly PagePoint[];
}

/** The map area of a page, with the projection that is needed to draw rasters in it. */
export interface MapFrame extends FlatFrame {
  /** The projected system in which the page is true to scale. The two methods convert to and from it. */
  plane: Crs;
  planeToPage(position: Position): PagePoint;
  pageToPlane(point: PagePoint): Position;
}

/** How a feature is drawn. Lengths are millimetres. */
export type MapSymbol =
  | { type: 'fill'; color: Color; opacity: number; outline?: Color }
  | { type: 'line'; color: Color; opacity: number; width: number; dash?: readonly [on: number, off: number] }
  | { type: 'circle'; color: Color; opacity: number; radius: number; outline?: Color; width?: number }
  | {
      type: 'text';
      color: Color;
      text: string;
      size: number;
      halo?: { color: Color; width: number };
      isCentred?: boolean;
      rotate?: number;
    };

/** A feature to draw on a printed map. */
export interface MapFeature {
  geometry: Geometry | null;
  properties: Record<string, unknown>;
}

/** What a style rule knows about the page that is being drawn. */
export interface RuleContext {
  /** The MapLibre zoom level that matches the page's scale. */
  zoom: number;
  /** Whether there is a raster under the features. */
  hasImagery: boolean;
}

/** One pass over a layer's features. Its symbols lie over those of the rules before it. */
export interface StyleRule {
  /** Rules of one rank are drawn in the order of their layers. */
  rank: number;
  /** `legend` is the feature's line in the legend. Features with the same line share it. */
  symbolOf(
    feature: MapFeature,
    kind: GeometryKind,
    context: RuleContext,
  ): (MapSymbol & { legend?: string }) | undefined;
}

/** The basic type of a geometry, whether single or multi-part. */
export type GeometryKind = 'Point' | 'LineString' | 'Polygon';

/** A vector layer of a printed map, with its style rules. */
export interface VectorLayer {
  name: string;
  rules: readonly StyleRule[];
  /** Returns the features that may intersect a frame. */
  features(frame: FlatFrame): Iterable<MapFeature>;
}

/** A raster layer of a printed map. */
export interface RasterLayer {
  /** The attribution, printed under each map that shows the layer. */
  credit?: string;
  /** Renders `width` × `height` pixels from the lattice's origin. Returns undefined if the layer has no data there. */
  render(frame: MapFrame, lattice: Lattice, width: number, height: number): Promise<Picture | undefined>;
}

/** A vector or raster layer of a printed map. */
export type MapLayer = VectorLayer | RasterLayer;

/** The way between a plane and a page that shows it at a scale, turned by `degrees` about the point `at`. */
export function planeOnPage(origin: Position, at: PagePoint, scale: number, degrees = 0) {
  const [cos, sin] = [Math.cos(degrees * RADIANS), Math.sin(degrees * RADIANS)];
  return {
    planeToPage([x, y]: Position): PagePoint {
      const [east, north] = [((x! - origin[0]!) * 1000) / scale, ((y! - origin[1]!) * 1000) / scale];
      return [at[0] + east * cos + north * sin, at[1] + east * sin - north * cos];
    },
    pageToPlane([x, y]: PagePoint): Position {
      const [right, down] = [((x - at[0]) * scale) / 1000, ((y - at[1]) * scale) / 1000];
      return [origin[0]! + right * cos + down * sin, origin[1]! + right * sin - down * cos];
    },
  };
}

/** The box round a box on a plane, in the coordinates of features. */
function boundsOfPlaneBox([west, south, east, north]: Bounds, plane: Crs): Bounds {
  if (plane.kind === 'local') return [west, south, east, north];
  const { forward } = createConverter(plane, geographicCrs(plane.datum));
  const places = [0, 0.5, 1].flatMap((u) =>
    [0, 0.5, 1].map((v) => forward([west + u * (east - west), south + v * (north - south)])),
  );
  const middle = places[4]![0]!;
  return extentOf(places.map(([lon, lat]) => [middle + wrapLongitude(lon! - middle), lat!]));
}

/** A frame whose neat line is a box on a plane, with grid north up. The top left of the box is at `corner`. */
export function planeFrame(
  index: number,
  box: Bounds,
  plane: Crs,
  scale: number,
  corner: PagePoint,
): MapFrame & { neatLine: Box } {
  const ways = planeOnPage([box[0], box[3]], corner, scale);
  const [right, bottom] = ways.planeToPage([box[2], box[1]]);
  const neatLine = { left: corner[0], top: corner[1], right, bottom };
  const converter = plane.kind === 'local' ? undefined : createConverter(geographicCrs(plane.datum), plane);
  return {
    ...{ index, scale, crs: plane, box, plane, neatLine, ...ways },
    bounds: boundsOfPlaneBox(box, plane),
    toCrs: converter && (([lon, lat]) => converter.forward([wrapLongitude(lon!), lat!])),
    toPage: (point) => ways.planeToPage([...point]),
    ring: cornersOfBox(neatLine),
  };
}
