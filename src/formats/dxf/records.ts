// A text DXF is pairs of lines, a group code and its value. Code 0 begins a record.
import { badFile } from '../../errors.js';

export interface DxfRecord {
  type: string;
  /** Where it begins in the file. */
  line: number;
  codes: number[];
  values: string[];
  /** The vertices of a polyline, the attributes of an insert, or the entities of a block. */
  members: DxfRecord[];
  /** The record that ends the vertices or the attributes. */
  end?: DxfRecord;
  /** An embedded object (from group 101) and extended data (from 1001), which are not among `codes`. */
  extra?: Group[];
}

export type Group = [code: number, value: string | number];

export interface Drawing {
  header: DxfRecord | undefined;
  /** By their names in capitals. */
  blocks: Map<string, DxfRecord>;
  entities: DxfRecord[];
  /** The records of each section as they stand, from its SECTION on. That of the entities has no others. */
  sections: Map<string, DxfRecord[]>;
}

function numberAt({ type, line, values }: DxfRecord, index: number): number {
  const value = Number(values[index]);
  if (Math.abs(value) < 1e100 && values[index]!.trim()) return value;
  const given = values[index]?.slice(0, 40) ?? '';
  throw badFile(
    [`This ${type} has “${given}” where a number is expected.`, `${type} 图元中的“${given}”不是数字。`],
    line,
  );
}

export function numberOf(record: DxfRecord, code: number, otherwise = 0): number {
  const index = record.codes.indexOf(code);
  return index < 0 ? otherwise : numberAt(record, index);
}

export const numbersOf = (record: DxfRecord, code: number) =>
  record.codes.flatMap((own, i) => (own === code ? [numberAt(record, i)] : []));

/** The point whose x has this code. */
export function pointOf(record: DxfRecord, code = 10): [x: number, y: number, z: number] {
  const { codes } = record;
  return [
    numberAt(record, codes.indexOf(code)),
    numberAt(record, codes.indexOf(code + 10)),
    numberOf(record, code + 20),
  ];
}

/** Characters outside the drawing's code page are escaped, as Unicode or (`\M+5`) as two bytes of GBK. */
export const unescapeText = (text: string) =>
  text.replace(/\\U\+([\da-f]{4})|\\M\+5([\da-f]{4})/gi, (_, unicode, gbk) => {
    const code = Number.parseInt(unicode ?? gbk, 16);
    return unicode
      ? String.fromCharCode(code)
      : new TextDecoder('gb18030').decode(Uint8Array.of(code >> 8, code & 255));
  });

/** All of a record's groups, in order. */
export const groupsOf = ({ codes, values, extra = [] }: DxfRecord): Group[] => [
  ...codes.map((code, i): Group => [code, values[i]!]),
  ...extra,
];

export const textOf = ({ codes, values }: DxfRecord, code: number) =>
  unescapeText(values[codes.indexOf(code)] ?? '').trim();

/** A record's groups, cut before each one of a code. */
export function splitAt(record: DxfRecord, code: number): DxfRecord[] {
  const starts = record.codes.flatMap((own, i) => (own === code ? [i] : []));
  return starts.map((start, i) => slice(record, start, starts[i + 1]));
}

const slice = (record: DxfRecord, start: number, end?: number): DxfRecord => ({
  ...record,
  codes: record.codes.slice(start, end),
  values: record.values.slice(start, end),
});

/** A record's groups before the first of a code. */
export const before = (record: DxfRecord, code: number) =>
  record.codes.includes(code) ? slice(record, 0, record.codes.indexOf(code)) : record;

function* recordsOf(text: string): Generator<DxfRecord> {
  const pair = /[ \t]*(-?\d{1,4})[ \t]*(?:\r*\n|\r)([^\r\n]*)(?:\r*\n|\r|$)/y;
  let record: DxfRecord | undefined;
  for (let line = 1; pair.lastIndex < text.length && record?.type !== 'EOF'; line += 2) {
    const at = pair.lastIndex;
    const match = pair.exec(text);
    if (!match && !text.slice(at).trim()) break;
    if (!match)
      throw badFile(['This DXF is damaged: a group code is expected here.', 'DXF 文件已损坏：此处应为组码。'], line);
    const code = Number(match[1]);
    if (code === 0) {
      if (record) yield record;
      record = { type: match[2]!.trim().toUpperCase(), line, codes: [], values: [], members: [] };
    } else if (record && (record.extra || code === 101 || code === 1001)) {
      record.extra ??= [];
      record.extra.push([code, match[2]!]);
    } else {
      record?.codes.push(code);
      record?.values.push(match[2]!);
    }
  }
  if (record) yield record;
}

export function parseDxf(text: string): Drawing {
  const drawing: Drawing = { header: undefined, blocks: new Map(), entities: [], sections: new Map() };
  let section: string | undefined;
  let list: DxfRecord[] | undefined;
  for (const record of recordsOf(text.trimStart())) {
    const { type } = record;
    if (section && section !== 'ENTITIES' && type !== 'ENDSEC') drawing.sections.get(section)!.push(record);
    if (type === 'SECTION') {
      section = textOf(record, 2).toUpperCase();
      if (!drawing.sections.has(section)) drawing.sections.set(section, [record]);
      if (section === 'HEADER') drawing.header = record;
      list = section === 'ENTITIES' ? drawing.entities : undefined;
    } else if (type === 'ENDSEC') [section, list] = [undefined, undefined];
    else if (type === 'BLOCK' && section === 'BLOCKS') {
      drawing.blocks.set(textOf(record, 2).toUpperCase(), record);
      list = record.members;
    } else if (type === 'VERTEX' || type === 'ATTRIB') list?.at(-1)?.members.push(record);
    else if (type === 'SEQEND' && list?.length) list.at(-1)!.end = record;
    else if (type !== 'SEQEND' && type !== 'ENDBLK') list?.push(record);
  }
  if (section !== undefined) throw badFile(['This DXF is truncated. Export it again.', 'DXF 文件不完整，请重新导出。']);
  return drawing;
}
