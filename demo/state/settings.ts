import {
  DATUMS,
  type Datum,
  type DatumShift,
  datumShift,
  defaultDatum,
  type Grid,
  getSeries,
  type Plane,
  type RectOptions,
  SCALES,
  type Scale,
  SYSTEMS,
  type System,
  scaleMinZoom,
  systemScales,
  type ZoneWidth,
} from 'neatline';
import { scaleAtZoom, zoomForScale } from 'neatline/maplibre';
import { store } from './store.js';

/** What every number on the page is computed with. */
export interface Settings extends Pick<RectOptions, 'sheetSize'> {
  system: System;
  datum: Datum;
  shift: string | undefined;
  zoneWidth: ZoneWidth | undefined;
  grid?: Grid;
  plane?: Plane;
}

export const SETTINGS_KEYS = [
  'system',
  'datum',
  'chosenDatum',
  'shift',
  'zoneWidth',
  'grid',
  'plane',
  'sheetSize',
  'archive',
] as const;

/** An open archive's own settings come first, so that the panel agrees with what is drawn. */
export function settings(): Settings {
  const { archive, system, datum, shift, zoneWidth, grid, plane } = store.state;
  if (archive) return { ...archive.settings, system: archive.settings.system ?? 'cn-old' };
  const sheetSize = getSeries(system).sheetSizes?.find((size) => size === store.state.sheetSize);
  if (plane) {
    const own = plane.datum ?? datum ?? defaultDatum(system);
    return {
      system,
      plane,
      sheetSize,
      datum: own,
      shift: (own === (datum ?? defaultDatum(system)) && shift) || undefined,
      zoneWidth: undefined,
    };
  }
  return {
    system,
    datum: datum ?? defaultDatum(system),
    shift: shift ?? undefined,
    zoneWidth: zoneWidth ?? undefined,
    grid: grid ?? undefined,
    sheetSize,
  };
}

/** The way between the datum and the map, which is in WGS 84. */
export function mapShift(): DatumShift {
  const { datum, shift } = settings();
  return datumShift(datum, { shift });
}

/** The old Chinese numbers end at 1:5000, and the app goes on in the new ones. */
export const systemAt = (scale: Scale, system: System): System =>
  system === 'cn-old' && !systemScales(system).includes(scale) ? 'cn-new' : system;

export const scalesOf = (system: System) => (system === 'cn-old' ? SCALES : systemScales(system));

const isChineseOrSoviet = (system: System) => (SYSTEMS as readonly System[]).includes(system);

/** The datums that a system's sheets are found on. */
export function datumsOf(system: System): Datum[] {
  const { datum, otherDatums } = getSeries(system);
  return isChineseOrSoviet(system) ? (Object.keys(DATUMS) as Datum[]) : [datum, ...otherDatums];
}

/** What choosing a datum leaves in the state. */
export const asChosen = (datum: Datum | null) => ({
  chosenDatum: datum,
  homeDatum: datum && datum in DATUMS ? datum : store.state.homeDatum,
});

/** The user's own datum, if the map's system is found on it. */
export function ownDatum(system = store.state.system): Datum | null {
  const { chosenDatum } = store.state;
  return chosenDatum && datumsOf(system).includes(chosenDatum) ? chosenDatum : null;
}

/** The scales that the map can draw. */
export function mapScales(): readonly Scale[] {
  const { archive, system } = store.state;
  return archive?.settings.scales.filter((scale) => scaleMinZoom(scale) <= archive.maxZoom) ?? scalesOf(system);
}

/** The job whose form is in sight. */
export const openJob = ({ tab, job } = store.state) => (tab === 'cover' ? tab : tab === 'tools' ? job : null);

/** While a job's sheets are being looked at, the map keeps to their scale. */
export function pinnedScale(): Scale | undefined {
  const { scale, run } = store.state;
  const pinned = (run && run.job === openJob() && run.result?.ground.scale) || scale;
  return pinned && mapScales().includes(pinned) ? pinned : undefined;
}

/** Zooms for which the selected sheet's scale outlasts its turn, so that a small screen has room around the sheet. */
export const HOLD = 0.7;

/** The scale that is drawn in place of the zoom's own. */
export function heldScale(zoom: number): Scale | undefined {
  const scale = store.state.sheet?.scale;
  const isHeld = scale && zoom < zoomForScale(scale) && zoom >= zoomForScale(scale) - HOLD;
  return pinnedScale() ?? (isHeld && mapScales().includes(scale) ? scale : undefined);
}

/** What the drawn scale depends on, apart from the zoom. */
export const SCALE_KEYS = ['scale', 'run', 'tab', 'job', 'sheet'] as const;

export function drawnScale(zoom: number): Scale {
  return heldScale(zoom) ?? scaleAtZoom(zoom, mapScales()) ?? scalesOf(settings().system)[0]!;
}
