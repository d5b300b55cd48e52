// What lies over the part of the map that no panel hides. It needs no MapLibre, and speaks to the map through the state.
import { getSeries, type Scale, scaleMinZoom, usualSystemsAt } from 'neatline';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { pinScale, takeUpSeries } from '../state/actions.js';
import { drawnScale, mapScales, openJob, pinnedScale, SCALE_KEYS, SETTINGS_KEYS } from '../state/settings.js';
import { store, useStore } from '../state/store.js';
import { scaleText } from '../text/format.js';
import { said, t } from '../text/index.js';
import { Button, type Choices, IconButton, Select } from '../ui/controls.js';
import { usePhone } from '../ui/use-phone.js';
import { draftOf, setOption } from '../work/drafts.js';
import { Dock } from '../work/lazy.js';
import { Legend } from './legend.js';
import { Readout } from './readout.js';
import { Tools } from './tools.js';

/** From this zoom on, the map is looking at one country. */
const COUNTRY_ZOOM = 4;

function Chips() {
  const { view, archive, run, system } = useStore('view', ...SCALE_KEYS, ...SETTINGS_KEYS);
  const pinned = pinnedScale() ?? null;
  // While a job's sheets are shown, the scale is the job's.
  const job = run?.job === openJob() && run.result?.ground.scale ? run.job : undefined;
  const choices: Choices<Scale | null> = [
    [null, pinned || !view ? t('followsZoom') : `${scaleText(drawnScale(view.zoom))} · ${t('auto')}`],
    ...mapScales().map((scale) => [scale, scaleText(scale)] as const),
  ];
  const choose = (scale: Scale | null) => (job ? setOption(job, 'scale', String(scale)) : pinScale(scale));
  const usual = view && view.zoom >= COUNTRY_ZOOM && !archive && !job ? usualSystemsAt(view) : [];
  const suggested = !usual.includes(system) && !getSeries(system).sheetSizes && usual[0];
  return (
    <div class="chips">
      {(!job || draftOf(job).options.scale) && (
        <div class="chip">
          <label for="scale">{t('scale')}</label>
          <Select id="scale" choices={choices.slice(job ? 1 : 0)} value={pinned} onChoose={choose} />
        </div>
      )}
      {suggested && (
        <button id="use-series" type="button" class="chip" onClick={() => takeUpSeries(suggested)}>
          {t('useSeries', said(getSeries(suggested).title))}
        </button>
      )}
      {archive && (
        <div class="chip" id="archive-name">
          <span>{archive.name}</span>
          <IconButton
            id="close-archive"
            icon="close"
            label={t('goLive')}
            onClick={() => store.set({ archive: null })}
          />
        </div>
      )}
    </div>
  );
}

/** The one thing that the user most needs to be told. */
function Message() {
  const { notice, drawing, view, archive } = useStore('notice', 'drawing', 'view', ...SCALE_KEYS, ...SETTINGS_KEYS);
  if (notice) {
    return (
      <>
        <span role="alert">{notice()}</span>
        <IconButton id="dismiss" icon="close" label={t('dismiss')} onClick={() => store.set({ notice: null })} />
      </>
    );
  }
  if (drawing) {
    return (
      <>
        <span>{t(`${drawing}Help`)}</span>
        {drawing === 'polygon' && (
          <Button id="finish-drawing" onClick={() => dispatchEvent(new Event('finish-drawing'))}>
            {t('finish')}
          </Button>
        )}
        <Button id="cancel-drawing" onClick={() => store.set({ drawing: null })}>
          {t('cancel')}
        </Button>
      </>
    );
  }
  if (!view) return null;
  const scale = drawnScale(view.zoom);
  const zoom = Math.max(scaleMinZoom(scale), archive?.minZoom ?? 0);
  if (view.zoom >= zoom || (!archive && (!pinnedScale() || openJob()))) return null;
  return (
    <>
      <span>{t('tooFar', scaleText(scale))}</span>
      <Button id="zoom-to-scale" onClick={() => store.set({ view: { ...view, zoom } })}>
        {t('zoomIn')}
      </Button>
    </>
  );
}

/** Under this many pixels no map is left to fit anything into. */
const LEAST_ROOM = 80;

/** Tells the map how much of it the panels hide. */
function reportPadding(clear: HTMLElement): void {
  new ResizeObserver(() => {
    const { top, left, right, bottom, height } = clear.getBoundingClientRect();
    if (height < LEAST_ROOM) return;
    store.set({ padding: { top, left, right: innerWidth - right, bottom: innerHeight - bottom } });
  }).observe(clear);
}

export function Stage() {
  const { map, run } = useStore('map', 'run', 'tab', 'job');
  const isPhone = usePhone();
  const clear = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => reportPadding(clear.current!), []);
  return (
    <div class="stage">
      <div class="clear" ref={clear}>
        <p class="no-map">{map !== 'ready' && t(map === 'missing' ? 'noMap' : 'loadingMap')}</p>
        <Chips />
        <Legend />
        <Tools />
        <i class="crosshair" />
      </div>
      <div class="toast" role="status">
        <Message />
      </div>
      {!isPhone && run?.job === openJob() && <Dock />}
      <Readout />
    </div>
  );
}
