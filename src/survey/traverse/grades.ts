// The limits of traverses. docs/traverses.md says what each rests on.
import { badOption } from '../../errors.js';
import type { Wording } from '../../wording.js';

/** The accuracy grade of a traverse, which sets its misclosure limits. */
export type TraverseGrade = 'order-3' | 'order-4' | 'grade-1' | 'grade-2' | 'grade-3' | 'mapping-primary' | 'mapping';

interface GradeRow {
  title: Wording;
  /** Arcseconds, to multiply by the root of the number of stations. */
  angular: number;
  /** The N of 1:N. */
  relative: number;
  /** Metres, where the grade has one length for every map scale. */
  length?: number;
  spellings: RegExp;
}

/** The strictest first. */
export const GRADES: Record<TraverseGrade, GradeRow> = {
  'order-3': {
    title: ['third order', '三等'],
    angular: 3.6,
    relative: 55_000,
    length: 14_000,
    spellings: /^(order3|(third|3rd)order|[三3]等)$/,
  },
  'order-4': {
    title: ['fourth order', '四等'],
    angular: 5,
    relative: 35_000,
    length: 9000,
    spellings: /^(order4|(fourth|4th)order|[四4]等)$/,
  },
  'grade-1': {
    title: ['grade 1', '一级'],
    angular: 10,
    relative: 15_000,
    length: 4000,
    spellings: /^(grade)?(1|i|一|first|1st)(grade|级)?$/,
  },
  'grade-2': {
    title: ['grade 2', '二级'],
    angular: 16,
    relative: 10_000,
    length: 2400,
    spellings: /^(grade)?(2|ii|二|second|2nd)(grade|级)?$/,
  },
  'grade-3': {
    title: ['grade 3', '三级'],
    angular: 24,
    relative: 5000,
    length: 1200,
    spellings: /^(grade)?(3|iii|三|third|3rd)(grade|级)?$/,
  },
  'mapping-primary': {
    title: ['primary mapping control', '首级图根'],
    angular: 40,
    relative: 2000,
    spellings: /^(mappingprimary|首级图根|图根首级)$/,
  },
  mapping: { title: ['mapping control', '图根'], angular: 60, relative: 2000, spellings: /^(mapping|图根)$/ },
};

/** The names of the traverse accuracy grades, from the strictest to the loosest. */
export const TRAVERSE_GRADES = Object.keys(GRADES) as readonly TraverseGrade[];

/** Parses a traverse grade from its name, its Chinese name or its number, such as `grade-1`, `一级` or `1`. */
export function parseTraverseGrade(text: string): TraverseGrade {
  const key = String(text)
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_-]|导线$/g, '');
  const found = TRAVERSE_GRADES.find((grade) => GRADES[grade].spellings.test(key));
  if (found) return found;
  const chinese = TRAVERSE_GRADES.map((grade) => GRADES[grade].title[1]).join('、');
  throw badOption(
    [`${text}: the grade must be one of ${TRAVERSE_GRADES.join(', ')}.`, `${text}：导线等级应为${chinese}之一。`],
    text,
  );
}

export const gradeLimits = (grade: TraverseGrade, stations: number) => ({
  angular: GRADES[grade].angular * Math.sqrt(stations),
  relative: GRADES[grade].relative,
});
