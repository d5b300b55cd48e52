import { render } from 'preact';
import './css/index.css';
import { App } from './app.js';
import { connectLink } from './link/link.js';
import { keepForOffline } from './offline/register.js';
import { loadServed } from './options/archive.js';
import { connectPoint } from './state/follow-point.js';
import { connectPlane } from './state/plane.js';
import { loadPreferences } from './state/preferences.js';
import { connectRectSheets } from './state/rect.js';
import { store } from './state/store.js';
import { ensureChinese } from './text/font.js';
import { t } from './text/index.js';
import { connectRuns } from './work/runs.js';

loadPreferences();
connectPoint();
connectRectSheets();
connectLink();
connectPlane();
connectRuns();
store.watch(['language'], ({ language }) => language === 'zh' && ensureChinese());
document.getElementById('splash')!.remove();
render(<App />, document.body);
loadServed();
keepForOffline();

// MapLibre is most of the download, so the search box and the panel do not wait for it.
const hasWebGl = document.createElement('canvas').getContext('webgl2') !== null;
if (hasWebGl) {
  import('./map/map.js')
    .then(
      ({ createMap }) => createMap(document.getElementById('map')!),
      () => store.set({ notice: () => t('loadFailed') }),
    )
    .catch(() => store.set({ map: 'missing' }));
} else store.set({ map: 'missing' });
