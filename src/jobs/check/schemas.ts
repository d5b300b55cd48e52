// Compares the layers of each sheet, and their fields, with those of the other sheets.
import { NeatlineError } from '../../errors.js';
import type { FeatureField } from '../../formats/reader.js';
import { commonest } from '../../layers/edges/crs-identity.js';
import type { Layer } from '../../layers/layer.js';
import type { Sheet } from '../../sheets/lattice.js';
import { sheetCode } from '../../sheets/systems.js';
import { someOf, type Wording } from '../../wording.js';
import type { Context } from '../core/job.js';
import { readList } from '../input/plan.js';
import type { Delivery } from './delivery.js';
import { faultIn, type Inspection } from './faults.js';

export interface Schema {
  sheet: Sheet;
  file: string;
  layer: string;
  /** Absent where the format declares none, so that they follow from what the features happen to hold. */
  fields?: FeatureField[];
  /** Of a layer that has only one kind. */
  shape?: Wording;
  count?: number;
}

const SHAPES = { withPoints: ['points', '点'], withLines: ['lines', '线'], withPolygons: ['polygons', '面'] } as const;
const TYPES: Record<FeatureField['type'], string> = {
  text: '文本',
  integer: '整数',
  real: '实数',
  date: '日期',
  boolean: '布尔值',
};

export function schemaOf({ format, fields, summary }: Omit<Layer, 'crs'>): Pick<Schema, 'fields' | 'shape' | 'count'> {
  if (format !== 'shp' && format !== 'gpkg') return { count: summary.count };
  const shapes = (Object.keys(SHAPES) as (keyof typeof SHAPES)[]).filter((key) => summary[key] > 0);
  return { fields, shape: shapes.length === 1 ? SHAPES[shapes[0]!] : undefined, count: summary.count };
}

function differences(own: Schema, usual: Schema): Wording[] {
  const fieldIn = ({ fields }: Schema, name: string) =>
    fields!.find((field) => field.name.toLowerCase() === name.toLowerCase());
  const lacking = (a: Schema, b: Schema) => b.fields!.map(({ name }) => name).filter((name) => !fieldIn(a, name));
  const [missing, added, found] = [lacking(own, usual), lacking(usual, own), [] as Wording[]];
  if (missing.length > 0)
    found.push([
      `It lacks fields that other sheets have: ${someOf(missing)[0]}.`,
      `缺少其他图幅具有的字段：${someOf(missing)[1]}。`,
    ]);
  if (added.length > 0)
    found.push([
      `It has fields that other sheets lack: ${someOf(added)[0]}.`,
      `多出其他图幅没有的字段：${someOf(added)[1]}。`,
    ]);
  for (const { name, type } of own.fields!) {
    const other = fieldIn(usual, name)?.type ?? type;
    if (other !== type)
      found.push([
        `${name} is ${type} here, and ${other} on other sheets.`,
        `字段 ${name} 为${TYPES[type]}，而其他图幅为${TYPES[other]}。`,
      ]);
  }
  return found;
}

function groupsOf<Key>(schemas: readonly Schema[], keyOf: (schema: Schema) => Key): Map<Key, Schema[]> {
  const groups = new Map<Key, Schema[]>();
  for (const schema of schemas) if (!groups.get(keyOf(schema))?.push(schema)) groups.set(keyOf(schema), [schema]);
  return groups;
}

/** A split writes no file for a layer with no features on a sheet. Its index tells that from a file that was lost. */
async function sheetsAsSplit(
  bySheet: Map<Sheet, Schema[]>,
  { index, files }: Delivery,
  { options, report }: Inspection,
  context: Context,
): Promise<Set<Sheet>> {
  const quiet = Object.assign(Object.create(context), { onNote() {} });
  const rows = await (index ? readList(index, options, quiet) : Promise.resolve([])).catch((error) => {
    if (error instanceof NeatlineError) return [];
    throw error;
  });
  const listed = new Map<string, { names: string; count: number }>();
  for (const row of rows) {
    const [{ names = '', count = 0 } = {}, cells] = [listed.get(sheetCode(row)), row.attributes ?? {}];
    listed.set(sheetCode(row), {
      names: `${names} ${cells.file ?? cells.文件名} `,
      count: count + Number(cells.features ?? cells.要素数),
    });
  }
  const delivered = new Set(files.map(({ file }) => file));
  for (const sheet of bySheet.keys()) {
    const names =
      listed
        .get(sheetCode(sheet))
        ?.names.trim()
        .split(/(?<=\.\w{3,7}) +/) ?? [];
    // An index none of whose names is left is older than a renaming.
    for (const file of names.some((name) => delivered.has(name)) ? names.filter((name) => !delivered.has(name)) : [])
      report({
        kind: 'schema',
        sheet,
        file,
        wording: ['index.csv lists this file, and it is missing.', 'index.csv 中列有该文件，但成果中没有。'],
      });
  }
  const isAsListed = (sheet: Sheet) => {
    const [own, row] = [bySheet.get(sheet)!, listed.get(sheetCode(sheet))];
    return (
      row &&
      own.every(({ file }) => row.names.includes(` ${file} `)) &&
      own.reduce((sum, { count = 0 }) => sum + count, 0) >= row.count
    );
  };
  return new Set([...bySheet.keys()].filter(isAsListed));
}

export async function checkSchemas(
  schemas: readonly Schema[],
  delivery: Delivery,
  inspection: Inspection,
  context: Context,
): Promise<void> {
  const { report } = inspection;
  const bySheet = groupsOf(schemas, ({ sheet }) => sheet);
  const asSplit = await sheetsAsSplit(bySheet, delivery, inspection, context);
  for (const group of groupsOf(schemas, ({ layer }) => layer.toLowerCase()).values()) {
    const declared = group.filter(({ fields }) => fields);
    const usual = commonest(
      declared,
      ({ fields }) => `${fields!.map(({ name, type }) => `${name.toLowerCase()} ${type}`).sort()}`,
    );
    const shape = commonest(
      group.filter((own) => own.shape),
      (own) => own.shape,
    )?.shape;
    for (const own of declared) {
      for (const wording of differences(own, usual!)) report({ kind: 'schema', ...faultIn(own), wording });
      if (!own.shape || own.shape === shape || asSplit.has(own.sheet)) continue;
      const wording: Wording = [
        `It contains ${own.shape[0]}, but other sheets contain ${shape![0]}.`,
        `其中是${own.shape[1]}要素，而其他图幅是${shape![1]}要素。`,
      ];
      report({ kind: 'schema', ...faultIn(own), wording });
    }
    const [{ layer }, having] = [group[0]!, new Set(group.map(({ sheet }) => sheet))];
    if (having.size === 1 && bySheet.size > 2 && !asSplit.has(group[0]!.sheet))
      report({
        kind: 'schema',
        severity: 'warning',
        ...faultIn(group[0]!),
        wording: ['No other sheet has this layer.', '其他图幅都没有该图层。'],
      });
    for (const sheet of 2 * having.size >= bySheet.size ? bySheet.keys() : []) {
      if (having.has(sheet) || asSplit.has(sheet)) continue;
      const wording: Wording = [
        `It lacks a layer that ${having.size} of the ${bySheet.size} sheets have.`,
        `缺少该图层；${bySheet.size} 幅中有 ${having.size} 幅具有该图层。`,
      ];
      report({ kind: 'schema', severity: 'warning', sheet, layer, wording });
    }
  }
}
