import { datumShift, type Sheet, sheetCode } from 'neatline';
import { rectOptions } from '../state/rect.js';
import { settings } from '../state/settings.js';
import { store } from '../state/store.js';
import { explain, t } from '../text/index.js';
import { Button } from '../ui/controls.js';
import { Icon } from '../ui/icons.js';
import { orderOf } from '../work/drafts.js';
import { useSaving } from '../work/save.js';
import type { Draft } from '../work/types.js';

const DOWNLOADS = {
  corners: { label: () => t('cornersPdf'), job: 'print', format: 'pdf', layout: 'corners' },
  frame: { label: () => t('framePdf'), job: 'print', format: 'pdf', layout: 'frame' },
  geojson: { label: () => 'GeoJSON', job: 'sheet', format: 'geojson', layout: '' },
  csv: { label: () => 'CSV', job: 'sheet', format: 'csv', layout: '' },
  dxf: { label: () => 'DXF', job: 'grid', format: 'dxf', layout: '' },
};

/** The usual files of one sheet, each a job with the panel's own options. */
export function SheetDownloads({ sheet }: { sheet: Sheet }) {
  const [{ cancel, done, problem }, save] = useSaving(sheet);
  function download({ job, format, layout }: (typeof DOWNLOADS)[keyof typeof DOWNLOADS]): void {
    const { datum, zoneWidth, shift, grid } = settings();
    const moves = format === 'geojson' && shift !== datumShift(datum).name;
    const zones = sheet.layout ? {} : { zoneWidth, grid };
    const given = { system: sheet.system, scale: sheet.scale, datum, ...zones, layout, shift: moves && shift };
    const options: Record<string, Draft['options'][string]> = Object.fromEntries(
      Object.entries(given).flatMap(([key, value]) => (value ? [[key, `${value}`]] : [])),
    );
    const { planeText } = store.state;
    if (sheet.layout) Object.assign(options, rectOptions(sheet));
    else if (settings().plane) options.plane = planeText!;
    const code = sheetCode(sheet);
    save(
      {
        ...orderOf(job, { inputs: [code], options }),
        stem: layout ? t(layout === 'frame' ? 'frameName' : 'cornersName', code) : code,
      },
      format,
    );
  }
  return (
    <footer class="downloads">
      <div role="status">
        {[...(done?.rejected ?? []), problem].map((one) => one && <p class="error">{explain(one)}</p>)}
        {done?.notes.map((note) => (
          <p class="note">{explain(note)}</p>
        ))}
      </div>
      <div class="row" aria-busy={Boolean(cancel)}>
        <Icon name="download" />
        {Object.entries(DOWNLOADS).map(([kind, one]) => (
          <Button
            key={kind}
            id={`sheet-${kind}`}
            aria-label={t('downloadAs', one.label())}
            onClick={() => download(one)}
          >
            {one.label()}
          </Button>
        ))}
      </div>
    </footer>
  );
}
