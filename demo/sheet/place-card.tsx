import type { LonLat, Sheet } from 'neatline';
import { sheetAt } from '../state/actions.js';
import { scalesOf, settings } from '../state/settings.js';
import { store } from '../state/store.js';
import { datumText, placeText, zoneText } from '../text/format.js';
import { t } from '../text/index.js';
import { Facts, IconButton, Section } from '../ui/controls.js';
import { CopyButton } from '../ui/copy-button.js';
import { axesOf, gridPoints } from './grid-points.js';
import { ScaleList } from './relatives.js';

/** A point that was searched for: its sheet at every scale, and its coordinates in every zone that reaches it. */
export function PlaceCard({ place, sheet }: { place: LonLat; sheet: Sheet }) {
  const { datum, system } = settings();
  const points = gridPoints(place, [6, 3]);
  const rows = [
    [t('lonLat'), placeText(place, 4)] as const,
    ...points.map(
      (point) =>
        [
          zoneText(point.zone),
          axesOf(point)
            .map((axis) => axis.join(' '))
            .join('  '),
        ] as const,
    ),
    ...points.flatMap(({ mgrs }) => (mgrs ? [['MGRS', mgrs] as const] : [])),
  ];
  const sheets = scalesOf(system).map((scale) => sheetAt(place, scale, system));
  const copied = () => [...rows, [t('datum'), datumText(datum)]].map((row) => row.join('\t')).join('\n');
  const tools = (
    <>
      <CopyButton id="copy-place" label={t('copyPlace')} text={copied} />
      <IconButton id="clear-place" icon="close" label={t('clearPlace')} onClick={() => store.set({ place: null })} />
    </>
  );
  return (
    <Section title={t('place')} tools={tools}>
      <Facts rows={rows} />
      <details open>
        <summary>{t('everyScale')}</summary>
        <ScaleList id="place" sheets={sheets.toReversed()} current={sheet} />
      </details>
    </Section>
  );
}
