import type { ComponentType } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { t } from '../text/index.js';

/** A component whose code is loaded when it is first shown. Until then it says so, unless it is `quiet`. */
export function lazy(load: () => Promise<ComponentType>, quiet = false): ComponentType {
  let Loaded: ComponentType | undefined;
  return function Lazy() {
    const [status, setStatus] = useState<'loading' | 'loadFailed' | 'ready'>('loading');
    useEffect(() => {
      load().then(
        (component) => {
          Loaded = component;
          setStatus('ready');
        },
        () => setStatus('loadFailed'),
      );
    }, []);
    if (Loaded) return <Loaded />;
    return quiet ? null : <p class="waiting">{t(status === 'loadFailed' ? status : 'loading')}</p>;
  };
}
