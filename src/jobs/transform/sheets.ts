// Old sheets on the new datum: their corners, offsets and the new sheets that they overlap.

import type { TransformedPoint } from '../../crs/fit/transform.js';
import { badOption } from '../../errors.js';
import type { FileFormat } from '../../formats/file-formats.js';
import { integerField, realField, textField } from '../../formats/table/fields.js';
import { isTableFormat, writeTable } from '../../formats/table/write-table.js';
import { writeFeatures } from '../../formats/write-features.js';
import { placingOf } from '../../layers/transformations/transform-features.js';
import { formatScale } from '../../sheets/scales.js';
import { type TransformedSheet, transformSheet } from '../../sheets/transform-sheet.js';
import type { Language } from '../../wording.js';
import type { JobInput } from '../core/files.js';
import type { Output } from '../core/job.js';
import { readSheets } from '../input/sheets.js';
import { jsonResult, oneFile, writerSettings } from '../output/result.js';
import { datumText, fixed, signed, zoneText } from '../text/numbers.js';
import { textTable } from '../text/table.js';
import { wordsIn } from '../text/words.js';
import { type Request, wantsDegrees } from './request.js';

const CORNERS = { nw: '西北', ne: '东北', sw: '西南', se: '东南' };

function sheetText(
  { code, scale, fromDatum, toDatum, zone, corners, overlaps }: TransformedSheet,
  lang: Language,
): string {
  const t = wordsIn(lang);
  const rows = Object.entries(corners).map(([corner, { from, to, offset, displacement }]) => [
    t(corner.toUpperCase(), CORNERS[corner as keyof typeof CORNERS]),
    ...[from, to].flatMap(({ northing, easting }) => [fixed(northing), fixed(easting)]),
    ...[offset, displacement].flatMap(({ northing, easting }) => [signed(fixed(northing)), signed(fixed(easting))]),
  ]);
  const headings = [
    t('Corner', '图廓点'),
    t('old x', '原 x'),
    t('old y', '原 y'),
    t('new x', '新 x'),
    t('new y', '新 y'),
    'Δx',
    'Δy',
    t('north', '北移'),
    t('east', '东移'),
  ];
  const shares = overlaps.map((other) => [
    other.code,
    other.share < 5e-5 ? '<0.01%' : `${fixed(other.share * 100, 2)}%`,
  ]);
  const [from, to] = [fromDatum, toDatum].map((datum) =>
    datum ? datumText(datum, lang) : t('datum not stated', '未指定坐标系'),
  );
  return [
    `${code}  ${formatScale(scale)}  ${from} → ${to}\n${zone ? `${zoneText(zone, null, lang)}\n` : ''}`,
    textTable([headings, ...rows], { align: 'lr', indent: '  ' }),
    t(
      'In metres. Δx and Δy are new minus old. North and east are offsets from the same sheet’s corner on the new datum.\n',
      '单位为米。Δx、Δy 为新坐标减原坐标；北移、东移为原图廓点相对于新坐标系同名图幅图廓点的位移。\n',
    ),
    t('New sheets, with the share of this one on each\n', '涉及的新图幅及本幅落在其中的比例\n'),
    textTable(shares, { align: 'lr', indent: '  ' }),
  ].join('');
}

const metres = (...prefixes: string[]) =>
  prefixes.flatMap((prefix) => [realField(`${prefix}_northing`, 4), realField(`${prefix}_easting`, 4)]);
const overlapText = ({ overlaps }: TransformedSheet) => overlaps.map(({ code }) => code).join(' ');

export async function transformSheets(
  inputs: JobInput[],
  { transformation, transformer, options, context }: Request,
): Promise<Output> {
  const { format = 'text', textLang, onNote } = context;
  const { inverse, fromDatum, toDatum, zoneWidth, system } = options;
  if (format === 'cass' || format === 'land-survey')
    throw badOption([`Sheets cannot be written as ${format}.`, `图幅不能写成 ${format}。`]);
  // The transformation gives the datum, so none is assumed.
  const input = await readSheets(
    inputs,
    { ...options, datum: transformer.source.datum ?? 'cgcs2000', datumIsDefault: false },
    context,
  );
  const sheets: TransformedSheet[] = [];
  for await (const batch of input.batches) {
    for (const sheet of batch)
      sheets.push(
        await transformSheet(sheet, transformation, { inverse, fromDatum, toDatum, zoneWidth, system, onNote }),
      );
    context.signal?.throwIfAborted();
  }
  const [first] = sheets;
  if (!first) return { format, files: [] };
  if (format === 'json') return jsonResult([sheets.map(({ outline, ...sheet }) => sheet)]);
  if (format === 'text') return oneFile(format, [sheets.map((sheet) => sheetText(sheet, textLang)).join('\n')]);
  const settings = { ...writerSettings(options, context), format: format as FileFormat };
  if (isTableFormat(settings.format)) {
    const fields = [
      textField('code'),
      textField('corner'),
      ...metres('from', 'to', 'offset', 'displacement'),
      integerField('zone'),
      textField('from_datum'),
      textField('to_datum'),
      textField('overlaps'),
    ];
    const rows = sheets.flatMap((sheet) =>
      Object.entries(sheet.corners).map(([corner, { from, to, offset, displacement }]) => ({
        cells: [
          sheet.code,
          corner,
          ...[from, to, offset, displacement].flatMap(({ northing, easting }) => [northing, easting]),
          sheet.zone?.number ?? null,
          sheet.fromDatum,
          sheet.toDatum,
          overlapText(sheet),
        ],
      })),
    );
    return {
      format,
      files: await writeTable({ name: 'corners', fields, batches: [rows] }, { ...settings, format: settings.format }),
    };
  }
  const [start] = first.outline as [TransformedPoint];
  const { crs, position } = placingOf(
    start,
    wantsDegrees(format, start, format !== 'dxf' && start.lon !== undefined, options),
  );
  const rows = sheets.map((sheet) => ({
    cells: [sheet.code, sheet.fromDatum, overlapText(sheet)],
    geometry: { type: 'Polygon' as const, coordinates: [sheet.outline.map(position)] },
    label: sheet.code,
    layer: 'FRAME',
  }));
  return {
    format,
    files: await writeFeatures(
      { name: 'old_sheets', fields: ['code', 'from_datum', 'overlaps'].map(textField), crs, batches: [rows] },
      settings,
    ),
  };
}
