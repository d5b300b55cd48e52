import { makeNote, type Note } from '../../errors.js';

const MAX_NOTES = 20;

/** A note less the row, the code and the figures that it is about. */
const kindOf = ({ message }: Note) => message.replace(/^.*: /, '').replace(/\S*[^\sa-z,.’]\S*/g, '');

/** Says each thing once. Past twenty notes it says only new kinds, so that a long file's notes bury nothing. */
export function sparingly(onNote: (note: Note) => void): (note: Note) => void {
  const [said, kinds] = [new Set<string>(), new Set<string>()];
  let hasStopped = false;
  return (note) => {
    if (said.has(note.message)) return;
    const kind = kindOf(note);
    if (said.size < MAX_NOTES || (!kinds.has(kind) && said.size < 3 * MAX_NOTES)) {
      said.add(note.message);
      kinds.add(kind);
      onNote(note);
    } else if (!hasStopped) {
      hasStopped = true;
      onNote(makeNote(['further notes of these kinds are left out.', '其余同类提示不再列出。']));
    }
  };
}
