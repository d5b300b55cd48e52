// The computations of the survey job that take typed values.
import { badOption, notify } from '../../errors.js';
import { parseLength } from '../../geodesy/parse-number.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import {
  type EccentricSight,
  eccentricCorrection,
  type IntersectionInput,
  intersectPoint,
  joinPoints,
  polarPoint,
  resectPoint,
} from '../../survey/index.js';
import { opt, type Wording } from '../../wording.js';
import type { ParseContext } from '../core/option.js';
import { toAngle } from '../options/values.js';
import { dms, fixed, seconds } from '../text/numbers.js';

type Options = ParseContext & Partial<Pick<IntersectionInput, 'side'> & Pick<EccentricSight, 'measuredAt'>>;
type Fact = [label: Wording, value: string];

/** Hands out the values one after another. */
export function valueReader(values: readonly string[], { angles, onNote }: ParseContext) {
  const left = [...values];
  const length = () => parseLength(left.shift()!);
  return {
    length,
    more: () => left.length > 0,
    angle: () => toAngle(left.shift()!, { angles, onNote }),
    point: (): PlanePoint => ({ northing: length(), easting: length() }),
  };
}

export interface Usage {
  title: Wording;
  /** Its values, with one that may be left out in brackets. */
  usage: Wording;
  help: Wording;
}

interface Computation extends Usage {
  solve(read: ReturnType<typeof valueReader>, options: Options): { result: object; facts: Fact[] };
}

/** Degrees: the handbooks ask for no angle below this in an intersection. */
const MIN_CUT = 30;
/** Degrees from the danger circle's angles within which a resection is weak. */
const NEAR_DANGER = 20;

const pointFacts = ({ northing, easting }: PlanePoint): Fact[] => [
  [['Northing', '纵坐标 x'], `${fixed(northing)} m`],
  [['Easting', '横坐标 y'], `${fixed(easting)} m`],
];

export const COMPUTATIONS: Record<string, Computation> = {
  polar: {
    title: ['Polar point', '坐标正算'],
    usage: ['n e bearing distance', 'x y 方位角 边长'],
    help: ['the point at a bearing and a distance', '由方位角和边长求点的坐标'],
    solve(read) {
      const result = polarPoint(read.point(), { bearing: read.angle(), distance: read.length() });
      return { result, facts: pointFacts(result) };
    },
  },
  join: {
    title: ['Join', '坐标反算'],
    usage: ['n1 e1 n2 e2', 'x1 y1 x2 y2'],
    help: ['the bearing and the distance between two points', '求两点间的方位角和边长'],
    solve(read) {
      const result = joinPoints(read.point(), read.point());
      const facts: Fact[] = [
        [['Bearing', '坐标方位角'], dms(result.bearing)],
        [['Distance', '边长'], `${fixed(result.distance)} m`],
      ];
      return { result, facts };
    },
  },
  intersection: {
    title: ['Intersection', '前方交会'],
    usage: ['nA eA nB eB angleA angleB [angleP]', 'xA yA xB yB A角 B角 [P角]'],
    help: [`the third corner P of a triangle; needs ${opt('side')}`, `求三角形的第三点 P，须指定 ${opt('side')}`],
    solve(read, options) {
      const { side } = options;
      if (!side) {
        const [left, right] = [opt('side', 'left'), opt('side', 'right')];
        throw badOption([
          `Specify the side on which the new point lies, looking from A to B: ${left} or ${right}.`,
          `请指明由 A 看向 B 时待定点在哪一侧：${left} 或 ${right}。`,
        ]);
      }
      const [a, b] = [read.point(), read.point()];
      const result = intersectPoint(a, b, {
        angles: [read.angle(), read.angle(), read.more() ? read.angle() : undefined],
        side,
      });
      const cut = result.angles[2];
      if (cut < MIN_CUT || cut > 180 - MIN_CUT) {
        notify(options, [
          `The rays intersect at ${fixed(cut, 1)}°, so the point is poorly determined. Aim for ${MIN_CUT}° to ${180 - MIN_CUT}°.`,
          `交会角为 ${fixed(cut, 1)}°，点位精度较差。宜在 ${MIN_CUT}° 至 ${180 - MIN_CUT}° 之间。`,
        ]);
      }
      const angles = result.angles.map((angle, i): Fact => [[`Angle at ${'ABP'[i]}`, `${'ABP'[i]} 角`], dms(angle)]);
      const closure: Fact[] =
        result.misclosure === null ? [] : [[['Misclosure', '闭合差'], seconds(result.misclosure)]];
      return { result, facts: [...pointFacts(result), ...angles, ...closure] };
    },
  },
  resection: {
    title: ['Resection', '后方交会'],
    usage: ['n1 e1 direction1 n2 e2 direction2 n3 e3 direction3', 'x1 y1 方向值1 x2 y2 方向值2 x3 y3 方向值3'],
    help: ['the position of a station, from its directions to three known points', '由三个已知点的方向值求测站坐标'],
    solve(read, options) {
      const sighting = () => ({ ...read.point(), direction: read.angle() });
      const result = resectPoint([sighting(), sighting(), sighting()]);
      const margin = `${fixed(result.dangerAngle, 1)}°`;
      if (result.dangerAngle < NEAR_DANGER) {
        notify(options, [
          `The angles are only ${margin} from those of the danger circle, so the station is poorly determined.`,
          `观测角与危险圆上的角只差 ${margin}，点位精度较差。`,
        ]);
      }
      const facts: Fact[] = [
        ...pointFacts(result),
        [['Bearing of the zero', '零方向的方位角'], dms(result.orientation)],
        [['From the danger circle', '距危险圆'], margin],
      ];
      return { result, facts };
    },
  },
  eccentric: {
    title: ['Eccentric correction', '归心改正'],
    usage: ['eccentricity distance angle', '偏心距 边长 偏心角'],
    help: ['the correction for an eccentric station or target', '测站或照准点的归心改正'],
    solve(read, { measuredAt }) {
      const sight = { eccentricity: read.length(), distance: read.length(), angle: read.angle(), measuredAt };
      const correction = eccentricCorrection(sight);
      return { result: { correction }, facts: [[['Add to the direction', '方向值的改正数'], seconds(correction)]] };
    },
  },
};
