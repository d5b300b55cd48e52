// Colours the sheets of a list by one of its columns, and shows what the colours mean.
import { useEffect, useMemo, useState } from 'preact/hooks';
import { store, useStore } from '../../state/store.js';
import { numberText } from '../../text/format.js';
import { type Choices, Select } from '../../ui/controls.js';
import type { Ground } from '../types.js';
import { t } from '../words.js';
import { classify } from './classes.js';

export function ColourBy({ columns, repeats }: NonNullable<Ground['listed']>) {
  const { language } = useStore();
  const [chosen, choose] = useState<string | null>(null);
  const column = chosen !== null && Object.hasOwn(columns, chosen) ? chosen : null;
  const sorted = useMemo(
    () => (column === null ? null : classify(columns[column]!, { other: t('otherValues'), empty: t('emptyValues') })),
    [columns, column, language],
  );
  useEffect(() => {
    store.set({ colouring: sorted?.colors ?? null });
    return () => store.set({ colouring: null });
  }, [sorted]);
  const choices: Choices<string | null> = [
    [null, t('noColumn')],
    ...Object.keys(columns).map((name) => [name, name] as const),
  ];
  return (
    <div class="colour-by">
      <label for="colour-by">{t('colourBy')}</label>
      <Select id="colour-by" choices={choices} value={column} onChoose={choose} />
      <ul id="colour-legend">
        {sorted?.classes.map(({ color, label, count }) => (
          <li key={color}>
            <i style={{ background: color }} />
            {label} <span class="quiet">{numberText(count)}</span>
          </li>
        ))}
      </ul>
      {sorted && repeats > 0 && <span class="quiet">{t('repeatedSheets', numberText(repeats))}</span>}
    </div>
  );
}
