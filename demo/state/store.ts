import type {
  Bounds,
  Datum,
  GraticuleFormat,
  Grid,
  LonLat,
  Plane,
  RectOptions,
  Scale,
  Sheet,
  System,
  TileLayer,
  ZoneWidth,
} from 'neatline';
import type { OverlayTheme, TileArchive } from 'neatline/maplibre';
import { useLayoutEffect, useReducer } from 'preact/hooks';
import type { Draft, Run } from '../work/types.js';
import type { GivenPoint } from './point.js';

export type Language = 'en' | 'zh';
export const TABS = ['sheet', 'cover', 'tools', 'options'] as const;
export type Tab = (typeof TABS)[number];

/** The camera, in WGS 84. */
export interface View extends LonLat {
  zoom: number;
  bearing: number;
}

/** Text that is put into words when it is shown, so that it follows the language. */
export type Message = () => string;

/** An option that is null follows its default. */
export interface State {
  sheet: Sheet | null;
  /** A point that was searched for or located, as it was given. */
  point: GivenPoint | null;
  /** Where that lies on the map's datum. It is derived, in follow-point.ts. */
  place: LonLat | null;
  view: View | null;
  /** What the map is asked to bring into sight, in the datum, and the scale to arrive at. */
  focus: { bounds: Bounds; scale?: Scale; keepZoom?: boolean } | null;
  /** The pinned scale. */
  scale: Scale | null;
  system: System;
  /** The map's. It may have come with a job's result or a series, and the next job does not follow it then. */
  datum: Datum | null;
  /** The one that the user or a link chose. */
  chosenDatum: Datum | null;
  /** The last one chosen for Chinese and Soviet sheets, which comes back after a visit to another series. */
  homeDatum: Datum | null;
  /** The chosen datum's shift, while the map is on another datum. */
  shiftAside: string | null;
  shift: string | null;
  zoneWidth: ZoneWidth | null;
  grid: Grid | null;
  sheetSize: RectOptions['sheetSize'] | null;
  /** A plane as a link holds it, and as the worker has read that. */
  planeText: string | null;
  plane: Plane | null;
  hidden: TileLayer[];
  /** Degrees between meridians. */
  graticule: number | null;
  graticuleFormat: GraticuleFormat | null;
  globe: boolean;
  naturalEastings: boolean;
  baseUrl: string | null;
  /** That of the map at `baseUrl`. */
  baseOffset: 'gcj02' | null;
  archive: (TileArchive & { name: string }) | null;
  /** An archive of images, which lies under the overlay. */
  raster: { name: string; source: string | File } | null;
  rasterOpacity: number;
  /** An archive that the server offers. */
  served: { url: string; name: string } | null;
  /** The address at which the server offers the app as one file. */
  offered: string | null;
  /** The job that is open in the Tools tab. */
  job: string | null;
  /** What has been entered for each job. */
  drafts: Readonly<Record<string, Draft>>;
  /** The job that was last run, whose result is on the map. */
  run: Run | null;
  /** The colour of each of its sheets in turn, while they are coloured by a column. */
  colouring: string[] | null;
  /** How much of the map its table or pages take. */
  dock: 'folded' | 'half' | 'full';
  drawing: 'box' | 'polygon' | null;
  tab: Tab;
  folded: boolean;
  /** Whether the panel fills a phone's screen. */
  tall: boolean;
  language: Language;
  theme: OverlayTheme;
  map: 'loading' | 'ready' | 'missing';
  /** Pixels of the map that the panels hide. */
  padding: { top: number; right: number; bottom: number; left: number };
  notice: Message | null;
  /** The open manual, with the job whose section it was opened at. */
  manual: { tool: string | null } | null;
}

type Watcher = [keys: readonly (keyof State)[], react: (state: State) => void];

function createStore(state: State) {
  const watchers = new Set<Watcher>();
  return {
    get state(): Readonly<State> {
      return state;
    },
    set(patch: Partial<State>): void {
      const changed = (Object.keys(patch) as (keyof State)[]).filter((key) => patch[key] !== state[key]);
      state = { ...state, ...patch };
      for (const [keys, react] of watchers) if (keys.some((key) => changed.includes(key))) react(state);
    },
    /** Calls `react` now, and whenever one of `keys` changes. Returns how to stop. */
    watch(...watcher: Watcher): () => void {
      watchers.add(watcher);
      watcher[1](state);
      return () => void watchers.delete(watcher);
    },
  };
}

export const DEFAULTS: State = {
  sheet: null,
  point: null,
  place: null,
  view: null,
  focus: null,
  scale: null,
  system: 'cn-old',
  datum: null,
  chosenDatum: null,
  homeDatum: null,
  shiftAside: null,
  shift: null,
  zoneWidth: null,
  grid: null,
  sheetSize: null,
  planeText: null,
  plane: null,
  hidden: ['graticule'],
  graticule: null,
  graticuleFormat: null,
  globe: false,
  naturalEastings: false,
  baseUrl: null,
  baseOffset: null,
  archive: null,
  raster: null,
  rasterOpacity: 1,
  served: null,
  offered: null,
  job: null,
  drafts: {},
  run: null,
  colouring: null,
  dock: 'half',
  drawing: null,
  tab: 'sheet',
  folded: false,
  tall: false,
  language: navigator.language.toLowerCase().startsWith('zh') ? 'zh' : 'en',
  theme: matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light',
  map: 'loading',
  padding: { top: 0, right: 0, bottom: 0, left: 0 },
  notice: null,
  manual: null,
};

export const store = createStore(DEFAULTS);

/** The state, for a component that is drawn again when one of `keys` changes, or the language. */
export function useStore(...keys: (keyof State)[]): State {
  const seen = store.state;
  const [, redraw] = useReducer<State, State>((_, state) => state, seen);
  useLayoutEffect(() => store.watch([...keys, 'language'], redraw), []);
  return seen;
}
