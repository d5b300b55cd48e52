// The suites of neatline.html are one test file, so that they share a browser and its pages.
import { hasBrowser } from '../../support/browser.ts';
import './single-file/office-jobs.ts';
import './single-file/every-job.ts';
import './single-file/writers.ts';
import './single-file/maps.ts';
import './single-file/manual.ts';
import { useApp } from './support.ts';

if (hasBrowser) useApp({ single: true });
