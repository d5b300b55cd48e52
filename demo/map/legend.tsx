import { type TileLayer, tileGridSpacing } from 'neatline';
import { useState } from 'preact/hooks';
import { useStore } from '../state/store.js';
import { t } from '../text/index.js';

export function Legend() {
  const { view, hidden, archive, run, sheet } = useStore('view', 'hidden', 'archive', 'run', 'sheet');
  // It starts folded, since the selected sheet may lie under it.
  const [isOpen, setOpen] = useState(false);
  const zoom = Math.min(view?.zoom ?? 0, archive?.maxZoom ?? Number.POSITIVE_INFINITY);
  const spacing = tileGridSpacing(zoom, archive?.settings);
  const shows = (layer: TileLayer) => !hidden.includes(layer) && archive?.settings.layers.includes(layer) !== false;
  const every = spacing && (spacing < 1000 ? `${spacing} m` : `${spacing / 1000} km`);
  // Central meridians and overlap strips fade in from about this zoom.
  const isClose = zoom >= 3.5;
  const rows: [isShown: unknown, swatch: string, label: string][] = [
    [sheet, 'selected', t('selected')],
    [run?.result?.ground.count, 'covered', t('covered')],
    [shows('sheets'), 'sheets', t('sheets')],
    [shows('grid') && every, 'primary', `${t('primaryGrid')} · ${every}`],
    [shows('grid') && every, 'adjacent', t('adjacentGrid')],
    [shows('zones'), 'boundary', t('boundary')],
    [shows('zones') && isClose, 'meridian', t('meridian')],
    [shows('zones') && isClose, 'overlap', t('overlap')],
    [shows('graticule'), 'graticule', t('graticule')],
  ];
  // A job's result needs the room.
  const hasResult = Boolean(run);
  return (
    <details
      class="legend"
      open={isOpen && !hasResult}
      onToggle={(event) => hasResult || setOpen(event.currentTarget.open)}
    >
      <summary>{t('legend')}</summary>
      <ul>
        {rows
          .filter(([isShown]) => isShown)
          .map(([, swatch, label]) => (
            <li key={swatch}>
              <i class={swatch} />
              {label}
            </li>
          ))}
      </ul>
    </details>
  );
}
