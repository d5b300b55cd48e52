import { parseSheet, sheetCode } from 'neatline';

/** The code that a text is read as, and the notes that come with it. */
export function read(text, options = {}) {
  const notes = [];
  const code = sheetCode(parseSheet(text, { ...options, onNote: (note) => notes.push(note.message) }));
  return { code, notes: notes.join('\n') };
}
