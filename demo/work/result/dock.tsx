// A result's table, text or pages: under the map on a desktop, and in the panel on a phone.
import { useEffect, useMemo, useState } from 'preact/hooks';
import { store, useStore } from '../../state/store.js';
import { numberText } from '../../text/format.js';
import { IconButton, Segments } from '../../ui/controls.js';
import { CopyButton } from '../../ui/copy-button.js';
import { showView } from '../runs.js';
import type { Result, View, Views } from '../types.js';
import { t } from '../words.js';
import { ColourBy } from './colour-by.js';
import { ScansView } from './scans.js';
import { TableView, tableText } from './table.js';

/** Columns are aligned for a terminal, where a Chinese character is two cells wide. A browser has to be told. */
function TextView({ text }: Views['text']) {
  const parts = text.split(/([\u2e80-\ud7a3\uff01-\uff60]+)/);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard scrolls it
    <pre id="result-text" class="view" tabIndex={0}>
      {parts.map((part, i) => (i % 2 ? <span style={{ width: `${2 * part.length}ch` }}>{part}</span> : part))}
    </pre>
  );
}

function PagesView({ first }: Views['pages']) {
  const [isLarge, setLarge] = useState(false);
  const urls = useMemo(() => first.map((page) => URL.createObjectURL(page)), [first]);
  useEffect(() => () => urls.forEach(URL.revokeObjectURL), [urls]);
  return (
    <div id="result-pages" class={isLarge ? 'view large' : 'view'}>
      {urls.map((url, i) => (
        <button key={url} type="button" title={t(isLarge ? 'zoomOut' : 'zoomIn')} onClick={() => setLarge(!isLarge)}>
          <img src={url} alt={t('page', i + 1)} />
        </button>
      ))}
    </div>
  );
}

type Shown = Pick<Result, 'view' | 'offered' | 'views'>;

const ONLY_SCANS: Shown = { view: 'scans', offered: ['scans'], views: {} };

/** How much there is, and whether only the start is shown. */
function extent({ view, views: { table, text, pages } }: Shown): string | undefined {
  if (view === 'scans') return undefined;
  if (view === 'text') return text?.isCut ? t('onlyStart') : undefined;
  const [count, shown] =
    view === 'table' ? [table?.count, (table?.starts.length ?? 0) - 2] : [pages?.count, pages?.first.length];
  if (count === undefined) return undefined;
  const all =
    view === 'table' ? t(count === 1 ? 'oneRow' : 'rowCount', numberText(count)) : t('pageCount', numberText(count));
  return shown! < count
    ? `${all} · ${t('firstShown', numberText(shown!), t(view === 'table' ? 'rowUnit' : 'pageUnit'))}`
    : all;
}

export function Dock() {
  const { run, dock } = useStore('run', 'dock');
  // Scans can be looked at while the job is still at work, and when it has failed.
  const result = run?.result ?? (run?.scans && ONLY_SCANS);
  if (!result?.view) return null;
  const { view, offered } = result;
  const { table, text, pages } = result.views;
  const copied = view === 'table' ? table && (() => tableText(table)) : view === 'text' && text && (() => text.text);
  function choose(next: View): void {
    if (run!.result) showView(next);
    store.set({ dock: next === 'pages' ? 'full' : dock === 'folded' ? 'half' : dock });
  }
  return (
    <aside class={`dock ${dock}`} aria-label={t('result')}>
      <header>
        <Segments
          id="view"
          label={t('result')}
          choices={offered.map((one) => [one, t(one)] as const)}
          value={view}
          onChoose={choose}
        />
        <span class="quiet">{extent(result)}</span>
        {copied && <CopyButton id="copy-result" label={t('copyResult')} text={copied} />}
        <IconButton
          id="dock-full"
          icon="expand"
          label={t('dockFull')}
          aria-pressed={dock === 'full'}
          onClick={() => store.set({ dock: dock === 'full' ? 'half' : 'full' })}
        />
        <IconButton
          id="dock-fold"
          icon="down"
          label={t(dock === 'folded' ? 'unfold' : 'fold')}
          aria-expanded={dock !== 'folded'}
          onClick={() => store.set({ dock: dock === 'folded' ? 'half' : 'folded' })}
        />
      </header>
      {run?.result?.ground.listed && <ColourBy {...run.result.ground.listed} />}
      {dock !== 'folded' && view === 'table' && table && <TableView table={table} />}
      {dock !== 'folded' && view === 'text' && text && <TextView {...text} />}
      {dock !== 'folded' && view === 'pages' && pages && <PagesView {...pages} />}
      {dock !== 'folded' && view === 'scans' && <ScansView run={run!} />}
    </aside>
  );
}
