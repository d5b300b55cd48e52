// What stands above and below the frame, where Chinese topographic sheets have it.
import type { SheetDetails } from '../../../sheets/describe.js';
import { formatScale } from '../../../sheets/scales.js';
import { type Box, type Color, onLayer, PAPER_LAYER, type Shape, segment, text } from '../../page.js';
import { fitText, wrapText } from '../../text.js';
import { adjoiningChart } from '../adjoining.js';
import { sheetName, sizeText, twinOf } from '../facts.js';
import { edgeAngle } from '../figures.js';
import { NORTH_DIAGRAM, northDiagram } from '../north-diagram.js';
import type { Job } from '../options.js';
import { scaleBar } from '../scale-bar.js';
import { bandDivision, type Frame } from './border.js';
import { pointSymbol } from './control-points.js';
import type { AdjacentGrid } from './grid.js';
import { SLOPE_SCALE } from './slope-scale.js';

/** Millimetres. Beside a narrower frame, the margins' contents stand out on both sides. */
export const MIN_WIDTH = 320;
/** From the middle to the slope scale, which stands between the scale bar and the north diagram. */
export const SLOPE_OFFSET = 62;
export const WIDTH_WITH_SLOPE = 2 * (SLOPE_OFFSET + SLOPE_SCALE.width + 6 + NORTH_DIAGRAM.width);
export const TOP_HEIGHT = 24;
export const BOTTOM_HEIGHT = 36;

const CHART_WIDTH = 72;
const NOTE = { size: 2.6, leading: 4 };

/** The adjoining sheets on the left, the name and code in the middle, its other Chinese code on the right. */
export function topMargin({ sheet, job }: Frame, details: SheetDetails, box: Box): Shape[] {
  const { left, right, top, bottom } = box;
  const middle = (left + right) / 2;
  const room = right - left - 2 * (CHART_WIDTH + 8);
  const centred = (words: string, y: number, size: number, bold = false) =>
    fitText(text(words, middle, y, { size, align: 'center', bold }), room, job.font, 4);
  const name = sheetName(sheet, job);
  const twin = twinOf(sheet.system);
  const other = twin && details.codes[twin];
  return [
    ...adjoiningChart(sheet, { ...box, right: left + CHART_WIDTH }, job),
    ...(name
      ? [centred(name, top + 12.5, 11, true), centred(details.code, bottom - 2, 5.5)]
      : [centred(details.code, bottom - 5, 10, true)]),
    ...(other
      ? [text(job.terms.systems[twin] + job.terms.colon + other, right, bottom - 1, { size: 3.4, align: 'right' })]
      : []),
  ];
}

export interface GridFacts {
  spacing: number;
  adjacent: readonly AdjacentGrid[];
  /** Whether some lines lie too far from their central meridian to have a prefixed easting. */
  beyond: boolean;
}

function noteLines(frame: Frame, details: SheetDetails, { spacing, adjacent, beyond }: GridFacts): [string, Color?][] {
  const { terms, adjacentGrid = 'ticks' } = frame.job;
  const { colon, comma } = terms;
  const { datum, bounds, zones, scale } = details;
  const { epsg } = zones[0]!;
  const [lon, lat] = (['lon', 'lat'] as const).map((axis) => {
    const seconds = bandDivision(frame, axis, scale);
    return seconds >= 60 ? `${seconds / 60}′` : `${seconds}″`;
  });
  const [west, south, east, north] = bounds.map((degrees, i) => edgeAngle(degrees, i % 2 ? 'lat' : 'lon'));
  const interval = spacing >= 1000 ? `${spacing / 1000} km` : `${spacing} m`;
  return [
    [terms.datumNote(terms.datumName(datum), terms.ellipsoidOf(datum))],
    [`${terms.projectionOf(zones[0]!)}${comma}${terms.zoneInFull(zones[0]!)}${epsg ? ` (EPSG:${epsg})` : ''}`],
    [`${terms.gridNote(interval)}${terms.semicolon}${terms.borderNote(lon === lat ? lon! : terms.byAxis(lon!, lat!))}`],
    ...adjacent.map(({ zone, color }): [string, Color] => [
      `${terms.adjacentNote[adjacentGrid]}${colon}${terms.zoneInFull(zone)}`,
      color,
    ]),
    ...(beyond ? [[terms.signedEastings] as [string]] : []),
    [`${terms.extent}${colon}${west} – ${east}${comma}${south} – ${north}`],
    [`${terms.neatLine}${colon}${sizeText(details.sizeCm, terms)}`],
  ];
}

/** The datum and the other notes, then `more`, from a top left corner, for margins `width` wide. */
export function notes(frame: Frame, details: SheetDetails, grid: GridFacts, width: number, more: readonly string[]) {
  const lines = [...noteLines(frame, details, grid), ...more.map((words): [string, Color?] => [words])];
  const rows = lines.flatMap(([words, color], i) =>
    wrapText(words, NOTE.size, width / 2 - 60, frame.job.font).map((row) => ({ row, color, bold: i === 0 })),
  );
  return {
    height: rows.length * NOTE.leading,
    draw: (left: number, top: number): Shape[] =>
      rows.map(({ row, ...style }, i) => text(row, left, top + 3 + i * NOTE.leading, { size: NOTE.size, ...style })),
  };
}

export function printerCheck(right: number, y: number, paper: string, { terms }: Job): Shape[] {
  const ticks = Array.from({ length: 11 }, (_, i) =>
    segment(right - i * 10, y, right - i * 10, y - (i % 5 ? 1.2 : 2.2)),
  );
  return [
    segment(right - 100, y, right, y),
    ...ticks,
    text(terms.printerCheck(paper), right - 50, y + 3.3, { size: 2.3, align: 'center' }),
  ];
}

/** The scale in the middle, and the north diagram and the printer check on the right. */
export function bottomMargin(
  { job }: Frame,
  details: SheetDetails,
  box: Box,
  paper: string,
  hasPoints: boolean,
  declination?: number,
): Shape[] {
  const { left, right, top } = box;
  const middle = (left + right) / 2;
  const keyLeft = middle - job.font.measure(job.terms.controlPoint, NOTE.size) / 2;
  const key = [
    ...pointSymbol([keyLeft - 2, top + 23]),
    text(job.terms.controlPoint, keyLeft + 2, top + 22.7, { size: NOTE.size, level: 'middle' }),
  ];
  return [
    text(formatScale(details.scale), middle, top + 5.5, { size: 5.5, align: 'center', bold: true }),
    ...scaleBar(details.scale, middle, top + 13.5, 100, job),
    ...(hasPoints ? key : []),
    ...northDiagram(details.zones, right - NORTH_DIAGRAM.width, top, job, declination),
    ...onLayer(PAPER_LAYER, printerCheck(right, top + BOTTOM_HEIGHT - 4, paper, job)),
  ];
}
