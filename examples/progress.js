import L from 'leaflet';
import 'leaflet/dist/leaflet.css';
import { overlayLayer } from 'neatline/leaflet';

const COLORS = { checked: '#009e73', surveyed: '#56b4e9', planned: '#e69f00' };
const status = { 'J-50-25': 'checked', J50D003002: 'surveyed', 'j-50-37': 'planned', '10-50-38': 'planned' };

const map = L.map('map').setView([39.17, 114.25], 10);
const overlay = overlayLayer(L.Layer, { datum: 'cgcs2000', scale: 100_000 }).addTo(map);

overlay.onSheet('click', ({ sheet }) => {
  overlay.selectSheets(sheet ? [sheet.code] : []);
  if (sheet) alert(sheet.code);
});

const colors = Object.entries(status).map(([code, stage]) => [code, COLORS[stage]]);
overlay.setSheetColors(colors).then(({ rejected }) => {
  for (const { error } of rejected) reportError(error);
});
