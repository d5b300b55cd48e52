import {
  type Bounds,
  type Direction,
  type Scale,
  type Sheet,
  sheetBounds,
  sheetChildren,
  sheetCode,
  sheetGridBounds,
  sheetNeighbours,
  sheetParent,
  systemScales,
} from 'neatline';
import { useState } from 'preact/hooks';
import { type Reveal, selectSheet } from '../state/actions.js';
import { store } from '../state/store.js';
import { scaleText } from '../text/format.js';
import { t } from '../text/index.js';
import { Section, Select } from '../ui/controls.js';

const AROUND: (Direction | null)[] = ['nw', 'n', 'ne', 'w', null, 'e', 'sw', 's', 'se'];
/** Children are offered down to this many times the sheet's scale: 144 sheets. A cover lists more. */
const MAX_RATIO = 10;
/** Children stand as they lie on the ground while their codes fit side by side. */
const MAX_COLUMNS = 3;

const SheetButton = (props: { id: string; sheet: Sheet; reveal: Reveal; title?: string }) => (
  <button
    id={props.id}
    type="button"
    class="cell"
    title={props.title}
    onClick={() => selectSheet(props.sheet, props.reveal)}
  >
    {sheetCode(props.sheet)}
  </button>
);

export function Neighbours({ sheet }: { sheet: Sheet }) {
  const around = sheetNeighbours(sheet);
  const cells = AROUND.map((side) => {
    if (!side) return <strong class="cell current">{sheetCode(sheet)}</strong>;
    const other = around[side];
    return other ? (
      <SheetButton id={`neighbour-${side}`} sheet={other} reveal="pan" title={t(side)} />
    ) : (
      <span class="cell" />
    );
  });
  return (
    <Section title={t('neighbours')}>
      <div class="cells tall">{cells}</div>
    </Section>
  );
}

/** Sheets of several scales, each under the name of its scale. */
export function ScaleList({ id, sheets, current }: { id: string; sheets: Sheet[]; current?: Sheet }) {
  function choose(sheet: Sheet): void {
    if (store.state.scale) store.set({ scale: sheet.scale });
    selectSheet(sheet, 'fit');
  }
  return (
    <div class="cells loose">
      {sheets.map((sheet) => (
        <button
          key={sheet.scale}
          id={`${id}-${sheet.scale}`}
          type="button"
          class={sheet.scale === current?.scale ? 'cell current' : 'cell'}
          onClick={() => choose(sheet)}
        >
          <small>{scaleText(sheet.scale)}</small>
          {sheetCode(sheet)}
        </button>
      ))}
    </div>
  );
}

export function Parents({ sheet }: { sheet: Sheet }) {
  const all = systemScales(sheet.system).flatMap((scale) => sheetParent(sheet, scale) ?? []);
  if (all.length === 0) return null;
  return (
    <Section title={t('parents')}>
      <ScaleList id="parent" sheets={all.toReversed()} />
    </Section>
  );
}

const edgesOf = (sheet: Sheet) =>
  sheet.layout ? (Object.values(sheetGridBounds(sheet)) as Bounds) : sheetBounds(sheet);

export function Children({ sheet }: { sheet: Sheet }) {
  const [chosen, choose] = useState<Scale>();
  const [west, south, east, north] = edgesOf(sheet);
  const nests = (child: Sheet) => {
    const [w, s, e, n] = edgesOf(child);
    return w >= west && e <= east && s >= south && n <= north;
  };
  const families = new Map(
    systemScales(sheet.system)
      .filter((scale) => scale < sheet.scale && scale * MAX_RATIO >= sheet.scale)
      .map((scale) => [scale, sheetChildren(sheet, scale)] as const)
      .filter(([, family]) => family.length > 0 && family.every(nests)),
  );
  const [scale] = chosen && families.has(chosen) ? [chosen] : families.keys();
  if (!scale) return null;
  const family = families.get(scale)!;
  const columns = family.filter(({ row }) => row === family[0]!.row).length;
  const choices = [...families].map(([one, { length }]) => [one, `${scaleText(one)} (${length})`] as const);
  const chooser = <Select id="child-scale" label={t('childScale')} choices={choices} value={scale} onChoose={choose} />;
  return (
    <Section title={t('children')} tools={chooser}>
      <div class="cells" style={{ '--columns': Math.min(columns, MAX_COLUMNS) }}>
        {family.map((child, i) => (
          <SheetButton id={`child-${i}`} sheet={child} reveal="fit" />
        ))}
      </div>
    </Section>
  );
}
