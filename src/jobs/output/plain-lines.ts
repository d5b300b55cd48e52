// The short cut of formats/points/plain-lines.ts, for a long CSV file that goes to CSV with new grid coordinates.
import { createLineCopier, type PlainLines } from '../../formats/points/plain-lines.js';
import { lineEnd } from '../../formats/write/csv.js';
import type { Field, OutputFile } from '../../formats/write/fields.js';
import { TextBuffer } from '../../formats/write/text-buffer.js';
import type { Datum } from '../../geodesy/datums.js';
import { type AnyZone, type EastingForm, eastingInForm } from '../../geodesy/eastings.js';
import { placeDoubt } from '../../geodesy/place-doubt.js';
import { zoneProjection } from '../../geodesy/planes/projection.js';
import { unproject, type ZonedPoint } from '../../geodesy/project.js';
import type { Projection } from '../../geodesy/transverse-mercator.js';
import { PREFIX_UNIT } from '../../geodesy/zones.js';

/** The columns that the short cut writes after the file's own. */
const COLUMNS = /^northing,(natural_)?easting,zone,zone_width,central_meridian,datum,convergence,scale_factor$/;
const COMMA = 44;
/** Bytes. Once so many wait, a piece goes the long way, whose rows bring them out. */
const FULL = 1 << 21;

interface Settings {
  fields: readonly Field[];
  convert(grid: ZonedPoint): ZonedPoint;
  eastings: EastingForm | undefined;
  excel: boolean;
}

/** How the points of one zone go to another, as the full computation found it for some of them. */
interface Route {
  prefix: number;
  /** What the file adds to natural eastings. */
  offset: number;
  datum: Datum;
  source: AnyZone;
  from: Projection;
  to: Projection;
  zone: AnyZone;
  /** The zone and the datum, between commas. */
  cells: string;
  /** Longitudes that have gone this way. A target zone takes an unbroken span of them, so those between do too. */
  west: number;
  east: number;
}

function routeOf(grid: ZonedPoint, easting: number, { convert }: Settings, last?: Route): Route {
  const { zone, datum, lon } = convert(grid);
  const cells = ['', zone.number, zone.width, zone.centralMeridian, datum, ''].join();
  if (cells === last?.cells && Math.abs(lon - last.west) < 180)
    return Object.assign(last, { west: Math.min(last.west, lon), east: Math.max(last.east, lon) });
  const [from, to] = [zoneProjection(grid.zone, grid.datum), zoneProjection(zone, datum)];
  const [prefix, offset] = [Math.floor(easting / PREFIX_UNIT), Math.round(easting - grid.naturalEasting)];
  return { prefix, offset, datum, source: grid.zone, from, to, zone, cells, west: lon, east: lon };
}

/** `chunks` are those of the CSV writer. The plain lines, which no longer reach it, come between them in their place. */
export async function* withPlainLines(
  chunks: OutputFile['chunks'],
  { plainLines, columns }: PlainLines & { columns: string[] },
  settings: Settings,
): AsyncGenerator<string | Uint8Array> {
  const { fields, eastings, excel } = settings;
  const own = fields.slice(columns.length);
  if (!plainLines || !COLUMNS.test(own.map(({ name }) => name).join())) return yield* chunks;
  const [metres, , , , , , angle, ratio] = own.map(({ decimals }) => decimals!);
  const { frame } = plainLines;
  const out = new TextBuffer();
  const end = lineEnd(excel);
  let route: Route | undefined;

  const copy = createLineCopier(plainLines, out, (northing, easting) => {
    const prefix = Math.floor(easting / PREFIX_UNIT);
    if (prefix !== route?.prefix) route = routeOf(unproject({ northing, easting }, frame), easting, settings);
    const { from, offset, datum } = route;
    const naturalEasting = easting - offset;
    const { lon, lat } = from.inverse({ northing, easting: naturalEasting });
    if (placeDoubt({ lon, lat, datum, naturalEasting, zone: route.source })) return false;
    if (!(lon >= route.west && lon <= route.east)) {
      route = routeOf(unproject({ northing, easting }, frame), easting, settings, route);
    }
    const point = route.to.forward({ lon, lat });
    out.addByte(COMMA);
    out.addFixed(point.northing, metres!);
    out.addByte(COMMA);
    out.addFixed(eastingInForm({ naturalEasting: point.easting, zone: route.zone }, eastings), metres!);
    out.addText(route.cells);
    out.addFixed(point.convergence, angle!);
    out.addByte(COMMA);
    out.addFixed(point.scaleFactor, ratio!);
    out.addText(end);
    return true;
  });

  for await (const chunk of chunks) {
    if (out.length > 0) yield out.takeBytes();
    yield chunk;
    // Not before the header is out, and the first point has had its notes.
    plainLines.offer((text) => (out.length < FULL ? copy(text) : 0));
  }
}
