// An area for rectangular sheets, in the metres of their plane. What is already on that plane is taken as it stands,
// so that a boundary along a sheet's edge stays on it.
import type { Geometry, GeometryCollection, Position } from 'geojson';
import type { Datum } from '../../crs/datums.js';
import { planeOfZone } from '../../crs/planes/known-planes.js';
import { isTied, type Plane } from '../../crs/planes/plane.js';
import { planeProjection } from '../../crs/planes/projection.js';
import { PREFIX_UNIT } from '../../crs/zones.js';
import { badOption, NeatlineError } from '../../errors.js';
import { type AreaFileOptions, type FeatureLayer, type NamedFile, notingOnce } from '../../formats/reader.js';
import type { Bounds } from '../../geodesy/degrees.js';
import { createVertexBudget } from '../../geometry/arcs.js';
import { firstPosition } from '../../geometry/rings.js';
import { datumOfLayers, type Ground, groundOf, sampleInMetres } from '../../layers/ground.js';
import { suggestJoin } from '../../layers/read-area.js';
import { readFeatures } from '../../layers/read-features.js';
import { toLonLat } from '../../layers/to-lon-lat.js';
import { readCoordinates } from '../../layers/transformations/read-coordinates.js';
import { type GroundOptions, groundOf as onAxes, planeBox } from '../../sheets/cover/ground.js';
import type { Shapes } from '../../sheets/cover/shapes.js';
import { sheetOutline } from '../../sheets/neat-line.js';
import { sheetGridBounds } from '../../sheets/plane-sheets.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { opt } from '../../wording.js';
import type { Context } from '../core/job.js';
import { isMapFile } from '../input/map-files.js';
import { isMetresBox } from '../options/values.js';
import { noteLocalPlane } from './points.js';

type Options = AreaFileOptions & GroundOptions & { bbox?: Bounds };

export interface RectArea {
  /** Eastings and northings. */
  geometry: GeometryCollection;
  plane: Plane;
  datum: Datum;
  datumAssumed: boolean;
}

/** Lets a table's local coordinates through the readers unchanged. No longitude is taken from it. */
const STAND_IN: Plane = { centralMeridian: 0, tie: { dx: 0, dy: 500_000, rotation: 0, ppm: 0 } };

async function readLocalLayers(files: NamedFile[], options: Options): Promise<FeatureLayer[]> {
  const [table] = files.filter(({ name, bytes }) => !isMapFile(name, bytes));
  const settings = { ...options, fileName: table?.name, onNote: undefined, onError() {} };
  const found = table && (await readCoordinates(table.bytes, { isLocal: true }, settings).catch(() => undefined));
  const columns = found?.coordinateColumns.map((column) => String(column + 1)) as [string, string] | undefined;
  return readFeatures(files, { ...options, columns, plane: STAND_IN, datum: undefined, defaultDatum: 'wgs84' });
}

const geometriesOf = ({ features }: FeatureLayer) =>
  features.flatMap(({ geometry }) => (firstPosition(geometry) ? geometry! : []));

const asGeometries = ({ points, lines, polygons }: Shapes): Geometry[] => [
  { type: 'MultiPoint', coordinates: points },
  { type: 'MultiLineString', coordinates: lines },
  { type: 'MultiPolygon', coordinates: polygons },
];

const collection = (geometries: Geometry[]): GeometryCollection => ({ type: 'GeometryCollection', geometries });

/** Whether a layer's metres are the plane's, give or take the zone's number. */
function isOnPlane({ toPlace }: Ground, [x, y]: Position, plane: Plane, datum: Datum): boolean {
  const { forward } = planeProjection(plane, datum);
  return [0, 1000].every((step) => {
    const { northing, easting } = forward(toPlace([x! + step, y! + step]));
    const across = Math.abs(easting - x! - step) % PREFIX_UNIT;
    return Math.hypot(northing - y! - step, Math.min(across, PREFIX_UNIT - across)) < 0.001;
  });
}

function sheetBox(sheet: SheetEntry): Geometry {
  const { west, south, east, north } = sheetGridBounds(sheet);
  return planeBox([west, south, east, north]);
}

const onOnePlane = (sheet: SheetEntry, plane: Plane) => JSON.stringify(sheet.layout?.plane) === JSON.stringify(plane);

/** On a plane that is tied to nothing, all is taken as it stands, and nothing in degrees has a place. */
async function localArea(files: NamedFile[], sheets: SheetEntry[], options: Options): Promise<RectArea> {
  const plane = options.plane ?? sheets[0]?.layout?.plane ?? {};
  const layers = files.length > 0 ? await readLocalLayers(files, options) : [];
  const isPlaced = ({ crs, format }: FeatureLayer) => format !== 'table' && crs && !crs.local;
  if (layers.some(isPlaced) || sheets.some(({ layout }) => !layout || isTied(layout.plane))) {
    throw badOption([
      `This area is on the earth, and the sheets’ plane is tied to nothing. Give a ${opt('plane')} that is tied, or the area in the plane’s own metres.`,
      `该范围带有大地坐标系，而图幅所在的平面未与大地坐标系建立联系。请用 ${opt('plane')} 指定已建立联系的平面，或改用该平面上的坐标。`,
    ]);
  }
  for (const layer of layers) suggestJoin(layer, options);
  const geometries = [
    ...layers.flatMap(geometriesOf),
    ...sheets.map(sheetBox),
    ...(options.bbox ? [planeBox(options.bbox)] : []),
  ];
  return {
    geometry: collection(geometries),
    plane,
    datum: options.datum ?? options.defaultDatum!,
    datumAssumed: false,
  };
}

/** The plane is the options', else that of the first sheet or file that has one, else the 3° zone of the area. */
async function tiedArea(files: NamedFile[], sheets: SheetEntry[], options: Options): Promise<RectArea> {
  const { bbox, zone, centralMeridian, grid } = options;
  const layers = files.length > 0 ? await readFeatures(files, options) : [];
  const listed = sheets.find(({ layout }) => layout)?.layout;
  const { datum, datumAssumed } = datumOfLayers(layers, {
    ...options,
    defaultDatum: listed?.datum ?? options.defaultDatum,
  });
  const read = await Promise.all(
    layers.map(async (layer) => ({
      layer,
      ground: await groundOf(layer, datum, options),
      sample: sampleInMetres(layer, options),
    })),
  );
  const [filed] = read.flatMap(
    ({ ground, sample }) => (sample && ground.datum === datum && ground.zoneAt?.(sample)) || [],
  );
  const filePlane = filed && planeOfZone(filed.zone, datum, filed.offset < PREFIX_UNIT ? 'unprefixed' : 'prefixed');
  const isStated = (zone ?? centralMeridian ?? grid) !== undefined;
  const cut = { ...options, datum, plane: options.plane ?? (isStated ? undefined : (listed?.plane ?? filePlane)) };

  const spend = createVertexBudget();
  const inDegrees = ({ layer, ground }: (typeof read)[number]) =>
    geometriesOf(layer).flatMap((one) => toLonLat(one, ground, spend));
  const box = bbox && !isMetresBox(bbox) ? [planeBox(bbox)] : [];
  const metres = bbox && isMetresBox(bbox) ? [planeBox(bbox)] : [];
  const whole = () => collection([...read.flatMap(inDegrees), ...box, ...sheets.map(sheetOutline)]);
  const plane = cut.plane ?? onAxes(metres[0] ?? whole(), { ...cut, onPlane: metres.length > 0 }).kind.layout!.plane;
  const degrees = [...box, ...sheets.filter((sheet) => !onOnePlane(sheet, plane)).map(sheetOutline)];
  metres.push(...sheets.filter((sheet) => onOnePlane(sheet, plane)).map(sheetBox));
  const parts = [metres];
  for (const one of read) {
    suggestJoin(one.layer, options);
    const asItStands = one.sample && isOnPlane(one.ground, one.sample, plane, datum);
    parts.push(
      asItStands ? geometriesOf(one.layer) : asGeometries(onAxes(collection(inDegrees(one)), { ...cut, plane }).shapes),
    );
  }
  if (degrees.length > 0) parts.push(asGeometries(onAxes(collection(degrees), { ...cut, plane }).shapes));
  // Each part may have its eastings with or without the zone's number.
  const geometries = parts.flatMap((part) =>
    asGeometries(onAxes(collection(part), { ...cut, plane, onPlane: true }).shapes),
  );
  return { geometry: collection(geometries), plane, datum, datumAssumed: datumAssumed && !sheets[0]?.datum };
}

export async function readRectArea(
  files: NamedFile[],
  sheets: SheetEntry[],
  given: Options,
  context: Context,
): Promise<RectArea> {
  const options = notingOnce(given);
  const { bbox, plane = sheets[0]?.layout?.plane, zone, centralMeridian } = options;
  if (plane && !isTied(plane)) return localArea(files, sheets, options);
  const isOpen = (plane ?? zone ?? centralMeridian) === undefined;
  if (!(isOpen && bbox && isMetresBox(bbox) && bbox[0] < 13 * PREFIX_UNIT)) {
    try {
      return await tiedArea(files, sheets, options);
    } catch (error) {
      if (!isOpen || !(error instanceof NeatlineError) || error.code !== 'missing-zone') throw error;
    }
  }
  noteLocalPlane(context);
  return localArea(files, sheets, options);
}
