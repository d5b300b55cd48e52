// Map data in JSON, also where it was pasted with a comment, a code fence or a script's `var x =` around it.

import { parseJson } from '../../codecs/parse-json.js';
import { doubtOffset } from '../../crs/declared-offset.js';
import { type NoteOptions, notify } from '../../errors.js';
import type { ReadLayer } from '../whole-file.js';
import { isEsriJson, readEsriJson } from './read-esri-json.js';
import { readGeoJson } from './read-geojson.js';

/** The outermost objects in a text, without their comments. One that is cut short is given as it is. */
function objectsIn(text: string): string[] {
  const objects: string[] = [];
  const token = /\/\/[^\n]*|\/\*|["{}]/g;
  let [depth, from, current] = [0, 0, ''];
  for (let match = token.exec(text); match; match = token.exec(text)) {
    const { 0: mark, index } = match;
    if (mark[0] === '/') {
      if (mark === '/*') token.lastIndex = text.indexOf('*/', index + 2) + 2;
      if (token.lastIndex < index + 2) token.lastIndex = text.length;
      if (depth > 0) current += text.slice(from, index);
      from = token.lastIndex;
    } else if (mark === '"' && depth > 0) {
      let end = index + 1;
      while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
      token.lastIndex = end + 1;
    } else if (mark === '{' && (depth > 0 || /^\s*["/]/.test(text.slice(index + 1, index + 200)))) {
      if (depth++ === 0) [from, current] = [index, ''];
    } else if (mark === '}' && depth > 0 && depth-- === 1) objects.push(current + text.slice(from, index + 1));
  }
  return depth > 0 ? [...objects, current + text.slice(from)] : objects;
}

function parseWrapped(text: string, options: NoteOptions): unknown {
  try {
    return parseJson(text);
  } catch (error) {
    const objects = objectsIn(text);
    // An array that is cut short between two features has whole objects, and lacks the rest.
    const isCutArray = /^\s*\[/.test(text) && !/\]\s*;?\s*$/.test(text.slice(-200));
    if (objects.length === 0 || isCutArray) throw error;
    const values = objects.map(parseJson);
    notify(options, ['Comments and other text around the JSON are passed over.', '已跳过 JSON 前后的注释和其他文字。']);
    const comments = text.slice(0, 2000).match(/\/\/.*|\/\*[\s\S]*?\*\/|^[^{]+/g) ?? [];
    doubtOffset(comments.join(' '), options);
    return values;
  }
}

export function readJson(text: string, options: NoteOptions): ReadLayer[] {
  // Each record of a GeoJSON text sequence (RFC 8142) begins with this character.
  const json = parseWrapped(text.startsWith('\x1e') ? text.replaceAll('\x1e', '') : text, options);
  return (isEsriJson(json) ? readEsriJson : readGeoJson)(json, options);
}
