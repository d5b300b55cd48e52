// One page of an atlas: the map with its grid, and round it the grid's values, the adjoining pages, the scale and the norths.

import { createConverter } from '../../../crs/convert.js';
import type { Datum } from '../../../crs/datums.js';
import { falseEasting } from '../../../crs/eastings.js';
import { zoneProjection } from '../../../crs/planes/projection.js';
import type { Bounds, LonLat } from '../../../geodesy/degrees.js';
import { formatAngle } from '../../../geodesy/format-angle.js';
import { gridSpacing } from '../../../sheets/grid/grid-lines.js';
import { mgrsSquares } from '../../../sheets/grid/mgrs-squares.js';
import { multiples } from '../../../sheets/grid/rect-grid.js';
import type { Sheet } from '../../../sheets/lattice.js';
import { formatScale } from '../../../sheets/scales.js';
import { between, encloses } from '../../clip.js';
import type { Font } from '../../font.js';
import { drawMap, overImagery } from '../../map/draw-map.js';
import { graticuleShapes } from '../../map/graticule.js';
import { legendStrip } from '../../map/legend.js';
import type { MapFrame } from '../../map/map-frame.js';
import { meets } from '../../map/page-parts.js';
import type { Box, Page, PagePoint, Shape } from '../../page.js';
import { BLACK, boxAround, boxesMeet, cornersOfBox, polygon, rectangle, segment, text, turnTexts } from '../../page.js';
import { fitText } from '../../text.js';
import { controlPoints, liesOn } from '../frame/control-points.js';
import { gridNumber, numberShapes, numberWidths } from '../frame/grid-numbers.js';
import { pageGround } from '../frame/ground.js';
import { magneticNorth } from '../frame/magnetic.js';
import { NORTH_DIAGRAM, northDiagram } from '../north-diagram.js';
import type { Job } from '../options.js';
import type { PaperSize } from '../paper.js';
import { scaleBar } from '../scale-bar.js';
import type { Space } from '../space.js';
import { createSpace } from '../space.js';
import type { AtlasMap } from './plan.js';

/** Millimetres from the paper's edge to the map. Under it are the scale and the north diagram, and then any legend. */
export const MARGINS = { side: 17, top: 25, bottom: 44, legend: 14 };

/** The page layout of an atlas. `atlasPages` computes it by default. */
export interface Atlas {
  maps: readonly AtlasMap[];
  frames: readonly (MapFrame & { neatLine: Box })[];
  paper: PaperSize;
  datum: Datum;
  scale: number;
}

/** A round number of metres that is 15 to 100 mm on paper, and a power of ten if one is. */
function usualSpacing(scale: number): number {
  const least = 0.015 * scale;
  const power = 10 ** Math.ceil(Math.log10(least) - 1e-9);
  return power <= 0.1 * scale ? power : power / 5;
}

function grid(
  { box, neatLine, toPage }: Atlas['frames'][number],
  { zone }: AtlasMap,
  spacing: number,
  space: Space,
  font: Font,
) {
  const { left, top, right, bottom } = neatLine;
  const [lines, numbers]: [Shape[], Shape[]] = [[], []];
  for (const isEasting of [true, false]) {
    const values = isEasting ? multiples(box[0], box[2], spacing) : multiples(box[1], box[3], spacing);
    for (const [i, value] of values.entries()) {
      const [x, y] = toPage([value, value]);
      lines.push(isEasting ? segment(x, top, x, bottom, { width: 0.1 }) : segment(left, y, right, y, { width: 0.1 }));
      const full = gridNumber({ value, naturalValue: value - (isEasting ? falseEasting(zone) : 0) }, spacing);
      const number = full.alwaysFull || i === 0 || i === values.length - 1 ? full : { ...full, head: '' };
      const [head, tail] = numberWidths(number, font);
      const places: PagePoint[] = isEasting
        ? [
            [x, top - 2.4],
            [x, bottom + 2.6],
          ]
        : [
            [left - 2.4, y],
            [right + 2.6, y],
          ];
      for (const place of places) {
        const parts = turnTexts(
          numberShapes(number, place[0] + (head - tail) / 2, place[1], 0.05),
          place,
          isEasting ? 0 : 90,
        );
        if (space.place(...parts)) numbers.push(...parts);
      }
    }
  }
  return { lines, numbers };
}

/** The number of each page that goes on past an edge, in an arrow beside the stretch where it does. */
function adjoiningPages({ maps, frames }: Atlas, index: number, { font }: Job): Shape[] {
  const { neatLine, bounds, pageToPlane, crs } = frames[index]!;
  const [width, height] = [bounds[2] - bounds[0], bounds[3] - bounds[1]];
  const around: Bounds = [bounds[0] - width, bounds[1] - height, bounds[2] + width, bounds[3] + height];
  const near = [...frames.keys()].filter((i) => i !== index && meets(around, frames[i]!.bounds));
  const ways = near.map((i) => createConverter(crs, maps[i]!.crs).forward);
  const corners = cornersOfBox(neatLine);
  return corners.flatMap((from, side) => {
    const to = corners[(side + 1) % 4]!;
    const [ox, oy] = (
      [
        [-1, 0],
        [0, -1],
        [1, 0],
        [0, 1],
      ] as const
    )[side]!;
    const stations = Array.from({ length: 21 }, (_, k) => between(from, to, (k + 0.5) / 21));
    const found = near.map((page, k) => ({
      page,
      along: stations.filter(([x, y]) => {
        const [east, north] = ways[k]!(pageToPlane([x + 3 * ox, y + 3 * oy])) as [number, number];
        return meets(maps[page]!.box, [east, north, east, north]);
      }),
    }));
    const space = createSpace(font);
    return found
      .filter(({ along }) => along.length > 2)
      .sort((a, b) => b.along.length - a.along.length)
      .flatMap(({ page, along }) => {
        const [x, y] = between(along[0]!, along.at(-1)!, 0.5);
        const at = (out: number, across: number): PagePoint => [x + out * ox - across * oy, y + out * oy + across * ox];
        const label = text(`${page + 1}`, ...at(6.8, 0), {
          size: 3,
          bold: true,
          align: 'center',
          level: 'middle',
          rotate: ox ? 90 : 0,
        });
        const half = font.measure(label.text, label.size) / 2 + 2.4;
        if (!space.isFree(boxAround([at(5, -half - 2), at(9, half + 2)]))) return [];
        space.take(boxAround([at(5, -half - 2), at(9, half + 2)]));
        const arrow = (across: number) =>
          polygon([at(5.8, across - 1.1), at(7.9, across), at(5.8, across + 1.1)], { fill: BLACK, width: 0 });
        return [label, arrow(-half), arrow(half)];
      });
  });
}

function squareNames(frame: MapFrame, { zone }: AtlasMap, datum: Datum, space: Space): Shape[] {
  const style = { size: 4.5, align: 'center', level: 'middle', bold: true, color: '#0b4f9e' } as const;
  return mgrsSquares(frame.bounds, datum)
    .filter(({ gridZone }) => Number.parseInt(gridZone, 10) === zone.number)
    .map(({ gridZone, letters, lon, lat }) =>
      text(`${gridZone} ${letters}`, ...frame.planeToPage(frame.toCrs!([lon, lat])), style),
    )
    .filter(
      (label) =>
        encloses(
          frame.ring,
          boxAround([
            [label.x - 8, label.y - 3],
            [label.x + 8, label.y + 3],
          ]),
        ) && space.place(label),
    );
}

export function pageHeading(
  title: string | undefined,
  number: string,
  left: number,
  right: number,
  { font }: Job,
): Shape[] {
  return [
    ...(title ? [fitText(text(title, left, 13.5, { size: 5, bold: true }), right - left - 40, font, 3)] : []),
    text(number, right, 13.5, { size: 5, bold: true, align: 'right' }),
  ];
}

export async function mapPage(atlas: Atlas, index: number, job: Job): Promise<Page> {
  const { paper, datum, scale } = atlas;
  const [map, frame] = [atlas.maps[index]!, atlas.frames[index]!];
  const { terms, font } = job;
  const { left, right, bottom } = frame.neatLine;
  const { zone } = map;
  const [space, spacing] = [
    createSpace(font),
    gridSpacing({ scale } as Sheet, { spacing: job.spacing ?? usualSpacing(scale) }),
  ];
  const { inverse } = zoneProjection(zone, datum);
  const cornerAt = (point: PagePoint) => {
    const [x, northing] = frame.pageToPlane(point) as [number, number];
    const easting = x - falseEasting(zone);
    return { x: point[0], y: point[1], easting, northing, place: inverse({ easting, northing }) };
  };
  const corners = frame.ring.map(cornerAt);
  const middle = cornerAt(between(frame.ring[0]!, frame.ring[2]!, 0.5)).place;

  const { lines, numbers } = grid(frame, map, spacing, space, font);
  const toPage = ({ lon, lat }: LonLat) => frame.planeToPage(frame.toCrs!([lon, lat]));
  const points = job.points?.filter(
    (point) => liesOn(frame.bounds, point) && boxesMeet(boxAround([toPage(point)]), frame.neatLine),
  );
  const marks = [
    ...lines,
    ...controlPoints(points ?? [], `${index + 1}`, { toPage, space, job, ring: () => [...frame.ring] }),
    ...(job.grid === 'mgrs' ? squareNames(frame, map, datum, space) : []),
    ...graticuleShapes(frame, space, job),
  ];
  const content = await drawMap(job.layers ?? [], frame, space, job);
  const magnetic = magneticNorth(middle, middle.convergence, job);
  const [foot, room] = [bottom + 10, right - left - NORTH_DIAGRAM.width];
  const hasDiagram = room > 60;
  const width = hasDiagram ? Math.min(110, room - 4) : right - left - 34;
  const interval = spacing >= 1000 ? `${spacing / 1000} km` : `${spacing} m`;
  const { lon, lat } = corners[0]!.place;
  const notes = [
    [terms.datumName(datum), terms.zoneInFull(zone)].join(terms.comma),
    terms.gridNote(interval),
    `${terms.corners.sw}${terms.colon}${formatAngle(lat, { axis: 'lat' })} ${formatAngle(lon, { axis: 'lon' })}`,
    ...(magnetic ? [magnetic.note] : []),
  ];
  const diagram = northDiagram(
    [{ ...zone, meanConvergence: middle.convergence }],
    right - (hasDiagram ? NORTH_DIAGRAM.width : 32),
    foot,
    job,
    magnetic?.declination,
  );
  return {
    width: paper.width,
    height: paper.height,
    title: `${index + 1}`,
    images: content.images,
    shapes: [
      ...content.shapes,
      ...overImagery(marks, content),
      rectangle(frame.neatLine, { width: 0.3 }),
      ...numbers,
      ...adjoiningPages(atlas, index, job),
      ...pageHeading(job.title, `${index + 1} / ${atlas.maps.length}`, left, right, job),
      text(formatScale(scale), left, foot + 3, { size: 3.6, bold: true }),
      ...scaleBar(scale, left + (width - 10) / 2 + 1, foot + 8.5, width - 12, job),
      ...notes.map((row, i) => fitText(text(row, left, foot + 14 + 3.5 * i, { size: 2.4 }), width, font)),
      // On narrow paper the diagram goes without its caption.
      ...diagram.filter((shape) => hasDiagram || shape.type !== 'text' || shape.x < right),
      ...legendStrip(content, right - left, 2, job).draw(left, foot + 27),
    ],
    ground: pageGround(
      corners.map((corner) => ({ ...corner, place: { lon: corner.place.lon, lat: corner.place.lat } })),
      zone,
      datum,
      job.eastings,
    ),
  };
}
