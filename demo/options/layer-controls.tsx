// The controls of the graticule, and of an archive of images.
import type { GraticuleFormat } from 'neatline';
import { store, useStore } from '../state/store.js';
import { Button, type Choices, Field, Select } from '../ui/controls.js';
import { t } from './words.js';

/** Arcseconds. */
const INTERVALS = [1, 5, 10, 30, 60, 150, 300, 600, 900, 1800, 3600, 7200, 18_000, 36_000];

const intervalText = (seconds: number) =>
  seconds >= 3600 ? `${seconds / 3600}°` : seconds >= 60 ? `${seconds / 60}′` : `${seconds}″`;

export function GraticuleControls() {
  const { hidden, archive, graticule, graticuleFormat } = useStore('hidden', 'archive', 'graticule', 'graticuleFormat');
  if (hidden.includes('graticule')) return null;
  const chosen = graticule && Number((graticule * 3600).toFixed(3));
  const intervals: Choices<number | null> = [
    [null, t('followsZoom')],
    ...[...new Set([...INTERVALS, ...(chosen ? [chosen] : [])])].map(
      (seconds) => [seconds, intervalText(seconds)] as const,
    ),
  ];
  const formats: Choices<GraticuleFormat> = [
    ['dms', '39°12′30″N'],
    ['dm', '39°12.5′N'],
    ['degrees', '39.25°N'],
  ];
  return (
    <>
      {!archive && (
        <Field id="graticule-interval" label={t('graticuleInterval')}>
          <Select
            id="graticule-interval"
            choices={intervals}
            value={chosen}
            onChoose={(seconds) => store.set({ graticule: seconds && seconds / 3600 })}
          />
        </Field>
      )}
      <Field id="graticule-format" label={t('graticuleLabels')}>
        <Select
          id="graticule-format"
          choices={formats}
          value={graticuleFormat ?? 'dms'}
          onChoose={(format) => store.set({ graticuleFormat: format })}
        />
      </Field>
    </>
  );
}

export function RasterControls() {
  const { raster, rasterOpacity, baseOffset, baseUrl } = useStore('raster', 'rasterOpacity', 'baseOffset', 'baseUrl');
  if (!raster) return null;
  return (
    <>
      <p>
        <strong>{raster.name}</strong>
      </p>
      {baseUrl && baseOffset && <p class="note">{t('rasterNotOffset')}</p>}
      <Field id="raster-opacity" label={t('opacity')}>
        <input
          id="raster-opacity"
          type="range"
          min={0}
          max={1}
          step={0.05}
          value={rasterOpacity}
          onInput={({ currentTarget }) => store.set({ rasterOpacity: currentTarget.valueAsNumber })}
        />
      </Field>
      <Button id="close-raster" onClick={() => store.set({ raster: null })}>
        {t('closeRaster')}
      </Button>
    </>
  );
}
