// A plane is plain data. From the ellipsoid outwards: a transverse Mercator, then perhaps a raised surface, then
// perhaps four parameters to a local grid (`tie`). Without a central meridian it is not georeferenced.

import { badOption, type NeatlineError } from '../../errors.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import { opt, type Wording } from '../../wording.js';
import { type AnyDatum, type Datum, getDatum } from '../datums.js';
import type { OwnDatum } from '../own-datum.js';

/** A projection surface raised to ground height (抵偿高程面). The two methods give results that differ by metres. */
export interface RaisedSurface {
  /** Metres above the ellipsoid. */
  readonly height: number;
  /** `scale` multiplies the plane by 1 + height / radius; `ellipsoid` adds the height to the semi-major axis. */
  readonly method: 'scale' | 'ellipsoid';
  /** For `scale`, in metres. Default: the semi-major axis. */
  readonly radius?: number;
  /** For `scale`: the point whose coordinates do not change. Default: the false northing and easting. */
  readonly origin?: PlanePoint;
  /** For `ellipsoid`: keeps latitudes, as a .prj does. By default a point at `height` keeps its geocentric position. */
  readonly keepLatitude?: boolean;
}

/**
 * A four-parameter (similarity) transformation, such as from a local grid to a projection. With x north: x₂ = dx + (1 +
 * m)(x₁ cos α − y₁ sin α), y₂ = dy + (1 + m)(x₁ sin α + y₁ cos α).
 */
export interface PlaneTie {
  /** Metres. */
  readonly dx: number;
  readonly dy: number;
  /** α in arcseconds. */
  readonly rotation: number;
  /** m in parts per million. */
  readonly ppm: number;
}

/** A plane coordinate system: a transverse Mercator projection, or a local grid that is not georeferenced. */
export interface Plane {
  readonly name?: string;
  /** Default: the datum of the data. */
  readonly datum?: AnyDatum;
  readonly epsg?: number;
  /** In degrees. Without it, the plane is a local grid with no longitudes and latitudes. */
  readonly centralMeridian?: number;
  /** Degrees. Default 0. */
  readonly originLatitude?: number;
  /** The scale factor on the central meridian. Default 1. */
  readonly scaleFactor?: number;
  /** Metres, with the zone prefix if eastings have one. Default 500,000. */
  readonly falseEasting?: number;
  /** Metres. Default 0. */
  readonly falseNorthing?: number;
  readonly surface?: RaisedSurface;
  /** For coordinates on a local grid: the four-parameter transformation from that grid to the projection. */
  readonly tie?: PlaneTie;
  /** The shift from its datum to WGS 84. It has the syntax of the `shift` option, and is that option's default. */
  readonly shift?: string;
  /** The plane's datum, if it is not one of the named datums. `datum` is then WGS 84. */
  readonly ownDatum?: OwnDatum;
}

/** A georeferenced plane: one whose points have longitudes and latitudes. */
export type TiedPlane = Plane & { readonly centralMeridian: number };

/** Whether a plane's points have longitudes and latitudes. */
export const hasLonLat = (plane: Plane): plane is TiedPlane => plane.centralMeridian !== undefined;

export function planeWording({ name, epsg, centralMeridian, tie }: Plane): Wording {
  const given = name || (epsg && `EPSG:${epsg}`);
  if (given) return [given, given];
  if (centralMeridian === undefined || tie) return ['the local plane', '独立坐标系'];
  const meridian = Number(centralMeridian.toFixed(8));
  return [`the plane with central meridian ${meridian}°`, `中央子午线${meridian}°的平面坐标系`];
}

/** Returns the plane if it has longitudes and latitudes. */
export function checkHasLonLat(plane: Plane): TiedPlane {
  if (typeof plane !== 'object') {
    throw badOption(
      [
        `${plane} is not a plane. Use readPlane to read one from text.`,
        `${plane} 不是平面坐标系：文本请用 readPlane 读取。`,
      ],
      plane,
    );
  }
  if (hasLonLat(plane)) return plane;
  throw notGeoreferenced(plane);
}

export function notGeoreferenced(plane: Plane): NeatlineError {
  const [en, zh] = planeWording(plane);
  return badOption([
    `This needs longitudes and latitudes, but ${en} is not georeferenced. Use ${opt('job', 'fit')} with common points to relate it to a zone.`,
    `此操作需要经纬度，而“${zh}”未与大地坐标系建立联系。请用 ${opt('job', 'fit')} 由公共点求出转换参数。`,
  ]);
}

/** The plane's own datum, else the one stated. Two that differ are refused: a plane changes no datum. */
export function planeDatum<D extends Datum | undefined>(plane: Plane | undefined, stated: D): Datum | D {
  if (!plane?.datum || plane.datum === stated) return stated;
  if (!stated) return plane.datum;
  const [own, other, [en, zh]] = [getDatum(plane.datum), getDatum(stated), planeWording(plane)];
  throw badOption([
    `The plane (${en}) is on ${own.title}, and the data on ${other.title}. Choose a plane on ${other.title}, or change the datum with ${opt('job', 'transform')}.`,
    `“${zh}”属于${own.titleZh}，而数据属于${other.titleZh}。请改用同一坐标系的平面，或先用 ${opt('job', 'transform')} 转换。`,
  ]);
}

/** Whether a plane's coordinates are sized like a zone's, so that their sizes tell a northing from an easting. */
export const isZoneLike = ({
  tie,
  originLatitude,
  falseNorthing = 0,
  falseEasting = 500_000,
  centralMeridian,
}: Plane) =>
  centralMeridian !== undefined &&
  !tie &&
  !originLatitude &&
  falseNorthing % 1e7 === 0 &&
  falseEasting % 1e6 === 500_000;
