// Chooses the paper and the labels of an index map: the first of several ways in which every label can be read.
import { badOption, notify } from '../../../errors.js';
import { chooseLanguage } from '../../../language.js';
import type { Sheet } from '../../../sheets/lattice.js';
import { sheetParent } from '../../../sheets/relatives.js';
import { formatScale } from '../../../sheets/scales.js';
import { sheetCode } from '../../../sheets/systems.js';
import { opt, say, type Wording } from '../../../wording.js';
import type { Shape } from '../../page.js';
import { groundKey } from '../facts.js';
import type { Job } from '../options.js';
import { landscape, PAPERS, type Paper, type PaperSize, portrait } from '../paper.js';
import { type Labelled, labelSheets } from './labels.js';
import { type View, viewsOf } from './view.js';

export interface Plan {
  size: PaperSize;
  view: View;
  labels: Shape[];
  /** Smaller-scale sheets that are labelled in place of those listed. */
  parents: Sheet[];
  /** What the labels are, where they are not the sheets' codes. */
  remark?: string;
  /** Sheets that are too small beside the others for their codes, and need a map of their own. */
  detail?: readonly Sheet[];
}

/** Millimetres around the map's frame, for the heading, the degrees and the legend. */
export const MARGINS = { side: 26, top: 40, bottom: 46 };
/** So few sheets, scattered or of several scales, may have their labels beside them. */
const FEW = 60;
const PARENT_SCALES = [10_000, 50_000, 100_000, 1_000_000] as const;

function distinctParents(sheets: readonly Sheet[], scale: (typeof PARENT_SCALES)[number]): Sheet[] {
  const parents = new Map<string, Sheet>();
  for (const sheet of sheets) {
    const parent = sheet.scale === scale ? sheet : sheetParent(sheet, scale);
    if (!parent) return [];
    parents.set(groundKey(parent), parent);
  }
  return [...parents.values()];
}

/** The paper, turned the way that makes the map larger. */
export function turnPaper(
  paper: Paper,
  fit: ReturnType<typeof viewsOf>,
  padding?: number,
): Pick<Plan, 'size' | 'view'> {
  const [upright, sideways] = [portrait(paper), landscape(paper)].map((size) => {
    const { side, top, bottom } = MARGINS;
    return { size, view: fit({ left: side, right: size.width - side, top, bottom: size.height - bottom }, padding) };
  });
  return sideways!.view.scale < upright!.view.scale ? sideways! : upright!;
}

export function planIndex(sheets: readonly Sheet[], job: Job): Plan {
  const { terms } = job;
  if (job.paperSize)
    throw badOption([`An index map’s ${opt('paper')} must be A4 to A0.`, `接图表的 ${opt('paper')} 应为 A4 至 A0。`]);
  const papers = job.paper ? [job.paper] : PAPERS;
  const views = viewsOf(sheets, job);

  function attempt(items: Labelled[], on: readonly Paper[], beside = false, parents: Sheet[] = []): Plan | undefined {
    const fit = parents.length > 0 ? viewsOf(parents, job) : views;
    for (const paper of on) {
      const { size, view } = turnPaper(paper, fit, beside ? 14 : undefined);
      const labels = labelSheets(items, view, beside, job);
      if (labels) return { size, view, labels, parents };
    }
    return undefined;
  }
  const byCode = (list: readonly Sheet[]) =>
    list.map((sheet) => ({ sheet, label: sheetCode(sheet), name: job.nameOf(sheet) }));

  function coded(list: readonly Sheet[]): Plan | undefined {
    const [items, desk] = [byCode(list), papers.slice(0, 2)];
    const beside = () => (list.length <= FEW ? attempt(items, desk, true) : undefined);
    return attempt(items, desk) ?? beside() ?? attempt(items, papers.slice(2));
  }
  const plain = coded(sheets);
  if (plain) return plain;

  const scales = [...new Set(sheets.map(({ scale }) => scale))].sort((a, b) => a - b);
  for (const [i, finest] of scales.slice(0, -1).entries()) {
    const plan = coded(sheets.filter(({ scale }) => scale > finest));
    if (!plan) continue;
    const left = scales
      .slice(0, i + 1)
      .map(formatScale)
      .join(' / ');
    const remark = say(
      [`The ${left} sheets are labelled on the next page.`, `${left} 图幅的图号见下页放大图。`],
      chooseLanguage(job.lang),
    );
    return { ...plan, remark, detail: sheets.filter(({ scale }) => scale <= finest) };
  }

  const larger: Wording =
    job.paper && job.paper !== 'A0'
      ? [` Leave out ${opt('paper')} for a larger page.`, `不指定 ${opt('paper')} 可自动选用更大的纸张。`]
      : ['', ''];
  const explain = (english: string, chinese: string) =>
    notify(job, [
      `The sheets are too small on ${papers.at(-1)} for their codes, so ${english}.${larger[0]}`,
      `图幅在 ${papers.at(-1)} 纸上过小，注不下图号，${chinese}。${larger[1]}`,
    ]);
  const numbered = attempt(
    sheets.map((sheet, i) => ({ sheet, label: String(i + 1) })),
    papers.slice(-1),
  );
  if (numbered) {
    explain('they are labelled with their numbers in the list', '改注清单序号');
    return { ...numbered, remark: terms.labelledByNumber };
  }
  for (const scale of PARENT_SCALES) {
    const parents = distinctParents(sheets, scale);
    const plan = parents.length > 0 && attempt(byCode(parents), papers.slice(-1), false, parents);
    if (!plan) continue;
    explain(
      `the ${formatScale(scale)} sheets that contain them are labelled`,
      `改注所在 ${formatScale(scale)} 图幅的图号`,
    );
    return { ...plan, remark: terms.labelledByParent(formatScale(scale)) };
  }
  explain('only the list has them', '图号仅见于清单');
  return { ...turnPaper(papers.at(-1)!, views), labels: [], parents: [] };
}
