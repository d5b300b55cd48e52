// Whether traverses keep their limits, and the notes that say so.
import { opt, type Wording } from '../../wording.js';
import { joinWordings, listNames, ratioText } from '../naming.js';
import type { Closure } from './close-route.js';
import { GRADES, gradeLimits, TRAVERSE_GRADES, type TraverseGrade } from './grades.js';
import type { Traverse } from './traverse.js';

type Misclosures = Pick<Traverse, 'angularMisclosure' | 'angleCount' | 'relativeMisclosure'>;

/** So that a misclosure of just the limit passes, whatever the rounding. */
const SLACK = 1 + 1e-8;
/** Metres: GB 50026's limit for a traverse under a third of its grade's length. */
const SHORT_MISCLOSURE = 0.13;
const MAX_NOTED = 5;

/** Which of a grade's limits are passed. */
function overLimits({ angularMisclosure, angleCount, relativeMisclosure }: Misclosures, grade: TraverseGrade) {
  const { angular, relative } = gradeLimits(grade, angleCount);
  return {
    angular: Math.abs(angularMisclosure ?? 0) > angular * SLACK + 1e-6,
    relative: (relativeMisclosure ?? Infinity) * SLACK < relative,
  };
}

const keeps = (traverse: Misclosures, grade: TraverseGrade) =>
  !Object.values(overLimits(traverse, grade)).includes(true);

export function judge({ steps, ...closure }: Closure, grade: TraverseGrade | null, withSteps: boolean): Traverse {
  const limits = grade && gradeLimits(grade, closure.angleCount);
  return {
    ...closure,
    meets: TRAVERSE_GRADES.find((one) => keeps(closure, one)) ?? null,
    limits: limits && { ...limits, angular: closure.angularMisclosure === null ? null : limits.angular },
    passes: grade && keeps(closure, grade),
    ...(withSteps && { steps }),
  };
}

/** Every grade's angular limit is twice the standard deviation that it asks for, so the stated ones imply a limit. */
const missesOwnLimit = ({ angularMisclosure, angularSigma }: Traverse) =>
  Math.abs(angularMisclosure ?? 0) > 2 * (angularSigma || Infinity) * SLACK;

/** It fails the grade asked for or, with none, every grade or the limit that its standard deviations imply. */
export const isOverLimit = (traverse: Traverse) =>
  traverse.passes === null ? !traverse.meets || missesOwnLimit(traverse) : !traverse.passes;

/** `A – B – C`, with the middle of a long one left out. */
export function routeName({ points }: Traverse, most = 5): string {
  return (points.length > most ? [...points.slice(0, 2), '…', ...points.slice(-2)] : points).join(' – ');
}

const angleText = ({ angularMisclosure: seconds }: Traverse) => `${seconds! < 0 ? '' : '+'}${seconds!.toFixed(1)}″`;

/** The misclosures that are over a grade's limits, each with its limit. */
export function faultsOf(traverse: Traverse, grade: TraverseGrade): Wording {
  const [over, n, { angular, relative }] = [overLimits(traverse, grade), traverse.angleCount, GRADES[grade]];
  const faults: Wording[] = [];
  if (over.angular) {
    const limit = `${angular}″√${n} = ${gradeLimits(grade, n).angular.toFixed(1)}″`;
    faults.push([
      `its angular misclosure is ${angleText(traverse)}, and the limit is ${limit}`,
      `角度闭合差 ${angleText(traverse)}，限差 ${limit}`,
    ]);
  }
  if (over.relative) {
    const [found, limit] = [traverse.relativeMisclosure!, relative].map(ratioText);
    faults.push([
      `its relative misclosure is ${found}, and the limit ${limit}`,
      `全长相对闭合差 ${found}，限差 ${limit}`,
    ]);
  }
  return [faults.map(([en]) => en).join('; '), faults.map(([, zh]) => zh).join('；')];
}

function overLimitNote(traverse: Traverse, grade: TraverseGrade | null): Wording {
  const name = routeName(traverse);
  if (!grade && traverse.meets) {
    const [found, limit] = [angleText(traverse), `${(2 * traverse.angularSigma!).toFixed(1)}″`];
    return [
      `The angular misclosure of traverse ${name} is ${found}, over the limit of ${limit} that its standard deviations imply. Give ${opt('grade')} to judge it by its grade.`,
      `导线 ${name} 的角度闭合差为 ${found}，超过按先验中误差算得的限差 ${limit}。指定 ${opt('grade')} 可按等级检核。`,
    ];
  }
  const failed = grade ?? TRAVERSE_GRADES.at(-1)!;
  const [{ title, length = 0 }, [en, zh]] = [GRADES[failed], faultsOf(traverse, failed)];
  const isShort =
    traverse.length < length / 3 &&
    traverse.linearMisclosure <= SHORT_MISCLOSURE &&
    overLimits(traverse, failed).relative;
  return joinWordings(
    [
      `Traverse ${name} fails ${grade ? '' : 'even '}${title[0]}: ${en}.`,
      `导线 ${name} 不符合${title[1]}导线的要求：${zh}。`,
    ],
    isShort
      ? [
          ' It is under a third of the grade’s length, and within the 13 cm that GB 50026 sets for such a traverse.',
          '其长度不足规定长度的 1/3，全长绝对闭合差未超过 GB 50026 对此规定的 13 cm。',
        ]
      : ['', ''],
  );
}

/** `off` are the new points that lie on no traverse. */
export function traverseNotes(traverses: Traverse[], grade: TraverseGrade | null, off: string[]): Wording[] {
  const over = traverses.filter(isOverLimit);
  const notes = over.slice(0, MAX_NOTED).map((traverse) => overLimitNote(traverse, grade));
  const rest = over.length - MAX_NOTED;
  if (rest > 0) notes.push([`${rest} more traverses are over their limits.`, `另有 ${rest} 条导线超限。`]);
  if (!grade) return notes;
  if (traverses.length === 0) {
    return [
      [
        `No traverse was found, so ${opt('grade')} checks nothing. A traverse needs the length of each side and the angle at each station, between known points or round a loop.`,
        `未找到附合导线或闭合导线，${opt('grade')} 没有检核任何内容。导线须有每条边的边长和每个测站的角度。`,
      ],
    ];
  }
  const add = (names: string[], word: (...listed: Wording) => Wording) =>
    names.length > 0 && notes.push(word(...listNames(names)));
  const where = (test: (traverse: Traverse) => boolean) => traverses.filter(test).map((one) => routeName(one));
  const { title, length = Infinity } = GRADES[grade];
  add(off, (en, zh) => [
    `These are not on any traverse, so they are not graded: ${en}.`,
    `${zh} 不在任何导线上，未按等级检核。`,
  ]);
  add(
    where(({ angularMisclosure }) => angularMisclosure === null),
    (en, zh) => [
      `These traverses are not oriented at both ends, so only their relative misclosure is checked: ${en}.`,
      `${zh} 不是两端定向的导线，只检核了全长相对闭合差。`,
    ],
  );
  add(
    where((traverse) => traverse.length > length),
    (en, zh) => [
      `These traverses are longer than the ${length / 1000} km allowed for ${title[0]}: ${en}.`,
      `${zh} 的长度超过${title[1]}导线规定的 ${length / 1000} km。`,
    ],
  );
  return notes;
}
