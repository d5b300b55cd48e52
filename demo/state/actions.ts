import {
  type Datum,
  defaultDatum,
  getSeries,
  type LonLat,
  locate,
  parseSheet,
  type Scale,
  type Sheet,
  type System,
  sheetBounds,
  systemsAt,
  usualSystemsAt,
} from 'neatline';
import { type GivenPoint, placeOf } from './point.js';
import { remember } from './preferences.js';
import { asChosen, datumsOf, ownDatum, scalesOf, settings, systemAt } from './settings.js';
import { type State, store } from './store.js';

/** How the map follows a selection: zoomed to it, moved only if it is out of sight, or not at all. */
export type Reveal = 'fit' | 'pan' | 'none';

/** A shift belongs to one datum, and a system may lack a scale or a datum. */
function withSystem(system: System): Partial<State> {
  const { scale, datum: before, shift, system: previous, zoneWidth, homeDatum } = store.state;
  const isHome = homeDatum && datumsOf(system).includes(homeDatum) && !datumsOf(previous).includes(homeDatum);
  const datum = isHome ? homeDatum : before && datumsOf(system).includes(before) ? before : ownDatum(system);
  const isSameDatum = (datum ?? defaultDatum(system)) === (before ?? defaultDatum(previous));
  return {
    system,
    datum,
    ...(isHome && { chosenDatum: datum }),
    shift: isSameDatum ? shift : null,
    scale: scale && scalesOf(system).includes(scale) ? scale : null,
    zoneWidth: getSeries(system).grid === 'gauss-kruger' ? zoneWidth : null,
  };
}

export function holds(sheet: Sheet, { lon, lat }: LonLat): boolean {
  const [west, south, east, north] = sheetBounds(sheet);
  return lon >= west && lon <= east && lat >= south && lat <= north;
}

/** The point stays if it lies in the sheet. */
export function selectSheet(sheet: Sheet, reveal: Reveal, point: GivenPoint | null = store.state.point): void {
  const { system, focus } = store.state;
  const bounds = sheetBounds(sheet);
  store.set({
    ...(systemAt(sheet.scale, system) !== sheet.system && withSystem(sheet.system)),
    sheet,
    point: point && holds(sheet, placeOf(point)) ? point : null,
    focus: reveal === 'none' ? focus : { bounds, scale: sheet.scale, keepZoom: reveal === 'pan' },
    // The view that a link would take is the one that the map ends on.
    ...(reveal === 'fit' && store.state.map !== 'ready' && { view: null }),
    tab: 'sheet',
    folded: false,
  });
}

/** The place that each sheet was found by. */
export const locatedAt = new WeakMap<Sheet, LonLat>();

export function sheetAt(place: LonLat, scale: Scale, system = settings().system): Sheet {
  const own = systemAt(scale, system);
  const { sheetSize, ...cut } = settings();
  const sheet = locate(place, { ...cut, ...(own === cut.system && { sheetSize }), scale, system: own });
  locatedAt.set(sheet, place);
  return sheet;
}

/** In the system if it has sheets there, else in the usual one there; and at the nearest scale that this has. */
export function sheetNear(place: LonLat, scale: Scale, wanted = settings().system): Sheet {
  const there = systemsAt(place);
  const system = there.includes(wanted) || getSeries(wanted).sheetSizes ? wanted : there[0]!;
  return sheetAt(place, scalesOf(system).find((other) => other <= scale) ?? scalesOf(system).at(-1)!, system);
}

/** The scale at which a place is shown when nothing else gives one. */
export const PLACE_SCALE = 100_000;

/** The pinned scale, else that of the sheet before. */
export function scaleForPlace(): Scale {
  const { scale, sheet } = store.state;
  const scales = scalesOf(settings().system);
  return ([scale, sheet?.scale, PLACE_SCALE] as Scale[]).find((one) => scales.includes(one)) ?? scales.at(-1)!;
}

export const selectPoint = (point: GivenPoint) => selectSheet(sheetNear(placeOf(point), scaleForPlace()), 'fit', point);

/** Towns are placed to about 100 m, which does not tell a sheet of a larger scale. */
const LARGEST_TOWN_SCALE = 10_000;

/** A town is no point, so it gets no coordinates. */
export function selectTown(place: LonLat): void {
  const scale = scaleForPlace();
  if (scale < LARGEST_TOWN_SCALE) store.set({ scale: null });
  selectSheet(sheetNear(place, scale < LARGEST_TOWN_SCALE ? PLACE_SCALE : scale), 'fit', null);
}

/** A point that was searched for goes to its sheet at that scale. */
export function pinScale(scale: Scale | null): void {
  const { place, tab } = store.state;
  store.set({ scale });
  if (scale && place && tab === 'sheet') selectSheet(sheetAt(place, scale), 'fit');
}

export function setDatum(datum: Datum): void {
  remember('datum', datum);
  const leavesPlane = (store.state.plane?.datum ?? datum) !== datum;
  store.set({
    datum,
    ...asChosen(datum),
    shift: null,
    shiftAside: null,
    ...(leavesPlane && { planeText: null, plane: null }),
  });
}

/** What turns the map to a result's datum. Typed grid coordinates are dropped, as that datum is not theirs. */
export function onDatumOfResult(datum: Datum | null): Partial<State> {
  const { datum: before, chosenDatum, shift, shiftAside, point } = store.state;
  return {
    datum,
    shift: null,
    shiftAside: before === chosenDatum ? shift : shiftAside,
    point: point?.frame && !point.datum ? null : point,
  };
}

/** What is asked next is on the user's own datum. A sheet that was shown on a result's goes with that. */
export function returnToOwnDatum(): void {
  const datum = ownDatum();
  if (datum && datum !== store.state.datum)
    store.set({ datum, shift: store.state.shiftAside, sheet: null, point: null });
}

/** The selection becomes the sheet that the other system has there, or else that system's example. */
export function setSystem(system: System): void {
  const { sheet, view } = store.state;
  const place = store.state.place ?? centreOf(sheet);
  const at = place ?? view;
  if (at && getSeries(system).extent && !systemsAt(at).includes(system)) {
    const example = parseSheet(getSeries(system).example, { system });
    const focus = { bounds: sheetBounds(example), scale: example.scale };
    store.set({ ...withSystem(system), sheet: example, point: null, focus });
  } else store.set({ ...withSystem(system), sheet: sheet && sheetNear(place!, sheet.scale, system) });
}

export function centreOf(sheet: Sheet | null): LonLat | undefined {
  if (!sheet) return undefined;
  const [west, south, east, north] = sheetBounds(sheet);
  return { lon: (west + east) / 2, lat: (south + north) / 2 };
}

/** Takes up the series that is usual where the map is looking. A selection from elsewhere is dropped. */
export function takeUpSeries(system: System): void {
  const { sheet, place } = store.state;
  const centre = place ?? centreOf(sheet);
  if (centre && usualSystemsAt(centre).includes(system)) setSystem(system);
  else store.set({ ...withSystem(system), sheet: null, point: null });
}
