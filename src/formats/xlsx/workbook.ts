// What the worksheets of a workbook share: their list, the number formats and the table of texts.

import { attribute, createXmlScanner, plainText, type XmlListener } from '../../codecs/xml/scan-xml.js';
import { NeatlineError } from '../../errors.js';
import { checkLimit, FILE_LIMITS } from '../../limits.js';
import { type Show, showAs } from './shown-numbers.js';
import type { Zip } from './zip-entries.js';

export interface Worksheet {
  name: string;
  path: string;
  isHidden: boolean;
}

export interface Workbook {
  zip: Zip;
  worksheets: Worksheet[];
  /** By a cell's style. */
  shows: (Show | undefined)[];
  sharedText(index: number): string | undefined;
}

async function scan(zip: Zip, path: string, listener: XmlListener): Promise<void> {
  const size = zip.entries.get(path)?.size ?? 0;
  checkLimit(
    size,
    FILE_LIMITS.unzippedBytes,
    ['MB unzipped', 'MB（解压后）'],
    ['Save the table as CSV.', '请另存为 CSV。'],
  );
  const take = createXmlScanner(listener);
  for await (const piece of zip.text(path)) take(piece);
}

/** Gathers the runs of a text, without the readings that Japanese Excel keeps beside them. */
export function createTextRuns() {
  let text = '';
  let isReading = false;
  return {
    open(name: string): void {
      if (name === 'rPh') isReading = true;
    },
    close(name: string, run: string): void {
      if (name === 't' && !isReading) text += plainText(run);
      else if (name === 'rPh') isReading = false;
    },
    take(): string {
      const whole = text;
      text = '';
      return whole;
    },
  };
}

/** Texts are joined in blocks: one by one, a million would take several times the memory. */
const BLOCK = 1024;

async function readSharedTexts(zip: Zip, path: string): Promise<Workbook['sharedText']> {
  const blocks: { text: string; ends: Uint32Array }[] = [];
  const runs = createTextRuns();
  let texts: string[] = [];
  function join(): void {
    const ends = Uint32Array.from(texts, ({ length }) => length);
    for (let i = 1; i < ends.length; i++) ends[i]! += ends[i - 1]!;
    blocks.push({ text: texts.join(''), ends });
    texts = [];
  }
  await scan(zip, path, {
    open: runs.open,
    close(name, run) {
      if (name !== 'si') runs.close(name, run);
      else if (texts.push(runs.take()) === BLOCK) join();
    },
  });
  join();
  return (index) => {
    const [block, at] = [blocks[Math.floor(index / BLOCK)], index % BLOCK];
    return block && at < block.ends.length
      ? block.text.slice(at > 0 ? block.ends[at - 1] : 0, block.ends[at])
      : undefined;
  };
}

async function readShows(zip: Zip, path: string, from1904: boolean): Promise<Workbook['shows']> {
  const codes = new Map<number, string>();
  const shows: Workbook['shows'] = [];
  let isCellStyle = false;
  await scan(zip, path, {
    open(name, attributes) {
      const id = Number(attribute(attributes, 'numFmtId'));
      if (name === 'numFmt' && shows.length === 0) codes.set(id, plainText(attribute(attributes, 'formatCode')));
      if (name === 'xf' && isCellStyle) shows.push(showAs(id, codes.get(id), from1904));
      isCellStyle ||= name === 'cellXfs';
    },
    close(name) {
      isCellStyle &&= name !== 'cellXfs';
    },
  });
  return shows;
}

export async function openWorkbook(zip: Zip): Promise<Workbook> {
  const main = [...zip.entries.keys()].find((path) => /^(?:[^/]+\/)?workbook\d*\.xml$/.test(path));
  if (!main) {
    throw new NeatlineError('invalid-file', [
      'This zipped file is not an xlsx workbook. Save the table as xlsx or CSV.',
      '这个压缩文件不是 xlsx 工作簿。请将表格另存为 xlsx 或 CSV。',
    ]);
  }
  const folder = main.slice(0, main.indexOf('/') + 1);
  // A part's path, by its id and by its type.
  const paths = new Map<string, string>();
  await scan(zip, `${folder}_rels/${main.slice(folder.length)}.rels`, {
    open(_, attributes) {
      const target = plainText(attribute(attributes, 'Target')).toLowerCase();
      const path = target.startsWith('/') ? target.slice(1) : folder + target.replace(/^\.\//, '');
      paths.set(attribute(attributes, 'Id'), path).set(`/${attribute(attributes, 'Type').split('/').at(-1)}`, path);
    },
  });
  const worksheets: Worksheet[] = [];
  let from1904 = false;
  await scan(zip, main, {
    open(tag, attributes) {
      from1904 ||= tag === 'workbookPr' && /^(1|true)$/.test(attribute(attributes, 'date1904'));
      if (tag !== 'sheet') return;
      const [name, path] = [plainText(attribute(attributes, 'name')), paths.get(attribute(attributes, 'id')) ?? ''];
      worksheets.push({ name, path, isHidden: /hidden/i.test(attribute(attributes, 'state')) });
    },
  });
  const shows = await readShows(zip, paths.get('/styles') ?? `${folder}styles.xml`, from1904);
  const sharedText = await readSharedTexts(zip, paths.get('/sharedStrings') ?? `${folder}sharedstrings.xml`);
  return { zip, worksheets, shows, sharedText };
}
