import {
  ALL_SYSTEMS,
  datumShift,
  GRIDS,
  type Grid,
  getSeries,
  type System,
  TILE_LAYERS,
  type TileLayer,
  type ZoneWidth,
} from 'neatline';
import { useState } from 'preact/hooks';
import { setDatum, setSystem } from '../state/actions.js';
import { choosePlane } from '../state/plane.js';
import { remember } from '../state/preferences.js';
import { datumsOf, mapShift, SETTINGS_KEYS, settings } from '../state/settings.js';
import { store, useStore } from '../state/store.js';
import { datumText, scaleText } from '../text/format.js';
import { explain, said } from '../text/index.js';
import { Button, Check, type Choices, Entry, Field, FileButton, Section, Segments, Select } from '../ui/controls.js';
import { loadArchive } from './archive.js';
import { BaseMap } from './base-map.js';
import { GraticuleControls, RasterControls } from './layer-controls.js';
import { t } from './words.js';

function chooseSystem(system: System): void {
  remember('system', system);
  setSystem(system);
}

function PlaneEntry() {
  const { plane, planeText } = store.state;
  const isCode = planeText?.startsWith('EPSG');
  const open = ([file]: File[]) => choosePlane(file!).catch((error) => store.set({ notice: () => explain(error) }));
  return (
    <Entry
      id="plane"
      label={t('planeSource')}
      value={isCode ? planeText! : ''}
      placeholder={plane ? (plane.name ?? t('ownPlane')) : 'EPSG:4548'}
      apply={choosePlane}
    >
      <FileButton id="plane-file" onFiles={open}>
        {t('file')}
      </FileButton>
    </Entry>
  );
}

function Coordinates() {
  const { archive, shift } = useStore(...SETTINGS_KEYS);
  const { system, datum, zoneWidth, grid, plane, sheetSize } = settings();
  const [wantsPlane, setWantsPlane] = useState(false);
  const isOnPlane = wantsPlane || Boolean(plane);
  function chooseGrid(value: Grid | 'plane' | null): void {
    setWantsPlane(value === 'plane');
    if (value !== 'plane') store.set({ grid: value, zoneWidth: null, planeText: null });
  }
  const { warning, name } = mapShift();
  const systems = ALL_SYSTEMS.map((value) => [value, said(getSeries(value).title)] as const);
  const datums = [...new Set([...datumsOf(system), datum])].map((value) => [value, datumText(value)] as const);
  const widths: Choices<ZoneWidth | null> = [
    [null, t('byScale')],
    [6, t('width', 6)],
    [3, t('width', 3)],
  ];
  const grids: Choices<Grid | 'plane' | null> = [
    [null, t('bySeries')],
    ...GRIDS.map((value) => [value, t(value)] as const),
    ['plane', t('ownPlane')],
  ];
  const sizes = (getSeries(system).sheetSizes ?? []).map((size) => [size, `${size.replace('x', ' × ')} cm`] as const);
  const setShift = (text: string) => store.set({ shift: text ? datumShift(datum, { shift: text }).name : null });
  const setWidth = (value: ZoneWidth | null) => store.set({ zoneWidth: value });
  return (
    <Section title={t('coordinates')}>
      {archive && <p class="note">{t('archiveFixes')}</p>}
      <fieldset disabled={archive !== null}>
        <Field id="system" label={t('system')}>
          <Select id="system" choices={systems} value={system} onChoose={chooseSystem} />
        </Field>
        {sizes.length > 1 && (
          <Field label={t('sheetSize')}>
            <Segments
              id="sheet-size"
              label={t('sheetSize')}
              choices={sizes}
              value={sheetSize ?? sizes[0]![0]}
              onChoose={(size) => store.set({ sheetSize: size })}
            />
          </Field>
        )}
        <Field id="datum" label={t('datum')}>
          <Select id="datum" choices={datums} value={datum} onChoose={setDatum} />
        </Field>
        <Field id="grid" label={t('gridKind')}>
          <Select id="grid" choices={grids} value={isOnPlane ? 'plane' : (grid ?? null)} onChoose={chooseGrid} />
        </Field>
        {isOnPlane && <PlaneEntry />}
        {!isOnPlane && (grid ?? getSeries(system).grid) === 'gauss-kruger' && (
          <Field label={t('zoneWidth')}>
            <Segments
              id="width"
              label={t('zoneWidth')}
              choices={widths}
              value={zoneWidth ?? null}
              onChoose={setWidth}
            />
          </Field>
        )}
        {(warning || name !== 'none') && (
          <Entry
            id="shift"
            label={t('shift')}
            value={(!archive && shift) || ''}
            placeholder={warning ? t('shiftHint') : name}
            apply={setShift}
          />
        )}
      </fieldset>
      {warning && <p class="quiet">{explain(warning)}</p>}
    </Section>
  );
}

function Layers() {
  const { hidden, archive, globe } = useStore('hidden', 'archive', 'globe');
  const toggle = (layer: TileLayer) =>
    store.set({ hidden: TILE_LAYERS.filter((other) => hidden.includes(other) !== (other === layer)) });
  const isHeld = (layer: TileLayer) => archive?.settings.layers.includes(layer) ?? true;
  return (
    <Section title={t('layers')}>
      <div class="checks">
        {TILE_LAYERS.map((layer) => (
          <Check
            key={layer}
            id={`layer-${layer}`}
            label={t(layer)}
            checked={isHeld(layer) && !hidden.includes(layer)}
            disabled={!isHeld(layer)}
            onChange={() => toggle(layer)}
          />
        ))}
        <Check id="globe" label={t('globe')} checked={globe} onChange={() => store.set({ globe: !globe })} />
      </div>
      <GraticuleControls />
    </Section>
  );
}

function Archives() {
  const { archive, served } = useStore('archive', 'served');
  const about = archive && [...archive.settings.scales.map(scaleText), t('zooms', archive.minZoom, archive.maxZoom)];
  return (
    <Section title={t('archive')}>
      {archive && (
        <p>
          <strong>{archive.name}</strong>
        </p>
      )}
      <p class="quiet">{about ? about.join(' · ') : t('archiveHelp')}</p>
      <div class="buttons">
        <FileButton id="open-archive" accept=".pmtiles" onFiles={([file]) => loadArchive(file!, file!.name)}>
          {t('openArchive')}
        </FileButton>
        {served && !archive && (
          <Button id="open-served" onClick={() => loadArchive(served.url, served.name)}>
            {t('open', served.name)}
          </Button>
        )}
        {archive && (
          <Button id="go-live" onClick={() => store.set({ archive: null })}>
            {t('goLive')}
          </Button>
        )}
      </div>
      <RasterControls />
    </Section>
  );
}

function About() {
  const { offered } = useStore('offered');
  const licences = import.meta.env.MODE === 'single' ? Reflect.get(self, 'packedFiles')['licences.md'] : 'licences.md';
  return (
    <Section title={t('about')}>
      <p class="quiet">{t(offered ? 'offlineHelp' : 'privacy')}</p>
      <div class="buttons">
        {offered && (
          <a id="single-file" class="button" href={offered} download>
            {t('offline')}
          </a>
        )}
        <a id="licences" class="button" href={licences} download="neatline-licences.txt">
          {t('licences')}
        </a>
      </div>
    </Section>
  );
}

export const OptionsPanel = () => (
  <>
    <Coordinates />
    <Layers />
    <BaseMap />
    <Archives />
    <About />
  </>
);
