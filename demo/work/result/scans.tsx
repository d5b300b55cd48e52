// The scans of a job, with the doubtful ones first. A person moves their corners, and confirms them.
import { useEffect, useMemo, useState } from 'preact/hooks';
import { store } from '../../state/store.js';
import { said } from '../../text/index.js';
import { Button } from '../../ui/controls.js';
import { ask } from '../ask.js';
import { byLabel, jobInfo } from '../catalogue.js';
import { setOption } from '../drafts.js';
import type { Run, ScanView, ShownScan } from '../types.js';
import { t } from '../words.js';

type Point = { x: number; y: number };

const CORNERS = ['nw', 'ne', 'se', 'sw'] as const;
const ORDER = ['doubtful', 'failed', 'ok'] as const;
const NUDGES: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function Picture({ view: { jpeg, left, top, width, height } }: { view: ScanView }) {
  const url = useMemo(() => URL.createObjectURL(new Blob([jpeg as BlobPart], { type: 'image/jpeg' })), [jpeg]);
  useEffect(() => () => URL.revokeObjectURL(url), [url]);
  return <image href={url} x={left} y={top} width={width} height={height} preserveAspectRatio="none" />;
}

const viewBox = ({ left, top, width, height }: ScanView) => `${left} ${top} ${width} ${height}`;

/** Follows a drag, in the scan's pixels. */
function dragging(move: (to: Point, isStart: boolean) => void, onPointerUp?: () => void) {
  function follow(event: PointerEvent, isStart: boolean): void {
    const svg = event.currentTarget as SVGSVGElement;
    if (isStart) svg.setPointerCapture(event.pointerId);
    if (!svg.hasPointerCapture(event.pointerId)) return;
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM()!.inverse());
    move({ x: Math.round(10 * x) / 10, y: Math.round(10 * y) / 10 }, isStart);
  }
  return {
    onPointerDown: (event: PointerEvent) => follow(event, true),
    onPointerMove: (event: PointerEvent) => follow(event, false),
    onPointerUp,
  };
}

/** The corners of all the scans go into the job's option, so that none has to be found again. */
function confirm({ record: { file } }: ShownScan, points: Point[]): void {
  const run = store.state.run!;
  const corners = Object.fromEntries(CORNERS.map((name, i) => [name, points[i]])) as ShownScan['record']['corners'];
  const changes = { corners, status: 'ok', method: 'given', foundCorners: undefined } as const;
  const scans = run.scans!.map((one) =>
    one.record.file === file ? { ...one, warnings: [], record: { ...one.record, ...changes } } : one,
  );
  store.set({ run: { ...run, scans } });
  // The sheet and its datum are left to the form, where they can still be changed.
  const records = scans.map(({ record: { code, system, scale, datum, ...rest } }) => rest);
  setOption(run.job, 'corners', new File([JSON.stringify(records)], 'georef.json'));
}

function Editor({ run, scan, whole }: { run: Run; scan: ShownScan; whole: ScanView }) {
  const { record, preview } = scan;
  const inset = (i: number) => ({ x: whole.width * (i % 3 ? 0.9 : 0.1), y: whole.height * (i < 2 ? 0.1 : 0.9) });
  const [points, setPoints] = useState(CORNERS.map((name, i) => record.corners?.[name] ?? inset(i)));
  const [views, setViews] = useState(preview!.corners);
  const [held, setHeld] = useState(0);
  const within = (value: number, most: number) => Math.min(Math.max(value, 0), most);
  const move = (i: number, { x, y }: Point) =>
    setPoints((all) => all.with(i, { x: within(x, whole.width), y: within(y, whole.height) }));
  function moveNearest(to: Point, isStart: boolean): void {
    const distances = points.map(({ x, y }) => Math.hypot(x - to.x, y - to.y));
    const i = isStart ? distances.indexOf(Math.min(...distances)) : held;
    setHeld(i);
    move(i, to);
  }
  function enlarge(): void {
    const file = run.order.inputs.flat().find((one) => one instanceof File && one.name === record.file) as File;
    ask('enlarge', { file, corners: points.map(({ x, y }) => [x, y]) }).then(setViews, () => setViews([]));
  }
  function nudge(i: number, event: KeyboardEvent): void {
    const [[dx, dy] = [], step] = [NUDGES[event.key], event.shiftKey ? 5 : 0.5];
    if (dx === undefined) return;
    event.preventDefault();
    move(i, { x: points[i]!.x + step * dx, y: points[i]!.y + step * dy! });
  }
  const isMoved = CORNERS.some((name, i) => JSON.stringify(record.corners?.[name]) !== JSON.stringify(points[i]));
  return (
    <>
      <p class={isMoved ? 'error' : 'quiet'}>
        <Button
          id="confirm-corners"
          disabled={!isMoved && record.status !== 'doubtful'}
          onClick={() => confirm(scan, points)}
        >
          {t('confirmCorners')}
        </Button>{' '}
        {t(isMoved && record.corners ? 'notConfirmed' : 'moveCorners')}
      </p>
      <div class={`scan-pictures ${record.status}`}>
        <svg id="scan-whole" viewBox={viewBox(whole)} aria-label={record.file} {...dragging(moveNearest, enlarge)}>
          <Picture view={whole} />
          <polygon points={points.map(({ x, y }) => `${x},${y}`).join(' ')} />
        </svg>
        {views.map((view, i) => (
          <figure key={CORNERS[i]}>
            <button id={`corner-${CORNERS[i]}`} type="button" onKeyDown={(event) => nudge(i, event)}>
              <svg viewBox={viewBox(view)} aria-label={t(CORNERS[i]!)} {...dragging((to) => move(i, to))}>
                <Picture view={view} />
                <path d={`M${points[i]!.x},${points[i]!.y}m-20,0h17m6,0h17m-20,-20v17m0,6v17`} />
              </svg>
            </button>
            <figcaption>{`${t(CORNERS[i]!)} ${points[i]!.x.toFixed(1)}, ${points[i]!.y.toFixed(1)}`}</figcaption>
          </figure>
        ))}
      </div>
    </>
  );
}

export function ScansView({ run }: { run: Run }) {
  const [chosen, choose] = useState<string>();
  const scans = (run.scans ?? []).toSorted((a, b) => ORDER.indexOf(a.record.status) - ORDER.indexOf(b.record.status));
  const scan = scans.find(({ record }) => record.file === chosen) ?? scans[0];
  if (!scan) return null;
  const { record, preview, warnings } = scan;
  const counts = ORDER.map(
    (status) => `${t(`${status}Scan`)} ${scans.filter((one) => one.record.status === status).length}`,
  );
  return (
    <div id="result-scans" class="view">
      <nav>
        <p class="quiet">{counts.join(' · ')}</p>
        {scans.map(({ record: { file, status } }) => (
          <button
            key={file}
            type="button"
            class={status}
            aria-pressed={file === record.file}
            onClick={() => choose(file)}
          >
            <span>{file}</span>
            <strong>{t(`${status}Scan`)}</strong>
          </button>
        ))}
      </nav>
      <section onPointerDown={() => choose(record.file)}>
        {warnings.map((wording) => (
          <p class="error">{said(wording, byLabel(jobInfo(run.job)!))}</p>
        ))}
        {preview && (
          <Editor key={record.file + JSON.stringify(record.corners)} run={run} scan={scan} whole={preview.whole} />
        )}
      </section>
    </div>
  );
}
