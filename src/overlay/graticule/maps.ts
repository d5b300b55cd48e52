// Meridians and parallels alone, on any of the three maps.
import type { Map as MapLibreMap } from 'maplibre-gl';
import { checkLayerClass, createCanvasView, type Host } from '../canvas/view.js';
import { mountOnLeaflet } from '../leaflet/mount.js';
import { type AddProtocol, mountOnMapLibre } from '../maplibre/mount.js';
import { type LayerOf, mountOnOpenLayers } from '../openlayers/mount.js';
import { type GraticuleOptions, graticuleContent } from './state.js';

export interface Graticule<Options = GraticuleOptions> {
  /** Changes the options given; `undefined` brings back a default. Throws for a bad one, but a bad datum or shift goes to the `error` event. */
  setOptions(changes: Options): void;
}

function onCanvas<Options extends GraticuleOptions>(options: Options, host: Host) {
  const { state, ...view } = createCanvasView(graticuleContent(options), host);
  return { ...view, methods: { setOptions: state.set } };
}

/** Draws the graticule on a MapLibre map, loaded or not, and draws it again after each `setStyle`. */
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

/** The graticule as a Leaflet layer: `leafletGraticule(L.Layer).addTo(map)`. */
export function leafletGraticule<Layer extends object>(
  Layer: new () => Layer,
  options: GraticuleOptions & { pane?: string } = {},
): Layer & Graticule<GraticuleOptions & { pane?: string }> {
  checkLayerClass(Layer, 'leafletGraticule(L.Layer, options)');
  return mountOnLeaflet(Layer, options, (host) => onCanvas(options, host));
}

/** The graticule as an OpenLayers layer: `map.addLayer(openLayersGraticule(Layer))`, with the `Layer` of `ol/layer/Layer.js`. */
export function openLayersGraticule<LayerClass extends new (options: never) => object>(
  Layer: LayerClass,
  options: GraticuleOptions = {},
): LayerOf<LayerClass> & Graticule {
  checkLayerClass(Layer, 'openLayersGraticule(Layer, options)');
  return mountOnOpenLayers(Layer, (host) => onCanvas(options, host));
}
