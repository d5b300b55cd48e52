// PMTiles numbers tiles along a Hilbert curve, one zoom after another.

/** The tiles of one zoom that an area needs, ends inclusive. Columns wrap around at 180°. */
export interface TileRange {
  zoom: number;
  left: number;
  columns: number;
  top: number;
  bottom: number;
}

/** Tiles in the order of their ids, and where each is, as x, y, x, y, … */
export interface TileRun {
  ids: number[];
  places: number[];
}

/** `swap` and `flip` say how the curve lies in it: mirrored in its diagonal, and turned by half a turn. */
interface Square {
  id: number;
  x: number;
  y: number;
  size: number;
  swap: number;
  flip: number;
}

function quarterOf({ id, x, y, size, swap, flip }: Square, quarter: number): Square {
  const half = size >> 1;
  const across = quarter >> 1;
  const down = (quarter ^ across) & 1;
  return {
    id: id + quarter * half * half,
    x: x + ((swap ? down : across) ^ flip) * half,
    y: y + ((swap ? across : down) ^ flip) * half,
    size: half,
    swap: down ? swap : swap ^ 1,
    flip: quarter === 3 ? flip ^ 1 : flip,
  };
}

/** Descends the quadtree, skipping squares outside the range. Each call gives the next `most` tiles, or those left. */
export function tilesInOrder({ zoom, left, columns, top, bottom }: TileRange): (most: number) => TileRun {
  const count = 1 << zoom;
  const stack: Square[] = [{ id: (count * count - 1) / 3, x: 0, y: 0, size: count, swap: 0, flip: 0 }];
  return (most) => {
    const run: TileRun = { ids: [], places: [] };
    while (run.ids.length < most && stack.length > 0) {
      const square = stack.pop()!;
      const { id, x, y, size } = square;
      if (y > bottom || y + size <= top || (x + size - 1 - left + count) % count >= columns + size - 1) continue;
      if (size === 1) {
        run.ids.push(id);
        run.places.push(x, y);
      } else for (let quarter = 3; quarter >= 0; quarter--) stack.push(quarterOf(square, quarter));
    }
    return run;
  };
}
