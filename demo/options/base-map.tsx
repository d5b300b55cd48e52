import { useState } from 'preact/hooks';
import { readTianditu, type TiandituLayer, tiandituUrl } from '../map/tianditu.js';
import { prefer } from '../state/preferences.js';
import { useStore } from '../state/store.js';
import { Button, Check, type Choices, Entry, Field, Section, Select } from '../ui/controls.js';
import { t } from './words.js';

/** The tile servers of Amap and Tencent. */
const OFFSET_HOSTS = /^https?:\/\/[^/]*\.(autonavi|amap|gtimg|qq)\.com[:/]/i;

function setBaseUrl(text: string): void {
  if (text && !/^https?:\/\/\S+$/i.test(text)) throw new Error(t('badBaseUrl'));
  prefer('baseOffset', OFFSET_HOSTS.test(text) ? 'gcj02' : null);
  prefer('baseUrl', text.replace(/%7B(\S+?)%7D/gi, '{$1}') || null);
}

function setTianditu(layer: TiandituLayer, key: string): void {
  if (key && !/^[\da-z]+$/i.test(key)) throw new Error(t('badTiandituKey'));
  setBaseUrl(key && tiandituUrl(layer, key));
}

export function BaseMap() {
  const { baseUrl, baseOffset } = useStore('baseUrl', 'baseOffset');
  const tianditu = readTianditu(baseUrl);
  const [layer, setLayer] = useState(tianditu?.layer ?? null);
  const kinds: Choices<TiandituLayer | null> = [
    [null, t('ownBaseMap')],
    ['vec', t('tiandituMap')],
    ['img', t('tiandituImagery')],
  ];
  function choose(next: TiandituLayer | null): void {
    setLayer(next);
    if (next && tianditu) setTianditu(next, tianditu.key);
  }
  const reset = baseUrl && (
    <Button id="base-reset" onClick={() => setBaseUrl('')}>
      {t('builtIn')}
    </Button>
  );
  return (
    <Section title={t('baseMap')} tools={reset}>
      <Field id="base-kind" label={t('baseKind')}>
        <Select id="base-kind" choices={kinds} value={layer} onChoose={choose} />
      </Field>
      {layer ? (
        <Entry
          key="key"
          id="tianditu-key"
          label={t('tiandituKey')}
          value={tianditu?.key ?? ''}
          placeholder="tk"
          apply={(key) => setTianditu(layer, key)}
        />
      ) : (
        <>
          <Entry
            id="base-url"
            label={t('baseUrl')}
            value={baseUrl ?? ''}
            placeholder="https://…/{z}/{x}/{y}.png"
            apply={setBaseUrl}
          />
          <Check
            id="base-offset"
            label={t('gcj02')}
            checked={baseOffset !== null}
            disabled={!baseUrl}
            onChange={() => prefer('baseOffset', baseOffset ? null : 'gcj02')}
          />
        </>
      )}
      <p class="quiet">{t(layer ? 'tiandituHelp' : 'baseHelp')}</p>
    </Section>
  );
}
