import { store, useStore } from '../state/store.js';
import { said } from '../text/index.js';
import { Button, IconButton, Section } from '../ui/controls.js';
import { PHONE } from '../ui/use-phone.js';
import { catalogue, jobInfo } from './catalogue.js';
import { open } from './drafts.js';
import { JobPanel } from './job-panel.js';
import { t } from './words.js';

export { Dock } from './result/dock.js';

function Drawing() {
  const { drawing, map } = useStore('drawing', 'map');
  if (map !== 'ready') return null;
  const toggle = (shape: 'box' | 'polygon') =>
    store.set({ drawing: drawing === shape ? null : shape, folded: PHONE.matches && drawing !== shape, notice: null });
  return (
    <div class="buttons even">
      <Button id="cover-view" icon="view" onClick={() => dispatchEvent(new Event('cover-view'))}>
        {t('currentView')}
      </Button>
      {(['box', 'polygon'] as const).map((shape) => (
        <Button
          key={shape}
          id={`draw-${shape}`}
          icon={shape}
          aria-pressed={drawing === shape}
          onClick={() => toggle(shape)}
        >
          {t(shape)}
        </Button>
      ))}
    </div>
  );
}

export const CoverPanel = () => <JobPanel job={jobInfo('cover')!} moreInputs={<Drawing />} />;

const JobList = () => (
  <>
    {Object.entries(catalogue.jobGroups).map(([group, title]) => (
      <Section key={group} title={said(title)}>
        <div class="job-list">
          {catalogue.jobs
            .filter((job) => job.group === group)
            .map(({ name, title, summary }) => (
              <button key={name} id={`job-${name}`} type="button" onClick={() => open(name)}>
                <strong>{said(title)}</strong>
                <small>{said(summary)}</small>
              </button>
            ))}
        </div>
      </Section>
    ))}
  </>
);

export function ToolsPanel() {
  const job = jobInfo(useStore('job').job);
  if (!job) return <JobList />;
  const back = <IconButton id="all-jobs" icon="back" label={t('allJobs')} onClick={() => store.set({ job: null })} />;
  return <JobPanel key={job.name} job={job} back={back} />;
}
