// The jobs' forms and views, and their declarations, are loaded when one is first shown.
import { useEffect, useState } from 'preact/hooks';
import { t } from '../text/index.js';
import { loadCatalogue } from './catalogue.js';

let panels: typeof import('./panels.js') | undefined;

async function load(): Promise<void> {
  [panels] = await Promise.all([import('./panels.js'), loadCatalogue()]);
}

const lazy = (name: keyof NonNullable<typeof panels>) =>
  function Lazy() {
    const [status, setStatus] = useState<'loading' | 'loadFailed' | 'ready'>('loading');
    useEffect(() => {
      load().then(
        () => setStatus('ready'),
        () => setStatus('loadFailed'),
      );
    }, []);
    const Panel = panels?.[name];
    if (Panel) return <Panel />;
    return name === 'Dock' ? null : <p class="waiting">{t(status === 'loadFailed' ? status : 'loading')}</p>;
  };

export const [CoverPanel, ToolsPanel, Dock] = [lazy('CoverPanel'), lazy('ToolsPanel'), lazy('Dock')];
