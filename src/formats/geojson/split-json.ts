// Cuts the text of plain GeoJSON into its features, without parsing it. Only braces and strings are followed.
import { checkFileSize } from '../../limits.js';

export interface JsonListener {
  /** A member of a collection's `features`. The collections are numbered from 0. */
  member(text: string, collection: number): void;
  /** A collection that has ended, with its `features` emptied. */
  collection(text: string): void;
  /** Any other outermost object, such as a line of a sequence. */
  single(text: string): void;
}

const OPENS_FEATURES = /"features"\s*:\s*\[\s*$/;
const bare = (gap: string) => gap.replaceAll('\x1e', '').trim();

/** `add` takes the text piece by piece. It and `end` return false once the text is found to be of another form. */
export function createJsonSplitter(listener: JsonListener) {
  const mark = /[{}]|"[^"\\]*(?:\\[\s\S][^"\\]*)*("|\\?$)/g;
  /** `text` is what stands since the last cut, and `held` a string that has not ended yet. */
  let [text, held, envelope] = ['', '', ''];
  let [depth, objects, collections] = [0, 0, 0];
  let [isList, inFeatures, isPlain] = [false, false, true];

  /** Between the members of `features` stands a comma, until the list ends. */
  function leaveFeaturesAtEnd(): void {
    if (/^\s*\]/.test(text)) inFeatures = false;
    else isPlain &&= text.trim() === ',';
  }

  function open(): void {
    if (depth === 0) {
      if (objects++ === 0) isList = bare(text) === '[';
      isPlain &&= bare(text) === (isList ? (objects === 1 ? '[' : ',') : '');
      text = '';
    } else if (inFeatures) leaveFeaturesAtEnd();
    else if (!envelope && OPENS_FEATURES.test(text)) [envelope, inFeatures] = [text, true];
    if (inFeatures) text = '';
  }

  function close(): void {
    if (depth === 1 && !inFeatures) return;
    if (depth === 1) listener.member(text, collections);
    else if (envelope) {
      listener.collection(envelope + text);
      [envelope, inFeatures] = ['', false];
      collections++;
    } else listener.single(text);
    text = '';
  }

  return {
    add(piece: string): boolean {
      const json = held + piece;
      let [done, end] = [0, json.length];
      mark.lastIndex = 0;
      for (let match = mark.exec(json); match && isPlain; match = mark.exec(json)) {
        const { 0: token, index } = match;
        if (token !== '{' && token !== '}') {
          if (match[1] !== '"') end = index;
          continue;
        }
        if (token === '}' && depth-- === 0) isPlain = false;
        else if (depth < 2) {
          const cut = token === '{' ? index : index + 1;
          text += json.slice(done, cut);
          done = cut;
          (token === '{' ? open : close)();
        }
        if (token === '{') depth++;
      }
      text += json.slice(done, end);
      held = json.slice(end);
      checkFileSize(text.length + held.length);
      return isPlain;
    },
    end: () => objects > 0 && depth === 0 && bare(text + held) === (isList ? ']' : ''),
    isInsideObject: () => depth > 0,
  };
}
