import { describeSheet, type Sheet, type SheetDetails, SYSTEMS } from 'neatline';
import { useLayoutEffect } from 'preact/hooks';
import { CopyLink } from '../link/copy-link.js';
import { searchFor } from '../search/search-for.js';
import { selectSheet, setDatum } from '../state/actions.js';
import { datumsOf, SETTINGS_KEYS, settings } from '../state/settings.js';
import { store, useStore } from '../state/store.js';
import { areaText, datumText, numberText, scaleText, systemText } from '../text/format.js';
import { t } from '../text/index.js';
import { Facts, IconButton, Section, Segments } from '../ui/controls.js';
import { CopyButton } from '../ui/copy-button.js';
import { lazy } from '../ui/lazy.js';
import { DatumChoice } from './datum-choice.js';
import { SheetDownloads } from './downloads.js';
import { Children, Neighbours, Parents } from './relatives.js';
import { Sketch } from './sketch.js';
import { ZoneTable } from './zone-table.js';

const PlaceCard = lazy(async () => (await import('./place-card.js')).PlaceCard, true);

const SQUARE_METRES_PER_MU = 10_000 / 15;

function Heading({ sheet, details: { code, codes, scale, datum } }: { sheet: Sheet; details: SheetDetails }) {
  const { archive, datum: shown, chosenDatum, place, plane } = store.state;
  // An earlier job's file says nothing about a point that is typed afterwards.
  const isKnown = plane?.datum || (shown && (shown === chosenDatum || !place)) || datumsOf(sheet.system).length === 1;
  const others = SYSTEMS.flatMap((system) => {
    const other = codes[system];
    if (!other || system === sheet.system) return [];
    return [
      [
        systemText(system),
        [other, <CopyButton id={`copy-${system}`} label={t('copy', other)} text={() => other} />],
      ] as const,
    ];
  });
  return (
    <section class="heading">
      <header>
        <h2 id="sheet-code">{code}</h2>
        <IconButton id="show-sheet" icon="view" label={t('showOnMap')} onClick={() => selectSheet(sheet, 'fit')} />
        <CopyLink />
        <CopyButton id="copy-code" label={t('copy', code)} text={() => code} />
      </header>
      <p>
        <strong>{scaleText(scale)}</strong>
        {` · ${systemText(sheet.system)} · `}
        {archive ? (
          datumText(datum)
        ) : (
          <DatumChoice datum={datum} system={sheet.system} isAssumed={!isKnown} onChoose={setDatum} />
        )}
      </p>
      <Facts rows={others} />
    </section>
  );
}

function Sizes({ details: { areaM2, nominalSizeCm } }: { details: SheetDetails }) {
  const sides = (['north', 'south', 'west', 'diagonal'] as const).map((side) => nominalSizeCm[side].toFixed(2));
  const unit = store.state.language === 'zh' ? SQUARE_METRES_PER_MU : 10_000;
  const other = <span class="quiet">{t('otherArea', numberText(areaM2 / unit, 1))}</span>;
  const rows = [
    [t('area'), [areaText(areaM2), other]] as const,
    [t('nominalSize'), t('nominalSides', ...sides)] as const,
  ];
  return <Facts rows={rows} />;
}

const EXAMPLES = [
  ['cn-old', 'J-50-25'],
  ['cn-new', 'J50G019001'],
  ['lonLat', '116°15′E 39°50′N'],
  ['gridCoordinates', '4411292 39435798'],
] as const;

const Examples = () => (
  <section>
    <p class="quiet">{t('noSheet')}</p>
    <div class="cells tall" style={{ '--columns': 2 }}>
      {EXAMPLES.map(([kind, text]) => (
        <button key={kind} type="button" class="cell" onClick={() => searchFor(text)}>
          <small>{t(kind)}</small>
          {text}
        </button>
      ))}
    </div>
  </section>
);

export function SheetPanel() {
  const { sheet, place, naturalEastings, focus } = useStore('sheet', 'place', 'naturalEastings', ...SETTINGS_KEYS);
  // A neighbour is compared at the same place in the panel. Any other sheet is read from the top.
  useLayoutEffect(() => {
    const panel = document.getElementById('panel-sheet')!;
    if (!focus?.keepZoom || !panel.contains(document.activeElement)) panel.scrollTop = 0;
  }, [sheet]);
  if (!sheet) return <Examples />;
  const options = settings();
  const details = describeSheet(sheet, options);
  const forms = [[false, t('prefixed')] as const, [true, t('natural')] as const];
  const setForm = (value: boolean) => store.set({ naturalEastings: value });
  const form = (
    <Segments id="eastings" label={t('eastingForm')} choices={forms} value={naturalEastings} onChoose={setForm} />
  );
  return (
    <>
      <Heading sheet={sheet} details={details} />
      {place && <PlaceCard />}
      <Section title={t('sizes')} tools={<span class="quiet">{t('onPaper')}</span>}>
        <Sketch sheet={sheet} details={details} options={options} />
        <Sizes details={details} />
      </Section>
      <Section title={t('corners')} tools={form}>
        {details.zones.map((zone) => (
          <ZoneTable details={details} zone={zone} wantsNatural={naturalEastings} />
        ))}
      </Section>
      <Neighbours sheet={sheet} />
      <Parents sheet={sheet} />
      <Children sheet={sheet} />
      <SheetDownloads sheet={sheet} />
    </>
  );
}
