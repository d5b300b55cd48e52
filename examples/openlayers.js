import { overlayLayer } from 'neatline/openlayers';
import { Map as OpenLayersMap, View } from 'ol';
import Layer from 'ol/layer/Layer.js';
import 'ol/ol.css';
import { fromLonLat } from 'ol/proj.js';

const overlay = overlayLayer(Layer, { datum: 'cgcs2000' });
const view = new View({ center: fromLonLat([114.25, 39.17]), zoom: 10 });
const map = new OpenLayersMap({ target: 'map', view, layers: [overlay] });

map.on('click', ({ pixel }) => alert(overlay.sheetAt(pixel)?.code));
