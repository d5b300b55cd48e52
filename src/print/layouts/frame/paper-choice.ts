// The paper of a frame: the smallest that holds it, one that is asked for, one that is cut to fit, or several smaller pages.

import { badOption } from '../../../errors.js';
import { opt, say } from '../../../wording.js';
import type { Font } from '../../font.js';
import type { Box, Page, PageImage, Shape } from '../../page.js';
import {
  boxAround,
  boxesMeet,
  circle,
  cornersOfBox,
  moveImages,
  moveShapes,
  polygon,
  rectangle,
  segment,
  text,
  WHITE,
} from '../../page.js';
import { fitText, textBox } from '../../text.js';
import type { Job } from '../options.js';
import { askedPaper, landscape, PAPERS, type PaperSize, portrait } from '../paper.js';

/** Millimetres at the paper's edge that a plotter cannot reach. */
export const EDGE = 8;
/** Millimetres of a tiled frame that two pages share. */
const OVERLAP = 10;

export interface FramePaper extends PaperSize {
  /** The pages that it is spread over, where it is tiled. */
  tiles?: PaperSize;
}

const countOf = (length: number, side: number) =>
  Math.ceil((length - 2 * EDGE - OVERLAP) / (side - 2 * EDGE - OVERLAP));

export function choosePaper(width: number, height: number, code: string, job: Job): FramePaper {
  const needed = { width: Math.ceil(width + 2 * EDGE), height: Math.ceil(height + 2 * EDGE) };
  const size = `${needed.width} × ${needed.height} mm`;
  if (job.paperSize === 'fit') return { ...needed, paper: size };
  const holds = (paper: PaperSize) => width + 2 * EDGE <= paper.width && height + 2 * EDGE <= paper.height;
  const [asked, fitting] = [
    askedPaper(job),
    PAPERS.flatMap((paper) => [landscape(paper), portrait(paper)]).filter(holds),
  ];
  const chosen = (asked?.toReversed() ?? fitting).find(holds);
  if (chosen && (asked || !job.tile)) return chosen;
  if (job.tile) {
    const pages = (paper: PaperSize) => countOf(needed.width, paper.width) * countOf(needed.height, paper.height);
    const [tiles] = (asked ?? askedPaper({ paper: 'A4' })!).toSorted((a, b) => pages(a) - pages(b));
    return { ...needed, paper: tiles!.paper, tiles };
  }
  const [paper, larger] = [asked?.[0]?.paper ?? 'A0', opt('paper', fitting[0]?.paper ?? 'fit')];
  throw badOption(
    [
      `${code} needs ${size} at true scale, which does not fit on ${paper}. Use ${larger}${fitting[0] ? ' or larger' : ''}, or add ${opt('tile')} to spread it over several pages.`,
      `${code} 按实际比例尺需要 ${size}，${paper} 纸放不下。请用 ${larger}${fitting[0] ? ' 或更大的纸张' : ''}，或指定 ${opt('tile')} 分页打印。`,
    ],
    job.paper,
  );
}

const joiningMark = (x: number, y: number) => [
  segment(x - 3, y, x + 3, y),
  segment(x, y - 3, x, y + 3),
  circle(x, y, 1.5),
];

function boxOf(shape: Shape, font: Font): Box {
  if (shape.type === 'text') return textBox(shape, font);
  return boxAround(shape.type === 'path' ? shape.points : [[shape.x, shape.y]]);
}

/** The frame's page, or its tiles row by row. Each has marks in the strips that it shares, to be laid over those of the next. */
export function onPaper(
  frame: Pick<Page, 'title' | 'shapes' | 'ground'>,
  images: PageImage[],
  { width, height, tiles }: FramePaper,
  job: Job,
): Page[] {
  if (!tiles) return [{ width, height, ...frame, ...(images.length > 0 && { images }) }];
  const [across, down] = [countOf(width, tiles.width), countOf(height, tiles.height)];
  const shown = { left: EDGE, top: EDGE, right: tiles.width - EDGE, bottom: tiles.height - EDGE };
  const boxes = frame.shapes.map((shape) => boxOf(shape, job.font));
  return Array.from({ length: across * down }, (_, i): Page => {
    const [column, row] = [i % across, Math.floor(i / across)];
    const [dx, dy] = [-column * (shown.right - EDGE - OVERLAP), -row * (shown.bottom - EDGE - OVERLAP)];
    const part = { left: EDGE - dx, right: shown.right - dx, top: EDGE - dy, bottom: shown.bottom - dy };
    const isKept = boxes.map((box) => boxesMeet(box, part, 3));
    const margin = {
      ...polygon(cornersOfBox({ left: 0, top: 0, right: tiles.width, bottom: tiles.height }), {
        fill: WHITE,
        width: 0,
      }),
      holes: [cornersOfBox(shown)],
    };
    const marks = [0, 1].flatMap((right) =>
      [0, 1].flatMap((below) =>
        joiningMark(
          right ? shown.right - OVERLAP / 2 : EDGE + OVERLAP / 2,
          below ? shown.bottom - OVERLAP / 2 : EDGE + OVERLAP / 2,
        ),
      ),
    );
    const place = say(
      [
        `row ${row + 1} of ${down}, column ${column + 1} of ${across}`,
        `第 ${row + 1}/${down} 行，第 ${column + 1}/${across} 列`,
      ],
      job.lang,
    );
    const advice = say(
      [
        'Trim at the dashes, and lay the marks over those of the next page.',
        '沿虚线裁去白边，将接合标记与相邻页对齐。',
      ],
      job.lang,
    );
    const caption = fitText(
      text(`${frame.title}  ${place}  ${advice}`, EDGE, EDGE - 1.5, { size: 2.3 }),
      shown.right - EDGE,
      job.font,
      1.6,
    );
    const { ground } = frame;
    return {
      width: tiles.width,
      height: tiles.height,
      title: `${frame.title} ${row + 1}-${column + 1}`,
      shapes: [
        ...moveShapes(
          frame.shapes.filter((_, k) => isKept[k]),
          dx,
          dy,
        ),
        margin,
        rectangle(shown, { width: 0.1, dash: [1, 2] }),
        ...marks,
        caption,
      ],
      images: moveImages(images, dx, dy).map((image) => ({
        ...image,
        above: isKept.slice(0, image.above).filter(Boolean).length,
      })),
      ground: ground && {
        ...ground,
        corners: ground.corners.map((corner) => ({ ...corner, x: corner.x + dx, y: corner.y + dy })),
      },
    };
  });
}
