import L from 'leaflet';
import 'leaflet/dist/leaflet.css';
import { overlayLayer } from 'neatline/leaflet';

const map = L.map('map').setView([39.17, 114.25], 10);
const overlay = overlayLayer(L.Layer, { datum: 'cgcs2000' }).addTo(map);

map.on('click', ({ containerPoint }) => alert(overlay.sheetAt(containerPoint)?.code));
