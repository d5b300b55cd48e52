import { useState } from 'preact/hooks';
import { DatumChoice } from '../../sheet/datum-choice.js';
import { onDatumOfResult, selectSheet, setDatum } from '../../state/actions.js';
import { settings } from '../../state/settings.js';
import { store } from '../../state/store.js';
import { areaText, numberText, scaleText } from '../../text/format.js';
import { explain, said } from '../../text/index.js';
import { Button, Facts, IconButton } from '../../ui/controls.js';
import { CopyButton } from '../../ui/copy-button.js';
import { byLabel } from '../catalogue.js';
import { setOption } from '../drafts.js';
import { cancelRun, start } from '../runs.js';
import type { Ground, JobInfo, Result, Run } from '../types.js';
import { t } from '../words.js';
import { leftOverNotes } from './left-over.js';
import { NextJobs } from './next-jobs.js';
import { Told, Working } from './reports.js';

/** Sheets listed at a time. */
const PAGE = 300;

function SheetList({ ground: { sheets, codes, datum } }: { ground: Ground }) {
  const [limit, setLimit] = useState(PAGE);
  function select(i: number): void {
    // The sheet's panel must agree with the list that it was chosen from.
    if (datum && datum !== settings().datum) store.set(onDatumOfResult(datum));
    selectSheet(sheets[i]!, 'pan');
  }
  return (
    <>
      <div class="cells">
        {codes.split('\n', Math.min(limit, sheets.length)).map((code, i) => (
          <button id={`covered-${i}`} type="button" class="cell" onClick={() => select(i)}>
            {code}
          </button>
        ))}
      </div>
      {sheets.length > limit && (
        <Button id="show-more" onClick={() => setLimit(limit + PAGE)}>
          {t('showMore')}
        </Button>
      )}
    </>
  );
}

function Found({ job, run, result }: { job: JobInfo; run: Run; result: Result }) {
  const { ground, views, assumedDatum, summary } = result;
  const { count, scale, bounds } = ground;
  // A job with two datums names them in its result.
  const datum = job.options.datum && (ground.datum ?? assumedDatum);
  const rows = views.table?.count;
  const isCover = job.name === 'cover';
  // Rows that are findings or scans are counted in the summary and in the list of scans.
  const countsRows = !isCover && !views.table?.places?.size && !result.offered.includes('scans');
  const counted = rows && countsRows ? t(rows === 1 ? 'oneRow' : 'rowCount', numberText(rows)) : undefined;
  const sheets = count > 0 ? t(count === 1 ? 'oneSheet' : 'sheetCount', numberText(count)) : undefined;
  const about = [counted && sheets, scale && scaleText(scale)].filter(Boolean);
  // A datum that was assumed is one that the user has yet to tell the app. Any other is changed for this job alone.
  const choose: typeof setDatum = (chosen) => (assumedDatum ? setDatum(chosen) : setOption(job.name, 'datum', chosen));
  return (
    <>
      <header>
        <h3 id="result-count">{counted ?? sheets ?? t(result.view ? 'done' : 'ready')}</h3>
        {bounds && (
          <IconButton
            id="show-result"
            icon="view"
            label={t('showResult')}
            onClick={() =>
              store.set({ focus: { bounds }, dock: store.state.dock === 'full' ? 'half' : store.state.dock })
            }
          />
        )}
        {count > 0 && (
          <CopyButton
            id="copy-codes"
            label={t('copyCodes')}
            text={() => `${ground.codes.replaceAll('\n', '\r\n')}\r\n`}
          />
        )}
      </header>
      <p>
        {about.join(' · ')}
        {about.length > 0 && datum && ' · '}
        {datum && (
          <DatumChoice
            datum={datum}
            system={ground.sheets[0]?.system ?? settings().system}
            isAssumed={Boolean(assumedDatum)}
            onChoose={choose}
          />
        )}
      </p>
      {isCover && count > 0 && <Facts rows={[[t('totalArea'), areaText(ground.areaM2)]]} />}
      {summary && <p class="quiet">{said(summary, byLabel(job))}</p>}
      <Told job={job} reports={{ ...result, notes: [...leftOverNotes(job, run.order, result), ...result.notes] }} />
      <NextJobs job={job} run={run} />
    </>
  );
}

export function Outcome({ job, run }: { job: JobInfo; run: Run }) {
  const { cancel, progress, problem, result } = run;
  return (
    <>
      <section id="outcome" class="heading">
        <div id="job-status" role="status">
          {cancel && <Working progress={progress} cancel={cancelRun} />}
          {problem && <p class="error">{explain(problem, byLabel(job))}</p>}
          {!cancel && !problem && !result && (
            <p>
              {t('cancelled')}{' '}
              <Button id="run-again" onClick={() => start(run.order)}>
                {t('run')}
              </Button>
            </p>
          )}
        </div>
        {result && <Found job={job} run={run} result={result} />}
        {problem && !result && run.reports && <Told job={job} reports={run.reports} isOpen />}
        {problem && !result && <NextJobs job={job} run={run} />}
      </section>
      {job.name === 'cover' && result && (
        <section class="sheet-list">
          <SheetList ground={result.ground} />
        </section>
      )}
    </>
  );
}
