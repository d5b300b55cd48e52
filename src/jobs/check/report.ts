// An inspection as a report to sign.
import { getDatum } from '../../crs/datums.js';
import { pdfChunks } from '../../print/pdf.js';
import { type InspectionReport, inspectionPages, type SheetResult } from '../../print/report/inspection-pages.js';
import { formatScale } from '../../sheets/scales.js';
import { sheetCode } from '../../sheets/systems.js';
import { grouped, type Wording } from '../../wording.js';
import { baseName, type JobFile } from '../core/files.js';
import type { Context, Output } from '../core/job.js';
import { readFont } from '../input/font.js';
import { DEFAULT_TOLERANCE } from '../options/production.js';
import { oneFile } from '../output/result.js';
import { type CheckOptions, FAULT_KINDS, SEVERITIES } from './faults.js';
import type { Inspected } from './inspect.js';
import { inWords } from './words.js';

/** Findings that a report lists. A table holds them all. */
const MAX_LISTED = 2000;

function resultsOf({ faults, sheets }: Inspected): InspectionReport['sheets'] {
  const results = new Map<string, SheetResult>();
  // Errors come first. A fault on an edge may be either sheet's.
  for (const { kind, severity, sheet, neighbour } of faults) {
    for (const code of [sheet, neighbour].flatMap((own) => (own ? sheetCode(own) : [])))
      if (!results.has(code)) results.set(code, kind === 'missing' || kind === 'extra' ? kind : (severity ?? 'error'));
  }
  return sheets.map((sheet) => ({ sheet, result: results.get(sheetCode(sheet)) ?? 'passed' }));
}

export async function reportOf(
  inspected: Inspected,
  summary: Wording,
  options: CheckOptions & { title?: string; font?: JobFile },
  context: Context,
): Promise<Output> {
  const [{ faults, sheets, hasFeatures, hasRasters }, { lang, onNote }] = [inspected, context];
  const words = (wording: Wording | string) => (typeof wording === 'string' ? wording : inWords(wording, lang));
  const { tolerance = DEFAULT_TOLERANCE, valueTolerance = 0 } = options;
  const [plan, { title, titleZh }] = [options.sheets ?? options.area, getDatum(inspected.datum)];
  const facts: [Wording, Wording | string | false | undefined][] = [
    [['Result', '检查结果'], summary],
    [['Delivery', '受检成果'], inspected.name],
    [['Plan', '图幅依据'], plan && baseName(plan.name)],
    [['Files inspected', '受检文件数'], grouped(inspected.fileCount)],
    [['Scale', '比例尺'], sheets[0] && formatScale(sheets[0].scale)],
    [['Datum', '坐标系'], inspected.lead?.crs.kind !== 'local' && [title, titleZh]],
    [['Edge tolerance', '接边限差'], hasFeatures && [`${tolerance} m`, `${tolerance} 米`]],
    [['Attributes compared', '比较的属性'], options.key?.join(', ')],
    [['Tolerance of values', '像元值限差'], hasRasters && `${valueTolerance}`],
  ];
  const counts = Object.entries(FAULT_KINDS).map(([kind, label]) => {
    const own = faults.filter((fault) => fault.kind === kind);
    const warnings = own.filter(({ severity }) => severity).length;
    return { kind, cells: [words(label), grouped(own.length - warnings), grouped(warnings)] };
  });
  const unchecked = [
    ...(plan ? [] : ['missing', 'extra']),
    ...(hasRasters ? [] : ['pixel', 'edge-value']),
    ...(hasFeatures ? [] : ['edge-geometry', 'edge-attribute']),
  ];
  const cut: Wording[] =
    faults.length > MAX_LISTED
      ? [
          [
            `Only the first ${grouped(MAX_LISTED)} findings are listed here. CSV and xlsx hold them all.`,
            `本报告只列出前 ${grouped(MAX_LISTED)} 处问题，完整清单请导出 CSV 或 xlsx。`,
          ],
        ]
      : [];
  const report: InspectionReport = {
    title: options.title ?? words(['Inspection of a delivery', '分幅成果检查报告']),
    summary: facts.flatMap(([label, value]) => (value ? [[words(label), words(value)] as [string, string]] : [])),
    notes: [...inspected.notes, ...inspected.remarks, ...cut].map(words),
    tables: [
      {
        title: words(['Findings by kind', '分类统计']),
        key: [],
        columns: [
          { heading: words(['Check', '检查项']), align: 'left' },
          { heading: words(['Errors', '错误']), align: 'right' },
          { heading: words(['Warnings', '警告']), align: 'right' },
        ],
        rows: counts.filter(({ kind }) => !unchecked.includes(kind)).map(({ cells }) => cells),
      },
    ],
    sheets: resultsOf(inspected),
    findings: faults.slice(0, MAX_LISTED).map(({ severity, kind, sheet, file, layer, wording }) => ({
      result: severity ?? 'error',
      heading: [
        words(SEVERITIES[severity ?? 'error']),
        words(FAULT_KINDS[kind]),
        sheet && sheetCode(sheet),
        file,
        !file?.includes(layer ?? '') && layer,
      ]
        .filter(Boolean)
        .join(' · '),
      message: words(wording),
    })),
  };
  const font = await readFont(options.font, context);
  return oneFile('pdf', pdfChunks(inspectionPages(report, lang, font), { font, title: report.title, onNote }));
}
