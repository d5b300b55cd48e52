import { sheetCode } from 'neatline';
import { OVERLAY_COLORS } from 'neatline/maplibre';
import type { ComponentType } from 'preact';
import { useErrorBoundary, useLayoutEffect } from 'preact/hooks';
import { Stage } from './map/stage.js';
import logo from './public/icon.svg?raw';
import { SearchBox } from './search/search-box.js';
import { SheetPanel } from './sheet/sheet-panel.js';
import { prefer } from './state/preferences.js';
import { SETTINGS_KEYS } from './state/settings.js';
import { store, TABS, type Tab, useStore } from './state/store.js';
import { numberText } from './text/format.js';
import { explain, t } from './text/index.js';
import { IconButton } from './ui/controls.js';
import { lazy } from './ui/lazy.js';
import { DropZone } from './work/drop.js';
import { CoverPanel, ToolsPanel } from './work/lazy.js';

const PANELS: Record<Tab, ComponentType> = {
  sheet: SheetPanel,
  cover: CoverPanel,
  tools: ToolsPanel,
  options: lazy(async () => (await import('./options/options-panel.js')).OptionsPanel),
};
const Manual = lazy(async () => (await import('./manual/manual.js')).Manual, true);
const ARROWS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

function Masthead() {
  const { language, theme } = useStore('theme');
  const other = language === 'zh' ? 'en' : 'zh';
  const otherTheme = theme === 'dark' ? 'light' : 'dark';
  return (
    <div class="masthead">
      <div class="brand">
        <img src={`data:image/svg+xml,${encodeURIComponent(logo)}`} alt="" />
        <h1>neatline</h1>
        <span>{t('tagline')}</span>
      </div>
      <SearchBox />
      <div class="tools">
        <IconButton
          id="open-manual"
          icon="help"
          label={t('manual')}
          onClick={() => store.set({ manual: store.state.manual ? null : { tool: null } })}
        >
          <span>{t('manual')}</span>
        </IconButton>
        <button
          id="language"
          type="button"
          class="icon-button"
          lang={other}
          title={t('otherLanguage')}
          onClick={() => prefer('language', other)}
        >
          {t('otherLanguageShort')}
        </button>
        <IconButton id="theme" icon="theme" label={t(otherTheme)} onClick={() => prefer('theme', otherTheme)} />
      </div>
    </div>
  );
}

function TabBar() {
  const { tab, run, folded, tall } = useStore('tab', 'run', 'folded', 'tall');
  const covered = run?.job === 'cover' && run.result?.ground.count;
  function onKeyDown({ key }: KeyboardEvent): void {
    if (!ARROWS[key]) return;
    const next = TABS.at((TABS.indexOf(tab) + ARROWS[key]) % TABS.length)!;
    store.set({ tab: next, folded: false });
    document.getElementById(`tab-${next}`)!.focus();
  }
  return (
    <div class="tab-bar">
      <div role="tablist" onKeyDown={onKeyDown}>
        {TABS.map((name) => (
          <button
            key={name}
            id={`tab-${name}`}
            type="button"
            role="tab"
            tabIndex={name === tab ? 0 : -1}
            aria-selected={name === tab && !folded}
            aria-controls={name === tab ? `panel-${name}` : undefined}
            onClick={() => store.set({ tab: name, folded: false })}
          >
            {t(`${name}Tab`)}
            {name === 'cover' && covered ? <span class="tag">{numberText(covered)}</span> : null}
          </button>
        ))}
      </div>
      <IconButton
        id="taller"
        icon="expand"
        label={t('taller')}
        aria-pressed={tall && !folded}
        onClick={() => store.set({ tall: folded || !tall, folded: false })}
      />
      <IconButton
        id="fold"
        icon="fold"
        label={t(folded ? 'unfold' : 'fold')}
        aria-expanded={!folded}
        onClick={() => store.set({ folded: !folded })}
      />
    </div>
  );
}

/** A sheet may have no place on the chosen grid or plane. The panel then says why, until something changes. */
function Guarded({ Content }: { Content: ComponentType }) {
  const state = useStore('sheet', 'place', 'drafts', ...SETTINGS_KEYS);
  const [error, retry] = useErrorBoundary();
  useLayoutEffect(
    () => void (error && retry()),
    [state.sheet, state.place, state.drafts, ...SETTINGS_KEYS.map((key) => state[key])],
  );
  return error ? <p class="waiting error">{explain(error)}</p> : <Content />;
}

function Panel() {
  const { tab, folded } = useStore('tab', 'folded');
  return (
    <div key={tab} id={`panel-${tab}`} role="tabpanel" aria-labelledby={`tab-${tab}`} hidden={folded}>
      <Guarded Content={PANELS[tab]} />
    </div>
  );
}

/** The page's own attributes, which the style sheets read, and its title. */
function Root() {
  const { language, theme, sheet, folded, tall, map } = useStore('theme', 'sheet', 'folded', 'tall', 'map');
  useLayoutEffect(() => {
    const root = document.documentElement;
    root.lang = language === 'zh' ? 'zh-CN' : 'en';
    Object.assign(root.dataset, { theme, folded, tall, map });
    for (const [name, colour] of Object.entries(OVERLAY_COLORS[theme])) root.style.setProperty(`--${name}`, colour);
    document.title = `${sheet ? sheetCode(sheet) : t('tagline')} · neatline`;
  });
  // A button, since a link would replace the fragment, which holds the app's state.
  return (
    <button id="skip" type="button" class="button" onClick={() => document.querySelector('canvas')?.focus()}>
      {t('skipToMap')}
    </button>
  );
}

const OpenManual = () => useStore('manual').manual && <Manual />;

/** The search box and the tabs lie beside the map on a desktop, and above and below it on a phone. */
export const App = () => (
  <>
    <aside class="sidebar">
      <Root />
      <Masthead />
      <div class="drawer">
        <TabBar />
        <Panel />
      </div>
    </aside>
    <main>
      <div id="map" />
      <Stage />
    </main>
    <OpenManual />
    <DropZone />
  </>
);
