import { Field, Select } from '../../ui/controls.js';
import { setOption } from '../drafts.js';
import type { Columns } from '../types.js';
import { t } from '../words.js';

const AXES = { grid: ['northingColumn', 'eastingColumn'], geographic: ['lonColumn', 'latColumn'] } as const;

/** Which columns of a table were taken for its coordinates, each with its first value. Choosing another reads it again. */
export function ColumnsRead({ job, layout }: { job: string; layout: Columns }) {
  const { kind, columns, nameColumn, reading } = layout;
  if (!reading) return null;
  const axes = reading.axes.map(([first]) => first!);
  const choices = columns.map(
    (heading, i) => [i, [heading, reading.firstRows[0]?.cells[i]].filter(Boolean).join(' · ')] as const,
  );
  // To choose the other coordinate's column is to swap the two.
  function choose(axis: number, column: number): void {
    const chosen = axes.map((now, i) => (i === axis ? column : now === column ? axes[axis]! : now));
    setOption(job, 'columns', chosen.map((i) => i + 1).join());
  }
  return (
    <fieldset class="columns-read">
      <legend>{t('columnsRead')}</legend>
      {AXES[kind].map((phrase, axis) => (
        <Field key={phrase} id={`column-${axis}`} label={t(phrase)}>
          <Select
            id={`column-${axis}`}
            choices={choices}
            value={axes[axis]!}
            onChoose={(column) => choose(axis, column)}
          />
        </Field>
      ))}
      {nameColumn >= 0 && (
        <Field label={t('nameColumn')}>
          <span>{choices[nameColumn]![1]}</span>
        </Field>
      )}
    </fieldset>
  );
}
