import { useEffect, useState } from 'preact/hooks';
import { store, useStore } from '../state/store.js';
import { t } from '../text/index.js';
import { IconButton } from '../ui/controls.js';
import { live } from './live.js';

/** A style's credits are HTML from elsewhere. Only their words are shown. */
function credits(map: NonNullable<typeof live.map>): string {
  const sources = Object.keys(map.getStyle()?.sources ?? {});
  const html = new Set(sources.flatMap((id) => map.getSource(id)?.attribution ?? []));
  return new DOMParser().parseFromString([...html].join(' · '), 'text/html').body.textContent ?? '';
}

/** The buttons on the map, and the base map's credit. */
export function Tools() {
  const { view } = useStore('view', 'map');
  const { map } = live;
  const [credit, setCredit] = useState('');
  const [isFinding, setFinding] = useState(false);
  useEffect(() => {
    const update = () => map && setCredit(credits(map));
    map?.on('sourcedata', ({ sourceDataType }) => sourceDataType === 'metadata' && update());
    update();
  }, [map]);
  async function onFind(): Promise<void> {
    setFinding(true);
    await import('../search/find-me.js').then(
      ({ findMe }) => findMe(),
      () => store.set({ notice: () => t('loadFailed') }),
    );
    setFinding(false);
  }
  return (
    <>
      <div class="map-tools" style={{ '--bearing': `${-(view?.bearing ?? 0)}deg` }}>
        {map && <IconButton id="zoom-in" icon="plus" label={t('zoomIn')} onClick={() => map.zoomIn()} />}
        {map && <IconButton id="zoom-out" icon="minus" label={t('zoomOut')} onClick={() => map.zoomOut()} />}
        <IconButton id="find-me" icon="here" label={t('findMe')} aria-busy={isFinding} onClick={onFind} />
        {map && view?.bearing ? (
          <IconButton id="north" icon="north" label={t('resetNorth')} onClick={() => map.resetNorth()} />
        ) : null}
      </div>
      <small class="credit">{credit}</small>
    </>
  );
}
