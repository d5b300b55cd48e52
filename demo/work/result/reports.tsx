import type { Progress } from 'neatline/jobs';
import { numberText } from '../../text/format.js';
import { explain, said } from '../../text/index.js';
import { Button } from '../../ui/controls.js';
import { byLabel } from '../catalogue.js';
import type { JobInfo, Reports } from '../types.js';
import { t } from '../words.js';

export function Working({ progress, cancel }: { progress?: Progress; cancel(): void }) {
  const { done = 0, total = 0, unit } = progress ?? {};
  return (
    <div class="working">
      <span>{unit ? `${numberText(done)} / ${numberText(total)} ${said(unit)}` : t('working')}</span>
      {done < total ? (
        <progress key="known" aria-label={t('working')} value={done} max={total} />
      ) : (
        <progress aria-label={t('working')} />
      )}
      <Button id="cancel" onClick={cancel}>
        {t('cancel')}
      </Button>
    </div>
  );
}

/** So few bad rows are shown at once. */
const FEW = 3;

export function Told({
  job,
  reports: { notes, rejected, rejectedCount },
  isOpen,
}: {
  job: JobInfo;
  reports: Reports;
  isOpen?: boolean;
}) {
  const unlisted = rejectedCount - rejected.length;
  return (
    <>
      {rejectedCount > 0 && (
        <details class="rejected" open={isOpen || rejectedCount <= FEW}>
          <summary>{t('rejected', numberText(rejectedCount))}</summary>
          <ul tabIndex={rejectedCount > FEW ? 0 : undefined}>
            {rejected.map((one) => (
              <li>{explain(one, byLabel(job))}</li>
            ))}
            {unlisted > 0 && <li>{t('moreRejected', numberText(unlisted))}</li>}
          </ul>
        </details>
      )}
      {notes.map((note) => (
        <p class="note">{explain(note, byLabel(job))}</p>
      ))}
    </>
  );
}
