import { datumShift, type ZonedPoint } from 'neatline';
import { sheetAt } from '../state/actions.js';
import { asGiven, type GivenPoint, isOnOtherDatum } from '../state/point.js';
import { mapShift, SETTINGS_KEYS, scalesOf, settings } from '../state/settings.js';
import { store, useStore } from '../state/store.js';
import { datumText, placeText, zoneText } from '../text/format.js';
import { explain, t } from '../text/index.js';
import { Facts, IconButton, Section } from '../ui/controls.js';
import { CopyButton } from '../ui/copy-button.js';
import { axesOf, gridPoints } from './grid-points.js';
import { ScaleList } from './relatives.js';

const figuresOf = (point: ZonedPoint, decimals?: number) =>
  axesOf(point, decimals)
    .map((axis) => axis.join(' '))
    .join('  ');

/** The figures as they were given, unless they are among those shown anyway. */
function givenRows(point: GivenPoint, shown: ZonedPoint[]) {
  const own = asGiven(point);
  const isShown = !('zone' in own) || shown.some((other) => figuresOf(other) === figuresOf(own));
  if (isShown && !isOnOtherDatum(point)) return [];
  const figures = 'zone' in own ? `${figuresOf(own)} · ${zoneText(own.zone)}` : placeText(own, 4);
  return [[t('asGiven'), `${figures} · ${datumText(point.datum ?? settings().datum)}`] as const];
}

/** A point that was searched for: its sheet at every scale, and its coordinates in every zone that reaches it. */
export function PlaceCard() {
  const { point, place, sheet } = useStore('point', 'place', 'sheet', ...SETTINGS_KEYS);
  if (!point || !place || !sheet) return null;
  const { datum, system, grid } = settings();
  const points = gridPoints(place, [6, 3]);
  const isShifted = isOnOtherDatum(point);
  const warning =
    (isShifted || grid === 'mgrs') && (mapShift().warning ?? (isShifted && datumShift(point.datum!).warning));
  const rows = [
    ...givenRows(point, points),
    [t('lonLat'), placeText(place, 4)] as const,
    // Figures that rest on a missing shift are not given to the millimetre.
    ...points.map((one) => [zoneText(one.zone), figuresOf(one, warning ? 0 : undefined)] as const),
    ...points.flatMap(({ mgrs }) => (mgrs ? [['MGRS', mgrs] as const] : [])),
  ];
  const sheets = scalesOf(system).map((scale) => sheetAt(place, scale, system));
  const copied = () => [...rows, [t('datum'), datumText(datum)]].map((row) => row.join('\t')).join('\n');
  const tools = (
    <>
      <CopyButton id="copy-place" label={t('copyPlace')} text={copied} />
      <IconButton id="clear-place" icon="close" label={t('clearPlace')} onClick={() => store.set({ point: null })} />
    </>
  );
  return (
    <Section title={t('place')} tools={tools}>
      <Facts rows={rows} />
      {warning && <p class="note">{explain(warning)}</p>}
      <details open>
        <summary>{t('everyScale')}</summary>
        <ScaleList id="place" sheets={sheets.toReversed()} current={sheet} />
      </details>
    </Section>
  );
}
