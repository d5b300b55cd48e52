// The report of an inspection: its summary, an index map coloured by result, the findings, and lines to sign.
import { RADIANS } from '../../geodesy/degrees.js';
import { cellBounds, type Sheet } from '../../sheets/lattice.js';
import { sheetCode, sheetLattice } from '../../sheets/systems.js';
import { type Language, say, type Wording } from '../../wording.js';
import { type Font, loadFont } from '../font.js';
import { boxAround, type Color, type Page, type PagePoint, rectangle, type Shape, text } from '../page.js';
import { Flow, finishPages, MARGIN, setSignatures, setSummary, setTable, WIDTH } from './flow.js';
import type { ReportContent } from './tables.js';
import { WORDS } from './words.js';

/** The colours differ in lightness too, for a copy in black and white. */
const RESULTS = {
  passed: { fill: '#e3f2df', label: ['No finding', '未发现问题'] },
  warning: { fill: '#ffd966', label: ['Warnings', '有警告'] },
  error: { fill: '#ec7063', label: ['Errors', '有错误'] },
  missing: { fill: '#a6a6a6', label: ['Missing', '缺少'] },
  extra: { fill: '#9ec5f0', label: ['Extra', '多余'] },
} as const satisfies Record<string, { fill: Color; label: Wording }>;

export type SheetResult = keyof typeof RESULTS;

export interface InspectionReport extends ReportContent {
  sheets: { sheet: Sheet; result: SheetResult }[];
  findings: { result: SheetResult; heading: string; message: string }[];
}

/** Millimetres. */
const [MAP_HEIGHT, LARGEST_CELL, LEAST_TEXT] = [150, 32, 1.3];

const swatch = (left: number, top: number, result: SheetResult) =>
  rectangle({ left, top, right: left + 3, bottom: top + 3 }, { fill: RESULTS[result].fill });

function setIndexMap(flow: Flow, { sheets }: InspectionReport, lang: Language): void {
  const { font } = flow;
  const bounds = sheets.map(({ sheet }) => cellBounds(sheet, sheetLattice(sheet)));
  const [west, south, east, north] = bounds[0]!;
  const isRect = sheets[0]!.sheet.layout !== undefined;
  const narrowing = isRect ? 1 : Math.cos(((south + north) / 2) * RADIANS);
  const cells = bounds.map(([w, s, e, n]): PagePoint[] => {
    // A project across 180° stays in one piece.
    const turns = isRect ? 0 : 360 * Math.round((w - west) / 360);
    return [
      [(w - turns) * narrowing, -n],
      [(e - turns) * narrowing, -s],
    ];
  });
  const all = boxAround(cells.flat());
  const scale = Math.min(
    WIDTH / (all.right - all.left),
    MAP_HEIGHT / (all.bottom - all.top),
    LARGEST_CELL / ((east - west) * narrowing),
  );
  const [left, height] = [MARGIN + (WIDTH - (all.right - all.left) * scale) / 2, (all.bottom - all.top) * scale];
  flow.heading(say(['Index map', '接图表'], lang), height + 12);
  flow.add(height + 4, (top) =>
    sheets.flatMap(({ sheet, result }, i): Shape[] => {
      const box = boxAround(cells[i]!.map(([x, y]) => [left + (x - all.left) * scale, top + (y - all.top) * scale]));
      const code = sheetCode(sheet);
      const size = Math.min(2.8, (0.9 * (box.right - box.left)) / font.measure(code, 1));
      const label = text(code, (box.left + box.right) / 2, (box.top + box.bottom) / 2, {
        size,
        align: 'center',
        level: 'middle',
      });
      return [rectangle(box, { fill: RESULTS[result].fill, width: 0.1 }), ...(size >= LEAST_TEXT ? [label] : [])];
    }),
  );
  flow.add(5, (top) =>
    (Object.keys(RESULTS) as SheetResult[]).flatMap((result, i) => {
      const [x, count] = [MARGIN + (i * WIDTH) / 5, sheets.filter((own) => own.result === result).length];
      return [
        swatch(x, top, result),
        text(`${say(RESULTS[result].label, lang)} ${count}`, x + 4.5, top + 1.5, { size: 2.7, level: 'middle' }),
      ];
    }),
  );
}

export async function* inspectionPages(report: InspectionReport, lang: Language, font?: Font): AsyncGenerator<Page> {
  const signatures = lang === 'zh' ? ['检查者', '复核者', '日期'] : ['Inspected by', 'Approved by', 'Date'];
  const flow = new Flow(font ?? (await loadFont()), { ...WORDS[lang], terms: { ...WORDS[lang].terms, signatures } });
  setSummary(flow, report);
  if (report.sheets.length > 0) setIndexMap(flow, report, lang);
  for (const table of report.tables) setTable(flow, table);
  if (report.findings.length > 0) flow.heading(say(['Findings', '问题清单'], lang), 10);
  for (const [i, { result, heading, message }] of report.findings.entries()) {
    flow.need(10);
    flow.add(0, (top) => [swatch(MARGIN, top - 0.3, result)]);
    flow.paragraph(`${i + 1}. ${heading}`, 2.7, { indent: 5, bold: true });
    flow.paragraph(message, 2.7, { indent: 5 });
    flow.y += 1;
  }
  setSignatures(flow);
  yield* finishPages(flow, report.title);
}
