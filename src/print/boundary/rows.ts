// A parcel as the lines of its table.
import type { Geometry, Position } from 'geojson';
import { fromNorthWest } from '../../geometry/boundary-corners.js';
import { closeRing, partsOf, polygonArea } from '../../geometry/rings.js';
import { fixed } from '../layouts/figures.js';
import type { BoundaryWords } from './words.js';

/** A land parcel for `boundaryPages`. */
export interface Parcel {
  /** Polygons in metres, with x east. */
  geometry: Geometry;
  /** Point names, keyed by the geometry's own position arrays. Default: J1, J2, … clockwise from the north-west. */
  pointNames?: ReadonlyMap<Position, string>;
  number?: string;
  name?: string;
  owner?: string;
  /** The coordinate system, as it is to be printed. */
  system?: string;
}

/** A point, with the length from the one above it, or the heading of a ring. */
export type Row = { cells: string[]; length?: string } | { heading: string };

/** Lengths and the area are those of the coordinates as printed, so that a reader who checks them gets the same. */
export function parcelRows({ geometry, pointNames }: Parcel, words: BoundaryWords): { rows: Row[]; areaM2: number } {
  const cornerOf = (given: Position) => ({
    position: given.slice(0, 2).map((value) => Math.round(value * 1000) / 1000),
    name: pointNames?.get(given),
  });
  const polygons = partsOf(geometry).polygons.map((rings) =>
    rings.filter(({ length }) => length > 2).map((ring) => closeRing(ring).map(cornerOf)),
  );
  const isNamed = polygons.flat().every((ring) => ring.slice(0, -1).every(({ name }) => name));
  const rings = polygons.flatMap((own) =>
    own.map((ring, i) => ({ ring: isNamed ? ring : fromNorthWest(ring, i > 0), isHole: i > 0 })),
  );
  let before = 0;
  const rows = rings.flatMap(({ ring, isHole }, r): Row[] => {
    const count = ring.length - 1;
    const points = ring.map(({ position: [x = 0, y = 0] }, i) => {
      const serial = before + (i % count) + 1;
      const [lastX, lastY] = ring[i - 1]?.position ?? [];
      return {
        cells: [`${serial}`, isNamed ? ring[i % count]!.name! : `J${serial}`, fixed(y, 3), fixed(x, 3)],
        length: i > 0 ? fixed(Math.hypot(x - lastX!, y - lastY!), 2) : undefined,
      };
    });
    before += count;
    return rings.length > 1 ? [{ heading: words.ring(r + 1, isHole) }, ...points] : points;
  });
  const areaM2 = polygons.reduce(
    (sum, own) => sum + polygonArea(own.map((ring) => ring.map(({ position }) => position))),
    0,
  );
  return { rows, areaM2 };
}

/** A page that ends within a ring is followed by one that begins with its last point, so no length is lost between. */
export function inPages(rows: readonly Row[], most: number): Row[][] {
  const pages: Row[][] = [[]];
  for (const row of rows) {
    const page = pages.at(-1)!;
    const last = page.at(-1);
    if ('heading' in row ? page.length + 3 > most : page.length === most) {
      pages.push('heading' in row ? [row] : [{ ...last!, length: undefined }, row]);
    } else page.push(row);
  }
  return pages;
}
