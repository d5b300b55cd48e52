import { store } from '../../state/store.js';
import { explain, said } from '../../text/index.js';
import { Button } from '../../ui/controls.js';
import { ask } from '../ask.js';
import { jobInfo, savedBy } from '../catalogue.js';
import { draftOf, madeBy, open } from '../drafts.js';
import { isSample, samples } from '../form/sample.js';
import { nextSteps } from '../hand-over.js';
import type { Draft, JobInfo, Run } from '../types.js';
import { t } from '../words.js';

/** The buttons that hand a result on: what it saves, its sheets, or its input. */
export function NextJobs({ job, run }: { job: JobInfo; run: Run }) {
  const { order, result } = run;
  const steps = nextSteps(job, run).map(({ to, layout, draft }) => ({
    id: layout ? `print-${layout.value}` : to.name,
    job: to.name,
    label: layout ? t('printAs', said(layout.label)) : said(to.title),
    draft,
  }));
  const saves = savedBy(job, order);
  const taker = result && jobInfo(saves?.job ?? null);
  async function withSaved(): Promise<Draft> {
    const { file } = await ask('save', { order, format: saves!.format });
    const draft = draftOf(taker!.name);
    madeBy.set(file!, job.name);
    if (isSample(order.inputs[0])) samples.add(file!);
    return { ...draft, options: { ...draft.options, [saves!.option]: file! } };
  }
  const saved = taker
    ? [{ id: taker.name, job: taker.name, label: t('useIn', said(taker.title)), draft: withSaved }]
    : [];
  const all = [...saved, ...steps];
  const fail = (problem: unknown) => store.set({ notice: () => explain(problem) });
  if (all.length === 0) return null;
  return (
    <div class="next-jobs">
      <span class="quiet">{t('nextJobs')}</span>
      {all.map(({ id, job, label, draft }) => (
        <Button
          key={id}
          id={`next-${id}`}
          onClick={() => Promise.resolve(draft()).then((next) => open(job, next), fail)}
        >
          {label}
        </Button>
      ))}
    </div>
  );
}
