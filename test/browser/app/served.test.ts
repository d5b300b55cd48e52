// The suites of the served app are one test file, so that they share a browser and its pages.
import { hasBrowser } from '../../support/browser.ts';
import './served/map.ts';
import './served/links.ts';
import './served/panel.ts';
import './served/series.ts';
import './served/files.ts';
import './served/earlier-settings.ts';
import './served/steps.ts';
import './served/base-map.ts';
import { useApp } from './support.ts';

if (hasBrowser) useApp();
