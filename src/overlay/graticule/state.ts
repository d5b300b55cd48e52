// The graticule without sheets and grids. It imports neither the series nor the projection, to keep a page small.

import { oneOf } from '../../errors.js';
import { checkGraticule, type GraticuleLabels } from '../../geodesy/graticule.js';
import { Frame } from '../../tiles/frame.js';
import { graticule } from '../../tiles/layers/graticule.js';
import { LayerWriter } from '../../tiles/mvt.js';
import { Bytes } from '../../tiles/protobuf.js';
import { type Content, LIVE_MAX_ZOOM, type MakeContent, type TileSource } from '../content.js';
import {
  checkLook,
  checkStyle,
  type LayerStyle,
  LOOK_NAMES,
  type LookOptions,
  restyled,
  STYLE_CHECKS,
  warnOfUnknown,
} from '../look.js';
import { ruleParts } from '../rule.js';
import type { Framing, FramingOptions } from './framing.js';

/** Options for a graticule of meridians and parallels. */
export interface GraticuleOptions extends LookOptions, LayerStyle, FramingOptions {
  /** Degrees between lines. By default it follows the zoom, in steps that are round numbers in `format`. */
  interval?: number;
  /** The notation of the labels. Default `dms`. */
  format?: GraticuleLabels;
}

const TILE_NAMES = ['interval', 'format', 'datum', 'shift', 'mapOffset'] as const;

function check<Options extends GraticuleOptions>(options: Options, changes = options): Options {
  const { mapOffset = 'none' } = options;
  checkLook(options);
  checkStyle(options);
  checkGraticule(options.interval, options.format);
  oneOf(['the base map’s offset', '底图偏移'], mapOffset, ['none', 'gcj02']);
  warnOfUnknown(changes, [...TILE_NAMES, ...Object.keys(STYLE_CHECKS), ...LOOK_NAMES], options);
  return options;
}

const onWgs84: Framing = (z, x, y) => [
  new Frame(z, x, y, { identity: true, toWgs84: (at) => at, fromWgs84: (at) => at }),
];

function graticuleTiles(options: GraticuleOptions, framing: Framing): TileSource {
  const settings = { graticule: options.interval, graticuleFormat: options.format };
  const writer = new LayerWriter('graticule', Object.keys(graticule.fields));
  const paint = graticule.painter(settings, { graticule: writer });
  function tile(z: number, x: number, y: number): ArrayBuffer {
    const [frame, bend] = framing(z, x, y);
    const bytes = new Bytes();
    writer.bend = bend;
    if (z >= graticule.minZoom(settings)) paint(frame);
    writer.finish(bytes);
    return bytes.array.buffer.slice(0, bytes.length);
  }
  return { settings: {}, minZoom: 0, maxZoom: LIVE_MAX_ZOOM, tile };
}

export const graticuleContent =
  <Options extends GraticuleOptions>(initial: Options): MakeContent<Content<Options>> =>
  (onChange, onError) => {
    /** Counts changes of tiles, so that code which is fetched late is not used for older options. */
    let turn = 0;
    const state: Content<Options> = {
      options: check(initial),
      feed: undefined,
      get edges() {
        const { options, feed } = state;
        const own = { layers: ['graticule'], styles: { graticule: options }, graticuleFormat: options.format };
        return feed && options.edgeLabels !== false ? { ...options, ...own } : undefined;
      },
      rules(id, defaultFont) {
        const { theme = 'light', font = defaultFont } = state.options;
        return ruleParts(id, theme, font)
          .graticule(!state.edges)
          .map((rule) => restyled(rule, { graticule: state.options }));
      },
      set(changes) {
        const old = state.options;
        state.options = check({ ...old, ...changes }, changes);
        if (TILE_NAMES.some((name) => old[name] !== state.options[name])) load();
        onChange();
      },
      close() {
        turn++;
        state.feed = undefined;
      },
    };

    function load(): void {
      state.close();
      const own = turn;
      const { datum, shift, mapOffset } = state.options;
      if (!(datum || shift || mapOffset === 'gcj02')) {
        state.feed = graticuleTiles(state.options, onWgs84);
        return;
      }
      import('./framing.js')
        .then(({ framingOf }) => {
          if (own !== turn) return;
          state.feed = graticuleTiles(state.options, framingOf(state.options));
          onChange();
        })
        .catch(onError);
    }

    load();
    return state;
  };
