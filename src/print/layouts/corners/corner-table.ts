import type { Corner, SheetDetails } from '../../../sheets/describe.js';
import { type Box, type Shape, segment, text } from '../../page.js';
import { fitText } from '../../text.js';
import { fixed, meridianName, signed, signedAngle } from '../figures.js';
import type { Job } from '../options.js';

/** Millimetres. Headings take two lines: the quantity and its unit. */
export const HEADING_HEIGHT = 9.5;

/** The four corners in each zone: in metres, and in centimetres at the sheet's scale. */
export function cornerTable({ zones, scale }: SheetDetails, box: Box, decimals: number, { terms, font }: Job): Shape[] {
  const rowHeight = (box.bottom - box.top - HEADING_HEIGHT) / (4 * zones.length);
  const size = Math.min(2.8, rowHeight * 0.78);
  const onPaper = (metres: number) => (metres * 100) / scale;
  type Point = (typeof zones)[number]['corners'][Corner];
  // Heading, unit, share of the width, value.
  const columns: [string, string, number, (point: Point) => string][] = [
    [terms.northing, 'm', 25, (point) => fixed(point.northing, decimals)],
    [terms.easting, 'm', 26, ({ easting }) => (easting === null ? '—' : fixed(easting, decimals))],
    [terms.naturalEasting, 'm', 25, (point) => signed(point.naturalEasting, decimals)],
    [terms.convergence, 'γ', 22, (point) => signedAngle(point.convergence)],
    [terms.plotX, 'cm', 22, (point) => fixed(onPaper(point.northing), 2)],
    [terms.plotY, 'cm', 20, (point) => signed(onPaper(point.naturalEasting), 2)],
  ];
  const [zoneX, cornerX, numbersX] = [box.left + 1.5, box.left + 25, box.left + 36];
  const unit = (box.right - numbersX) / columns.reduce((sum, column) => sum + column[2], 0);
  const rule = (y: number, width: number) => segment(box.left, y, box.right, y, { width });
  const rowY = (row: number) => box.top + HEADING_HEIGHT + row * rowHeight;
  const heading = { size: 2.6, level: 'middle' } as const;
  const body = { size, level: 'middle' } as const;

  const shapes: Shape[] = [
    rule(box.top, 0.3),
    rule(box.bottom, 0.3),
    text(terms.zone, zoneX, box.top + 3, heading),
    text(terms.corner, cornerX, box.top + 3, heading),
  ];
  const cells = (
    y: number,
    style: typeof body | typeof heading,
    content: (column: (typeof columns)[number]) => string,
  ) => {
    let right = numbersX;
    for (const column of columns) {
      right += column[2] * unit;
      shapes.push(
        fitText(text(content(column), right - 1.5, y, { ...style, align: 'right' }), column[2] * unit - 2, font),
      );
    }
  };
  cells(box.top + 3, heading, (column) => column[0]);
  cells(box.top + 6.7, heading, (column) => column[1]);
  for (const [i, zone] of zones.entries()) {
    shapes.push(rule(rowY(4 * i), 0.15));
    const about = [terms.zoneName(zone), meridianName(zone.centralMeridian), zone.epsg && `EPSG:${zone.epsg}`];
    for (const [j, [corner, name]] of Object.entries(terms.corners).entries()) {
      const y = rowY(4 * i + j + 0.5);
      if (about[j])
        shapes.push(
          fitText(text(about[j], zoneX, y, { ...body, bold: i === 0 && j === 0 }), cornerX - zoneX - 1, font),
        );
      shapes.push(text(name, cornerX, y, body));
      cells(y, body, (column) => column[3](zone.corners[corner as Corner]));
    }
  }
  return shapes;
}
