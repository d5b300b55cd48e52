import { chooseLanguage } from '../../language.js';
import type { Adjustment } from '../../survey/adjustment/adjustment.js';
import { type Font, loadFont } from '../font.js';
import { landscape, type Paper, portrait } from '../layouts/paper.js';
import { boxAround, type Page, text } from '../page.js';
import { type ContentOptions, reportContent } from './content.js';
import { BOTTOM, Flow, finishPages, MARGIN, setSignatures, setSummary, setTable, WIDTH } from './flow.js';
import { sketch } from './sketch.js';
import { WORDS } from './words.js';

/** Options for `reportPages`. */
export interface ReportOptions extends ContentOptions {
  /** From `loadFont`. Default: the built-in one. */
  font?: Font;
}

/** Up to this many points the sketch shares the first page; beyond, it has a page of the first size that holds them. */
const MAX_INLINE = 30;
const SKETCH_PAPERS: [points: number, Paper][] = [
  [100, 'A4'],
  [400, 'A3'],
  [1000, 'A2'],
  [2500, 'A1'],
  [Infinity, 'A0'],
];

function setSketch(flow: Flow, adjustment: Adjustment): void {
  const { font, words } = flow;
  const { points } = adjustment;
  const title = adjustment.method === 'compass' ? words.plainSketch : words.sketch;
  if (points.length <= MAX_INLINE) {
    flow.heading(title, 115);
    const height = Math.min(175, BOTTOM - flow.y - 1);
    flow.add(height, (top) =>
      sketch(adjustment, { left: MARGIN, top, right: MARGIN + WIDTH, bottom: top + height }, words, font),
    );
    return;
  }
  const ground = boxAround(points.map(({ northing, easting }) => [easting, northing]));
  const [, paper] = SKETCH_PAPERS.find(([most]) => points.length <= most)!;
  const { width, height } = (ground.right - ground.left > ground.bottom - ground.top ? landscape : portrait)(paper);
  const area = { left: MARGIN, top: MARGIN + 7, right: width - MARGIN, bottom: height - MARGIN };
  const heading = text(title, MARGIN, MARGIN, { size: 3.6, bold: true, level: 'top' });
  flow.drafts.push({
    width,
    height,
    title,
    parts: [() => [heading, ...sketch(adjustment, area, words, font)]],
  });
  flow.y = Infinity;
}

/** Lays out an adjustment report for `toPdf`: the summary, a sketch with error ellipses, and all the tables. */
export async function* reportPages(adjustment: Adjustment, options: ReportOptions = {}): AsyncGenerator<Page> {
  const lang = chooseLanguage(options.lang);
  const flow = new Flow(options.font ?? (await loadFont()), WORDS[lang]);
  const content = reportContent(adjustment, { ...options, lang });
  setSummary(flow, content);
  setSketch(flow, adjustment);
  for (const one of content.tables) setTable(flow, one);
  setSignatures(flow);

  const { words } = flow;
  const running = [content.title, ...(adjustment.datum ? [words.datum(adjustment)] : [])].join(words.terms.semicolon);
  yield* finishPages(flow, running);
}
