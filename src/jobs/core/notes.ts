import { makeNote, type Note } from '../../errors.js';
import { someOf } from '../../wording.js';

const MAX_NOTES = 20;

/** A note less the row, the code and the figures that it is about. */
const kindOf = ({ message }: Note) => message.replace(/^.*: /, '').replace(/\S*[^\sa-z,.’]\S*/g, '');

/** `line 7: J-50-25: ` before what is said of it. */
const SUBJECT = /^((?:line \d+: )?[^\s:]{1,60}|line \d+): (?!.*: )/;

/**
 * Says each thing once. A note that is repeated for other rows or codes is counted, and so are those past the first
 * twenty that are of no new kind. `finish` gives the counts.
 */
export function createNotes(onNote: (note: Note) => void): { onNote(note: Note): void; finish(): void } {
  const [said, kinds] = [new Set<string>(), new Set<string>()];
  const repeats = new Map<string, { note: Note; others: string[]; count: number }>();
  let unsaid = 0;
  return {
    onNote(note) {
      const { message } = note;
      if (said.has(message)) return;
      const subject = SUBJECT.exec(message);
      const text = subject ? message.slice(subject[0].length) : '';
      const repeat = repeats.get(text);
      if (repeat) {
        if (!repeat.others.includes(subject![1]!) && repeat.count++ < MAX_NOTES) repeat.others.push(subject![1]!);
        return;
      }
      const kind = kindOf(note);
      if (said.size >= MAX_NOTES && (kinds.has(kind) || said.size >= 3 * MAX_NOTES)) {
        unsaid++;
        return;
      }
      if (subject) repeats.set(text, { note, others: [], count: 0 });
      said.add(message);
      kinds.add(kind);
      onNote(note);
    },
    finish() {
      for (const { note, others, count } of repeats.values()) {
        if (count === 0) continue;
        const inChinese = (subject: string) => subject.replace(/^line (\d+)(: )?/, '第 $1 行 ').trim();
        const first = SUBJECT.exec(note.message)![1]!;
        onNote(
          makeNote([
            `The note on ${first} also applies to ${count} more: ${someOf(others)[0]}.`,
            `对“${inChinese(first)}”的提示同样适用于另外 ${count} 处：${someOf(others.map(inChinese))[1]}。`,
          ]),
        );
      }
      if (unsaid > 0)
        onNote(makeNote([`${unsaid} more notes of these kinds are not shown.`, `其余 ${unsaid} 条同类提示不再列出。`]));
      repeats.clear();
      unsaid = 0;
    },
  };
}
