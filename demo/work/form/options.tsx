import { say } from 'neatline';
import { useRef, useState } from 'preact/hooks';
import { said } from '../../text/index.js';
import { byLabel, catalogue } from '../catalogue.js';
import type { Draft, JobInfo, Run, Said } from '../types.js';
import { t } from '../words.js';
import { Control } from './control.js';

/** The keys of the options that a message names. */
export function mentioned({ wording }: Said): string[] {
  const keys: string[] = [];
  say(wording, 'en', (key) => `${keys.push(key)}`);
  return keys;
}

/** The common options stand in view, with any that has a value or that an error asks for. The rest are folded. */
export function Options({ job, draft, run }: { job: JobInfo; draft: Draft; run?: Run }) {
  const [isOpen, setOpen] = useState(false);
  // A control that has come into view stays there, so that it never moves from under the pointer.
  const inView = useRef(new Set<string>(job.common)).current;
  const problems = [run?.problem ?? [], run?.result?.rejected.slice(0, 1) ?? []].flat();
  if (!isOpen) for (const key of [...problems.flatMap(mentioned), ...Object.keys(draft.options)]) inView.add(key);
  // Those that bear on some formats only stand beside the download.
  const keys = Object.keys(job.options).filter((key) => !job.options[key]!.formats);
  const groups = Object.entries(catalogue.optionGroups).flatMap(([group, title]) => {
    const own = keys.filter((key) => !inView.has(key) && job.options[key]!.group === group);
    return own.length > 0 ? [{ title, own }] : [];
  });
  const isShown = (key: string) => keys.includes(key) && !(key === 'columns' && run?.columns);
  return (
    <>
      {[...inView].filter(isShown).map((key) => (
        <Control key={key} job={job} name={key} />
      ))}
      <details id="more-options" class="more" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>{t('moreOptions')}</summary>
        {isOpen && job.details?.map((line) => <p class="quiet">{said(line, byLabel(job))}</p>)}
        {isOpen &&
          groups.map(({ title, own }) => (
            <fieldset key={title[0]}>
              <legend>{said(title)}</legend>
              {own.map((key) => (
                <Control key={key} job={job} name={key} withHelp />
              ))}
            </fieldset>
          ))}
      </details>
    </>
  );
}
