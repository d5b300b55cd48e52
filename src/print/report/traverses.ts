// What an adjustment report says of traverses: their misclosures and grade, and the compass rule's working.

import { formatFixed } from '../../codecs/text/format-number.js';
import type { Adjustment } from '../../survey/adjustment/adjustment.js';
import { listNames, ratioText } from '../../survey/naming.js';
import { GRADES, TRAVERSE_GRADES, type TraverseGrade } from '../../survey/traverse/grades.js';
import { faultsOf, routeName } from '../../survey/traverse/judge.js';
import type { Traverse, TraverseStep } from '../../survey/traverse/traverse.js';
import { about, type Language, say, type Wording } from '../../wording.js';
import { type Column, dms, type Fact, plusMinus, type ReportTable, tableOf } from './tables.js';

const KINDS: Record<Traverse['kind'], Wording> = {
  connecting: ['connecting', '附合导线'],
  closed: ['closed', '闭合导线'],
};

const relativeText = ({ relativeMisclosure }: Traverse) =>
  relativeMisclosure === null ? '0' : ratioText(relativeMisclosure);
const rank = ({ meets }: Traverse) => (meets ? TRAVERSE_GRADES.indexOf(meets) : TRAVERSE_GRADES.length);
const gradeName = (grade: TraverseGrade): Wording => GRADES[grade].title;

/** Why a grade is not passed, although no traverse is over its limits. */
function objectionTo({ traverses, points, blunder, sigma0, sigma0Range }: Adjustment): Wording | undefined {
  if (blunder) return ['FAILS: an observation is likely a blunder', '不合格：观测值中可能含有粗差'];
  if (sigma0 !== null && sigma0Range && sigma0 > sigma0Range[1])
    return [
      'FAILS: the observations are worse than stated, by the σ0 test',
      '不合格：σ0 检验未通过，观测精度低于先验值',
    ];
  if (traverses.length === 0) return ['not assessed: no traverse was found', '未评定：没有找到导线'];
  const judged = new Set(traverses.flatMap((traverse) => traverse.points));
  const [en, zh] = listNames(points.filter(({ known, name }) => !known && !judged.has(name)).map(({ name }) => name));
  return en ? [`not assessed: no traverse runs through ${en}`, `未评定：${zh} 不在任何导线上`] : undefined;
}

function verdictOf(adjustment: Adjustment): Wording {
  const { grade, traverses } = adjustment;
  if (grade && traverses.every(({ passes }) => passes))
    return about(gradeName(grade), objectionTo(adjustment) ?? ['passes', '合格']);
  const worst = traverses.reduce((a, b) => (rank(b) > rank(a) ? b : a));
  const met = worst.meets && gradeName(worst.meets);
  const meets: Wording = met
    ? [`the misclosures meet ${met[0]}`, `闭合差符合${met[1]}导线的要求`]
    : ['the misclosures meet no grade', '闭合差不符合任何等级的要求'];
  if (grade) {
    const [[en, zh], failed] = [gradeName(grade), traverses.filter(({ passes }) => !passes).length];
    const share: Wording =
      traverses.length > 1
        ? [` on ${failed} of ${traverses.length} routes`, `（${traverses.length} 条中有 ${failed} 条）`]
        : ['', ''];
    return [`${en}: FAILS${share[0]}; ${meets[0]}`, `${zh}：不合格${share[1]}；${meets[1]}`];
  }
  const missed = TRAVERSE_GRADES[rank(worst) - 1];
  if (!missed || !met) return meets;
  const [[en, zh], faults] = [gradeName(missed), faultsOf(worst, missed)];
  const which = traverses.length > 1 ? routeName(worst) : '';
  return [
    `${meets[0]}; ${which ? `${which} misses` : 'not'} ${en} (${faults[0]})`,
    `${meets[1]}；${which && `${which} `}未达到${zh}（${faults[1]}）`,
  ];
}

function misclosureFacts(traverse: Traverse): [Wording, Wording][] {
  const { kind, length, angularMisclosure, angleCount, fx, fy, linearMisclosure, limits } = traverse;
  const [name, metres] = [routeName(traverse, 8), `${formatFixed(length, 3)} m`];
  const limit = (text: string | false | undefined): Wording =>
    text ? [`; limit ${text}`, `；限差 ${text}`] : ['', ''];
  const angularLimit = limit(limits?.angular != null && `${formatFixed(limits.angular, 1)}″`);
  const relativeLimit = limit(limits !== null && ratioText(limits.relative));
  const angle = `${plusMinus(angularMisclosure ?? 0, 1)}″`;
  const linear = [`fx ${plusMinus(fx, 3)} m`, `fy ${plusMinus(fy, 3)} m`, `f ${formatFixed(linearMisclosure, 3)} m`];
  return [
    [
      ['Traverse', '导线'],
      [`${KINDS[kind][0]}, ${name}, ${metres}`, `${KINDS[kind][1]}，${name}，全长 ${metres}`],
    ],
    [
      ['Angular misclosure', '角度闭合差'],
      angularMisclosure === null
        ? ['none: it is not oriented at both ends', '不是两端定向，无法计算']
        : [`${angle} in ${angleCount} angles${angularLimit[0]}`, `${angle}，测站数 ${angleCount}${angularLimit[1]}`],
    ],
    [
      ['Linear misclosure', '坐标闭合差'],
      [linear.join(', '), linear.join('，')],
    ],
    [
      ['Relative misclosure', '全长相对闭合差'],
      [relativeText(traverse) + relativeLimit[0], relativeText(traverse) + relativeLimit[1]],
    ],
  ];
}

export function traverseFacts(adjustment: Adjustment, lang: Language): Fact[] {
  const { traverses } = adjustment;
  if (traverses.length === 0)
    return adjustment.grade ? [[say(['Grade', '等级'], lang), say(verdictOf(adjustment), lang)]] : [];
  const closed = traverses.filter(({ kind }) => kind === 'closed').length;
  const connecting = traverses.length - closed;
  const facts: [Wording, Wording][] =
    traverses.length === 1
      ? misclosureFacts(traverses[0]!)
      : [
          [
            ['Traverses', '导线'],
            [`${connecting} connecting, ${closed} closed`, `附合导线 ${connecting} 条，闭合导线 ${closed} 条`],
          ],
        ];
  facts.push([['Grade', '等级'], verdictOf(adjustment)]);
  return facts.map(([label, value]) => [say(label, lang), say(value, lang)]);
}

function stepTable(traverse: Traverse, { points }: Adjustment, word: (...wording: Wording) => string): ReportTable {
  const places = new Map(points.map((point) => [point.name, point]));
  const ofSide =
    (cell: (side: NonNullable<TraverseStep['side']>) => string) =>
    ({ side }: TraverseStep) =>
      side ? cell(side) : '';
  const columns: Column<TraverseStep>[] = [
    [word('Point', '点名'), ({ name }) => name, 'left'],
    [word('Left angle', '观测左角'), ({ angle }) => (angle === null ? '' : dms(angle, 1))],
    ['vβ', ({ angleCorrection }) => (angleCorrection === null ? '' : plusMinus(angleCorrection, 1))],
    [word('Bearing', '坐标方位角'), ofSide(({ bearing }) => dms(bearing, 1))],
    [word('Distance', '边长'), ofSide(({ distance }) => formatFixed(distance, 3))],
    ['Δx', ofSide(({ deltaNorthing }) => plusMinus(deltaNorthing, 3))],
    ['vx', ofSide(({ northingCorrection }) => plusMinus(northingCorrection * 1000, 1))],
    ['Δy', ofSide(({ deltaEasting }) => plusMinus(deltaEasting, 3))],
    ['vy', ofSide(({ eastingCorrection }) => plusMinus(eastingCorrection * 1000, 1))],
    ['x', ({ name }) => formatFixed(places.get(name)!.northing, 3)],
    ['y', ({ name }) => formatFixed(places.get(name)!.easting, 3)],
  ];
  return tableOf(
    word('Compass rule: ', '导线坐标计算表：') + routeName(traverse),
    traverse.steps ?? [],
    columns,
    word(
      'Each side runs to the next point. vβ is in seconds, vx and vy in mm, and the other lengths in m.',
      '每行的边指向下一点。vβ 单位为秒，vx、vy 单位为 mm，其余长度单位为 m。',
    ),
  );
}

export function traverseTables(adjustment: Adjustment, lang: Language): ReportTable[] {
  const word = (...wording: Wording) => say(wording, lang);
  const { traverses } = adjustment;
  const columns: Column<Traverse>[] = [
    [word('Route', '路线'), (traverse) => routeName(traverse), 'left'],
    [word('Length', '全长'), ({ length }) => formatFixed(length, 1)],
    ['n', ({ angleCount }) => (angleCount ? String(angleCount) : '')],
    ['fβ', ({ angularMisclosure }) => (angularMisclosure === null ? '' : plusMinus(angularMisclosure, 1))],
    [word('Limit', '限差'), ({ limits }) => (limits?.angular == null ? '' : formatFixed(limits.angular, 1))],
    ['fx', ({ fx }) => plusMinus(fx, 3)],
    ['fy', ({ fy }) => plusMinus(fy, 3)],
    [word('Relative', '相对闭合差'), relativeText],
    [word('Limit', '限差'), ({ limits }) => (limits ? ratioText(limits.relative) : '')],
    [word('Meets', '达到等级'), ({ meets }) => (meets ? word(...gradeName(meets)) : word('none', '无')), 'left'],
    [
      word('Result', '结论'),
      ({ passes }) => (passes === null ? '' : passes ? word('passes', '合格') : word('FAILS', '超限')),
      'left',
    ],
  ];
  const units = word(
    'Lengths in m. fβ is the angular misclosure of n angles, in seconds.',
    '长度单位为 m。fβ 为角度闭合差，单位为秒；n 为测站数。',
  );
  return [
    tableOf(word('Traverse misclosures', '导线闭合差'), traverses.length > 1 ? traverses : [], columns, units),
    ...traverses.filter(({ steps }) => steps).map((traverse) => stepTable(traverse, adjustment, word)),
  ];
}
