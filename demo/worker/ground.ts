// Gathers the sheets, points and boundary that a job finds, for the map.
import type { Feature, FeatureCollection, Geometry } from 'geojson';
import {
  type Bounds,
  type Datum,
  datumShift,
  defaultDatum,
  describeRectSheet,
  isPlaced,
  type LonLat,
  neatLine,
  type Sheet,
  scaleMinZoom,
  sheetBounds,
  sheetCode,
  summarizeSheet,
} from 'neatline';
import type { Finding } from 'neatline/jobs';
import type { Ground, Order } from '../work/types.js';
import { areaPaths, areaShapes, enclosingBounds } from './shapes.js';

/** Up to this many sheets are outlined and labelled. More are joined into rows, which a map draws at once. */
const MAX_OUTLINED = 5000;
/** Past these, the rest are counted but not drawn or told apart. */
const [MAX_SHEETS, MAX_POINTS, MAX_PATHS, MAX_NAMED] = [500_000, 100_000, 50_000, 2000];

/** Up to this many sheets of a list can be coloured by its columns, and so are drawn one by one. */
const MAX_COLOURED = 100_000;

const collection = (features: Feature[]): FeatureCollection => ({ type: 'FeatureCollection', features });
const feature = (geometry: Geometry, properties = {}): Feature => ({ type: 'Feature', properties, geometry });

/** A long code in two lines, as a small cell has room for. */
const inTwoLines = (code: string) => code.replace(/^([A-Z]+\d\d[A-Z])(?=\d{6})|^(\w+-\d+-\d+)-/, '$1$2\n');

export function createGround(map: Order['map']) {
  const [seen, scales, datums] = [new Set<string>(), new Set<Sheet['scale']>(), new Set<Datum>()];
  const [sheets, codes, rows]: [Sheet[], string[], Bounds[]] = [[], [], []];
  const points: (LonLat & { name?: string | null })[] = [];
  const areas: Geometry[] = [];
  /** The sheets of a row are all of one area. */
  const rowAreas = new Map<string, number>();
  const listed: (Sheet & { attributes?: Record<string, unknown> })[] = [];
  let [count, areaM2, repeats] = [0, 0, 0];

  function addSheet(sheet: (typeof listed)[number], datum: Datum): void {
    const { system, scale, row, column, span, layout } = sheet;
    const rowKey = `${system} ${scale} ${row} ${span} ${layout?.plane.centralMeridian}`;
    if (!isPlaced(sheet)) return;
    if (seen.has(`${rowKey} ${column}`)) {
      repeats++;
      return;
    }
    if (count < MAX_COLOURED) listed.push(sheet);
    if (!rowAreas.has(rowKey))
      rowAreas.set(rowKey, layout ? describeRectSheet(sheet).planeAreaM2 : summarizeSheet(sheet, { datum }).areaM2);
    areaM2 += rowAreas.get(rowKey)!;
    scales.add(scale);
    datums.add(datum);
    if (count++ < MAX_OUTLINED) sheets.push({ system, scale, row, column, span, ...(layout && { layout }) });
    if (count <= MAX_SHEETS) {
      seen.add(`${rowKey} ${column}`);
      codes.push(sheetCode(sheet));
    }
    const [box, last] = [sheetBounds(sheet), rows.at(-1)];
    if (last && last[2] === box[0] && last[1] === box[1] && last[3] === box[3]) last[2] = box[2];
    else if (rows.length < MAX_SHEETS) rows.push([...box]);
  }

  function take(finding: Finding): void {
    if (finding.kind === 'sheets') {
      for (const sheet of finding.sheets)
        addSheet(sheet, sheet.layout?.datum ?? sheet.datum ?? finding.datum ?? defaultDatum(sheet.system));
    } else if (finding.kind === 'area') {
      areas.push(finding.area.geometry);
      datums.add(finding.area.datum);
    } else if (finding.kind === 'points') {
      for (const { lon, lat, name, datum } of finding.points.slice(0, MAX_POINTS - points.length)) {
        if (Number.isNaN(lon)) continue;
        points.push({ lon, lat, name });
        datums.add(datum);
      }
    }
  }

  function finish(): Ground {
    const [datum = map.datum] = datums;
    const shift = datumShift(datum, { shift: datum === map.datum ? map.shift : undefined });
    function position(lon: number, lat: number): number[] {
      const moved = shift.toWgs84({ lon, lat });
      return [moved.lon, moved.lat];
    }
    // A neat line is straight on a web map, so four corners are enough.
    const frame = ([w, s, e, n]: Bounds): Geometry => ({
      type: 'Polygon',
      coordinates: [[position(w, s), position(e, s), position(e, n), position(w, n), position(w, s)]],
    });
    const outline = (sheet: Sheet): Geometry =>
      sheet.layout
        ? { type: 'Polygon', coordinates: [neatLine(sheet).map(({ lon, lat }) => position(lon, lat))] }
        : frame(sheetBounds(sheet));
    const outlined = count <= MAX_OUTLINED ? sheets : [];
    const labels = outlined.flatMap((sheet, i) => {
      const [[w, s, e, n], from] = [sheetBounds(sheet), scaleMinZoom(sheet.scale)];
      const centre: Geometry = { type: 'Point', coordinates: position((w + e) / 2, (s + n) / 2) };
      const label = inTwoLines(codes[i]!);
      // On a phone there is room for its end alone.
      return [
        feature(centre, { label, from, until: from + 2 }),
        feature(centre, { label: label.split('\n').at(-1), from: from - 1, until: from }),
      ];
    });
    const dots = points.map(({ lon, lat, name }) =>
      feature(
        { type: 'Point', coordinates: position(lon, lat) },
        { label: (points.length <= MAX_NAMED && name) || '' },
      ),
    );
    const names = new Set(
      count <= MAX_COLOURED ? listed.flatMap(({ attributes }) => Object.keys(attributes ?? {})) : [],
    );
    const columns = [...names].map((name) => [
      name,
      listed.map(({ attributes }) => String(attributes?.[name] ?? '').trim()),
    ]);
    const paths = areas.flatMap(areaPaths);
    const spots = [...points.map(({ lon, lat }) => [lon, lat]), ...(count > 0 ? [] : paths.flat())];
    const boxes = [...rows, ...spots.map(([lon, lat]) => [lon, lat, lon, lat] as Bounds)];
    return {
      count,
      areaM2,
      sheets,
      codes: codes.join('\n'),
      listed: names.size > 0 ? { columns: Object.fromEntries(columns), repeats } : undefined,
      scale: scales.size === 1 ? [...scales][0] : undefined,
      datum: datums.size === 1 ? datum : undefined,
      bounds: boxes.length > 0 ? enclosingBounds(boxes) : undefined,
      shapes: {
        cover: collection(
          outlined.length > 0
            ? outlined.map((sheet) => feature(outline(sheet), { outlined: true }))
            : (names.size > 0 ? listed.map(outline) : rows.map(frame)).map((shape) => feature(shape)),
        ),
        codes: collection(labels),
        points: collection(dots),
        area: areaShapes(paths.slice(0, MAX_PATHS), shift),
      },
    };
  }

  return { take, finish };
}
