// Meridians and parallels alone, on any of the three maps.
import type { Map as MapLibreMap } from 'maplibre-gl';
import { checkLayerClass, createCanvasView, type Host } from '../canvas/view.js';
import { mountOnLeaflet } from '../leaflet/mount.js';
import { type AddProtocol, mountOnMapLibre } from '../maplibre/mount.js';
import { type LayerOf, mountOnOpenLayers } from '../openlayers/mount.js';
import { type GraticuleOptions, graticuleContent } from './state.js';

/** The method that a graticule has on every kind of map. */
export interface Graticule<Options = GraticuleOptions> {
  /**
   * Changes the given options. `undefined` restores a default. An invalid option throws, except that a bad datum or
   * shift is reported through the `error` event.
   */
  setOptions(changes: Options): void;
}

function onCanvas<Options extends GraticuleOptions>(options: Options, host: Host) {
  const { state, ...view } = createCanvasView(graticuleContent(options), host);
  return { ...view, methods: { setOptions: state.set } };
}

/** Adds meridians and parallels to a MapLibre map, loaded or not. They are restored after each `setStyle`. */
export function maplibreGraticule(
  map: MapLibreMap,
  {
    addProtocol,
    id = 'neatline-lines',
    ...options
  }: GraticuleOptions & { addProtocol: AddProtocol; id?: string; before?: string },
): Graticule<GraticuleOptions & { before?: string }> & { layerIds(): string[]; remove(): void } {
  const mounting = { addProtocol, id, call: 'maplibreGraticule' };
  const { start, setOptions, layerIds, remove } = mountOnMapLibre(map, mounting, graticuleContent(options));
  start();
  return { setOptions, layerIds, remove };
}

/** Creates a Leaflet layer of meridians and parallels: `leafletGraticule(L.Layer).addTo(map)`. */
export function leafletGraticule<Layer extends object>(
  Layer: new () => Layer,
  options: GraticuleOptions & { pane?: string } = {},
): Layer & Graticule<GraticuleOptions & { pane?: string }> {
  checkLayerClass(Layer, 'leafletGraticule(L.Layer, options)');
  return mountOnLeaflet(Layer, options, (host) => onCanvas(options, host));
}

/**
 * Creates an OpenLayers layer of meridians and parallels: `map.addLayer(openLayersGraticule(Layer))`, where `Layer` is
 * from `ol/layer/Layer.js`.
 */
export function openLayersGraticule<LayerClass extends new (options: never) => object>(
  Layer: LayerClass,
  options: GraticuleOptions = {},
): LayerOf<LayerClass> & Graticule {
  checkLayerClass(Layer, 'openLayersGraticule(Layer, options)');
  return mountOnOpenLayers(Layer, (host) => onCanvas(options, host));
}
