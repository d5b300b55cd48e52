// GIS files as layers of a printed map. One pass sorts their features by page, and they wait in the scratch store.

import { geographicCrs } from '../../crs/crs.js';
import type { NoteOptions } from '../../errors.js';
import { badOption, notify } from '../../errors.js';
import { FeatureStore } from '../../formats/features/store.js';
import { isSurelyCode, trySheet } from '../../layers/codes/try-sheet.js';
import { convertLayer } from '../../layers/convert-layer.js';
import { attributeOf, textOf } from '../../layers/fields.js';
import type { Layer } from '../../layers/layer.js';
import { inFile } from '../../layers/layer.js';
import type { PlainStyle } from '../../print/map/default-style.js';
import { createColours, labelRule, plainRules } from '../../print/map/default-style.js';
import type { FlatFrame, MapFeature, StyleRule, VectorLayer } from '../../print/map/map-frame.js';
import type { StyledRule } from '../../print/map/maplibre-style.js';
import { meets } from '../../print/map/page-parts.js';
import type { Color } from '../../print/page.js';
import { opt, someOf } from '../../wording.js';
import type { Drawing } from './draw-rasters.js';

const LABELS = [
  /^(text|label|注记)$/,
  /^(name|名称|点名|点号|(地块|宗地)名称?)$/,
  /^((地块|宗地|图斑)(编?号|代码)|编号)$/,
];

/** Vertices and features, over all the pages, that may wait in memory. */
const MAX_WAITING = 500_000;

export interface StoredLayer {
  name: string;
  /** The names that a style may know it by. */
  aliases: string[];
  fields: string[];
  isDrawing: boolean;
  /** For each page, the features that may meet it. */
  pages: (FeatureStore | undefined)[];
}

/** The files of a folder of sheets are one layer, whose name is what follows their codes. */
function nameOfLayer({ name }: Layer, given: string): string {
  const [, code = '', rest] = /^(.*?[\d)])(?:_(\D.*))?$/.exec(name) ?? [];
  return isSurelyCode(trySheet(code, {})) ? (rest ?? given) : name;
}

/** `given` is the name of the file or the folder that holds the layers. */
export async function storeLayers(
  layers: readonly Layer[],
  given: string,
  { frames, datum, settings }: Drawing,
): Promise<StoredLayer[]> {
  const stored = new Map<string, StoredLayer>();
  let waiting = 0;
  for (const layer of layers) {
    const name = nameOfLayer(layer, given);
    const own = stored.get(name) ?? {
      name,
      aliases: [name, given],
      fields: [],
      isDrawing: layer.format === 'dxf',
      pages: [],
    };
    stored.set(name, { ...own, fields: [...new Set([...own.fields, ...layer.fields.map((field) => field.name)])] });
    const placed = await inFile(layer.file, () =>
      datum ? convertLayer(layer, geographicCrs(datum), settings) : layer,
    );
    for await (const { geometry, rows } of placed.batches()) {
      const all = geometry.box(0, geometry.count);
      const near = [...frames.keys()].filter((page) => meets(frames[page]!.bounds, all));
      for (let i = 0; i < rows.length && near.length > 0; i++) {
        const box = geometry.box(i);
        for (const page of near.filter((one) => meets(frames[one]!.bounds, box))) {
          own.pages[page] ??= new FeatureStore(settings.scratch);
          own.pages[page].geometries.addFrom(geometry, i);
          own.pages[page].addAttributes({ cells: [JSON.stringify(rows[i]!.properties)] });
          waiting += 50 + geometry.startOf(i + 1) - geometry.startOf(i);
        }
        if (waiting < MAX_WAITING) continue;
        for (const { pages } of stored.values()) for (const store of pages) store?.flush();
        waiting = 0;
      }
    }
  }
  return [...stored.values()];
}

export interface StyleChoices extends NoteOptions {
  colorBy?: string;
  label?: string;
}

const sameName = (a: string | undefined, b: string) => a?.trim().toLowerCase() === b.toLowerCase();

function checkAttribute(key: 'colorBy' | 'label', layers: readonly StoredLayer[], options: StyleChoices): void {
  const [wanted, fields] = [options[key], layers.flatMap((layer) => layer.fields)];
  if (wanted === undefined || (key === 'label' && wanted === 'none') || fields.some((name) => sameName(wanted, name)))
    return;
  const [names, namesZh] = someOf(fields);
  throw badOption([
    `${opt(key, wanted)}: no layer that is drawn has this attribute. They have: ${names}.`,
    `${opt(key, wanted)}：所绘图层中没有这个属性。现有属性：${namesZh}。`,
  ]);
}

/** A rule is for the layer or the file that it names. One that names only a source which is none of them is for all. */
function rulesFor(layer: StoredLayer, style: readonly StyledRule[], layers: readonly StoredLayer[]): StyledRule[] {
  const names = ({ source }: StyledRule, { aliases }: StoredLayer) => aliases.some((name) => sameName(source, name));
  return style.filter(
    (rule) => names(rule, layer) || (!rule.namesLayer && !layers.some((other) => names(rule, other))),
  );
}

/** `colours` has those that were chosen for some of the layers. */
export function styleLayers(
  layers: readonly StoredLayer[],
  style: readonly StyledRule[] | undefined,
  colours: ReadonlyMap<StoredLayer, Color | undefined>,
  options: StyleChoices,
): VectorLayer[] {
  for (const key of ['colorBy', 'label'] as const) checkAttribute(key, layers, options);
  const usualColour = createColours();
  const unstyled = style ? layers.filter((layer) => rulesFor(layer, style, layers).length === 0) : [];
  if (unstyled.length > 0) {
    const [names, namesZh] = someOf(unstyled.map(({ name }) => name));
    notify(options, [
      `The style has no source-layer for these layers, so they are drawn in the default style: ${names}.`,
      `样式中没有这些图层的 source-layer，已按默认样式绘制：${namesZh}。`,
    ]);
  }
  let top = 0;
  return layers.map((layer) => {
    const { name, fields, pages, isDrawing } = layer;
    const field = (wanted: string | undefined) => fields.find((own) => sameName(wanted, own));
    const [by, labelField, chosen] = [
      field(options.colorBy) ?? (isDrawing ? 'layer' : undefined),
      field(options.label),
      colours.get(layer),
    ];
    const usualLabel = attributeOf({ fields: fields.map((own) => ({ name: own })) }, ...LABELS);
    const plain: PlainStyle = {
      classOf: ({ properties }) => (by && textOf(properties[by]).trim()) || name,
      colourOf: (own) => (chosen && !field(options.colorBy) ? chosen : usualColour(own)),
      labelOf: ({ properties }) =>
        labelField ? textOf(properties[labelField]) : options.label === 'none' ? undefined : usualLabel(properties),
    };
    const styled = rulesFor(layer, style ?? [], layers);
    // A style orders its own layers. Any other lies above those that were given before it.
    top = Math.max(top, ...styled.map(({ rank }) => rank));
    const rules: StyleRule[] =
      styled.length > 0
        ? [...styled, ...(labelField ? [labelRule(plain, Infinity)] : [])]
        : plainRules(plain).map((rule) => ({ ...rule, rank: top }));
    function* features({ index }: FlatFrame): Generator<MapFeature> {
      for (const { geometry, cells } of pages[index]?.rows() ?? [])
        yield { geometry, properties: JSON.parse(cells[0] as string) };
    }
    return { name, rules, features };
  });
}
