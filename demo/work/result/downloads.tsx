import { datumShift } from 'neatline';
import { useLayoutEffect, useState } from 'preact/hooks';
import { store } from '../../state/store.js';
import { numberText } from '../../text/format.js';
import { explain, said } from '../../text/index.js';
import { Button, Select } from '../../ui/controls.js';
import { CopyButton } from '../../ui/copy-button.js';
import { byLabel, catalogue, savedBy } from '../catalogue.js';
import { Control } from '../form/control.js';
import { mentioned } from '../form/options.js';
import { useSaving } from '../save.js';
import type { JobInfo, Order, Result, Said } from '../types.js';
import { t } from '../words.js';
import { leftOverNotes } from './left-over.js';
import { Told, Working } from './reports.js';

/** By the extension of an input. */
const SAME_FORMATS: Record<string, string> = { zip: 'shp', dat: 'cass', kmz: 'kml' };

/** What an office hands in. Empty leaves it to the job. */
function usualFormat(job: JobInfo, order: Order, { view, commands }: Result): string {
  const [{ folder, keepsFormat, saves }, [files]] = [job, order.inputs];
  const formats = Object.keys(commands);
  if (order.options.template) return 'text';
  if (saves && savedBy(job, order) && !formats.includes('pdf')) return saves.format;
  const extensions =
    (keepsFormat || !view) && Array.isArray(files)
      ? files.map(({ name }) => name.split('.').at(-1)!.toLowerCase())
      : [];
  const same = extensions.map((extension) => SAME_FORMATS[extension] ?? extension);
  // A report comes before its tables among a job's formats.
  const handedIn = formats.filter(
    (format) => format === (view ? 'xlsx' : 'shp') || (format === 'pdf' && view !== 'table'),
  );
  const usual = [...(job.folderFormat ? [job.folderFormat] : []), ...same, ...handedIn];
  return folder ? '' : (usual.find((format) => formats.includes(format)) ?? formats[0]!);
}

function formatText(saves: JobInfo['saves'], format: string): string {
  if (!format) return t('sameFormat');
  return said(saves?.format === format ? saves.label : (catalogue.formats[format]?.label ?? [format, format]));
}

/** Tiles are on WGS 84. The result that is shown is not, so its notes may not say what that means for an old datum. */
function shiftWarning(format: string, { options }: Order, { ground: { datum } }: Result): Said | undefined {
  const wording = datum && /^(pm|mb)tiles$/.test(format) && !options.shift && datumShift(datum).warning?.wording;
  return wording ? { wording } : undefined;
}

/** The format last chosen for each job, and the inputs that it was chosen for. */
const chosen = new Map<string, { format: string; inputs: Order['inputs'] }>();

/** Where the format follows the input's, a choice holds for that input alone: an image cannot be saved as GeoJSON. */
function chosenFormat(job: JobInfo, order: Order): string | undefined {
  const last = order.options.template ? undefined : chosen.get(job.name);
  return (job.folder || job.keepsFormat) && last?.inputs !== order.inputs ? undefined : last?.format;
}

const isSameWork = (a: Order, b: Order) =>
  a.inputs === b.inputs && a.options === b.options && JSON.stringify(a.defaults) === JSON.stringify(b.defaults);

/** Every format of a job, the options of the one chosen, and the command that writes the same file. */
export function Downloads({ job, order, result }: { job: JobInfo; order: Order; result: Result }) {
  const [, redraw] = useState('');
  const format = chosenFormat(job, order) ?? usualFormat(job, order, result);
  const [{ cancel, progress, done, problem, order: saving }, save] = useSaving(format);
  const formats = Object.keys(result.commands).map((one) => [one, formatText(savedBy(job, order), one)] as const);
  const own = Object.keys(job.options).filter((key) => job.options[key]!.formats?.includes(format));
  const isNew = ({ wording: [text] }: Said) => !result.notes.some(({ wording }) => wording[0] === text);
  const isAsked = own.some((key) => key in order.options || (problem && mentioned(problem).includes(key)));
  const warnings = result.rejectedCount + result.notes.length + leftOverNotes(job, order, result).length;
  const isCurrent = saving && isSameWork(saving, order);
  const warning = !done && shiftWarning(format, order, result);
  const command = result.commands[format]!;
  function choose(one: string): void {
    chosen.set(job.name, { format: one, inputs: order.inputs });
    redraw(one);
  }
  const download = () => save(store.state.run!.order, format);
  // A file that is under way is of the options before.
  useLayoutEffect(() => {
    if (!cancel || isCurrent) return;
    cancel();
    store.set({ notice: () => t('downloadStopped') });
  }, [order, cancel]);
  // The panel may move between the press and the release, so the button holds on to the pointer.
  return (
    <footer class="downloads">
      <div id="download-status" role="status">
        {cancel && <Working progress={progress} cancel={cancel} />}
        {problem && <p class="error">{explain(problem, byLabel(job))}</p>}
        {warning && isNew(warning) && <p class="note">{said(warning.wording, byLabel(job))}</p>}
        {done && isCurrent && (
          <Told
            job={job}
            reports={{
              ...done,
              notes: done.notes.filter(isNew),
              ...(done.rejectedCount === result.rejectedCount && { rejectedCount: 0 }),
            }}
          />
        )}
        {done && isCurrent && <p class="quiet">{done.name ? t('saved', done.name) : t('nothingSaved')}</p>}
      </div>
      {warnings > 0 && (
        <button id="see-notes" type="button" onClick={() => document.getElementById('outcome')!.scrollIntoView()}>
          {t('lookAt', numberText(warnings))}
        </button>
      )}
      <details id="file-options" class="more" open={isAsked}>
        <summary>{t(own.length > 0 ? 'fileOptions' : 'command')}</summary>
        {own.map((key) => (
          <Control key={key} job={job} name={key} />
        ))}
        <div class="command">
          <code id="command">{command}</code>
          <CopyButton id="copy-command" label={t('copyCommand')} text={() => command} />
        </div>
      </details>
      <div class="row">
        <Select id="format" label={t('format')} choices={formats} value={format} onChoose={choose} />
        <Button
          id="download"
          icon="download"
          aria-busy={Boolean(cancel)}
          onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
          onClick={download}
        >
          {t('download')}
        </Button>
      </div>
    </footer>
  );
}
