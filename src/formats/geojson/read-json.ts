// Map data in JSON, also where it was pasted with a comment, a code fence or a script's `var x =` around it.

import { isObject, parseJson } from '../../codecs/parse-json.js';
import { warnOfOffset } from '../../crs/declared-offset.js';
import { WGS84 } from '../../crs/labels/source-crs.js';
import { badFile, type NoteOptions, notify } from '../../errors.js';
import { firstPosition, isMetres } from '../../geometry/rings.js';
import { checkFileSize } from '../../limits.js';
import { type Reader, readLabel } from '../reader.js';
import { createBatcher, openText, type TextFile } from '../text-file.js';
import { batchesOf } from '../whole-file.js';
import { isEsriJson, readEsriJson } from './read-esri-json.js';
import { crsOfMember, featuresByCrs } from './read-geojson.js';
import { createJsonSplitter } from './split-json.js';

/** Bytes up to which a file is parsed whole. */
const SMALL = 1_000_000;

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
    notify(options, ['Comments and other text around the JSON are ignored.', '已跳过 JSON 前后的注释和其他文字。']);
    const comments = text.slice(0, 2000).match(/\/\/.*|\/\*[\s\S]*?\*\/|^[^{]+/g) ?? [];
    warnOfOffset(comments.join(' '), options);
    return values;
  }
}

/**
 * The collections of a file without their features, from a pass of its own, since a `crs` may follow the features.
 * Undefined if the file is anything but plain GeoJSON, or a list or a sequence of it.
 */
async function findCollections(text: TextFile): Promise<object[] | undefined> {
  const [collections, firsts]: [string[], string[]] = [[], []];
  const splitter = createJsonSplitter({
    member: (own) => (firsts[0] ??= own),
    single: (own) => (firsts[0] ??= own),
    collection: (own) => collections.push(own),
  });
  for await (const piece of text.pieces()) if (!splitter.add(piece)) return undefined;
  let parsed: unknown[];
  try {
    parsed = [...firsts, ...collections].map(parseJson);
  } catch {
    // It may have comments.
    return undefined;
  }
  if (splitter.isInsideObject() && firsts[0])
    throw badFile([
      'This is not valid JSON: it is truncated. Export it again.',
      '这不是有效的 JSON：文件不完整，请重新导出。',
    ]);
  const [first, ...found] = parsed;
  if (!splitter.end() || (found.length === 0 && isEsriJson(first))) return undefined;
  return found.every((own) => isObject(own) && own.type === 'FeatureCollection') ? (found as object[]) : undefined;
}

/** Small documents that together hold what the file does. */
async function* partsOf(text: TextFile, collections: object[], options: NoteOptions): AsyncGenerator<unknown> {
  const parts: { type?: unknown; features?: unknown[] }[] = [];
  let last: number | undefined;
  const splitter = createJsonSplitter({
    member(own, collection) {
      if (parts.length === 0 || collection !== last) parts.push({ ...collections[collection], features: [] });
      parts.at(-1)!.features!.push(parseWrapped(own, options));
      last = collection;
    },
    single(own) {
      parts.push(parseWrapped(own, options) as object);
      last = undefined;
    },
    collection() {},
  });
  for await (const piece of text.pieces()) {
    splitter.add(piece);
    yield parts.splice(0);
  }
}

async function parseWhole(text: TextFile, size: number, options: NoteOptions): Promise<unknown> {
  checkFileSize(size);
  let all = '';
  for await (const piece of text.pieces()) all += piece;
  // Each record of a GeoJSON text sequence (RFC 8142) begins with this character.
  return parseWrapped(all.startsWith('\x1e') ? all.replaceAll('\x1e', '') : all, options);
}

/** A layer for each coordinate system that the file names. */
export const readJson: Reader = async function* (file, options) {
  const text = await openText(file, options);
  const { encoding } = text;
  const collections = file.size > SMALL ? await findCollections(text) : undefined;
  const whole = collections ? undefined : await parseWhole(text, file.size, options);
  if (isEsriJson(whole)) {
    for (const { features, crs, ...rest } of readEsriJson(whole, options)) {
      const header = { ...rest, encoding, label: crs };
      for (const batch of batchesOf({ features })) yield [header, batch];
    }
    return;
  }
  const batcher = createBatcher((crs) => ({
    format: 'geojson',
    encoding,
    label: crs ? readLabel(options, () => crsOfMember(JSON.parse(crs))) : WGS84,
  }));
  let first: number[] | undefined;
  for await (const part of collections ? partsOf(text, collections, options) : [whole]) {
    for (const [crs, features] of featuresByCrs(part, options)) {
      for (const own of features) {
        const header = batcher.add(crs, own);
        if (crs || first) continue;
        first = firstPosition(own.geometry);
        // Degrees are WGS 84 by the format's definition. Metres break that definition, and so name nothing.
        if (first && isMetres(first)) header.label = undefined;
      }
    }
    yield* batcher.takeFull();
  }
  yield* batcher.takeRest();
};
