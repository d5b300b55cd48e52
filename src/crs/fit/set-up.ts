// From the two sides to a model's equations, refusing points that cannot determine it.
import { badOption, NeatlineError, notify, oneOf } from '../../errors.js';
import { convexHull, flattenAbout, hullSize } from '../../geodesy/hull.js';
import { residualsOf } from '../../geodesy/least-squares.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import { opt } from '../../wording.js';
import { type GivenSide, inSpace, onPlane, type SideOptions } from './common-points.js';
import { fourModel, type Model, sevenModel } from './models.js';
import type { Transformation, TransformationSide } from './transformation.js';

export interface SetUp {
  model: Model<unknown>;
  /** Metres that the common points span. */
  size: { length: number; width: number };
  transformation(unknowns: readonly number[]): Transformation;
}

type Options = SideOptions & { heights?: 'use' | 'ignore' };

/** Points whose breadth is below this share of their length are on a line. */
export const NARROW = 0.01;
/** The same for four parameters, which a road's narrow strip still serves. */
const STRAIGHT = 0.001;

export const undetermined = () =>
  new NeatlineError('unsolvable', [
    'The common points are collinear: they lie on one line, or nearly, so the rotation about that line cannot be determined. Add a point away from the line.',
    '公共点共线或接近共线，无法确定绕该直线的旋转。请在侧面增加公共点。',
  ]);

function spreadOf(points: PlanePoint[], fitted: readonly number[]) {
  const corners = convexHull(fitted.map((i) => points[i]!)).map((k) => fitted[k]!);
  const size = hullSize(corners.map((i) => points[i]!));
  if (size.length > 0.01) return { corners, size };
  throw new NeatlineError('unsolvable', [
    'The common points are all at one place, so they give no rotation or scale.',
    '公共点全部重合，无法求出旋转和尺度。',
  ]);
}

const stored = ({ datum, plane }: GivenSide): TransformationSide => ({
  ...(datum && { datum }),
  ...(plane && { plane }),
});

const squaresOf = (model: Model<unknown>, fitted: readonly number[]) =>
  model.solve(fitted.map((i) => model.blocks[i]!))?.squares ?? 0;

export function setUpFour([from, to]: [GivenSide, GivenSide], fitted: readonly number[], options: Options): SetUp {
  const [source, target] = [onPlane(from, to, options), onPlane(to, from, options)];
  const { corners, size } = spreadOf(source, fitted);
  spreadOf(target, fitted);
  // Two points are plainly unchecked, and get a note. More on one line would pass for a check, even with x and y swapped.
  if (fitted.length > 2 && size.width < STRAIGHT * size.length) {
    throw new NeatlineError('unsolvable', [
      'The common points are collinear, so nothing checks the fit away from their line, and swapped axes would not show. Add a point away from the line.',
      '公共点共线，直线以外没有检核，纵横坐标写反也无法发现。请在侧面增加公共点。',
    ]);
  }
  const model = fourModel(source, target, fitted);
  const mirror = fourModel(
    source.map(({ northing, easting }) => ({ northing: easting, easting: northing })),
    target,
    fitted,
  );
  const squares = squaresOf(model, fitted);
  if (squares > fitted.length && squaresOf(mirror, fitted) < squares / 1e3) {
    throw new NeatlineError('ambiguous-input', [
      `One set of coordinates is the mirror image of the other: its northings and eastings are swapped. Name the columns, each pair with the northing first, with ${opt('columns')}.`,
      `两套坐标互为镜像：其中一套的纵、横坐标写反了。请用 ${opt('columns')} 指定各列，纵坐标在前。`,
    ]);
  }
  const hull = corners.map((i) => ({ northing: source[i]!.northing, easting: source[i]!.easting }));
  return {
    model,
    size,
    transformation: (unknowns) => ({
      model: 4,
      parameters: model.parameters(unknowns),
      from: stored(from),
      to: stored(to),
      hull,
    }),
  };
}

const hasHeights = ({ points }: GivenSide) =>
  points.every((point) => 'x' in point || point.height !== undefined) &&
  points.some((point) => 'x' in point || point.height);

/** Whether the vertical residuals are no worse than the horizontal ones. */
function heightsFit(model: Model<unknown>, fitted: readonly number[]): boolean {
  const blocks = fitted.map((i) => model.blocks[i]!);
  const unknowns = model.solve(blocks)?.unknowns ?? [];
  const residuals = blocks.map((block) => residualsOf(block, unknowns));
  const rms = (axis: number) => Math.hypot(...residuals.map((residual) => residual[axis]!)) / Math.sqrt(blocks.length);
  return rms(2) <= Math.hypot(rms(0), rms(1), 0.001);
}

export function setUpSeven([from, to]: [GivenSide, GivenSide], fitted: readonly number[], options: Options): SetUp {
  const wanted = options.heights && oneOf([opt('heights'), opt('heights')], options.heights, ['use', 'ignore']);
  const [sourceHas, both] = [hasHeights(from), hasHeights(from) && hasHeights(to)];
  if (wanted === 'use' && !both) {
    throw badOption([
      `${opt('heights', 'use')} needs a source height and a target height for every point.`,
      `${opt('heights', 'use')} 要求每个点的两套坐标都有大地高。`,
    ]);
  }
  const source = inSpace(from, sourceHas ? undefined : from.points.map(() => 0));
  const heights = source.places.map(({ height }) => (sourceHas ? height : 0));
  const { corners, size } = spreadOf(source.places.map(flattenAbout(source.places[0]!)), fitted);
  if (size.width < NARROW * size.length) throw undetermined();

  const geocentric = 'x' in from.points[0]! && 'x' in to.points[0]!;
  const given = inSpace(to);
  const spatial = sevenModel(source.points, given.points, given.places, fitted, geocentric ? 'geocentric' : 'local');
  // The same heights on both sides are above the sea, and say nothing of the two ellipsoids.
  const levelled = given.places.every(({ height }, i) => Math.abs(height - heights[i]!) < 0.002);
  const useHeights = wanted
    ? wanted === 'use'
    : both && (geocentric || fitted.length === 3 || (!levelled && heightsFit(spatial, fitted)));
  if (!useHeights && fitted.length < 4) {
    throw new NeatlineError('unsolvable', [
      `Too few points: without heights, seven parameters need at least 4 common points, and there are 3. Add one, or give ${opt('model', 4)}.`,
      `公共点太少：没有大地高时，求七参数至少需要 4 个，现有 3 个。请增加公共点，或指定 ${opt('model', 4)}。`,
    ]);
  }
  if (!useHeights && both && !wanted) {
    notify(options, [
      `The heights ${levelled ? 'are the same in the source and the target' : 'fit worse than the positions'}, so only the horizontal residuals are fitted. To fit heights too, give ${opt('heights', 'use')}.`,
      `两套高程${levelled ? '相同' : '的符合程度不如平面位置'}，因此只按平面残差求参数。如需高程参与计算，请指定 ${opt('heights', 'use')}。`,
    ]);
  }
  const model = useHeights
    ? spatial
    : sevenModel(source.points, inSpace(to, heights).points, given.places, fitted, 'horizontal');
  const transformation = (unknowns: readonly number[]): Transformation => ({
    model: 7,
    parameters: model.parameters(unknowns),
    from: stored(from),
    to: stored(to),
    heights: useHeights ? 'transformed' : sourceHas ? 'read' : 'ignored',
    meanHeight: fitted.reduce((total, i) => total + heights[i]!, 0) / fitted.length,
    hull: corners.map((i) => ({ lon: source.places[i]!.lon, lat: source.places[i]!.lat })),
  });
  return { model, size, transformation };
}
