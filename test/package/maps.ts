// Each map's entry under that map's own types. It is checked beside MapLibre 5, by the rules of node10 too.
import * as L from 'leaflet';
import { addProtocol, Map as MapLibreMap } from 'maplibre-gl';
import { parseSheet } from 'neatline';
import { overlayLayer as leafletOverlay } from 'neatline/leaflet';
import { addOverlay } from 'neatline/maplibre';
import { overlayLayer as openLayersOverlay } from 'neatline/openlayers';
import Layer from 'ol/layer/Layer.js';
import OpenLayersMap from 'ol/Map.js';

const map = new MapLibreMap({ container: 'map' });
const overlay = addOverlay(map, { addProtocol, mapOffset: 'gcj02' });
map.on('click', ({ point }) => parseSheet(overlay.sheetAt(point)!.code));

const leaflet = leafletOverlay(L.Layer, { scale: 10_000 }).addTo(L.map('leaflet'));
leaflet.sheetAt(L.point(1, 2));
L.control.layers({}, { leaflet });

const openLayers = openLayersOverlay(Layer, { theme: 'dark' });
new OpenLayersMap({ layers: [openLayers] }).on('click', ({ pixel }) => openLayers.sheetAt(pixel));
// @ts-expect-error There is no such theme.
openLayers.setOptions({ theme: 'sepia' });
