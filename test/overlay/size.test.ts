import { expect, test } from 'vitest';
import { scratchDir } from '../support/cli.ts';
import { GRATICULE_LIMIT, OVERLAY_LIMITS, overlaySize } from '../support/overlay-size.js';

test.each(Object.entries(OVERLAY_LIMITS))('a page loads neatline/%s in under %i bytes', async (name, limit) => {
  expect((await overlaySize(name, scratchDir())).first).toBeLessThan(limit);
});

test.each(['maplibreGraticule', 'leafletGraticule', 'openLayersGraticule'])(
  'a page loads %s in under 15 kB',
  async (name) => {
    expect((await overlaySize('graticule', scratchDir(), name)).first).toBeLessThan(GRATICULE_LIMIT);
  },
);
