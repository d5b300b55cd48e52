// What the page shows of a result, each from one of the job's own formats.
import type { ResultFile } from 'neatline/jobs';
import type { Views } from '../work/types.js';
import { blobOf } from './save.js';

export const VIEW_FORMATS: Record<keyof Views, string> = { table: 'csv', text: 'text', pages: 'svg' };

/** Characters that are held of a table and of a text, and rows of a table. Browsers scroll no further than this. */
const [MAX_CSV, MAX_TEXT, MAX_ROWS] = [100e6, 300_000, 500_000];
export const MAX_PAGES = 8;

async function* texts(file: ResultFile | undefined): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  for await (const chunk of file?.chunks ?? []) {
    yield typeof chunk === 'string' ? chunk : decoder.decode(chunk, { stream: true });
  }
}

/** The job always runs to its end, so that its notes, bad rows and sheets are complete. */
export const READ_VIEW: { [Name in keyof Views]: (files: ResultFile[]) => Promise<Views[Name]> } = {
  async table([file]) {
    const starts = [0];
    let [csv, rows, isQuoted, isFull] = ['', 0, false, false];
    for await (const text of texts(file)) {
      for (const { 0: mark, index } of text.matchAll(/["\n]/g)) {
        if (mark === '"') isQuoted = !isQuoted;
        else if (!isQuoted && rows++ <= MAX_ROWS && !isFull) starts.push(csv.length + index + 1);
      }
      if (!isFull) csv += text;
      isFull = rows > MAX_ROWS || csv.length > MAX_CSV;
    }
    // With no file there is not even a row of headings.
    if (rows === 0) starts.push(0);
    return { csv, starts: Uint32Array.from(starts), count: Math.max(0, rows - 1), marks: new Map() };
  },
  async text([file]) {
    let text = '';
    for await (const piece of texts(file)) if (text.length <= MAX_TEXT) text += piece;
    const isCut = text.length > MAX_TEXT;
    return { text: isCut ? text.slice(0, text.lastIndexOf('\n', MAX_TEXT) + 1) : text, isCut };
  },
  async pages(files) {
    const first: Blob[] = [];
    for (const { chunks } of files.slice(0, MAX_PAGES)) first.push(await blobOf(chunks, 'image/svg+xml'));
    return { first, count: files.length };
  },
};
