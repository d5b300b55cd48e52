import type { Datum } from '../../crs/datums.js';
import type { AnyZone } from '../../crs/eastings.js';
import { zoneAt } from '../../crs/zones.js';
import type { Cell, OutputFile, OutputTable } from '../../formats/table/fields.js';
import { isTableFormat, writeTable } from '../../formats/table/write-table.js';
import type { LonLat } from '../../geodesy/degrees.js';
import type { Shape } from './shapes.js';
import { type WriteOptions, writeLayer } from './write-layer.js';

/** One row for `writePoints`. */
export interface PointRow {
  cells: Cell[];
  /** The point's label. */
  name: string | null;
  /** The height in metres, written as z in a DXF. */
  height?: number;
  /** The position. Projected output uses its `zone`, by default the 6° zone that contains it. */
  point: LonLat & { datum: Datum; zone?: AnyZone };
}

/** The scale that a drawing's labels are sized for. */
const LABEL_SCALE = 10_000;

/** Writes rows that each have a position, as a table or as a GIS layer of points. */
export async function writePoints(table: OutputTable<PointRow>, options: WriteOptions): Promise<OutputFile[]> {
  const { format } = options;
  if (isTableFormat(format)) return writeTable(table, { ...options, format });
  async function* batches(): AsyncGenerator<Shape[]> {
    for await (const batch of table.batches) {
      yield batch.map(({ cells, name, height, point }) => {
        const { datum, zone = zoneAt(point.lon, 6) } = point;
        return { cells, path: [point], datum, zone, label: name ?? '', height, layer: 'POINTS', scale: LABEL_SCALE };
      });
    }
  }
  return writeLayer({ ...table, geometry: 'Point', batches: batches() }, options);
}
