import { PREFIX_UNIT } from '../../crs/zones.js';
import { NeatlineError } from '../../errors.js';
import type { FeatureRow } from '../../formats/features/feature.js';
import {
  type Cell,
  type Field,
  integerField,
  type OutputFile,
  realField,
  textField,
} from '../../formats/table/fields.js';
import { planeCell } from '../../formats/table/plane-cell.js';
import { isTableFormat, writeTable } from '../../formats/table/write-table.js';
import { writeFeatures } from '../../formats/write-features.js';
import type { AdjustedPoint, Adjustment } from '../../survey/adjustment/adjustment.js';
import { opt, type Wording } from '../../wording.js';
import type { WriteOptions } from './write-layer.js';
import { writePoints } from './write-points.js';

type Column = [Field, (point: AdjustedPoint, adjustment: Adjustment) => Cell];

const PLANE: Column[] = [
  [textField('name'), ({ name }) => name],
  [realField('northing', 4), ({ northing }) => northing],
  [realField('easting', 4), ({ easting }) => easting],
  [textField('status'), ({ known }) => (known ? 'known' : 'adjusted')],
];
const PRECISION: Column[] = [
  [realField('sigma_northing', 5), ({ sigmaNorthing }) => sigmaNorthing],
  [realField('sigma_easting', 5), ({ sigmaEasting }) => sigmaEasting],
  [realField('sigma_position', 5), ({ sigmaPosition }) => sigmaPosition],
  [realField('semi_major', 5), ({ ellipse }) => ellipse.semiMajor],
  [realField('semi_minor', 5), ({ ellipse }) => ellipse.semiMinor],
  [realField('major_bearing', 1), ({ ellipse }) => ellipse.bearing],
];
const DATUM: Column = [textField('datum'), (_, { datum }) => datum];
const ZONED: Column[] = [
  [integerField('zone'), (_, { zone }) => zone!.number],
  [integerField('zone_width'), (_, { zone }) => zone!.width],
  [realField('central_meridian'), (_, { zone }) => zone!.centralMeridian],
  [textField('sheet'), ({ sheet }) => sheet],
];
const ON_PLANE: Column = [textField('plane'), (_, { zone }) => planeCell(zone!)];
const ADJACENT: Column[] = [
  [integerField('adjacent_zone'), ({ adjacent }) => adjacent[0]?.zone.number ?? null],
  [realField('adjacent_northing', 4), ({ adjacent }) => adjacent[0]?.northing ?? null],
  [realField('adjacent_easting', 4), ({ adjacent }) => adjacent[0]?.easting ?? null],
];

const staysOnPlane = ({ crs = 'projected', toZone, toCentralMeridian, toPlane, eastings }: WriteOptions) =>
  crs === 'projected' && (toZone ?? toCentralMeridian ?? toPlane ?? eastings) === undefined;

/** Each observed line once, for a drawing. */
function sightLines({ points, observations }: Adjustment, fieldCount: number): FeatureRow[] {
  const places = new Map(points.map(({ name, northing, easting }) => [name, [easting, northing]]));
  const pairs = observations.flatMap(({ station, target, backsight = target }) =>
    [target, backsight].map((end) => [station, end].sort()),
  );
  return [...new Map(pairs.map((ends) => [ends.join('\n'), ends])).values()]
    .filter((ends) => ends.every((name) => places.has(name)))
    .map((ends) => ({
      cells: new Array<Cell>(fieldCount).fill(null),
      geometry: { type: 'LineString', coordinates: ends.map((name) => places.get(name)!) },
      layer: 'NETWORK',
    }));
}

/** Writes adjusted points and their precision as a table or GIS layer. GeoJSON and KML throw without a zone. */
export async function writeAdjustment(adjustment: Adjustment, options: WriteOptions): Promise<OutputFile[]> {
  const { points, datum, zone } = adjustment;
  const { format } = options;
  const columns = [
    ...PLANE,
    ...(adjustment.method === 'compass' ? [] : PRECISION),
    ...(datum ? [DATUM] : []),
    ...(zone ? ZONED : []),
    ...(zone?.plane ? [ON_PLANE] : []),
    ...(points.some(({ adjacent }) => adjacent.length > 0) ? ADJACENT : []),
  ];
  const table = { name: 'control_points', fields: columns.map(([field]) => field) };
  const cellsOf = (point: AdjustedPoint) => columns.map(([, cell]) => cell(point, adjustment));
  if (isTableFormat(format)) {
    return writeTable(
      { ...table, batches: [points.map((point) => ({ cells: cellsOf(point) }))] },
      { ...options, format },
    );
  }
  if (!zone && /^(dxf|gpkg|shp)$/.test(format) && staysOnPlane(options)) {
    const rows = points.map(
      (point): FeatureRow => ({
        cells: cellsOf(point),
        geometry: { type: 'Point', coordinates: [point.easting, point.northing] },
        label: point.name,
        layer: 'POINTS',
      }),
    );
    return writeFeatures(
      { ...table, batches: [rows, format === 'dxf' ? sightLines(adjustment, columns.length) : []] },
      options,
    );
  }
  if (!zone || !datum) {
    const message: Wording = [
      `The network has no zone, so its points have no longitudes and latitudes for ${format}. Give ${opt('zone')} or ${opt('centralMeridian')}, or write csv or dxf.`,
      `控制网没有投影带，无法确定各点的经纬度，不能写成 ${format}。请指定 ${opt('zone')} 或 ${opt('centralMeridian')}，或改写 csv、dxf。`,
    ];
    throw new NeatlineError('missing-zone', message);
  }
  const rows = points.map((point) => ({
    cells: cellsOf(point),
    name: point.name,
    point: { lon: point.lon!, lat: point.lat!, datum, zone },
  }));
  // A drawing keeps the form of the eastings that the network was given in.
  const projected = options.crs === 'projected' || (format === 'dxf' && !options.crs);
  const eastings = options.eastings ?? (projected && points[0]!.easting < PREFIX_UNIT ? 'unprefixed' : undefined);
  return writePoints({ ...table, batches: [rows] }, { ...options, eastings });
}
