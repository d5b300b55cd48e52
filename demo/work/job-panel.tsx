// Any job's panel, made from its declaration: what it is given, what it found, and its files.
import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { CopyLink } from '../link/copy-link.js';
import { store, useStore } from '../state/store.js';
import { said } from '../text/index.js';
import { IconButton } from '../ui/controls.js';
import { usePhone } from '../ui/use-phone.js';
import { draftOf } from './drafts.js';
import { ColumnsRead } from './form/columns.js';
import { Inputs } from './form/inputs.js';
import { Options } from './form/options.js';
import { Dock } from './result/dock.js';
import { Downloads } from './result/downloads.js';
import { Outcome } from './result/outcome.js';
import type { JobInfo, Result } from './types.js';
import { t } from './words.js';

interface Props {
  job: JobInfo;
  back?: ComponentChildren;
  moreInputs?: ComponentChildren;
}

export function JobPanel({ job, back, moreInputs }: Props) {
  const state = useStore('drafts', 'run');
  const draft = draftOf(job.name);
  const run = state.run?.job === job.name ? state.run : undefined;
  // Leaving a box starts the job again. The download stays meanwhile, since the click that left the box may be on it.
  const offered = useRef<Result>(undefined);
  if (!run?.cancel || run.result) offered.current = run?.result;
  const isPhone = usePhone();
  const heading = useRef<HTMLHeadingElement>(null);
  useLayoutEffect(() => {
    // The button that opened the job has gone, and the keyboard would start again from the top of the page.
    if (document.activeElement === document.body) heading.current!.focus({ preventScroll: true });
    heading.current!.closest('[role=tabpanel]')!.scrollTop = 0;
  }, []);
  // A long form would hide the answer to a new input, and any error.
  const answered = useRef<unknown>(undefined);
  useLayoutEffect(() => {
    if (!run?.problem && (!run?.result || answered.current === run.order.inputs)) return;
    answered.current = run.order.inputs;
    document.getElementById('outcome')!.scrollIntoView({ block: isPhone ? 'start' : 'nearest' });
  }, [run?.problem, run?.result]);
  return (
    <div class="job">
      <section>
        <header>
          {back}
          <h2 ref={heading} tabIndex={-1}>
            {said(job.title)}
          </h2>
          <IconButton
            id="tool-manual"
            icon="help"
            label={t('toolManual')}
            onClick={() => store.set({ manual: { tool: job.name } })}
          />
          <CopyLink />
        </header>
        {!run && <p class="quiet summary">{said(job.summary)}</p>}
        <Inputs job={job} draft={draft} />
        {!Array.isArray(draft.inputs[0]) && moreInputs}
        {run && <ColumnsRead key={draft.inputs[0]} job={job} run={run} />}
        <Options job={job} draft={draft} run={run} />
      </section>
      <div class="results">
        {run && <Outcome job={job} run={run} />}
        {run && isPhone && <Dock />}
      </div>
      {run && offered.current && <Downloads job={job} order={run.order} result={offered.current} />}
      {!run && job.inputs.some(({ takes }) => takes !== 'text') && <p class="waiting">{t('privacy')}</p>}
    </div>
  );
}
