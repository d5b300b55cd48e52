// A table's first rows as they were read, with a chooser above each column for what it is used as.
import { useState } from 'preact/hooks';
import { said } from '../../text/index.js';
import { Select } from '../../ui/controls.js';
import { draftOf, setDraft } from '../drafts.js';
import type { Columns, JobInfo, Run } from '../types.js';
import { t } from '../words.js';
import { useContents } from './contents.js';

const AXES = { grid: ['northingColumn', 'eastingColumn'], geographic: ['lonColumn', 'latColumn'] } as const;
const SHOWN_ROWS = 3;

/** The column of each use. A use is one of `AXES`, or the key of an option that names a column. */
type Uses = Record<string, number | undefined>;

const keysPicking = ({ options }: JobInfo, ...picks: unknown[]) =>
  Object.keys(options).filter((key) => picks.includes(options[key]!.picks));

function usesRead({ kind, reading, nameColumn, heightColumn }: Columns): Uses {
  const [first, second] = AXES[kind];
  return { [first]: reading!.axes[0]![0], [second]: reading!.axes[1]![0], nameColumn, heightColumn };
}

export function ColumnsRead({ job, run }: { job: JobInfo; run: Run }) {
  const layout = run.columns?.reading && run.columns;
  const isOver = !run.cancel;
  const raw = useContents(job.name, !layout && isOver && job.options.delimiter ? 'rows' : undefined)?.rows;
  // The first of two coordinates waits here for the second.
  const [chosen, setChosen] = useState<Uses>({});
  const rows = layout
    ? [layout.columns, ...layout.reading!.firstRows.slice(0, SHOWN_ROWS).map(({ cells }) => cells)]
    : raw;
  const width = Math.max(0, ...(rows ?? []).map(({ length }) => length));
  if (!rows || width < 2) return null;

  const draft = draftOf(job.name);
  const [axesKey] = keysPicking(job, 'axes');
  const kind = layout?.kind ?? job.inputs[0]?.holds;
  const pairs = !axesKey ? [] : kind ? [AXES[kind]] : Object.values(AXES);
  const others = keysPicking(job, 'name', 'height', 'column');
  const numbered = others.flatMap((key) => (Number(draft.options[key]) ? [[key, Number(draft.options[key]) - 1]] : []));
  // While the table is read again, the layout is still that from before the last choice.
  const uses: Uses = {
    ...Object.fromEntries(numbered),
    ...(layout && usesRead(layout)),
    ...(!(layout && isOver) && chosen),
  };
  const labelOf = (key: string) => {
    const { picks, label } = job.options[key]!;
    return picks === 'name' ? t('nameColumn') : picks === 'height' ? t('heightColumn') : said(label);
  };
  const choices = [
    ['', t(layout ? 'otherColumn' : 'automatic')] as const,
    ...pairs.flat().map((axis) => [axis, t(axis)] as const),
    ...others.map((key) => [key, labelOf(key)] as const),
  ];
  const useOf = (column: number) => choices.find(([use]) => uses[use] === column)?.[0] ?? '';

  /** To give a column another's use is to swap the two. */
  function choose(column: number, use: string): void {
    const before = useOf(column);
    const next = { ...uses, [before]: uses[use], [use]: column };
    const options = { ...draft.options };
    const pair = pairs.find((axes) => axes.some((axis) => axis === use || axis === before));
    const axes = pair?.map((axis) => next[axis] ?? -1);
    if (axes?.every((one) => one >= 0)) options[axesKey!] = axes.map((one) => one + 1).join();
    for (const key of others.filter((one) => one === use || one === before)) {
      const own = next[key] ?? -1;
      if (own >= 0) options[key] = `${own + 1}`;
      else if (job.options[key]!.picks === 'column') delete options[key];
      else options[key] = 'none';
    }
    setChosen({ ...next, '': undefined });
    if (JSON.stringify(options) !== JSON.stringify(draft.options)) setDraft(job.name, { ...draft, options });
  }

  const columns = Array.from({ length: width }, (_, i) => i);
  return (
    <fieldset class="columns-read">
      <legend>
        {t('columnsRead')}
        {choices.length > 1 && t('changeColumns')}
      </legend>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard scrolls it */}
      <div tabIndex={0}>
        <table>
          {choices.length > 1 && (
            <thead>
              <tr>
                {columns.map((i) => (
                  <td key={i}>
                    <Select
                      id={`column-${i}`}
                      label={t('useOfColumn', i + 1)}
                      choices={choices}
                      value={useOf(i)}
                      onChoose={(use) => choose(i, use)}
                    />
                  </td>
                ))}
              </tr>
            </thead>
          )}
          <tbody>
            {rows.map((cells) => (
              <tr>
                {columns.map((i) => (
                  <td class={useOf(i) ? undefined : 'quiet'}>{cells[i]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </fieldset>
  );
}
