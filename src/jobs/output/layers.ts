// What the jobs that write users' features have in common.

import type { NoteOptions } from '../../errors.js';
import { notify } from '../../errors.js';
import { isOfPosition, ownName } from '../../formats/table/column-names.js';
import type { Field, OutputFile } from '../../formats/table/fields.js';
import { uniqueNames } from '../../formats/table/header.js';
import type { SourceLayer } from '../../layers/layer.js';
import { layerSuffixes } from '../../layers/write/keep-layer.js';

/** The files of each layer, with suffixes that tell the layers apart. */
export async function filesOfLayers<Own extends SourceLayer>(
  layers: readonly Own[],
  write: (layer: Own) => Promise<OutputFile[]>,
  suffixes = layerSuffixes(layers),
): Promise<OutputFile[]> {
  const files: OutputFile[] = [];
  for (const [i, layer] of layers.entries()) {
    for (const file of await write(layer)) files.push({ ...file, suffix: suffixes[i] + (file.suffix ?? '') });
  }
  return files;
}

/** Attributes are not converted. Beside a datum, as in our own files, coordinates would be read in place of the shapes. */
export function withOldPositions(fields: Field[], options: NoteOptions): Field[] {
  const old = fields.map(({ name }) => name).filter(isOfPosition);
  // By themselves these words have other meanings.
  if (old.every((name) => /^(zone|datum|plane)$/i.test(name))) return fields;
  if (old.some((name) => ownName(name) === 'datum')) {
    const names = uniqueNames(fields.map(({ name }) => (old.includes(name) ? `source_${name}` : name)));
    return fields.map((field, i) => ({ ...field, name: names[i]! }));
  }
  notify(options, [
    `These attributes are not transformed, and describe the old positions: ${old.join(', ')}.`,
    `这些属性未作转换，仍是原来的值：${old.join('、')}。`,
  ]);
  return fields;
}

/** Says what a drawing loses on its way to another format. The writer of a DXF tells of its own losses. */
export function noteDrawings(layers: readonly SourceLayer[], options: NoteOptions, format: string): void {
  if (format === 'dxf' || !layers.some((layer) => layer.format === 'dxf')) return;
  notify(options, [
    'The drawing’s lines, points and texts stay on their layers. Blocks are exploded, arcs become short lines, and styles and extended data are not kept.',
    '图中的线、点和文字保留在原图层。图块被分解，圆弧化为折线，样式和扩展数据不予保留。',
  ]);
}
