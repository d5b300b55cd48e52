// The points of map files, as `readPoints` gives those of a table.
import type { Position } from 'geojson';
import { type Datum, getDatum } from '../../crs/datums.js';
import { conventionalEasting } from '../../crs/eastings.js';
import type { FileZone } from '../../crs/labels/labelled-zones.js';
import { isTied } from '../../crs/planes/plane.js';
import { planeProjection } from '../../crs/planes/projection.js';
import { projectInto } from '../../crs/project.js';
import { NeatlineError, notify } from '../../errors.js';
import { type AreaFileOptions, badFile, type FeatureLayer, type NamedFile, notingOnce } from '../../formats/reader.js';
import { ownName } from '../../formats/table/column-names.js';
import { findHeading, uniqueNames } from '../../formats/table/header.js';
import { isMetres, partsOf } from '../../geometry/rings.js';
import { opt } from '../../wording.js';
import type { PointKind } from '../detect/axis-order.js';
import { FEATURE_CODE_HEADING, HEIGHT_HEADING, NAME_HEADINGS } from '../detect/headings.js';
import { textOf } from '../fields.js';
import { datumOfLayers, type Ground, groundOf } from '../ground.js';
import { inFile, readFeatures } from '../read-features.js';
import type { FilePoint, PointFile } from './point-file.js';

interface MapPoint {
  position: Position;
  name: string | undefined;
  /** Of a boundary point: which ring of its parcel it is on, from 1. */
  ring: number;
  properties: Record<string, unknown>;
}

/** Point features, and the boundary points of parcels where the file names them. */
function pointsOf({ features, pointNames }: FeatureLayer, hasOthers: boolean, options: AreaFileOptions): MapPoint[] {
  let others = 0;
  const points = features.flatMap(({ geometry, properties }) => {
    const { points, lines, polygons } = partsOf(geometry);
    const paths = [points, ...(pointNames ? [...lines, ...polygons.flat()] : [])];
    if (!pointNames && lines.length + polygons.length > 0) others++;
    return paths.flatMap((path, ring) =>
      Array.from(new Set(path), (position) => ({ position, properties, name: pointNames?.get(position), ring })),
    );
  });
  if (others > 0 && (points.length > 0 || hasOthers)) {
    notify(options, [
      `Lines and polygons are no points, and are left out: ${others}.`,
      `已略去 ${others} 个线、面要素，只读取点。`,
    ]);
  }
  return points;
}

/** Grid coordinates stay on their own datum. */
function gridDatum({ crs }: FeatureLayer, wanted: Datum, options: AreaFileOptions): Datum {
  if (!crs?.datum || crs.datum === wanted || !options.datum) return crs?.datum ?? wanted;
  const [own, other] = [getDatum(crs.datum), getDatum(wanted)];
  throw new NeatlineError('ambiguous-input', [
    `The file is on ${own.title}, not ${other.title}, and points are not moved between datums. Leave out ${opt('datum')}, or use ${opt('job', 'transform')}.`,
    `文件属于${own.titleZh}，而不是${other.titleZh}，这里不做基准转换。请去掉 ${opt('datum')}，或改用 ${opt('job', 'transform')}。`,
  ]);
}

/** A file's label comes before `plane`. */
function checkPlaneOption({ crs }: FeatureLayer, position: Position, ground: Ground, options: AreaFileOptions): void {
  const { plane } = options;
  if (!crs?.plane || !plane || !isTied(plane)) return;
  const { northing, easting } = planeProjection(plane, ground.datum).forward(ground.toPlace(position));
  if (Math.hypot(easting - position[0]!, northing - position[1]!) < 0.001) return;
  notify(options, [
    `The file is labelled ${crs.name}. That is followed, and not ${opt('plane')}.`,
    `文件标注为 ${crs.name}，以此为准，未采用 ${opt('plane')}。`,
  ]);
}

/** The file's own figures, which a projection there and back would blur in the last digit. */
function figuresOf([x, y]: Position, { zone, offset }: FileZone) {
  const naturalEasting = Number((x! - offset).toFixed(8));
  return { northing: y!, naturalEasting, easting: conventionalEasting(naturalEasting, zone) };
}

/** Reads the points of any file that `readFeatures` reads. A parcel of land-survey text gives its boundary points. */
export async function readMapPoints(
  files: readonly NamedFile[],
  given: AreaFileOptions & { kind?: PointKind } = {},
): Promise<PointFile> {
  const options = notingOnce({ ...given, drawing: 'points' as const });
  const read = await readFeatures(files, { ...options, join: undefined });
  const layers = read
    .map((layer) => ({ layer, points: pointsOf(layer, read.length > 1, options) }))
    .filter(({ points }) => points.length > 0);
  if (layers.length === 0) {
    throw badFile([
      `This has lines or polygons, and no points. For its sheets use ${opt('job', 'cover')}, and to convert it ${opt('job', 'transform')}.`,
      `其中只有线或面，没有点。求图幅请用 ${opt('job', 'cover')}，转换坐标请用 ${opt('job', 'transform')}。`,
    ]);
  }
  const inMetres = layers.every(
    ({ points, layer }) => isMetres(points[0]!.position) && !layer.crs?.webMercator && !layer.crs?.otherProjection,
  );
  const kind = given.kind ?? (inMetres ? 'grid' : 'geographic');
  if (kind === 'grid' && !inMetres) {
    throw badFile([
      `This holds no grid coordinates. Use ${opt('job', 'project')}.`,
      `其中不是高斯平面坐标。请改用 ${opt('job', 'project')}。`,
    ]);
  }
  const chosen = datumOfLayers(
    layers.map(({ layer }) => layer),
    options,
  );
  const fields = [...new Set(layers.flatMap(({ layer }) => layer.fields.map(({ name }) => name)))];
  const hasNames = layers.some(({ layer }) => layer.pointNames);
  const hasHeights =
    findHeading(fields, HEIGHT_HEADING) < 0 && layers.some(({ points }) => points.some(({ position }) => position[2]));
  // Without it, a hole would be joined into the outline when the table is read as parcels.
  const hasRings = layers.some(({ points }) => points.some(({ ring }) => ring > 1));
  const axes = inMetres ? ['northing', 'easting'] : ['lon', 'lat'];
  const columns = uniqueNames([
    ...(hasNames ? ['name'] : []),
    // An attribute may hold an earlier position.
    ...fields.map((field) => ([...axes, 'natural_easting'].includes(ownName(field)) ? `source_${field}` : field)),
    ...axes,
    ...(hasHeights ? ['height'] : []),
    ...(hasRings ? ['ring'] : []),
  ]);
  const nameColumn = findHeading(columns, ...NAME_HEADINGS, /^text$/);
  const first = fields.length + Number(hasNames);
  const points: FilePoint[] = [];
  for (const { layer, points: own } of layers) {
    await inFile(layer.file, async () => {
      const datum = kind === 'grid' ? gridDatum(layer, chosen.datum, options) : chosen.datum;
      const ground = await groundOf(layer, datum, options);
      const zoneAt = ground.zoneAt!;
      if (kind === 'grid') checkPlaneOption(layer, own[0]!.position, ground, options);
      const datumAssumed = chosen.datumAssumed && datum !== layer.crs?.datum;
      for (const { position, name, properties, ring } of own) {
        const { lon, lat } = ground.toPlace(position);
        const grid =
          kind === 'grid'
            ? { ...projectInto({ lon, lat }, zoneAt(position).zone, datum), ...figuresOf(position, zoneAt(position)) }
            : undefined;
        const figures = [...(inMetres ? [position[1], position[0]] : [lon, lat]), ...(hasHeights ? [position[2]] : [])];
        const cells = [
          ...(hasNames ? [name] : []),
          ...fields.map((field) => properties[field]),
          ...figures,
          ...(hasRings ? [ring] : []),
        ].map(textOf);
        points.push({
          line: points.length + 1,
          cells,
          name: cells[nameColumn] ?? null,
          lon,
          lat,
          datum,
          datumAssumed,
          grid,
        });
      }
    });
  }
  const isNatural = ({ grid, cells }: FilePoint) =>
    !grid?.zone.plane && grid?.naturalEasting === Number(cells[first + 1]);
  if (points.every(isNatural)) columns[first + 1] = 'natural_easting';
  return {
    kind,
    columns,
    namesPlanes: points.some(({ grid }) => grid?.zone.plane) || undefined,
    coordinateColumns: [first, first + 1],
    nameColumn,
    heightColumn: findHeading(columns, HEIGHT_HEADING),
    codeColumn: findHeading(columns, FEATURE_CODE_HEADING),
    batches: (async function* () {
      for (let i = 0; i < points.length; i += 1000) yield points.slice(i, i + 1000);
    })(),
  };
}
