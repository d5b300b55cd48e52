// Reads one row of a table as a point.

import type { Position } from 'geojson';
import { project, unproject } from '../../crs/project.js';
import type { ResolveOptions } from '../../crs/resolve.js';
import { NeatlineError } from '../../errors.js';
import type { PointFileOptions } from '../../formats/reader.js';
import { findHeading, isRemark, isTotal } from '../../formats/table/header.js';
import { checkWidth, isBlank, type Table, type TableRow } from '../../formats/table/rows.js';
import type { LonLat } from '../../geodesy/degrees.js';
import { removeMapOffset } from '../../geodesy/map-offset.js';
import { parseLength } from '../../geodesy/parse-number.js';
import { createShortRowCheck } from '../detect/align-header.js';
import { createAngleReader } from '../detect/angles.js';
import { AXIS_NAMES, AXIS_NAMES_ZH, type Layout, spanPairs, spanText } from '../detect/layout.js';
import { findPointColumns, markOf } from '../detect/point-columns.js';
import { declaredOffset } from '../detect/titles.js';
import { REMARKS_HEADING } from '../detect/warnings.js';
import type { FilePoint, PointReading } from './point-file.js';
import { localPoint } from './point-file.js';
import { createFrameReader } from './row-frame.js';

export interface RowOptions extends PointFileOptions, Pick<ResolveOptions, 'acceptsLocal' | 'zoneIsTarget'> {
  /** The coordinates are bare metres, which no zone explains. */
  isLocal?: boolean;
  /** From `statedPlacer`. */
  toPlace?: (position: Position) => LonLat;
}

export function createPointReader({ head, delimiter, offer }: Table, layout: Layout, options: RowOptions) {
  const { isLocal, toPlace } = options;
  const { kind, axes, header, firstLine, evidence } = layout;
  const rows = head.filter(({ line }) => line >= firstLine);
  const sample = spanPairs(rows, axes).flat();
  const mark = markOf(sample);
  const angles = kind === 'geographic' ? createAngleReader(layout, sample, options) : undefined;
  const columns = findPointColumns(layout.headings, axes.flat(), options);
  const { nameColumn } = columns;
  const { frameOf, isFixed, mapOffset, namesPlane, hasDatumColumn } = createFrameReader(
    layout,
    rows,
    angles && declaredOffset(head, layout),
    options,
  );
  // Under a header, a surplus cell means a wrong split. Without one, rows may end in remarks of any length.
  const loose = !header && delimiter !== ',';
  const width = loose ? Math.max(...head.map(({ cells }) => cells.length)) : layout.headings.length;

  const checkShort = delimiter === ' ' && header ? createShortRowCheck(rows, width) : undefined;

  function readRow(row: TableRow): FilePoint {
    const { line, cells } = row;
    const first = spanText(row, axes[0]);
    const second = spanText(row, axes[1]);
    if (isBlank(first) || isBlank(second)) {
      // The rows below may take this one's datum.
      if (!isRemark(row)) frameOf(row);
      const axis = isBlank(first) ? 0 : 1;
      throw new NeatlineError('invalid-number', [
        `The ${AXIS_NAMES[kind][axis]} is missing.`,
        `缺少${AXIS_NAMES_ZH[kind][axis]}。`,
      ]);
    }
    checkWidth(row, width);
    if (cells.length < width) checkShort?.(row);
    if (isTotal(row))
      throw new NeatlineError('invalid-number', ['This row looks like a total, so it was skipped.', '合计行不是点。']);
    const frame = frameOf(row);
    const { datum, datumAssumed, offset } = frame;
    const name = nameColumn < 0 ? null : (cells[nameColumn]?.trim() ?? null);
    if (!angles) {
      const metres = { northing: parseLength(first, mark), easting: parseLength(second, mark) };
      if (isLocal && !toPlace) return { line, cells, name, ...localPoint(metres, datum), datumAssumed };
      const grid = toPlace ? project(toPlace([metres.easting, metres.northing]), { datum }) : unproject(metres, frame);
      return { line, cells, name, lon: grid.lon, lat: grid.lat, datum, datumAssumed, grid };
    }
    const place = angles.read(first, second, line);
    const { lon, lat } = offset ? removeMapOffset(place, offset) : (toPlace?.([place.lon, place.lat]) ?? place);
    return { line, cells, name, lon, lat, datum, datumAssumed, grid: undefined };
  }

  const notation = angles && (angles.angles ?? 'decimal');
  const reading: PointReading = { axes, evidence, angles: notation, mapOffset, firstRows: rows.slice(0, 10) };
  const [[northingAt], [eastingAt]] = axes as [[number], [number]];
  const remarkAt = findHeading(layout.headings, REMARKS_HEADING);
  const isPlain = offer && !isLocal && isFixed && kind === 'grid' && mark !== ',';
  const plainLines = isPlain ? { width, northingAt, eastingAt, remarkAt, frame: frameOf(head[0]!), offer } : undefined;
  return {
    readRow,
    plainLines,
    width,
    columns,
    reading,
    namesPlanes: rows.some(namesPlane),
    hasDatumColumn,
    tell: () => angles?.tell(),
  };
}

/** Whether none of the first rows can be read, and some for want of a zone. */
export function lacksZone({ head }: Table, layout: Layout, options: PointFileOptions): boolean {
  const { readRow } = createPointReader({ head, delimiter: null, batches: [] }, layout, {
    ...options,
    onNote: undefined,
  });
  const faults = head
    .filter(({ line }) => line >= layout.firstLine)
    .map((row) => {
      try {
        return readRow(row) && undefined;
      } catch (error) {
        return (error as NeatlineError).code;
      }
    });
  return faults.every(Boolean) && faults.includes('missing-zone');
}
