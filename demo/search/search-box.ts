import { NeatlineError, sheetBounds, sheetCode, type Zone } from 'neatline';
import { selectPlace, selectSheet } from '../actions.js';
import { button } from '../controls.js';
import { h, render } from '../dom.js';
import { placeText, scaleText, zoneText } from '../format.js';
import { icon } from '../icons.js';
import { settings } from '../settings.js';
import { store } from '../state.js';
import { explain, t } from '../text/index.js';
import { type Answer, type Reading, readQuery } from './read-query.js';

function describe(reading: Reading): string {
  if ('sheet' in reading) {
    const { sheet } = reading;
    return `${sheetCode(sheet)} · ${scaleText(sheet.scale)} · ${t(sheet.system as 'soviet')}`;
  }
  const how = reading.grid ? zoneText(reading.grid.zone as Zone) : reading.packed && t('packed');
  return [how, placeText(reading.place)].filter(Boolean).join(' · ');
}

/** Searches as if the text had been typed. */
export function searchFor(text: string): void {
  const input = document.querySelector<HTMLInputElement>('#search')!;
  input.value = text;
  input.form!.requestSubmit();
}

export function searchBox(): HTMLElement {
  let answer: Answer | undefined;
  const feedback = h('div', { id: 'search-feedback', class: 'feedback', role: 'status' });
  const input = h('input', {
    id: 'search',
    type: 'search',
    autocomplete: 'off',
    autocapitalize: 'off',
    spellcheck: 'false',
    enterkeyhint: 'search',
    'aria-describedby': feedback.id,
    oninput: () => show(undefined),
  });
  const submit = h('button', { type: 'submit', class: 'icon-button' }, icon('search'));

  function show(next: Answer | undefined): void {
    answer = next;
    const { reading, notes = [], others = [] } = answer ?? {};
    const failed = answer !== undefined && !reading;
    input.setAttribute('aria-invalid', String(failed));
    feedback.classList.toggle('error', failed);
    const choose = (other: Reading) =>
      take({
        reading: other,
        notes: [],
        others: [...(reading ? [reading] : []), ...others.filter((o) => o !== other)],
      });
    render(
      feedback,
      notes.map((note) => h('p', {}, explain(note))),
      reading && others.length > 0 && h('p', {}, t('readAs', describe(reading))),
      others.length > 0 && h('p', { class: 'quiet' }, t(reading ? 'otherReadings' : 'didYouMean')),
      others.map((other, i) => button(`reading-${i}`, describe(other), () => choose(other))),
    );
  }

  function take(next: Answer): void {
    try {
      if (next.reading && 'sheet' in next.reading) selectSheet(next.reading.sheet, 'fit');
      else if (next.reading) selectPlace(next.reading.place, next.reading.grid);
      show(next);
    } catch (error) {
      if (!(error instanceof NeatlineError)) throw error;
      show({ notes: [error], others: next.others });
    }
  }

  function onsubmit(event: Event): void {
    event.preventDefault();
    if (!input.value.trim()) return;
    const { view, sheet } = store.state;
    const near = view?.lon ?? (sheet ? sheetBounds(sheet)[0] : 0);
    take(readQuery(input.value, { ...settings(), near }));
    // On a phone the keyboard would hide the result.
    if (answer?.reading && matchMedia('(pointer: coarse)').matches) input.blur();
  }

  document.addEventListener('keydown', (event) => {
    if (event.key !== '/' || (event.target as Element).matches('input, textarea, select')) return;
    event.preventDefault();
    input.select();
    input.focus();
  });
  store.watch(['sheet'], () => show(undefined));
  store.watch(['language'], () => {
    input.placeholder = t('searchHint');
    input.ariaLabel = t('searchLabel');
    submit.ariaLabel = t('search');
    show(answer);
  });
  return h(
    'form',
    { class: 'search', role: 'search', onsubmit },
    h('div', { class: 'search-row' }, input, submit),
    feedback,
  );
}
