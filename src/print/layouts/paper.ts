import { badOption } from '../../errors.js';
import { opt } from '../../wording.js';

/** The ISO 216 paper sizes in millimetres, with the short side first. */
const SIZES = { A4: [210, 297], A3: [297, 420], A2: [420, 594], A1: [594, 841], A0: [841, 1189] } as const;

/** The name of an ISO 216 paper size. */
export type Paper = keyof typeof SIZES;

/** The names of the supported paper sizes, from the smallest to the largest. */
export const PAPERS = Object.keys(SIZES) as readonly Paper[];

/** A paper's name, and its size in millimetres. */
export interface PaperSize {
  /** Its name, as it is printed. */
  paper: string;
  width: number;
  height: number;
}

export function portrait(paper: Paper): PaperSize {
  return { paper, width: SIZES[paper][0], height: SIZES[paper][1] };
}

export function landscape(paper: Paper): PaperSize {
  return { paper, width: SIZES[paper][1], height: SIZES[paper][0] };
}

/** Upright and on its side. Undefined where no size of paper is asked for. */
export function askedPaper({
  paper,
  paperSize,
}: {
  paper?: Paper;
  paperSize?: readonly number[] | 'fit';
}): PaperSize[] | undefined {
  if (!paperSize || paperSize === 'fit') return paper && [portrait(paper), landscape(paper)];
  const [short, long] = [Math.min(...paperSize), Math.max(...paperSize)];
  if (!(short >= 140 && long <= 5000)) {
    throw badOption([
      `The sides of ${opt('paper')} must be from 140 to 5000 mm.`,
      `${opt('paper')} 的边长应在 140 至 5000 mm 之间。`,
    ]);
  }
  const name = `${short} × ${long} mm`;
  return [
    { paper: name, width: short, height: long },
    { paper: name, width: long, height: short },
  ];
}
