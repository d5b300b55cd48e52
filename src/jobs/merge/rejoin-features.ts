// Holds back the features of a layer that reach a neat line, and unites those that meet there and agree.

import type { Position } from 'geojson';
import { IN_MEMORY } from '../../codecs/scratch.js';
import type { Crs } from '../../crs/crs.js';
import { notify } from '../../errors.js';
import type { Batch, Row } from '../../formats/reader.js';
import { FlatGeometry } from '../../geometry/flat.js';
import { rejoin } from '../../geometry/rejoin.js';
import { createMeasure } from '../../geometry/rejoin-nodes.js';
import { belongsToFile, holdsSize } from '../../layers/attributes.js';
import { distanceOf, frameOf, holdsBox, isInside } from '../../layers/edges/frame.js';
import { textOf } from '../../layers/fields.js';
import type { Layer } from '../../layers/layer.js';
import type { Sheet } from '../../sheets/lattice.js';
import { sheetCode } from '../../sheets/systems.js';
import { createTurns } from '../../take-turns.js';
import { grouped, opt, someOf } from '../../wording.js';
import type { Context } from '../core/job.js';
import { DEFAULT_TOLERANCE } from '../options/production.js';

export interface RejoinOptions {
  key?: string[];
  tolerance?: number;
}

interface Held {
  sheet: Sheet;
  id: Row['id'];
  /** Its geometry and its attributes, from the scratch store. */
  geometry(): Uint8Array;
  properties(): Uint8Array;
}

const NO_LINES: readonly string[] = [];

/** The fields that must agree. `hasCodes` says that the column `code` names each feature's sheet. */
function comparedFields(
  { name, fields }: Layer,
  { key, hasCodes }: RejoinOptions & { hasCodes: boolean },
  context: Context,
) {
  const names = fields.map((field) => field.name);
  const all = names.filter((field) => !belongsToFile(field) && !(hasCodes && field === 'code'));
  const keys = key?.map((asked) => names.find((own) => own.toLowerCase() === asked.toLowerCase()));
  if (!keys || keys.every((field) => field !== undefined)) return keys ?? all;
  const [[en, zh], lacking] = [someOf(names), key![keys.indexOf(undefined)]];
  notify(context, [
    `${name} has no attribute ${lacking}, so its parts are rejoined where all their attributes agree. It has: ${en}.`,
    `${name} 没有属性 ${lacking}，按全部属性相同的条件合并。现有属性：${zh}。`,
  ]);
  return all;
}

/** `add` takes a finished feature, with the codes of its sheets. */
export function createRejoiner(
  layer: Layer,
  crs: Crs,
  options: RejoinOptions & { hasCodes: boolean },
  add: (batch: Batch, index: number, codes: string) => void,
  context: Context,
) {
  const { tolerance = DEFAULT_TOLERANCE } = options;
  const { scratch = IN_MEMORY } = context.host;
  const compared = comparedFields(layer, options, context);
  const [encoder, decoder, alike] = [new TextEncoder(), new TextDecoder(), new Map<string, Held[]>()];

  function edgesOf(sheet: Sheet, near: Position) {
    const { sides, scale, inner } = frameOf(sheet, crs, near);
    const box = inner(tolerance);
    function linesAt(x: number, y: number): readonly string[] {
      if (isInside(box, x, y)) return NO_LINES;
      let lines = NO_LINES;
      for (const { line, offsetOf } of sides) if (distanceOf(offsetOf(x, y)) <= tolerance) lines = [...lines, line];
      return lines;
    }
    return { box, scale, linesAt };
  }
  const edges = new Map<Sheet, ReturnType<typeof edgesOf>>();

  /** Whether a feature was held back. */
  function holds({ geometry, rows }: Batch, index: number, sheet: Sheet): boolean {
    const near = geometry.firstPosition(index);
    if (!near) return false;
    const { box, linesAt } = edges.get(sheet) ?? edges.set(sheet, edgesOf(sheet, near)).get(sheet)!;
    if (holdsBox(box, geometry.box(index))) return false;
    let i = geometry.startOf(index);
    const end = geometry.startOf(index + 1);
    while (i < end && linesAt(geometry.xs[i]!, geometry.ys[i]!).length === 0) i++;
    if (i === end) return false;
    const [{ id, properties }, own] = [rows[index]!, new FlatGeometry()];
    own.addFrom(geometry, index);
    const key = JSON.stringify(compared.map((field) => textOf(properties[field])));
    const held = {
      sheet,
      id,
      geometry: scratch.keep(own.pack()),
      properties: scratch.keep(encoder.encode(JSON.stringify(properties))),
    };
    if (!alike.get(key)?.push(held)) alike.set(key, [held]);
    return true;
  }

  async function finish(): Promise<void> {
    const [giveTurn, differing] = [createTurns(), new Set<string>()];
    let alone = 0;
    for (const held of alike.values()) {
      context.signal?.throwIfAborted();
      await giveTurn();
      const flats = held.map(({ geometry }) => FlatGeometry.unpack(geometry()));
      const parts = held.map(({ sheet }, i) => {
        const { linesAt } = edges.get(sheet)!;
        return {
          sheet,
          geometry: flats[i]!.get(0)!,
          linesAt: (position: Position) => linesAt(position[0]!, position[1]!),
        };
      });
      for (const { members, geometry } of rejoin(parts, createMeasure(edges.get(held[0]!.sheet)!.scale, tolerance))) {
        const [properties, ...others] = members.map((i) => JSON.parse(decoder.decode(held[i]!.properties())));
        for (const { name } of options.key ? layer.fields : [])
          if (others.some((other) => textOf(other[name]) !== textOf(properties[name]))) differing.add(name);
        if (!geometry) alone++;
        const codes = [...new Set(members.map((i) => sheetCode(held[i]!.sheet)))].join(' ');
        const rows = [{ id: held[members[0]!]!.id, properties }];
        add({ rows, geometry: geometry ? FlatGeometry.of([geometry]) : flats[members[0]!]! }, 0, codes);
      }
    }
    if (differing.size > 0) {
      notify(context, [
        `Parts of ${layer.name} that were rejoined differ in ${someOf(differing)[0]}. Each feature has the values of its first part.`,
        `${layer.name} 中合并的各部分在 ${someOf(differing)[1]} 上取值不同，合并后取第一部分的值。`,
      ]);
    }
    if (alone === 0) return;
    const size = options.key ? undefined : compared.find(holdsSize);
    const [hint, hintZh] = size
      ? [
          ` If ${size} was computed for each part, name the attributes to compare with ${opt('key')}.`,
          `若 ${size} 是按各部分重算的，请用 ${opt('key')} 指定要比较的属性。`,
        ]
      : ['', ''];
    notify(context, [
      `Features of ${layer.name} that reach a neat line and meet no part with the same attributes are left unchanged: ${grouped(alone)}.${hint}`,
      `${layer.name} 中有 ${grouped(alone)} 个要素到达图廓线，但没有属性相同的部分与之相接，保持原样。${hintZh}`,
    ]);
  }
  return { holds, finish };
}
