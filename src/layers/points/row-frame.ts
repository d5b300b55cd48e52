// The datum and zone of each row, from the options and from the columns that a file may have for them.

import type { Datum } from '../../crs/datums.js';
import { chosenMapOffset, findMapOffset, mapOffsetNote } from '../../crs/declared-offset.js';
import { type EastingOptions, usualDatum } from '../../crs/eastings.js';
import { zoneOfEpsg } from '../../crs/epsg.js';
import { isGaussKruger } from '../../crs/fit/sides.js';
import { planeWording } from '../../crs/planes/plane.js';
import { noteFromCrs } from '../../crs/resolve.js';
import { AS_GIVEN, statedCrs } from '../../crs/stated-crs.js';
import { isMeridianOf, type ZoneWidth } from '../../crs/zones.js';
import { badOption, NeatlineError, notify } from '../../errors.js';
import type { PointFileOptions } from '../../formats/reader.js';
import { hasOwnColumns, ownName } from '../../formats/table/column-names.js';
import { createDatumReader, DATUM_HEADING, datumOfCell, SYSTEM_HEADING } from '../../formats/table/datum-cells.js';
import { findHeading, isRemark } from '../../formats/table/header.js';
import { needsPlaneColumn, readPlaneCell } from '../../formats/table/plane-cell.js';
import type { TableRow } from '../../formats/table/rows.js';
import type { MapOffset } from '../../geodesy/map-offset.js';
import { isAlsoPacked, parseAngle } from '../../geodesy/parse-angle.js';
import { opt, type Wording } from '../../wording.js';
import { angleOf } from '../detect/axis-order.js';
import { MERIDIAN_HEADING, ZONE_HEADING, ZONE_WIDTH_HEADING } from '../detect/headings.js';
import type { Layout } from '../detect/layout.js';
import { frameHeadings } from '../detect/own-runs.js';

/** What `unproject` and `rezone` need to know about a row's coordinates. */
export type RowFrame = EastingOptions & { datum: Datum; datumAssumed: boolean; offset: MapOffset | undefined };

const OTHER_ZONE: Wording = [
  'The file names a different zone from the options. The options are used.',
  '文件中的投影带与所指定的不同，以所指定的为准。',
];

function rowDatum(named: Datum | undefined, options: PointFileOptions): Datum {
  if (named && options.datum && named !== options.datum) {
    throw new NeatlineError('ambiguous-input', [
      `The row is on ${named}, but ${opt('datum')} is ${options.datum}, and points are not transformed between datums here. Leave out ${opt('datum')}.`,
      `该行的坐标系是 ${named}，而 ${opt('datum')} 是 ${options.datum}；这里不做坐标系之间的转换。请不要指定 ${opt('datum')}。`,
    ]);
  }
  return named ?? options.datum ?? options.plane?.datum ?? options.defaultDatum ?? usualDatum(options);
}

/** With its offset taken off, a place is on WGS 84, from which CGCS2000 differs by far less than the 2 m that is good to. */
function offsetDatum(offset: MapOffset, { datum, defaultDatum }: PointFileOptions): Datum {
  if (!datum) return defaultDatum === 'wgs84' ? 'wgs84' : 'cgcs2000';
  if (datum === 'wgs84' || datum === 'cgcs2000') return datum;
  const [use, keep] = [opt('datum', 'cgcs2000'), opt('mapOffset', 'none')];
  throw badOption([
    `Coordinates in ${offset} convert to WGS 84 or CGCS2000, not to ${datum}. Give ${use}, or ${keep} to use them unchanged.`,
    `${offset} 坐标纠偏后属于 WGS 84 或 CGCS2000，不是 ${datum}。请指定 ${use}；如不需纠偏，请指定 ${keep}。`,
  ]);
}

/** A zone's number counts only if it looks like one: a column called zone may well hold a district. */
function rowZone(zoneCell: string, widthCell: string, meridian: string): EastingOptions {
  const [zone = '', width = ''] = [zoneCell, widthCell].map((cell) =>
    cell
      .normalize('NFKC')
      .replace(/^三(?=度)/, '3')
      .replace(/^六(?=度)/, '6')
      .replace(/\.0+$/, ''),
  );
  const [, widthInZone, number] = /^(?:([36])\s*[°度]\s*带?\s*第?)?\s*(\d{1,3})\s*带?$/.exec(zone) ?? [];
  const degrees = /^[36](?!\d)/.exec(width)?.[0] ?? widthInZone;
  return {
    zone: number === undefined ? undefined : Number(number),
    zoneWidth: degrees === undefined ? undefined : (Number(degrees) as ZoneWidth),
    centralMeridian: meridian ? parseAngle(meridian, { axis: 'lon' }) : undefined,
  };
}

/** A column with a vaguer heading than 坐标系 counts if all that it holds names a datum or an offset. */
function datumColumn({ headings, kind }: Layout, rows: readonly TableRow[], options: PointFileOptions): number {
  const sure = findHeading(headings, DATUM_HEADING);
  const column = findHeading(headings, SYSTEM_HEADING);
  if (sure >= 0 || column < 0) return sure;
  const cells = rows.flatMap((row) => (isRemark(row) ? [] : row.cells[column]?.trim() || []));
  const others = cells.filter((cell) => kind === 'grid' || !findMapOffset(cell));
  const counts = others.length < cells.length || (cells.length > 0 && !options.datum && !options.plane);
  return counts && others.every(datumOfCell) ? column : -1;
}

/** `rows` are the first below the header. `declared` is the map offset that the headings or the title name. */
export function createFrameReader(
  layout: Layout,
  rows: readonly TableRow[],
  declared: MapOffset | undefined,
  options: PointFileOptions,
) {
  const mapOffset = chosenMapOffset(options, declared);
  if (mapOffset && layout.kind === 'grid') {
    throw badOption([
      `${opt('mapOffset')} applies only to longitudes and latitudes, and these are grid coordinates.`,
      `${opt('mapOffset')} 只适用于经纬度，而文件中是平面坐标。`,
    ]);
  }
  const patterns = layout.kind === 'grid' ? [ZONE_HEADING, ZONE_WIDTH_HEADING, MERIDIAN_HEADING] : [];
  const headings = frameHeadings(layout.headings, layout.axes[0][0]!);
  const columns = [datumColumn(layout, rows, options), ...patterns.map((pattern) => findHeading(headings, pattern))];
  const isOwnGrid = layout.kind === 'grid' && hasOwnColumns(headings, 'zone_width');
  const [planeColumn, epsgColumn] = ['plane', 'epsg'].map((name) =>
    isOwnGrid ? headings.map(ownName).indexOf(name) : -1,
  ) as [number, number];
  const override = statedCrs(options);
  const naming = [...columns, planeColumn, epsgColumn].filter((column) => column >= 0);
  if (override && naming.length > 0)
    noteFromCrs(naming.map((column) => layout.headings[column]).join(', '), { ...options, zoneIsTarget: true });
  const present = override ? [] : naming;
  const { onNote } = options;
  const natural = options.natural || layout.natural;
  const readDatum = createDatumReader(options);
  const told = new Set<MapOffset>();
  let offsetAbove: MapOffset | undefined;
  let last: { cells: string[]; frame: RowFrame } | undefined;

  function datumOf(cell: string): Pick<RowFrame, 'datum' | 'datumAssumed' | 'offset'> {
    if (cell && layout.kind === 'geographic') offsetAbove = findMapOffset(cell);
    const named = override ? override.datum : offsetAbove ? undefined : readDatum(cell);
    const offset = chosenMapOffset(options, offsetAbove ?? declared);
    if (!offset)
      return {
        datum: rowDatum(named, options),
        datumAssumed: !named && !options.datum && !options.plane?.datum,
        offset,
      };
    const datum = offsetDatum(offset, options);
    if (!told.has(offset)) notify(options, mapOffsetNote(offset));
    told.add(offset);
    return { datum, datumAssumed: false, offset };
  }

  function namedPlane(cells: string[]): string {
    const epsg = Number(cells[epsgColumn]);
    return cells[planeColumn]?.trim() || (epsg && !zoneOfEpsg(epsg) ? `EPSG:${epsg}` : '');
  }

  /** The plane or the UTM zone of a row, where the options or a column of ours give one. */
  function planeOf(cells: string[], zoneCell: string): EastingOptions | undefined {
    const { plane, grid, zone, zoneWidth, centralMeridian, hemisphere } = options;
    const stated = { plane, grid, zone, zoneWidth, centralMeridian, hemisphere };
    const named = namedPlane(cells);
    const isStated = (plane ?? zone ?? centralMeridian) !== undefined;
    if (named && (!isStated || named.slice(0, -1) === `UTM zone ${zone}`)) return readPlaneCell(named);
    if (named && !(plane && [`EPSG:${plane.epsg}`, planeWording(plane)[0]].includes(named))) {
      notify(options, [
        `The file names ${named}, but the options are used instead.`,
        `文件中注明的是“${named}”，以所指定的为准。`,
      ]);
    }
    if (isStated) return needsPlaneColumn(options) ? stated : undefined;
    return needsPlaneColumn(options) ? { ...stated, zone: rowZone(zoneCell, '', '').zone } : undefined;
  }

  function read(cells: string[]): RowFrame {
    const [datum = '', zone = '', width = '', meridian = ''] = columns.map((column) => cells[column]?.trim() ?? '');
    const onPlane = planeOf(cells, zone);
    const { plane } = options;
    if (meridian && plane && plane !== AS_GIVEN && !namedPlane(cells)) {
      const isSame = isGaussKruger(plane) && plane.centralMeridian === angleOf(meridian);
      if (!isSame) notify(options, OTHER_ZONE);
    }
    if (onPlane) return { ...datumOf(datum), ...onPlane, natural, onNote };
    const own = rowZone(zone, width, meridian);
    const stated = options.zone !== undefined || options.centralMeridian !== undefined;
    const { zone: number, centralMeridian } = stated ? options : own;
    const zoneWidth = options.zoneWidth ?? (stated ? undefined : own.zoneWidth);
    const differs = (key: 'zone' | 'centralMeridian') => (options[key] ?? own[key]) !== (own[key] ?? options[key]);
    const isOffZone = meridian && options.zone !== undefined && !isMeridianOf(options.zone, own.centralMeridian!);
    if (differs('zone') || differs('centralMeridian') || isOffZone) notify(options, OTHER_ZONE);
    // Our own files have decimal degrees under this heading. People write 116.20 for 116°20′.
    const ours =
      layout.headings.includes('central_meridian') || hasOwnColumns(layout.headings, 'zone_width', 'scale_factor');
    if (!stated && !ours && isAlsoPacked(meridian) && !Number.isInteger(own.centralMeridian)) {
      notify(options, [
        `The central meridian ${meridian} is read as decimal degrees. If it is DD.MM, write it as 116°20′ or 116:20.`,
        `中央子午线 ${meridian} 按十进制度读取；若为“度.分”，请写成 116°20′ 的形式。`,
      ]);
    }
    return { ...datumOf(datum), zone: number, zoneWidth, centralMeridian, natural, onNote };
  }

  function frameOf({ cells }: TableRow): RowFrame {
    for (const column of present) if (last?.cells[column] !== cells[column]) last = undefined;
    last ??= { cells, frame: read(override ? [] : cells) };
    return last.frame;
  }

  return {
    frameOf,
    isFixed: present.length === 0,
    hasDatumColumn: columns[0]! >= 0,
    mapOffset,
    namesPlane: ({ cells }: TableRow) => !override && namedPlane(cells) !== '',
  };
}
