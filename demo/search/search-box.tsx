import { NeatlineError, sheetCode } from 'neatline';
import { useEffect, useRef, useState } from 'preact/hooks';
import { selectPoint, selectSheet, selectTown } from '../state/actions.js';
import { pointInDegrees, pointOnGrid } from '../state/point.js';
import { mapShift } from '../state/settings.js';
import { store, useStore } from '../state/store.js';
import { placeText, scaleText, systemText, zoneText } from '../text/format.js';
import { explain, phraseNote, t } from '../text/index.js';
import { townName } from '../towns/gazetteer.js';
import { Button, IconButton } from '../ui/controls.js';
import { Icon } from '../ui/icons.js';
import { openInput } from '../work/drop.js';
import type { Answer, Reading } from './read-query.js';

function describe(reading: Reading): string {
  if ('sheet' in reading) {
    const { sheet } = reading;
    return `${sheetCode(sheet)} · ${scaleText(sheet.scale)} · ${systemText(sheet.system)}`;
  }
  if ('town' in reading) {
    const { town } = reading;
    return [townName(town, store.state.language), town.region || town.province || placeText(town, 0)].join(' · ');
  }
  const how = reading.grid ? zoneText(reading.grid.zone) : reading.packed && t('packed');
  return [how, placeText(reading.place)].filter(Boolean).join(' · ');
}

function goTo(reading: Reading): void {
  if ('sheet' in reading) selectSheet(reading.sheet, 'fit');
  else if ('town' in reading) selectTown(mapShift().fromWgs84(reading.town));
  else selectPoint(reading.grid ? pointOnGrid(reading.grid, reading.datum) : pointInDegrees(reading.place));
}

export function SearchBox() {
  const { sheet, tab } = useStore('sheet', 'tab');
  const input = useRef<HTMLInputElement>(null);
  const [last, setLast] = useState<{ answer: Answer; sheet: unknown; tab: unknown }>();
  // An answer stays until another sheet or tab is chosen.
  const { reading, notes = [], others = [] } = (last?.sheet === sheet && last.tab === tab && last.answer) || {};
  const hasFailed = !reading && notes.length > 0;

  function take(answer: Answer): void {
    try {
      if (answer.reading) goTo(answer.reading);
    } catch (error) {
      if (!(error instanceof NeatlineError)) throw error;
      answer = { notes: [error], others: answer.others };
    }
    setLast({ answer, sheet: store.state.sheet, tab: store.state.tab });
    // On a phone the keyboard would hide the result.
    if (answer.reading && matchMedia('(pointer: coarse)').matches) input.current!.blur();
  }
  const choose = (other: Reading) =>
    take({ reading: other, notes: [], others: [...(reading ? [reading] : []), ...others.filter((o) => o !== other)] });

  async function onSubmit(event: Event): Promise<void> {
    event.preventDefault();
    const text = input.current!.value;
    if (!text.trim()) return;
    input.current!.ariaBusy = 'true';
    const found = await import('./answer.js').then(
      ({ answer }) => answer(text).catch((error) => ({ notes: [error], others: [] })),
      () => ({ notes: [phraseNote('loadFailed')], others: [] }),
    );
    input.current!.ariaBusy = null;
    if (found) take(found);
  }

  /** A field of one line would join the rows of a table. */
  function onPaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text') ?? '';
    const lines = text.trim().split(/\r\n?|\n/);
    const isOnePoint = lines.length === 2 && !/[\t,]|[A-V]-\d|[A-V]\d\d[-B-K]/i.test(text);
    if (lines.length < 2 || isOnePoint) return;
    event.preventDefault();
    openInput(text);
  }

  useEffect(() => {
    document.addEventListener('keydown', (event) => {
      if (event.key !== '/' || (event.target as Element).matches('input, textarea, select')) return;
      event.preventDefault();
      input.current!.select();
      input.current!.focus();
    });
  }, []);

  return (
    <search class="search">
      <form class="search-row" onSubmit={onSubmit}>
        <input
          ref={input}
          id="search"
          type="search"
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          enterkeyhint="search"
          placeholder={t('searchHint')}
          aria-label={t('searchLabel')}
          aria-describedby="search-feedback"
          aria-invalid={hasFailed}
          onInput={() => setLast(undefined)}
          onPaste={onPaste}
        />
        <button type="submit" class="icon-button" aria-label={t('search')}>
          <Icon name="search" />
        </button>
      </form>
      <div id="search-feedback" class={hasFailed ? 'feedback error' : 'feedback'} role="status">
        {(notes.length > 0 || others.length > 0 || (reading && 'town' in reading)) && (
          <IconButton id="close-feedback" icon="close" label={t('dismiss')} onClick={() => setLast(undefined)} />
        )}
        {notes.map((note) => (
          <p>{explain(note)}</p>
        ))}
        {reading && (others.length > 0 || 'town' in reading) && <p>{t('readAs', describe(reading))}</p>}
        {others.length > 0 && <p class="quiet">{t(reading ? 'otherReadings' : 'didYouMean')}</p>}
        {others.map((other, i) => (
          <Button id={`reading-${i}`} onClick={() => choose(other)}>
            {describe(other)}
          </Button>
        ))}
      </div>
    </search>
  );
}
