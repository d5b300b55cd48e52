import type { AnyZone } from '../../../crs/eastings.js';
import { describeSheet, type SheetDetails } from '../../../sheets/describe.js';
import type { Sheet } from '../../../sheets/lattice.js';
import { formatScale } from '../../../sheets/scales.js';
import { type Page, type Shape, segment, text } from '../../page.js';
import { fitText, wrapText } from '../../text.js';
import { adjoiningChart } from '../adjoining.js';
import { bookmark, namedCodes, sheetName, sizeText } from '../facts.js';
import { fixed, squareKilometres } from '../figures.js';
import { NORTH_DIAGRAM, northDiagram } from '../north-diagram.js';
import type { Job } from '../options.js';
import { portrait } from '../paper.js';
import { cornerTable, HEADING_HEIGHT } from './corner-table.js';
import { sketch } from './sketch.js';

// Millimetres on A4. The left margin is the wider, for the binder.
export const [LEFT, RIGHT] = [20, 196];
const MIDDLE = (LEFT + RIGHT) / 2;
const SKETCH_TOP = 72;
const CHART_TOP = 243;
const NOTE = { size: 2.3, leading: 3.5 };

export const caption = (words: string, x: number, y: number) => text(words, x, y, { size: 3, bold: true });

export function heading(sheet: Sheet, { code }: { code: string }, job: Job): Shape[] {
  const { terms, font } = job;
  const name = sheetName(sheet, job);
  const codeText = fitText(text(code, LEFT, 30, { size: 7.5, bold: true }), (RIGHT - LEFT) * 0.6, font);
  const room = RIGHT - LEFT - font.measure(code, codeText.size) - 8;
  return [
    text(terms.cornersTitle, LEFT, 19, { size: 4.2 }),
    text(formatScale(sheet.scale), RIGHT, 19, { size: 4.2, align: 'right' }),
    codeText,
    ...(name
      ? [
          fitText(
            text(name, RIGHT, 30, { size: 7, align: 'right', bold: font.measure(name, 5) < room }),
            room,
            font,
            2.8,
          ),
        ]
      : []),
    segment(LEFT, 34, RIGHT, 34, { width: 0.5 }),
  ];
}

function particulars(details: SheetDetails, { terms, font }: Job): Shape[] {
  const { datum, scale, areaM2 } = details;
  const [own, ...adjacent] = details.zones;
  const hectares = `${fixed(areaM2 / 1e4, scale >= 10_000 ? 2 : 4)} ${terms.hectares}`;
  // The more there are, the less is said of each.
  const briefly = [terms.zoneInFull, terms.zoneName][adjacent.length - 1] ?? (({ number }: AnyZone) => String(number));
  const neighbours = adjacent.map(briefly).join(terms.comma);
  const column = (rows: string[][], left: number, indent: number, right: number) =>
    rows.flatMap(([label, value], i) => [
      text(label!, left, 40.5 + i * 5, { size: 2.6, color: '#444444' }),
      fitText(text(value!, left + indent, 40.5 + i * 5, { size: 2.9 }), right - left - indent, font, 2),
    ]);
  const ofSheet = [
    ...namedCodes(details, terms),
    [terms.scale, formatScale(scale)],
    [terms.area, `${squareKilometres(areaM2, scale)} km² (${hectares})`],
  ];
  const ofGrid = [
    [terms.datum, terms.datumName(datum)],
    [terms.ellipsoid, terms.ellipsoidOf(datum)],
    [terms.projection, terms.projectionOf(own!)],
    [terms.zone, terms.zoneInFull(own!)],
    ...(neighbours ? [[terms.adjacentZone, neighbours]] : []),
  ];
  return [...column(ofSheet, LEFT, 19, MIDDLE - 4), ...column(ofGrid, MIDDLE, 21, RIGHT)];
}

function notes({ zones, nominalSizeCm }: SheetDetails, { terms, font }: Job): string[] {
  const beyond = zones.some((zone) => Object.values(zone.corners).some((corner) => corner.easting === null));
  return [
    terms.cornersNote(zones[0]!),
    ...(beyond ? [terms.noEasting] : []),
    `${terms.nominalSize}${terms.colon}${sizeText(nominalSizeCm, terms)}`,
  ].flatMap((paragraph) => wrapText(paragraph, NOTE.size, RIGHT - LEFT, font));
}

export function signatures({ terms, font }: Job): Shape[] {
  const width = (RIGHT - LEFT + 8) / terms.signatures.length;
  return terms.signatures.flatMap((label, i) => {
    const x = LEFT + i * width;
    return [text(label, x, 283, { size: 3 }), segment(x + font.measure(label, 3) + 2, 283.6, x + width - 8, 283.6)];
  });
}

/** One A4 page with all that is needed to plot a sheet's frame by hand. */
export function cornerPage(sheet: Sheet, job: Job): Page {
  const { terms } = job;
  const details = describeSheet(sheet, job);
  const decimals = job.decimals ?? (sheet.scale >= 10_000 ? 1 : 3);
  const noteLines = notes(details, job);
  // The table grows upwards with the number of zones, and the sketch has what is left.
  const tableBottom = CHART_TOP - 10.5 - noteLines.length * NOTE.leading;
  const rowsHeight = Math.min(4 * details.zones.length * (details.zones.length > 2 ? 4.2 : 5.6), tableBottom - 136);
  const tableTop = tableBottom - HEADING_HEIGHT - rowsHeight;
  const slack = Math.max(0, tableTop - 9 - SKETCH_TOP - 84) / 2;
  const across = { left: LEFT, right: RIGHT };
  const { width, height } = portrait('A4');
  return {
    width,
    height,
    title: bookmark(sheet, job),
    shapes: [
      ...heading(sheet, details, job),
      ...particulars(details, job),
      segment(LEFT, 64, RIGHT, 64),
      caption(terms.sketch, LEFT, SKETCH_TOP - 2.5),
      ...sketch(details, { ...across, top: SKETCH_TOP + 1 + slack, bottom: tableTop - 8 - slack }, decimals, job),
      caption(terms.cornerTable, LEFT, tableTop - 2),
      ...cornerTable(details, { ...across, top: tableTop, bottom: tableBottom }, decimals, job),
      ...noteLines.map((row, i) => text(row, LEFT, tableBottom + 4.5 + i * NOTE.leading, { size: NOTE.size })),
      caption(terms.adjoining, LEFT, CHART_TOP - 2),
      ...adjoiningChart(sheet, { left: LEFT, right: LEFT + 81, top: CHART_TOP, bottom: CHART_TOP + 28.5 }, job),
      caption(terms.north, RIGHT - NORTH_DIAGRAM.width, CHART_TOP - 2),
      ...northDiagram(details.zones, RIGHT - NORTH_DIAGRAM.width, CHART_TOP + 2, job),
      ...signatures(job),
    ],
  };
}
