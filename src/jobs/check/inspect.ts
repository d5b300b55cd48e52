// Runs every inspection of a delivery, and puts the findings in order.
import type { Datum } from '../../crs/datums.js';
import { type Note, wordingOf } from '../../errors.js';
import { commonest, planeKey } from '../../layers/edges/crs-identity.js';
import type { Sheet } from '../../sheets/lattice.js';
import { defaultDatum, sheetCode } from '../../sheets/systems.js';
import { someOf, type Wording } from '../../wording.js';
import { baseName, type JobInput, nameOf } from '../core/files.js';
import type { Context } from '../core/job.js';
import { readDelivery } from './delivery.js';
import { type CheckOptions, type Delivered, FAULT_KINDS, type Fault } from './faults.js';
import { labelledDatum } from './labelled-datum.js';
import { checkSchemas } from './schemas.js';
import { checkSystems } from './systems.js';

export interface Inspected {
  /** Of the folders or files. */
  name: string;
  /** Errors first, and each sort by sheet. */
  faults: Fault[];
  /** Those of the plan, and the others that have files. */
  sheets: Sheet[];
  fileCount: number;
  datum: Datum;
  /** A file in the coordinate system that most have. */
  lead: Delivered | undefined;
  hasFeatures: boolean;
  hasRasters: boolean;
  /** All that was said on the way, for the report. */
  notes: Wording[];
  /** What the result says of how it was reached. */
  remarks: Wording[];
}

/** Findings of one kind that are listed for one file. */
const MAX_LISTED = 1000;
const MAX_NOTES = 20;

export async function inspect(inputs: readonly JobInput[], options: CheckOptions, given: Context): Promise<Inspected> {
  const [faults, counts, said] = [
    [] as Fault[],
    new Map<string, { count: number; last?: Fault }>(),
    new Map<string, Wording>(),
  ];
  function report(fault: Fault): void {
    const key = `${fault.kind} ${fault.severity} ${fault.file ?? faults.length}`;
    const own = counts.get(key) ?? counts.set(key, { count: 0 }).get(key)!;
    if (++own.count <= MAX_LISTED) faults.push(fault);
    else own.last = fault;
  }
  function onNote(note: Note): void {
    const kind = note.message.replace(/^\S+: /, '');
    if (said.size < MAX_NOTES && !said.has(kind)) said.set(kind, wordingOf(note));
    given.onNote(note);
  }
  const context: Context = Object.assign(Object.create(given), { onNote });

  const delivery = await readDelivery(inputs, options, report, context);
  const { plan, files } = delivery;
  const sheets = [
    ...new Map(
      [...(plan?.values() ?? []), ...files.map(({ sheet }) => sheet)].map((sheet) => [sheetCode(sheet), sheet]),
    ).values(),
  ];
  const listed = plan?.values().next().value?.datum;
  const stated = options.datumIsDefault ? undefined : options.datum;
  const inspection = {
    options,
    report,
    datum:
      stated ??
      options.plane?.datum ??
      listed ??
      (await labelledDatum(delivery)) ??
      options.datum ??
      defaultDatum(sheets[0]?.system),
  };
  const [hasFeatures, hasRasters] = [files.some(({ family }) => family), files.some(({ raster }) => raster)];
  const vectors = hasFeatures
    ? await (await import('./vectors.js')).checkVectors(delivery, inspection, context)
    : undefined;
  const rasters = hasRasters ? await (await import('./rasters.js')).checkRasters(delivery, inspection, context) : [];
  const delivered = [...(vectors?.delivered ?? []), ...rasters];
  const datum = checkSystems(delivered, plan, inspection, context);
  const rasterLayers = rasters.map(({ sheet, file, layer }) => ({ sheet, file, layer }));
  for (const schemas of [vectors?.schemas ?? [], rasterLayers])
    await checkSchemas(schemas, delivery, inspection, context);

  for (const { count, last } of counts.values()) {
    const more = count - MAX_LISTED;
    if (last)
      faults.push({
        ...last,
        at: undefined,
        neighbour: undefined,
        wording: [`${more} more findings of this kind are not listed.`, `另有 ${more} 处同类问题未列出。`],
      });
  }
  const [kinds, places] = [Object.keys(FAULT_KINDS), new Map(sheets.map((sheet, i) => [sheetCode(sheet), i]))];
  const ranked = faults.map((fault) => ({
    fault,
    place: fault.sheet ? (places.get(sheetCode(fault.sheet)) ?? -1) : -1,
  }));
  ranked.sort(
    (a, b) =>
      Number(Boolean(a.fault.severity)) - Number(Boolean(b.fault.severity)) ||
      a.place - b.place ||
      kinds.indexOf(a.fault.kind) - kinds.indexOf(b.fault.kind),
  );
  const lead = commonest(delivered, ({ crs, position }) => planeKey(crs, position));
  const [notes, remarks] = [[...said.values()], vectors?.notes ?? []];
  const name = someOf(inputs.map((input) => baseName(nameOf(input))))[0];
  return {
    name,
    faults: ranked.map(({ fault }) => fault),
    sheets,
    fileCount: files.length,
    datum,
    lead,
    hasFeatures,
    hasRasters,
    notes,
    remarks,
  };
}
