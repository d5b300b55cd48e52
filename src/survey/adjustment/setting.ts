// Which zone a network lies in, and whether its observations are still to be reduced to that zone's plane.

import type { Datum } from '../../crs/datums.js';
import { type AnyZone, formatZone, type ZoneOptions } from '../../crs/eastings.js';
import { isUtm } from '../../crs/planes/grid-choice.js';
import { hasLonLat } from '../../crs/planes/plane.js';
import { MAX_NORTHING, unproject, type ZonedPoint, zoneOptions } from '../../crs/project.js';
import { readEasting } from '../../crs/read-easting.js';
import { PREFIX_UNIT } from '../../crs/zones.js';
import { NeatlineError, type NoteOptions, notify, oneOf } from '../../errors.js';
import type { PlanePoint } from '../../geodesy/transverse-mercator.js';
import { opt, type Wording } from '../../wording.js';
import type { Network, NetworkPoint, NetworkSettings } from '../network.js';
import { checkFinite, inTwoZones } from '../plane/computations.js';

export interface Setting {
  /** Null in a local system. */
  grid: { zone: AnyZone; datum: Datum; locate(place: PlanePoint): ZonedPoint } | null;
  reduced: boolean;
  height: number;
}

/** Metres: the Dead Sea and Everest, with room for the geoid. */
const HEIGHTS = [-600, 9000] as const;

function checkKnown(known: readonly NetworkPoint[]): void {
  for (const { name, northing, easting, line } of known) {
    if (Math.abs(northing) > MAX_NORTHING) {
      const message: Wording = [
        `${name}: northing ${northing} is past the pole. The northing comes first: are the two swapped?`,
        `${name}：纵坐标 ${northing} 超过了极点。纵坐标应写在前面，两者是否写反？`,
      ];
      throw new NeatlineError('out-of-domain', message, { value: northing, line });
    }
    if (inTwoZones({ northing, easting }, known[0]!)) {
      const message: Wording = [
        `${name} has easting ${easting} and ${known[0]!.name} has ${known[0]!.easting}. Write the known points in one zone, all with its prefix or all without.`,
        `${name} 的横坐标为 ${easting}，而 ${known[0]!.name} 为 ${known[0]!.easting}。已知点应在同一带，且都带带号或都不带。`,
      ];
      throw new NeatlineError('mixed-zones', message, { value: easting, line });
    }
  }
}

/** With two known points, the mirror image fits the observations just as well, so only the values can show it. */
const looksSwapped = ({ northing, easting }: PlanePoint) =>
  northing > PREFIX_UNIT / 10 && northing < PREFIX_UNIT && easting > PREFIX_UNIT && easting < MAX_NORTHING;

function gridOf({ easting }: PlanePoint, options: ZoneOptions & { datum: Datum }): Setting['grid'] {
  const { zone, naturalEasting } = readEasting(easting, options);
  const offset = Math.round((easting - naturalEasting) * 1e6) / 1e6;
  const exact = { datum: options.datum, natural: true, ...zoneOptions(zone) };
  return {
    zone,
    datum: options.datum,
    locate: (place) => unproject({ northing: place.northing, easting: place.easting - offset }, exact),
  };
}

export function resolveSetting(network: Network, options: NetworkSettings & NoteOptions, defaultDatum: Datum): Setting {
  const { onNote } = options;
  const namesZone = ({ zone, centralMeridian, plane }: NetworkSettings) =>
    (zone ?? centralMeridian ?? plane) !== undefined;
  const source = namesZone(options) ? options : network;
  const { plane } = source;
  const isLocal = plane !== undefined && !hasLonLat(plane);
  const stated = namesZone(source) && !isLocal;
  const frame = {
    datum: options.datum ?? network.datum ?? plane?.datum ?? (isUtm(options.grid) ? 'wgs84' : defaultDatum),
    plane,
    grid: options.grid ?? source.grid,
    hemisphere: options.hemisphere ?? source.hemisphere,
    zone: source.zone,
    zoneWidth: options.zoneWidth ?? source.zoneWidth,
    centralMeridian: source.centralMeridian,
    onNote,
  };
  if (network.datum && network.datum !== frame.datum) {
    const message: Wording = [
      `The network is on ${network.datum}, but ${opt('datum')} is ${frame.datum}, and points are not transformed between datums here. Leave out ${opt('datum')}.`,
      `控制网属 ${network.datum}，而 ${opt('datum')} 为 ${frame.datum}，平差不作坐标系转换。请去掉 ${opt('datum')}。`,
    ];
    throw new NeatlineError('ambiguous-input', message);
  }
  const surface = options.surface ?? network.surface;
  const reduced = surface
    ? oneOf(['the surface', '观测值所在的面'], surface, ['ellipsoid', 'plane']) === 'ellipsoid'
    : stated;
  const height = options.height ?? (options.surface === 'plane' ? 0 : network.height) ?? 0;
  checkFinite({ height });
  if (height < HEIGHTS[0] || height > HEIGHTS[1]) {
    throw new NeatlineError('invalid-number', [
      `Height ${height}: give a value in metres, from ${HEIGHTS.join(' to ')}.`,
      `高程 ${height}：应在 ${HEIGHTS.join(' 至 ')} 米之间。`,
    ]);
  }
  if (height !== 0 && !reduced) {
    const message: Wording = [
      `A height of ${height} m is used only in the reduction to the plane. Give the zone and reduce, or leave the height out.`,
      `高程 ${height} m 只在归算至平面时使用。请指定投影带并作归算，或去掉高程。`,
    ];
    throw new NeatlineError('invalid-option', message, { value: height });
  }

  checkKnown(network.known);
  const first = network.known[0]!;
  if (isLocal && !reduced) return { grid: null, reduced, height };
  if (stated || reduced || isUtm(frame.grid)) return { grid: gridOf(first, frame), reduced, height };
  if (network.known.every(looksSwapped)) {
    notify(options, [
      `The known points have six-digit northings and seven-digit eastings. The northing comes first: are the two swapped?`,
      '已知点的纵坐标为六位数、横坐标为七位数，请检查两者是否写反。',
    ]);
  }
  if (first.easting < PREFIX_UNIT) return { grid: null, reduced, height };
  try {
    const grid = gridOf(first, frame)!;
    if (!surface) {
      notify(options, [
        `The eastings have the prefix of ${formatZone(grid.zone)}, but no zone was given, so the observations are assumed to be already on the plane. To reduce them, add ${opt('zone', grid.zone.number!)}.`,
        `横坐标带有带号 ${grid.zone.number}，但未指定投影带，观测值按已归算至平面处理。如需归算，请指定 ${opt('zone', grid.zone.number!)}。`,
      ]);
    }
    return { grid, reduced, height };
  } catch (error) {
    // A local system may have large eastings that are no zone's.
    if (error instanceof NeatlineError) return { grid: null, reduced, height };
    throw error;
  }
}
