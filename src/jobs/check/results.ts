// The findings of an inspection as text, JSON, a table or a layer of points.
import type { Position } from 'geojson';
import { createConverter } from '../../crs/convert.js';
import { type Crs, geographicCrs } from '../../crs/crs.js';
import { NeatlineError } from '../../errors.js';
import { type Cell, realField, textField } from '../../formats/table/fields.js';
import { isTableFormat, writeTable } from '../../formats/table/write-table.js';
import { writeFeatures } from '../../formats/write-features.js';
import type { FeatureFormat } from '../../formats/writer.js';
import { inZoneOf } from '../../layers/edges/crs-identity.js';
import { labelOfCrs } from '../../layers/output-crs.js';
import { sheetBounds } from '../../sheets/bounds.js';
import type { Sheet } from '../../sheets/lattice.js';
import { isPlaced, sheetGridBounds } from '../../sheets/plane-sheets.js';
import { prefixMetres } from '../../sheets/raster-extent.js';
import { sheetCode } from '../../sheets/systems.js';
import { counted, grouped, type Language, say, type Wording } from '../../wording.js';
import type { JobFile } from '../core/files.js';
import type { Context, Output } from '../core/job.js';
import { IN_WGS84 } from '../output/formats.js';
import { jsonResult, oneFile, writerSettings } from '../output/result.js';
import { textTable } from '../text/table.js';
import { type CheckOptions, FAULT_KINDS, type Fault, placeOf, SEVERITIES } from './faults.js';
import type { Inspected } from './inspect.js';
import { inWords } from './words.js';

export type ResultOptions = CheckOptions & { headings?: Language; title?: string; font?: JobFile };

const FIELDS = [
  ...['severity', 'kind', 'code', 'neighbour', 'file', 'layer', 'message'].map(textField),
  ...[realField('lon', 8), realField('lat', 8), realField('northing', 3), realField('easting', 3)],
];

function recordOf({ kind, severity, sheet, neighbour, file, layer, wording, at }: Fault, lang: Language) {
  const [easting, northing] = at && at.crs.kind !== 'geographic' ? at.position : [];
  const { lon, lat } = (at && placeOf(at)) ?? {};
  return {
    severity: severity ?? 'error',
    kind,
    code: sheet ? sheetCode(sheet) : null,
    neighbour: neighbour && sheetCode(neighbour),
    file: file ?? null,
    layer: layer || undefined,
    message: inWords(wording, lang),
    ...{ lon, lat, northing, easting },
  };
}

function cellsOf(fault: Fault, lang: Language): Cell[] {
  const record = { ...recordOf(fault, lang), ...(lang === 'zh' && { kind: FAULT_KINDS[fault.kind][1] }) };
  return Object.values(record).map((cell) => cell ?? null);
}

function centreOf(sheet: Sheet | undefined) {
  if (!sheet || !isPlaced(sheet)) return undefined;
  const [west, south, east, north] = sheetBounds(sheet);
  return { lon: (west + east) / 2, lat: (south + north) / 2 };
}

export function summaryOf({ faults, sheets }: Inspected): Wording {
  const warnings = faults.filter(({ severity }) => severity).length;
  const [errors, count] = [faults.length - warnings, sheets.length];
  return [
    `${counted(count, 'sheet', 'no')} checked: ${counted(errors, 'error', 'no')}, ${counted(warnings, 'warning', 'no')}.`,
    `共检查 ${grouped(count)} 幅：错误 ${grouped(errors)} 处，警告 ${grouped(warnings)} 处。`,
  ];
}

function asText(inspected: Inspected, lang: Language): string {
  const rows = inspected.faults.map(({ severity, kind, sheet, file, layer, wording }) => [
    say(SEVERITIES[severity ?? 'error'], lang).toLowerCase(),
    lang === 'zh' ? FAULT_KINDS[kind][1] : kind,
    sheet ? sheetCode(sheet) : '',
    [file, layer && !file?.includes(layer) ? layer : ''].filter(Boolean).join(' '),
    inWords(wording, lang),
  ]);
  const remarks = inspected.remarks.map((note) => `${inWords(note, lang)}\n`).join('');
  return `${textTable(rows, { align: 'l' })}${remarks}${say(summaryOf(inspected), lang)}\n`;
}

/** Points in the delivery's own coordinates, so that they lie on its data. A finding with no place of its own is at its sheet's centre. */
function errorLayer(
  { faults, lead, datum }: Inspected,
  format: FeatureFormat,
  options: ResultOptions,
  context: Context,
) {
  const own = lead && lead.crs.kind !== 'other' ? inZoneOf(lead.crs, lead.position) : geographicCrs(datum);
  const crs: Crs = IN_WGS84.includes(format) ? geographicCrs('wgs84') : own;
  const converters = new Map<Crs, (position: Position) => Position>();
  const degrees = geographicCrs(datum);
  const from = (source: Crs) =>
    converters.get(source) ??
    converters
      .set(source, createConverter(source, crs, { shift: options.shift, onNote: context.onNote }).forward)
      .get(source)!;
  function positionOf({ at, sheet }: Fault): Position | undefined {
    if (at) return from(at.crs)(at.position);
    if (sheet?.layout && (!isPlaced(sheet) || crs.kind === 'local')) {
      const { west, south, east, north } = sheetGridBounds(sheet);
      return (
        lead && from(lead.crs)([prefixMetres(lead.position[0]! - west + 1e5) + (west + east) / 2, (south + north) / 2])
      );
    }
    const centre = centreOf(sheet);
    return centre && from(degrees)([centre.lon, centre.lat]);
  }
  const rows = faults.map((fault) => {
    let coordinates: Position | undefined;
    try {
      coordinates = positionOf(fault);
    } catch (error) {
      // Coordinates that are on no part of the earth leave the finding without a point.
      if (!(error instanceof NeatlineError)) throw error;
    }
    const geometry = coordinates ? { type: 'Point' as const, coordinates } : null;
    const label = `${say(FAULT_KINDS[fault.kind], context.lang)}: ${inWords(fault.wording, context.lang)}`;
    return { cells: cellsOf(fault, context.lang), geometry, label, layer: fault.kind, scale: fault.sheet?.scale };
  });
  const isStated = crs !== own || lead?.crs.origin.datum !== 'default' || options.datum;
  const table = {
    name: 'findings',
    fields: FIELDS,
    crs: isStated ? labelOfCrs(crs, [[0, 0]]) : undefined,
    batches: [rows],
  };
  return writeFeatures(table, { ...writerSettings(options, context), format });
}

export async function resultOf(inspected: Inspected, options: ResultOptions, context: Context): Promise<Output> {
  const [{ faults, sheets, datum }, { format = 'text', textLang }] = [inspected, context];
  context.found({ kind: 'sheets', sheets: sheets.filter(isPlaced), datum });
  for (const [index, { severity = 'error' as const, wording, at, sheet }] of context.watched ? faults.entries() : []) {
    context.found({
      kind: 'fault',
      index,
      severity,
      wording,
      place: (at && placeOf(at)) ?? centreOf(sheet),
      datum: at?.crs.datum ?? datum,
    });
  }
  async function written(): Promise<Output> {
    if (format === 'text') return oneFile(format, [asText(inspected, textLang)]);
    if (format === 'json') return jsonResult([faults.map((fault) => recordOf(fault, textLang))]);
    if (format === 'pdf')
      return (await import('./report.js')).reportOf(inspected, summaryOf(inspected), options, context);
    if (!isTableFormat(format))
      return { format, files: await errorLayer(inspected, format as FeatureFormat, options, context) };
    const batches = [faults.map((fault) => ({ cells: cellsOf(fault, options.headings ?? textLang) }))];
    return {
      format,
      files: writeTable({ name: 'findings', fields: FIELDS, batches }, { ...writerSettings(options, context), format }),
    };
  }
  return {
    ...(await written()),
    summary: () => summaryOf(inspected),
    hasErrors: faults.some(({ severity }) => !severity),
  };
}
