import { type Corner, gridLines, neatLine, project, type Sheet, type SheetDetails, type SheetOptions } from 'neatline';
import { edgeText } from '../text/format.js';
import { t } from '../text/index.js';

const WIDTH = 368;
const HEIGHT = 222;
/** Room for the labels beside and above the sheet. */
const MARGIN = { x: 80, y: 22 };
/** A grid with more lines than this is thinned, or it would be a grey wash. */
const MAX_LINES = 30;

type Point = [x: number, y: number];

const middle = (a: Point, b: Point): Point => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
const path = (points: Point[]) => `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;

function text([x, y]: Point, dx: number, dy: number, anchor: string, kind: string, content: string) {
  return (
    <text x={x + dx} y={y + dy} text-anchor={anchor} class={kind}>
      {content}
    </text>
  );
}

/** The sheet upright, as it is printed, with its grids, the angles of its edges and its sizes in centimetres. */
export function Sketch({ sheet, details, options }: { sheet: Sheet; details: SheetDetails; options: SheetOptions }) {
  const { bounds, datum, sizeCm, gridBounds, zones } = details;
  const meridian = (bounds[0] + bounds[2]) / 2;
  const { west, south, east, north } = gridBounds ?? {
    west: bounds[0],
    south: bounds[1],
    east: bounds[2],
    north: bounds[3],
  };
  /** With eastings from the middle of the sheet. */
  function plane(lon: number, lat: number) {
    if (!sheet.layout) return project({ lon, lat }, { datum, centralMeridian: meridian });
    const { northing, easting } = project({ lon, lat }, { datum, plane: sheet.layout.plane });
    return { northing, naturalEasting: easting! - (west + east) / 2 };
  }
  const outline = neatLine(sheet);
  const projected = outline.map(({ lon, lat }) => plane(lon, lat));
  const northings = projected.map(({ northing }) => northing);
  const [bottom, top] = [Math.min(...northings), Math.max(...northings)];
  const halfWidth = Math.max(...projected.map(({ naturalEasting }) => naturalEasting));
  const factor = Math.min((WIDTH / 2 - MARGIN.x) / halfWidth, (HEIGHT - 2 * MARGIN.y) / (top - bottom));
  const at = (lon: number, lat: number): Point => {
    const { northing, naturalEasting } = plane(lon, lat);
    return [WIDTH / 2 + naturalEasting * factor, HEIGHT / 2 - (northing - (top + bottom) / 2) * factor];
  };
  const trace = (points: typeof outline) => path(points.map(({ lon, lat }) => at(lon, lat)));

  const usual = gridLines(sheet, options);
  const isDense = usual.filter(({ role }) => role === 'primary').length > MAX_LINES;
  const lines = isDense ? gridLines(sheet, { ...options, spacing: sheet.scale / 20 }) : usual;
  const corner = (name: Corner) => at(zones[0]!.corners[name].lon, zones[0]!.corners[name].lat);
  const [nw, ne, sw, se] = [corner('nw'), corner('ne'), corner('sw'), corner('se')];
  const [above, below] = gridBounds ? [middle(nw, ne), middle(sw, se)] : [at(meridian, north), at(meridian, south)];
  const edge = (value: number, axis: 'lon' | 'lat') => (gridBounds ? `${value / 1000}` : edgeText(value, axis));
  const cm = (side: keyof typeof sizeCm) => sizeCm[side].toFixed(2);
  return (
    <svg class="sketch" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={t('sketch', details.code)}>
      <path class="paper" d={`${trace(outline)}Z`} />
      {lines.map(({ role, vertices }) => (
        <path class={role} d={trace(vertices)} />
      ))}
      <path class="diagonal" d={path([sw, ne])} />
      <path class="outline" d={`${trace(outline)}Z`} />
      {[nw, ne, sw, se].map(([cx, cy]) => (
        <circle cx={cx} cy={cy} r={2.5} />
      ))}
      {text(nw, 0, -9, 'end', 'angle', edge(west, 'lon'))}
      {text(ne, 0, -9, 'start', 'angle', edge(east, 'lon'))}
      {text(sw, 0, 17, 'end', 'angle', edge(west, 'lon'))}
      {text(se, 0, 17, 'start', 'angle', edge(east, 'lon'))}
      {text(nw, -7, 9, 'end', 'angle', edge(north, 'lat'))}
      {text(ne, 7, 9, 'start', 'angle', edge(north, 'lat'))}
      {text(sw, -7, -2, 'end', 'angle', edge(south, 'lat'))}
      {text(se, 7, -2, 'start', 'angle', edge(south, 'lat'))}
      {text(above, 0, -8, 'middle', 'size', cm('north'))}
      {text(below, 0, 17, 'middle', 'size', cm('south'))}
      {text(middle(nw, sw), -7, 4, 'end', 'size', cm('west'))}
      {text(middle(ne, se), 7, 4, 'start', 'size', cm('east'))}
      {text(middle(sw, ne), 0, 4, 'middle', 'size', cm('diagonal'))}
    </svg>
  );
}
