// What a map is given to draw: the whole overlay, or the graticule alone.
import type { Bounds } from '../geodesy/degrees.js';
import type { GraticuleLabels } from '../geodesy/graticule.js';
import type { LookOptions, OverlayStyles } from './look.js';
import type { Rule } from './rule.js';

/** A unit of a tile is 2 mm here, and the grid is at its finest. */
export const LIVE_MAX_ZOOM = 22;

export interface TileSource {
  settings: { bounds?: Bounds };
  minZoom: number;
  maxZoom: number;
  tile(z: number, x: number, y: number, signal?: AbortSignal): ArrayBuffer | Promise<ArrayBuffer>;
}

export interface EdgeOptions extends LookOptions {
  /** The tiles' layers whose lines are labelled. */
  layers: readonly string[];
  styles?: OverlayStyles;
  graticuleFormat?: GraticuleLabels;
}

export interface Content<Options> {
  options: Options;
  /** Missing while an archive opens or code for an option is fetched, and if it cannot. */
  feed: TileSource | undefined;
  /** Missing where there are no edge labels. */
  readonly edges: EdgeOptions | undefined;
  /** What is to be drawn, from the bottom up. */
  rules(id: string, defaultFont?: string[]): Rule[];
  set(changes: Options): void;
  close(): void;
}

/** Neither callback is called before it returns. */
export type MakeContent<Made> = (onChange: () => void, onError: (error: Error) => void) => Made;
