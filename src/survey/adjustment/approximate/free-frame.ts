// Where the known points give no start, a figure is built from any one of its sides and then laid on them.
// That solves traverses with no orientation, and networks whose known points do not see each other.
import type { PlanePoint } from '../../../geodesy/transverse-mercator.js';
import { advance, bearingOf, centroid, lengthOf } from '../../plane/vectors.js';
import type { Fix } from './fix.js';
import { Frame } from './frame.js';
import { grow } from './grow.js';

/** One way to place several points. */
export type Layout = Map<number, PlanePoint>;

/** Metres: the length given to a first side that was not measured. */
const NOMINAL_SIDE = 1000;

/** The turn and the scale that carry a figure into the main frame. */
function similarity(figure: Frame, main: Frame, common: number[], from: PlanePoint, to: PlanePoint) {
  if (common.length > 1) {
    let [along, across, norm] = [0, 0, 0];
    for (const point of common) {
      const [source, target] = [figure.places[point]!, main.places[point]!];
      const turn = bearingOf(to, target) - bearingOf(from, source);
      const product = lengthOf(from, source) * lengthOf(to, target);
      along += product * Math.cos(turn);
      across += product * Math.sin(turn);
      norm += lengthOf(from, source) ** 2;
    }
    return { turn: Math.atan2(across, along), scale: Math.hypot(along, across) / norm };
  }
  const [bearing, distance] = ['bearing', 'distance'].map((wanted) =>
    figure.placed
      .flatMap((point) => figure.links[point]!.equations)
      .find(({ kind, station, target }) => kind === wanted && figure.places[station] && figure.places[target]),
  );
  if (!bearing || !distance) return undefined;
  return {
    turn: bearing.value - bearingOf(figure.places[bearing.station]!, figure.places[bearing.target]!),
    scale: distance.value / lengthOf(figure.places[distance.station]!, figure.places[distance.target]!),
  };
}

function layOn(figure: Frame, main: Frame): Layout | undefined {
  const common = figure.placed.filter((point) => main.places[point]);
  if (common.length === 0) return undefined;
  const from = centroid(common.map((point) => figure.places[point]!));
  const to = centroid(common.map((point) => main.places[point]!));
  const fit = similarity(figure, main, common, from, to);
  if (!fit || !(fit.scale > 0 && fit.scale < 1e4)) return undefined;
  const carry = (place: PlanePoint) =>
    advance(to, bearingOf(from, place) + fit.turn, lengthOf(from, place) * fit.scale);
  return new Map(
    figure.placed.filter((point) => main.lacks(point)).map((point) => [point, carry(figure.places[point]!)]),
  );
}

/** The figure that grows from a side; or two, where distances alone cannot tell it from its mirror image. */
function figuresFrom(main: Frame, members: Set<number>, start: number, end: number): Frame[] {
  const side = main.links[start]!.distances.get(end);
  const anchors = new Map([
    [start, { northing: 0, easting: 0 }],
    [end, { northing: side?.value ?? NOMINAL_SIDE, easting: 0 }],
  ]);
  const create = () => new Frame(main.links, { anchors, free: { members, scaled: side !== undefined } });
  const figure = create();
  const waiting = new Map<number, Fix>();
  grow(figure, waiting);
  const third = [...waiting].sort(([, a], [, b]) => b.strength - a.strength).find(([, fix]) => fix.candidates[1]);
  if (figure.placed.length > 2 || !third) return [figure];
  return third[1].candidates.map((candidate) => {
    const image = create();
    image.place(third[0], candidate!.place);
    grow(image, new Map());
    return image;
  });
}

/** For each figure among `members`, its one layout or its two; none if it does not reach the placed points. */
export function* freeLayouts(main: Frame, members: Set<number>): Generator<Layout[]> {
  for (const measured of [true, false]) {
    const figuresAt = new Map<number, Set<Frame>>();
    for (const start of members) {
      const { neighbours, distances } = main.links[start]!;
      for (const end of main.lacks(start) ? neighbours : []) {
        if (distances.has(end) !== measured) continue;
        // A side inside an earlier figure would only build that figure again.
        if ([...(figuresAt.get(start) ?? [])].some((figure) => figure.places[end])) continue;
        const figures = figuresFrom(main, members, start, end);
        for (const point of figures[0]!.placed)
          figuresAt.set(point, (figuresAt.get(point) ?? new Set()).add(figures[0]!));
        const layouts = figures.map((figure) => layOn(figure, main));
        yield layouts.every((layout) => layout !== undefined) ? layouts : [];
      }
    }
  }
}
