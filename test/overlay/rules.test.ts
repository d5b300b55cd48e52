import { featureFilter, latest, normalizePropertyExpression } from '@maplibre/maplibre-gl-style-spec';
import { expect, test } from 'vitest';
import { evaluate } from '../../src/overlay/evaluate.ts';
import { overlayRules } from '../../src/overlay/rules.ts';

const FEATURES = [
  ...[1_000_000, 100_000, 10_000, 500].map((scale) => ({ scale })),
  ...[4_300_000, 4_340_000, 4_341_000, 4_341_100].map((value) => ({ role: 'primary', value })),
  { role: 'adjacent' },
  ...['boundary', 'central_meridian', 'square', 'grid_zone'].map((kind) => ({ kind, label: '114°E' })),
  { kind: 'overlap' },
];

test.each([{}, { grid: 'mgrs', scales: [100_000, 10_000] }])(
  'the canvas reads the rules as MapLibre does: %o',
  (options) => {
    for (const { id, type, filter, paint } of overlayRules({ id: 'x', theme: 'light', ...options })) {
      const theirs = featureFilter(filter, 'filter');
      for (let zoom = 0; zoom <= 22; zoom++) {
        const features = FEATURES.filter((properties) => !id.includes('sheet') || 'scale' in properties);
        const passing = (passes) => features.filter(passes);
        expect(
          passing((properties) => evaluate(filter, { zoom, properties })),
          `${id} at ${zoom}`,
        ).toEqual(passing((properties) => theirs.filter({ zoom }, { properties })));
      }
      for (const name of Object.keys(paint).filter((key) => /width|opacity/.test(key))) {
        const value = normalizePropertyExpression(paint[name], name, latest[`paint_${type}`][name]);
        for (const zoom of [0, 3.7, 5, 9.5, 10.95, 12, 20]) {
          const state = { hover: zoom > 6 };
          expect(evaluate(paint[name], { zoom, state })).toBeCloseTo(value.evaluate({ zoom }, {}, state), 9);
        }
      }
    }
  },
);
