// Inspects files of features, one sheet at a time. Only what lies along the edges of the last two rows is held.

import { badOption, type Note, notify, wordingOf } from '../../errors.js';
import type { ReadOptions } from '../../formats/reader.js';
import { belongsToFile, holdsSize } from '../../layers/attributes.js';
import { createContacts, type EdgeFeature, MAX_STRAYS, type SideContacts } from '../../layers/edges/contacts.js';
import { frameOf } from '../../layers/edges/frame.js';
import { type Mismatch, matchSides } from '../../layers/edges/match.js';
import { textOf } from '../../layers/fields.js';
import { type Layer, resolveLayers, type SourceLayer } from '../../layers/layer.js';
import { openLayers } from '../../layers/open.js';
import { faultOf } from '../../layers/output-crs.js';
import { sheetNeighbours } from '../../sheets/relatives.js';
import { sheetCode } from '../../sheets/systems.js';
import { about, opt, someOf, type Wording } from '../../wording.js';
import type { Context } from '../core/job.js';
import { DEFAULT_TOLERANCE } from '../options/production.js';
import { isRect } from '../options/rect.js';
import type { DeliveredFile, Delivery } from './delivery.js';
import { attempt, type Delivered, faultIn, type Inspection, metresText } from './faults.js';
import { createDuplicateWatch, elsewhere, labelReading } from './files.js';
import { type Schema, schemaOf } from './schemas.js';
import { createFaultyLayers } from './show-faulty.js';

interface Edges extends Delivered {
  fields: string[];
  sides: SideContacts[];
  /** Only where a map may show them. */
  features: Layer | undefined;
}

/** 2 mm on the map. */
const reachOf = (scale: number, tolerance: number) => Math.max(scale / 500, 2 * tolerance);

const WORDINGS: Record<
  Exclude<Mismatch['kind'], 'attributes'>,
  (own: number, other: number | undefined, code: string, metres: string) => Wording
> = {
  end: (own, _, code) => [
    `Line ${own} ends on the neat line, and does not continue in ${code}.`,
    `第 ${own} 个要素（线）止于图廓线，在 ${code} 中没有延续。`,
  ],
  miss: (own, other, code, metres) => [
    `Line ${own} misses line ${other} of ${code} by ${metres} m.`,
    `第 ${own} 个要素（线）与 ${code} 的第 ${other} 个要素错开 ${metres} 米。`,
  ],
  gap: (own, _, code, metres) => [
    `Polygon ${own} lies along the neat line for ${metres} m, with no polygon beside it in ${code}.`,
    `第 ${own} 个要素（面）沿图廓线 ${metres} 米，在 ${code} 中没有相接的面。`,
  ],
  step: (own, _, code, metres) => [
    `The border of polygon ${own} misses its continuation in ${code} by ${metres} m.`,
    `第 ${own} 个要素（面）的边界与其在 ${code} 中的延续部分错开 ${metres} 米。`,
  ],
};

export async function checkVectors({ files, paths }: Delivery, inspection: Inspection, context: Context) {
  const { options, report } = inspection;
  const { tolerance = DEFAULT_TOLERANCE } = options;
  const keys = options.key?.map((name) => name.toLowerCase());
  const [delivered, schemas, ignored, unusedKeys] = [
    [] as Delivered[],
    [] as Schema[],
    new Set<string>(),
    new Set(keys),
  ];
  const isDuplicate = createDuplicateWatch(inspection);
  const faulty = createFaultyLayers(context);
  let recent: Edges[] = [];
  const empties: Pick<Delivered, 'sheet' | 'layer'>[] = [];

  function comparedFields({ fields }: Layer): string[] {
    const names = fields.map(({ name }) => name);
    for (const name of names) unusedKeys.delete(name.toLowerCase());
    if (keys) return names.filter((name) => keys.includes(name.toLowerCase()));
    for (const name of names) if (holdsSize(name) || belongsToFile(name)) ignored.add(name);
    return names.filter((name) => !ignored.has(name));
  }

  function matchEdges(pair: [Edges, Edges], a: SideContacts, b: SideContacts): void {
    const fields = pair[0].fields.filter((name) => pair[1].fields.includes(name));
    const differs = (name: string, p: EdgeFeature, q: EdgeFeature) =>
      textOf(p.properties[name]) !== textOf(q.properties[name]);
    const agree = (p: EdgeFeature, q: EdgeFeature) => !fields.some((name) => differs(name, p, q));
    for (const { kind, sheet, feature, other, position, metres } of matchSides(a, b, {
      tolerance,
      reach: reachOf(pair[0].sheet.scale, tolerance),
      agree,
    })) {
      for (const { features } of pair) if (features) faulty.add(features);
      const [own, { sheet: neighbour }] = [pair[sheet], pair[1 - sheet]!];
      const [fault, code] = [{ ...faultIn(own), neighbour, at: { crs: own.crs, position } }, sheetCode(neighbour)];
      if (kind !== 'attributes') {
        const wording = WORDINGS[kind](feature.number, other?.number, code, metresText(metres));
        report({ ...fault, kind: 'edge-geometry', severity: kind === 'end' ? 'warning' : undefined, wording });
        continue;
      }
      const values = fields
        .filter((name) => differs(name, feature, other!))
        .map(
          (name) => `${name} ${[feature, other!].map(({ properties }) => `“${textOf(properties[name])}”`).join(' ≠ ')}`,
        );
      const [en, zh] = someOf(values);
      report({
        ...fault,
        kind: 'edge-attribute',
        wording: [
          `Feature ${feature.number} differs from feature ${other!.number} of ${code}: ${en}.`,
          `第 ${feature.number} 个要素与 ${code} 的第 ${other!.number} 个要素属性不一致：${zh}。`,
        ],
      });
    }
  }

  /** A layer with no features has no coordinates of its own, so it is seen from its neighbour. */
  function matchWithEmpty(edges: Edges, { sheet, layer }: (typeof empties)[number]): void {
    if (layer.toLowerCase() !== edges.layer.toLowerCase()) return;
    const { s, e, n, w } = sheetNeighbours(edges.sheet);
    const side = edges.sides[[s, e, n, w].findIndex((one) => one && sheetCode(one) === sheetCode(sheet))];
    if (side) matchEdges([edges, { ...edges, sheet }], side, { ...side, points: [], stretches: [] });
  }

  function addEmpty(empty: (typeof empties)[number]): void {
    empties.push(empty);
    for (const edges of recent) matchWithEmpty(edges, empty);
  }

  /** Undefined if its data lies elsewhere. */
  async function edgesOf(layer: Layer, own: Delivered): Promise<SideContacts[] | undefined> {
    const contacts = createContacts(
      frameOf(own.sheet, own.crs, own.position),
      tolerance,
      reachOf(own.sheet.scale, tolerance),
    );
    for await (const batch of layer.batches()) contacts.add(batch);
    const { sides, strays, strayCount, hasInside } = contacts.finish();
    const [fault, { crs }] = [{ kind: 'extent', ...faultIn(own) } as const, own];
    if (strayCount > 0 && !hasInside) {
      const [west, south, east, north] = layer.summary.extent;
      const at = { crs, position: [(west + east) / 2, (south + north) / 2] };
      report({ ...fault, at, wording: elsewhere(own.sheet, at) });
      return undefined;
    }
    if (strayCount > 0) faulty.add(layer);
    for (const { feature, position, metres } of strays) {
      const far = metresText(metres);
      report({
        ...fault,
        at: { crs, position },
        wording: [`Feature ${feature} reaches ${far} m outside the sheet.`, `第 ${feature} 个要素超出图廓 ${far} 米。`],
      });
    }
    const more = strayCount - MAX_STRAYS;
    if (more > 0)
      report({
        ...fault,
        wording: [`${more} more features reach outside the sheet.`, `另有 ${more} 个要素超出图廓。`],
      });
    return sides;
  }

  async function checkLayer(
    source: SourceLayer,
    { path, file, sheet }: DeliveredFile,
    reading: ReadOptions,
  ): Promise<void> {
    const named = { sheet, file, layer: paths.layerOf(path, sheet, source) };
    if (isDuplicate(named)) return;
    schemas.push({ ...named, ...schemaOf(source) });
    const [layer] =
      (
        await attempt(
          () => resolveLayers([source], { ...reading, ...labelReading(source.label, inspection) }),
          { kind: 'crs', ...named },
          inspection,
        )
      )?.layers ?? [];
    if (!layer) {
      if (source.summary.count === 0) addEmpty(named);
      return;
    }
    const own: Delivered = { ...named, crs: layer.crs, position: layer.summary.first! };
    const contradiction = layer.crs.label && faultOf(layer.crs.label, layer);
    if (contradiction) report({ kind: 'crs', ...named, wording: contradiction });
    const sides = await attempt(() => edgesOf(layer, own), { kind: 'crs', ...named }, inspection);
    delivered.push(own);
    if (!sides) return;
    const edges = { ...own, sides, fields: comparedFields(layer), features: context.watched ? layer : undefined };
    recent = recent.filter((other) => other.sheet.row <= sheet.row + 1);
    for (const other of recent) {
      if (Math.abs(other.sheet.column - sheet.column) > sheet.span + other.sheet.span && other.sheet.column > 0)
        continue;
      for (const [i, side] of other.layer.toLowerCase() === own.layer.toLowerCase() ? sides.entries() : []) {
        const facing = other.sides[(i + 2) % 4]!;
        const [a, b] = [facing.side, side.side];
        if (a.line === b.line && Math.min(a.to, b.to) - Math.max(a.from, b.from) > 1)
          matchEdges([other, edges], facing, side);
      }
    }
    for (const empty of empties) if (empty.sheet.row <= sheet.row + 1) matchWithEmpty(edges, empty);
    recent.push(edges);
  }

  const own = files.filter(({ family }) => family);
  for (const [done, one] of own.entries()) {
    context.signal?.throwIfAborted();
    context.progress({ done, total: own.length, unit: ['files', '个文件'] });
    const fault = { kind: 'unreadable', sheet: one.sheet, file: one.file } as const;
    const reading: ReadOptions = {
      encoding: options.encoding,
      drawing: 'points',
      keepsEmpty: true,
      acceptsLocal: isRect(one.sheet.system),
      onNote: (note: Note) => notify(context, about(one.file, wordingOf(note))),
      onError: ({ wording }) => report({ ...fault, wording }),
    };
    if (/\.shp$/i.test(one.file) && !one.family!.some(({ name }) => /\.dbf$/i.test(name)))
      report({ ...fault, wording: ['It has no .dbf beside it.', '缺少对应的 .dbf 文件。'] });
    const sources = await attempt(() => openLayers(one.family!, reading), fault, inspection);
    if (sources?.length === 0) addEmpty({ sheet: one.sheet, layer: paths.layerOf(one.path, one.sheet) });
    for (const source of sources ?? []) await checkLayer(source, one, reading);
  }
  await faulty.show();
  const notes: Wording[] = [];
  if (ignored.size > 0)
    notes.push([
      `These attributes may differ across an edge, and are not compared: ${someOf(ignored)[0]}.`,
      `这些属性在图廓两侧可以不同，未作比较：${someOf(ignored)[1]}。`,
    ]);
  if (unusedKeys.size > 0 && delivered.length > 0)
    throw badOption([
      `No layer has these attributes given in ${opt('key')}: ${someOf(unusedKeys)[0]}.`,
      `没有图层具有 ${opt('key')} 中的这些属性：${someOf(unusedKeys)[1]}。`,
    ]);
  return { delivered, schemas, notes };
}
