import { describeSheet, type Sheet, type SheetDetails, SYSTEMS } from 'neatline';
import { selectSheet } from '../actions.js';
import { copyButton, facts, iconButton, section, segments } from '../controls.js';
import { type Child, h, render } from '../dom.js';
import { downloadBar } from '../downloads.js';
import { areaText, datumText, numberText, scaleText } from '../format.js';
import { packSheets } from '../jobs/sheet-list.js';
import { searchFor } from '../search/search-box.js';
import { SETTINGS_KEYS, settings } from '../settings.js';
import { type State, store } from '../state.js';
import { t } from '../text/index.js';
import { placeCard } from './place-card.js';
import { children, neighbours, parents } from './relatives.js';
import { sketch } from './sketch.js';
import { zoneTable } from './zone-table.js';

const SQUARE_METRES_PER_MU = 10_000 / 15;

function heading(sheet: Sheet, { code, codes, scale, datum }: SheetDetails): HTMLElement {
  const codeRows = SYSTEMS.map((system) => {
    const other = codes[system];
    if (!other || system === sheet.system) return false;
    return [t(system), [other, copyButton(`copy-${system}`, t('copy', other), () => other)]] as [string, Child];
  });
  return h(
    'section',
    { class: 'heading' },
    h(
      'header',
      {},
      h('h2', { id: 'sheet-code' }, code),
      iconButton('show-sheet', 'target', t('showOnMap'), () => selectSheet(sheet, 'fit')),
      copyButton('copy-link', t('copyLink'), () => location.href, 'link'),
      copyButton('copy-code', t('copy', code), () => code),
    ),
    h('p', {}, h('strong', {}, scaleText(scale)), ` · ${t(sheet.system as 'soviet')} · ${datumText(datum)}`),
    facts(...codeRows),
  );
}

function sizes({ areaM2, nominalSizeCm }: SheetDetails): HTMLElement {
  const sides = (['north', 'south', 'west', 'diagonal'] as const).map((side) => nominalSizeCm[side].toFixed(2));
  const other = store.state.language === 'zh' ? SQUARE_METRES_PER_MU : 10_000;
  return facts(
    [t('area'), [areaText(areaM2), h('span', { class: 'quiet' }, t('otherArea', numberText(areaM2 / other, 1)))]],
    [t('nominalSize'), t('nominalSides', ...sides)],
  );
}

const EXAMPLES = [
  ['cn-old', 'J-50-25'],
  ['cn-new', 'J50G019001'],
  ['lonLat', '116°15′E 39°50′N'],
  ['gridCoordinates', '4411292 39435798'],
] as const;

function examples(): HTMLElement {
  const cells = EXAMPLES.map(([kind, text]) =>
    h('button', { type: 'button', class: 'cell', onclick: () => searchFor(text) }, h('small', {}, t(kind)), text),
  );
  const list = h('div', { class: 'cells tall', style: '--columns: 2' }, cells);
  return h('section', {}, h('p', { class: 'quiet' }, t('noSheet')), list);
}

function content({ sheet, place, naturalEastings }: State): Child {
  if (!sheet) return examples();
  const options = settings();
  const details = describeSheet(sheet, options);
  const forms = [
    [false, t('prefixed')],
    [true, t('natural')],
  ] as const;
  return [
    heading(sheet, details),
    place && placeCard(place, options),
    section(t('sizes'), h('span', { class: 'quiet' }, t('onPaper')), sketch(sheet, details, options), sizes(details)),
    section(
      t('corners'),
      segments('eastings', t('eastingForm'), [...forms], naturalEastings, (value) =>
        store.set({ naturalEastings: value }),
      ),
      details.zones.map((zone) => zoneTable(details, zone, naturalEastings)),
    ),
    neighbours(sheet),
    parents(sheet),
    children(sheet),
    downloadBar('sheet', details.code, packSheets([sheet])),
  ];
}

export function sheetPanel(): HTMLElement {
  const panel = h('div');
  store.watch(['sheet', 'place', 'naturalEastings', 'language', ...SETTINGS_KEYS], (state) =>
    render(panel, content(state)),
  );
  return panel;
}
