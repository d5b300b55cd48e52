// What every GIS and CAD writer takes.

import type { Geometry, Position } from 'geojson';
import type { FileCrs } from '../../crs/labels/file-crs.js';
import type { SourceDrawing } from '../dxf/source.js';
import type { Cell, OutputTable } from '../table/fields.js';

/** One feature for `writeFeatures`, with a cell for each of the table's fields. */
export interface FeatureRow {
  cells: Cell[];
  /** Coordinates have x east, and are written unchanged. Rings are rewound as the format requires. */
  geometry: Geometry | null;
  /** Its name in KML, and a text beside it in a DXF. */
  label?: string;
  /** Boundary point names for land-survey text. The keys are the same array objects that `geometry` holds. */
  pointNames?: Map<Position, string>;
  /** Its layer in a DXF. */
  layer?: string;
  /** The denominator of the scale that a DXF sizes its label for. Default: one that suits the whole drawing. */
  scale?: number;
  /** The text height. With it, a DXF gets a point's label alone, on the row's own layer, instead of the point. */
  textSize?: number;
  /** The rotation of that text, in degrees anticlockwise. */
  textAngle?: number;
  /** The index of its source among the parts of the input drawing, when a DXF is written from a DXF. */
  part?: number;
  /** Whether it is only a piece of that part. */
  isCut?: boolean;
}

/** The input of `writeFeatures`. Make one with `featureTable`, or supply `batches` yourself to stream rows. */
export interface FeatureTable extends OutputTable<FeatureRow> {
  /** Labels the coordinates, without converting them. Without it, they are on a local grid. */
  crs?: FileCrs;
}

/** What a .dbf has besides its rows. */
export interface DbfLayout {
  header: Uint8Array;
  /** What its .cpg is to say, if anything. */
  cpg: Uint8Array | string | undefined;
}

/** A table on its way to a writer. */
export interface WrittenTable extends FeatureTable {
  /** Of one of our own layers, whose fields, but for the `given` ones, the manual describes. */
  ownGeometry?: 'Point' | 'LineString' | 'Polygon';
  /** Its style in QGIS, for a GeoPackage to hold. */
  qml?: string;
  /** Present where the rows of a .dbf are copied as they are. */
  dbf?: DbfLayout;
  /** Present where the features of a drawing are written to a drawing. */
  drawing?: SourceDrawing;
  /** How the features so far were brought to WGS 84. */
  shift?(): { metadata: object; description: string };
}

/** The DXF layers of our own drawings: AutoCAD's colour number, and the KML style with its aabbggrr. */
export const OWN_LAYERS = {
  FRAME: { colour: 7, style: 'frame', kmlColour: 'ff2030e0' },
  GRID: { colour: 4, style: 'grid', kmlColour: 'ffe0a020' },
  GRID_ADJACENT: { colour: 30, style: 'adjacent-grid', kmlColour: 'ff20a0f0' },
  POINTS: { colour: 1, style: 'point', kmlColour: 'ff2030e0' },
} as const;

export type OwnLayer = keyof typeof OWN_LAYERS;

export const ownLayer = (name = '') => (Object.hasOwn(OWN_LAYERS, name) ? OWN_LAYERS[name as OwnLayer] : undefined);
