import type { Geometry, Position } from 'geojson';
import type { Datum } from '../../crs/datums.js';
import type { EastingForm } from '../../crs/eastings.js';
import type { NoteOptions } from '../../errors.js';
import type { LonLat } from '../../geodesy/degrees.js';
import type { GridOptions } from '../../sheets/grid/grid-lines.js';
import type { Sheet } from '../../sheets/lattice.js';
import type { Language } from '../../wording.js';
import type { Font } from '../font.js';
import type { MapLayer } from '../map/map-frame.js';
import type { Paper } from './paper.js';
import type { Terms } from './terms.js';

/** What `sheetPages` prints: tables of `corners`, a true-scale `frame` for each sheet, or an `index` map. */
export type Layout = 'corners' | 'frame' | 'index';

/** A control point to plot in a frame. On a local grid, `lon` is the easting and `lat` is the northing. */
export interface PlottedPoint extends LonLat {
  name?: string | null;
  /** Default: that of the sheets. Any other is an error, as points are not moved between datums. */
  datum?: Datum;
}

/** A feature to draw inside a sheet's frame. */
export interface DrawnFeature {
  /** Longitudes and latitudes on the sheets' datum, or metres with x east on a plane that is not georeferenced. */
  geometry: Geometry;
  label?: string;
  /** Draws only the label at the point, with no dot. */
  isText?: boolean;
}

/** Text for a frame's margins. A sheet's own `attributes`, such as `agency` or 测绘单位, take precedence. */
export interface CaptionOptions {
  agency?: string;
  classification?: string;
  /** The vertical datum. `1985` and `1956` are short for the two Chinese height datums. */
  heightDatum?: string;
  /** Metres, or any text. */
  contourInterval?: number | string;
  /** Printed as it is given. */
  date?: string;
}

/** Options for `sheetPages`. A comment that starts with a layout's name applies only to that layout. */
export interface PrintOptions extends GridOptions, CaptionOptions, NoteOptions {
  /** Default `corners`. */
  layout?: Layout;
  /** Default: Chinese in a Chinese locale, else English. */
  lang?: Language;
  /** Default: the built-in font. Give the same one to `toPdf` or `toSvg`. */
  font?: Font;
  /** The name of each sheet that has none of its own, or the heading of an index map. */
  title?: string;
  /** A datum that was assumed, not given. Pages that show this datum mark it as assumed. */
  assumedDatum?: Datum;
  /** Corners: decimal places of a metre, 0 to 4. Default 1, or 3 for 1:5000 and larger scales. */
  decimals?: number;
  /** Frame and index map. Default: the smallest that holds the frame, or on which the codes can be read. */
  paper?: Paper;
  /** Frame: the adjacent zone's grid as ticks outside the frame (the default), or as lines too. */
  adjacentGrid?: 'ticks' | 'lines';
  /** Frame: control points. Each sheet shows those that lie on it. */
  points?: readonly PlottedPoint[];
  /** Frame: features to draw. Each sheet shows what lies on it. */
  features?: readonly DrawnFeature[];
  /** Frame and atlas: layers to draw, the first at the bottom. The `print` job makes them from files. */
  layers?: readonly MapLayer[];
  /** The resolution of raster layers. Default 200. */
  dpi?: number;
  /** Frame and atlas: the interval between drawn meridians and parallels, in degrees. */
  graticule?: number;
  /** Frame and atlas: how the graticule is drawn. Default `lines`. */
  graticuleStyle?: 'lines' | 'ticks';
  /** Instead of `paper`: a width and height in millimetres, or `fit` to size the paper to a frame. */
  paperSize?: readonly [number, number] | 'fit';
  /** Frame: splits a frame that is too large for the paper over several pages. */
  tile?: boolean;
  /** Index map: the name of the attribute that the sheets are coloured by. */
  colorBy?: string;
  /** Index map: sheets that are needed to cover the area but are not in the list. */
  missing?: readonly Sheet[];
  /** Index map: coasts, rivers and towns. */
  baseMap?: BaseMap;
  /** Frame: a date such as 2026-06-01, for which magnetic north is shown. */
  magneticNorth?: string;
  /** Frame: whether it has a slope scale, which needs a contour interval. */
  slopeScale?: boolean;
  /** Frame: the form of eastings in a DXF and in a PDF's georeferencing. Default: with the zone prefix. */
  eastings?: EastingForm;
  /** Index map: the area's outline, as rings, lines or single points of [longitude, latitude] in the datum of the sheets. For rectangular sheets, [easting, northing]. */
  outline?: readonly (readonly (readonly number[])[])[];
  /** Corners and frames: prints only the sheet at this index. The others still supply the names of neighbours. */
  only?: number;
  /** Called after each page. */
  onProgress?: (done: number, total: number) => void;
}

/** The coasts, rivers and towns drawn behind an index map. */
export interface BaseMap {
  /** Lines of [longitude, latitude]. */
  coasts: readonly Position[][];
  rivers: readonly Position[][];
  /** The most important first. */
  towns: readonly (LonLat & { name: string })[];
  credit: string;
}

/** The options as the layouts get them. */
export interface Job extends PrintOptions {
  font: Font;
  lang: Language;
  terms: Terms;
  magneticModel?: MagneticModel;
  /** The name that the list of sheets gives a sheet, if any. */
  nameOf(sheet: Sheet): string | undefined;
}

export interface MagneticModel {
  name: string;
  /** As 2026-06-01. */
  date: string;
  /** Degrees east of true north at sea level, their change in a year, and the horizontal field in nT. */
  at(place: LonLat): { declination: number; change: number; strength: number };
}
