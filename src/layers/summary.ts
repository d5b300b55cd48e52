// What one pass over a layer finds out, so that a job can settle its CRS and its fields before it works on any feature.

import type { Position } from 'geojson';
import { PREFIX_UNIT } from '../crs/zones.js';
import { addFieldTypes, widerType } from '../formats/features/feature-table.js';
import type { Batch, FeatureField, LayerHeader, Row } from '../formats/reader.js';
import type { Field } from '../formats/table/fields.js';
import { type FlatGeometry, GEOMETRY_TYPES, ROLE } from '../geometry/flat.js';
import { emptyExtent } from '../geometry/parts.js';
import type { Box } from '../geometry/rings.js';
import { isMetres } from '../geometry/rings.js';
import type { Strays } from './plausibility.js';
import { strayVertex } from './plausibility.js';

export interface Summary {
  count: number;
  /** Features that have no geometry, and those that have each kind. */
  empty: number;
  withPoints: number;
  withLines: number;
  withPolygons: number;
  vertices: number;
  extent: Box;
  /** The first vertex of the layer; of a feature that cannot be in degrees; and of one that can. */
  first?: Position;
  large?: Position;
  small?: Position;
  /** The first vertex of one feature for each zone prefix that occurs. */
  byPrefix: Position[];
  strays?: Strays;
  hasHeights: boolean;
  hasNames: boolean;
  /** Whether a feature has several lines or rings. */
  hasParts: boolean;
  /** The first rows. */
  sample: Row[];
  /** The type of the features' ids, if they have any, and whether those only count the rows. */
  idType?: Field['type'];
  idsCountRows: boolean;
  /** Integer fields with values that are too long for a double, which the readers give as their digits. */
  longFields: Set<string>;
}

const SAMPLE = 200;
/** A file with more is no map of zones. */
const MAX_PREFIXES = 130;

/** Digits that a double always holds. */
const SAFE_WIDTH = 15;

export function createSurvey(header: LayerHeader) {
  const summary: Summary = {
    ...{ count: 0, empty: 0, withPoints: 0, withLines: 0, withPolygons: 0, vertices: 0, extent: emptyExtent() },
    ...{ byPrefix: [], sample: [], longFields: new Set() },
    ...{ hasHeights: false, hasNames: false, hasParts: false, idsCountRows: true },
  };
  const [prefixes, found] = [new Set<number>(), new Map<string, Field['type'] | undefined>()];
  const declaresAll = header.format === 'shp' || header.format === 'gpkg';

  function addGeometry(flat: FlatGeometry, index: number): void {
    const first = flat.firstPosition(index);
    if (!first) {
      summary.empty++;
      return;
    }
    summary.first ??= first;
    summary[isMetres(first) ? 'large' : 'small'] ??= first;
    // The members of a collection may have come from different sources.
    const end = GEOMETRY_TYPES[flat.types[index]!] === 'GeometryCollection' ? flat.featureStarts[index + 1]! : 0;
    for (let path = flat.featureStarts[index]! + 1; path < end; path++) {
      const start = [flat.xs[flat.pathStarts[path]!]!, flat.ys[flat.pathStarts[path]!]!];
      summary[isMetres(start) ? 'large' : 'small'] ??= start;
    }
    const prefix = Math.floor(first[0]! / PREFIX_UNIT);
    if (!prefixes.has(prefix) && prefixes.size < MAX_PREFIXES) {
      prefixes.add(prefix);
      summary.byPrefix.push(first);
    }
    const box = flat.box(index);
    for (let k = 0; k < 2; k++) {
      summary.extent[k] = Math.min(summary.extent[k]!, box[k]!);
      summary.extent[k + 2] = Math.max(summary.extent[k + 2]!, box[k + 2]!);
    }
    // The readers of boundary points name such a point by its line.
    const position = flat.names ? undefined : strayVertex(flat, index, box);
    if (position)
      summary.strays = {
        position,
        feature: summary.count + 1,
        ...summary.strays,
        count: (summary.strays?.count ?? 0) + 1,
      };
    const hasPoints = flat.has(index, ROLE.points);
    if (hasPoints) summary.withPoints++;
    if (flat.has(index, ROLE.line)) summary.withLines++;
    if (flat.has(index, ROLE.outer)) summary.withPolygons++;
    summary.hasParts ||= flat.featureStarts[index + 1]! - flat.featureStarts[index]! > (hasPoints ? 2 : 1);
  }

  return {
    summary,

    /** Takes in the attributes of rows, whether or not they are kept. */
    addFields(rows: readonly Row[]): void {
      if (!declaresAll) for (const { properties } of rows) addFieldTypes(found, properties);
    },

    add({ geometry, rows }: Batch): void {
      const wide =
        header.fields?.filter(({ type, width = Infinity }) => type === 'integer' && width > SAFE_WIDTH) ?? [];
      for (let i = 0; i < rows.length; i++) {
        const row = rows[i]!;
        addGeometry(geometry, i);
        summary.idsCountRows &&= row.id === summary.count + 1;
        if (summary.count++ < SAMPLE) summary.sample.push(row);
        if (row.id !== undefined) summary.idType = widerType(summary.idType, row.id);
        for (const { name } of wide) if (typeof row.properties[name] === 'string') summary.longFields.add(name);
      }
      summary.vertices += geometry.vertexCount;
      summary.hasHeights ||= geometry.zs?.some(Boolean) ?? false;
      summary.hasNames ||= geometry.names !== undefined;
    },

    /** Those that the file declares, and then its other attributes. */
    fields(): FeatureField[] {
      const { fields = [] } = header;
      const others = [...found].filter(([name]) => !fields.some((field) => field.name === name));
      return [...fields, ...others.map(([name, type = 'text']) => ({ name, type }) as FeatureField)];
    },
  };
}
