import type { Map as MapLibreMap, PointLike } from 'maplibre-gl';
import { groundAt } from '../feed.js';
import type { DrawnSheet, OverlayMethods, SharedOptions } from '../options.js';
import { createSheetMarks } from '../sheet-marks.js';
import { OverlayState } from '../state.js';
import { createStateWriter } from './feature-state.js';
import { listen } from './listen.js';
import { type AddProtocol, mountOnMapLibre } from './mount.js';
import { liveProtocol } from './protocol.js';

/** Options for the MapLibre overlay. */
export interface OverlayOptions extends SharedOptions {
  /** The id of the layer to insert the overlay below, if the style has it. Default: on top. */
  before?: string;
}

/** Options for `addOverlay`. */
export interface AddOverlayOptions extends OverlayOptions {
  /** MapLibre's own `addProtocol`. */
  addProtocol: AddProtocol;
  /** The source's id, which also begins the id of each layer. Default `neatline`. */
  id?: string;
}

/** The handle that `addOverlay` returns, for changing, querying and removing the overlay. */
export interface Overlay extends OverlayMethods<OverlayOptions, PointLike> {
  /** The ids of the overlay's layers that are on the map now, from the bottom up. */
  layerIds(): string[];
  remove(): void;
}

function drawnSheetAt(map: MapLibreMap, source: string, point: PointLike): DrawnSheet | undefined {
  const layer = `${source}-sheets`;
  const [feature] = map.style && map.getLayer(layer) ? map.queryRenderedFeatures(point, { layers: [layer] }) : [];
  return feature && { id: Number(feature.id ?? 0), code: feature.properties.code, scale: feature.properties.scale };
}

/**
 * Adds sheets, grids and zones to a MapLibre map, which need not have loaded yet. They are restored after each
 * `setStyle`. An archive that cannot be opened is reported through the map's `error` event.
 */
export function addOverlay(map: MapLibreMap, { addProtocol, id = 'neatline', ...initial }: AddOverlayOptions): Overlay {
  const { state, start, report, ...mounted } = mountOnMapLibre(
    map,
    { addProtocol, id, call: 'addOverlay' },
    (onChange, onError) => {
      function follow(): void {
        sheets.follow();
        onChange();
      }
      return new OverlayState<OverlayOptions>(initial, follow, onError);
    },
  );
  const writeState = createStateWriter(map, id);
  const sheets: ReturnType<typeof createSheetMarks> = createSheetMarks(state, () => writeState(sheets.marks), report);
  const sheetAt = (point: PointLike) => drawnSheetAt(map, id, point);
  addProtocol('neatline', liveProtocol);
  start(() => {
    writeState(sheets.marks);
    return listen(map, {
      mousemove: ({ point }) => sheets.hover(() => sheetAt(point)),
      mouseout: () => sheets.hover(),
      zoomstart: () => sheets.hover(),
      click: ({ point }) => sheets.click(() => sheetAt(point)),
      // A source that comes back after a lost WebGL context has no feature state.
      styledata: () => writeState(sheets.marks),
    });
  });
  return {
    ...mounted,
    ...sheets.methods,
    sheetAt,
    placeAt(point) {
      const { lng: lon, lat } = map.unproject(point);
      return state.feed && groundAt(state.feed, { lon, lat });
    },
  };
}
