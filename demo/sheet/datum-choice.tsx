import type { Datum, System } from 'neatline';
import { useState } from 'preact/hooks';
import { datumsOf } from '../state/settings.js';
import { datumText } from '../text/format.js';
import { t } from '../text/index.js';
import { Button } from '../ui/controls.js';
import { Icon } from '../ui/icons.js';

interface Props {
  datum: Datum;
  system: System;
  /** Nobody chose it, and no file named it. */
  isAssumed: boolean;
  onChoose(datum: Datum): void;
}

/** The datum of a result, which opens to the others. */
export function DatumChoice({ datum, system, isAssumed, onChoose }: Props) {
  const [isOpen, setOpen] = useState(false);
  function choose(chosen: Datum): void {
    setOpen(false);
    document.getElementById('result-datum')!.focus();
    onChoose(chosen);
  }
  return (
    <>
      <button
        id="result-datum"
        type="button"
        class={isAssumed ? 'datum assumed' : 'datum'}
        aria-expanded={isOpen}
        title={t('changeDatum')}
        onClick={() => setOpen(!isOpen)}
      >
        {isAssumed ? t('assumed', datumText(datum)) : datumText(datum)}
        <Icon name="down" />
      </button>
      {isOpen && (
        <span class="datums">
          <span class="quiet">{t('datumHelp')}</span>
          {[...new Set([...datumsOf(system), datum])].map((one) => (
            <Button key={one} id={`datum-${one}`} aria-pressed={one === datum} onClick={() => choose(one)}>
              {datumText(one)}
            </Button>
          ))}
        </span>
      )}
    </>
  );
}
