// Joins vector sheets into one data set in one coordinate system, layer by layer.
import { unitOf } from '../../crs/crs.js';
import { type Datum, getDatum, isGeocentric } from '../../crs/datums.js';
import type { TargetOptions } from '../../crs/stated-crs.js';
import { badFile, notify } from '../../errors.js';
import type { Batch, FeatureField, Row } from '../../formats/reader.js';
import { textField } from '../../formats/table/fields.js';
import { writePackage } from '../../formats/write-features.js';
import type { FeatureFormat } from '../../formats/writer.js';
import { vertexConverter } from '../../layers/convert-layer.js';
import { commonest, inZoneOf, planeKey, planeName } from '../../layers/edges/crs-identity.js';
import type { Layer } from '../../layers/layer.js';
import { labelOfCrs, outputCrs } from '../../layers/output-crs.js';
import { createLayerWriter, layerSuffixes } from '../../layers/write/keep-layer.js';
import type { Sheet } from '../../sheets/lattice.js';
import { sheetCode } from '../../sheets/systems.js';
import { counted, grouped, type Language, opt, someOf } from '../../wording.js';
import { baseName, isFolder, type JobInput, nameOf } from '../core/files.js';
import type { Context, Output, ResultFile } from '../core/job.js';
import { noteAssumedDatum } from '../input/datum.js';
import { withParts } from '../input/gis-files.js';
import { readLayerInput } from '../input/layers.js';
import type { PlanOptions } from '../input/plan.js';
import { createPathReader } from '../input/sheet-files.js';
import { isRect } from '../options/rect.js';
import { noteDrawings, withOldPositions } from '../output/layers.js';
import { writerSettings } from '../output/result.js';
import { askedTarget, type Target, withTargetDatum } from '../output/target-crs.js';
import { createRejoiner, type RejoinOptions } from './rejoin-features.js';

type Options = PlanOptions & TargetOptions & RejoinOptions & { rejoin?: boolean; headings?: Language };

/** One layer of one file. */
interface Source {
  layer: Layer;
  path: string;
  sheet: Sheet | undefined;
}

const keyOf = ({ crs, summary }: Layer) => `${crs.datum} ${summary.byPrefix.map((near) => planeKey(crs, near))}`;

function checkDatums(sources: readonly Source[], datum: Datum, { shift }: Options): void {
  const other = sources.find(({ layer: { crs } }) => {
    const lead = sources[0]!.layer.crs.datum ?? datum;
    return crs.datum && crs.datum !== lead && ![crs.datum, lead].every(isGeocentric);
  });
  if (!other || shift) return;
  const [a, b] = [sources[0]!, other].map(({ layer }) => getDatum(layer.crs.datum ?? datum));
  throw badFile([
    `${sources[0]!.path} is on ${a!.title} and ${other.path} on ${b!.title}. Convert them to one datum with ${opt('job', 'transform')} first.`,
    `${sources[0]!.path} 为${a!.titleZh}，而 ${other.path} 为${b!.titleZh}。请先用 ${opt('job', 'transform')} 统一坐标系。`,
  ]);
}

/** That of most of the files. */
function usualTarget(layers: readonly Layer[], datumAssumed: boolean, context: Context): Target & { key?: string } {
  const lead = commonest(layers, keyOf)!;
  const [near, isOne] = [lead.summary.first!, lead.summary.byPrefix.length === 1];
  const crs = inZoneOf(lead.crs, near);
  if (!isOne || layers.some((layer) => keyOf(layer) !== keyOf(lead))) {
    const [en, zh] = planeName(lead.crs, near);
    notify(context, [
      `The sheets are in several coordinate systems, and are merged in ${en}. Use ${opt('toCrs')} to choose another.`,
      `各图幅的投影带或坐标系不一致，已统一换算到${zh}。可用 ${opt('toCrs')} 另选。`,
    ]);
  }
  if (isOne) return { crs, label: outputCrs(lead, datumAssumed, context), key: keyOf(lead) };
  return { crs, label: datumAssumed ? undefined : labelOfCrs(crs, [near]) };
}

/** Names that differ only in their letter case are one field, of a type that holds the values of all. */
function unitedFields(layers: readonly Layer[]): FeatureField[] {
  const fields = new Map<string, FeatureField>();
  for (const layer of layers) {
    for (const field of layer.fields) {
      const lower = field.name.toLowerCase();
      const key = layer.fields.find(({ name }) => name.toLowerCase() === lower) === field ? lower : `\0${field.name}`;
      const known = fields.get(key) ?? field;
      const areNumbers = [known, field].every(({ type }) => type === 'integer' || type === 'real');
      const type = known.type === field.type ? known.type : areNumbers ? 'real' : 'text';
      const width = known.width && field.width && Math.max(known.width, field.width);
      const decimals = known.decimals === field.decimals ? known.decimals : undefined;
      fields.set(key, { name: known.name, type, width, decimals, hasTime: known.hasTime || field.hasTime });
    }
  }
  return [...fields.values()];
}

/** Gives a layer's rows the names that their fields have in the result. */
function renamer(layer: Layer, fields: readonly FeatureField[]): ((row: Row) => Row) | undefined {
  const named = (own: string) =>
    (fields.find(({ name }) => name === own) ?? fields.find(({ name }) => name.toLowerCase() === own.toLowerCase()))!
      .name;
  const pairs = layer.fields.map(({ name }) => [name, named(name)] as const);
  if (pairs.every(([own, name]) => own === name)) return undefined;
  return ({ id, properties }) => ({
    id,
    properties: Object.fromEntries(pairs.map(([own, name]) => [name, properties[own]])),
  });
}

function mergedLayer(name: string, layers: readonly Layer[]): Layer {
  const lead = layers.find(({ summary }) => summary.idType && !summary.idsCountRows) ?? layers[0]!;
  const longFields = new Set(layers.flatMap(({ summary }) => [...summary.longFields]));
  const hasMeasures = layers.some((layer) => layer.hasMeasures);
  const summary = { ...lead.summary, longFields };
  return {
    ...lead,
    name,
    file: undefined,
    fields: unitedFields(layers),
    dbf: undefined,
    drawing: undefined,
    hasMeasures,
    summary,
  };
}

export async function mergeVectors(all: JobInput[], given: Options, context: Context): Promise<Output> {
  // A browser hands over a folder as its files, with the list that a split left there.
  const inputs = all.filter((input) => all.length === 1 || baseName(nameOf(input)) !== 'index.csv');
  const format = (context.format ?? 'gpkg') as FeatureFormat;
  const onPlane = isRect(given.system);
  const reading = {
    ...withTargetDatum(given),
    drawing: 'labels' as const,
    acceptsLocal: onPlane,
    zoneIsTarget: onPlane,
  };
  const { layers, datum, datumAssumed, options, within } = await readLayerInput(inputs, reading, context);
  const paths = createPathReader(inputs, given);
  const sources = layers.map((layer): Source => {
    const path = layer.file ?? (inputs.some(isFolder) ? `${layer.name}.` : nameOf(withParts(inputs)[0]!));
    return { layer, path, sheet: paths.sheetOf(path)?.sheet };
  });
  paths.survey(sources.map(({ path }) => path));
  checkDatums(sources, datum, given);
  noteDrawings(layers, context, 'gpkg');
  const asked = await askedTarget(options, datum);
  const target: ReturnType<typeof usualTarget> = asked ?? usualTarget(layers, datumAssumed, context);
  const isMoved = layers.some((layer) => keyOf(layer) !== target.key);
  if (datumAssumed && layers.some(({ crs }) => crs.origin.datum === 'default') && (isMoved || given.rejoin) && !onPlane)
    noteAssumedDatum(datum, context);

  const byName = new Map<string, { name: string; sources: Source[] }>();
  for (const source of sources) {
    const name = paths.layerOf(source.path, source.sheet, source.layer) || 'sheets';
    if (!byName.get(name.toLowerCase())?.sources.push(source))
      byName.set(name.toLowerCase(), { name, sources: [source] });
  }
  const [sheets, unnamed, repeated] = [new Set<Sheet>(), new Set<string>(), new Set<string>()];
  const settings = { ...writerSettings(given, context), format };
  const merged = [];
  for (const group of byName.values()) {
    const whole = mergedLayer(
      group.name,
      group.sources.map(({ layer }) => layer),
    );
    const writer = createLayerWriter(whole, {
      ...settings,
      before: [textField('sheet')],
      rename: (fields) => (isMoved ? withOldPositions(fields, context) : fields),
      textScale: unitOf(whole.crs) / unitOf(target.crs),
    });
    const store = writer.newStore();
    const add = (batch: Batch, index: number, codes: string | null) =>
      writer.add(store, batch, index, { cells: [codes] });
    const hasCodes = group.sources.some(({ sheet }) => !sheet);
    const rejoiner = given.rejoin ? createRejoiner(whole, target.crs, { ...given, hasCodes }, add, context) : undefined;
    const done = new Set<Sheet | undefined>();
    for (const { layer, path, sheet } of group.sources) {
      if (sheet && done.has(sheet)) repeated.add(sheetCode(sheet));
      done.add(sheet);
      await within(layer, async () => {
        const convert = keyOf(layer) === target.key ? undefined : vertexConverter(layer.crs, target.crs, options);
        const [rename, listed] = [renamer(layer, whole.fields), new Map<unknown, Sheet | undefined>()];
        // A split into one file has the codes in a column.
        const sheetOfRow = ({ properties: { code } }: Row) =>
          (listed.has(code)
            ? listed
            : listed.set(code, typeof code === 'string' ? paths.sheetIn(code) : undefined)
          ).get(code);
        const ownCode = sheet && sheetCode(sheet);
        for await (const { geometry, rows } of layer.batches()) {
          const batch = {
            geometry: convert ? geometry.moved(convert) : geometry,
            rows: rename ? rows.map(rename) : rows,
          };
          for (let i = 0; i < rows.length; i++) {
            const own = sheet ?? sheetOfRow(rows[i]!);
            if (own) sheets.add(own);
            else unnamed.add(paths.relative(path));
            if (!own || !rejoiner?.holds(batch, i, own)) add(batch, i, ownCode ?? (own ? sheetCode(own) : null));
          }
        }
      });
    }
    await rejoiner?.finish();
    merged.push({ whole, writer, store });
  }
  if (unnamed.size > 0) {
    notify(context, [
      `These files are not named by a sheet’s code, so their features have no sheet and are not rejoined: ${someOf(unnamed)[0]}.`,
      `这些文件的名称中没有图幅号，其要素不填写所在图幅，也不参与接边合并：${someOf(unnamed)[1]}。`,
    ]);
  }
  if (repeated.size > 0) {
    notify(context, [
      `These sheets have one layer in several files, all of which are merged: ${someOf(repeated)[0]}.`,
      `这些图幅的同一图层有多个文件，已全部合并：${someOf(repeated)[1]}。`,
    ]);
  }
  if (!onPlane) context.found({ kind: 'sheets', sheets: [...sheets], datum });

  const files: ResultFile[] = [];
  if (format === 'gpkg')
    files.push(
      ...(await writePackage(
        merged.map(({ writer, store }) => writer.table(store, target.label)),
        settings,
      )),
    );
  else {
    const suffixes = layerSuffixes(merged.map(({ whole }) => whole));
    for (const [i, { writer, store }] of merged.entries())
      for (const file of await writer.write(store, target.label))
        files.push({ ...file, suffix: suffixes[i] + (file.suffix ?? '') });
  }
  const [features, count] = [merged.reduce((sum, { store }) => sum + store.count, 0), sheets.size];
  return {
    format,
    files,
    summary: () => [
      `${counted(features, 'feature')} in ${counted(merged.length, 'layer')}, from ${counted(count, 'sheet')}.`,
      `由 ${grouped(count)} 幅合并为 ${merged.length} 个图层，共 ${grouped(features)} 个要素。`,
    ],
  };
}
