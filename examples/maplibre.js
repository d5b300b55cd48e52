import { addProtocol, Map as MapLibreMap, setWorkerUrl } from 'maplibre-gl';
import 'maplibre-gl/dist/maplibre-gl.css';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import { addOverlay } from 'neatline/maplibre';

setWorkerUrl(workerUrl); // for MapLibre 6 under Vite
const style = { version: 8, sources: {}, layers: [] }; // or your base map
const map = new MapLibreMap({ container: 'map', style, center: [114.25, 39.17], zoom: 9 });
const overlay = addOverlay(map, { addProtocol, datum: 'cgcs2000' });

map.on('click', ({ point }) => alert(overlay.sheetAt(point)?.code));
