// The graticule without sheets and grids. It imports neither the series nor the projection, to keep a page small.
import { bareShift, type ShiftOptions } from '../../crs/datum-shift.js';
import { type AnyDatum, getDatum } from '../../crs/datums.js';
import { oneOf } from '../../errors.js';
import { checkGraticule, type GraticuleLabels } from '../../geodesy/graticule.js';
import { Frame } from '../../tiles/frame.js';
import { graticule } from '../../tiles/layers/graticule.js';
import { LayerWriter } from '../../tiles/mvt.js';
import type { offsetFrame } from '../../tiles/offset.js';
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

export interface GraticuleOptions extends LookOptions, LayerStyle, ShiftOptions {
  /** Degrees between lines. By default it follows the zoom, in steps that are round in the format. */
  interval?: number;
  /** Of the labels. Default `dms`. */
  format?: GraticuleLabels;
  /** Default `wgs84`. */
  datum?: AnyDatum;
  /** The offset of the base map: `gcj02` for Amap and Tencent. Default `none`. */
  mapOffset?: 'none' | 'gcj02';
}

const TILE_NAMES = ['interval', 'format', 'datum', 'shift', 'mapOffset'] as const;

function check<Options extends GraticuleOptions>(options: Options, changes = options): Options {
  const { datum = 'wgs84', mapOffset = 'none' } = options;
  checkLook(options);
  checkStyle(options);
  checkGraticule(options.interval, options.format);
  getDatum(datum);
  bareShift(datum, options);
  oneOf(['the base map’s offset', '底图偏移'], mapOffset, ['none', 'gcj02']);
  warnOfUnknown(changes, [...TILE_NAMES, ...Object.keys(STYLE_CHECKS), ...LOOK_NAMES], options);
  return options;
}

function graticuleTiles(options: GraticuleOptions, offset?: typeof offsetFrame): TileSource {
  const settings = { graticule: options.interval, graticuleFormat: options.format };
  const shift = bareShift(options.datum ?? 'wgs84', options);
  const writer = new LayerWriter('graticule', Object.keys(graticule.fields));
  const paint = graticule.painter(settings, { graticule: writer });
  function tile(z: number, x: number, y: number): ArrayBuffer {
    const [frame, bend] = offset?.(z, x, y, shift) ?? [new Frame(z, x, y, shift)];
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
      if (state.options.mapOffset !== 'gcj02') state.feed = graticuleTiles(state.options);
      else {
        import('../../tiles/offset.js').then((loaded) => {
          if (own !== turn) return;
          state.feed = graticuleTiles(state.options, loaded.offsetFrame);
          onChange();
        }, onError);
      }
    }

    load();
    return state;
  };
