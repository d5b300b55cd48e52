// The layers and the features that the options ask for.

import { badFile, badOption } from '../errors.js';
import type { AreaFileOptions, Row } from '../formats/reader.js';
import { someOf } from '../wording.js';

/** Follows the `where` option through the rows. If it has kept none at the end, the error lists what there is. */
export function createWhere({ where }: AreaFileOptions) {
  if (!where) return undefined;
  const [lower, values] = [where.field.toLowerCase(), new Set<string>()];
  let hasKept = false;
  return {
    keeps({ properties }: Pick<Row, 'properties'>): boolean {
      const key =
        where.field in properties ? where.field : Object.keys(properties).find((own) => own.toLowerCase() === lower);
      const value = key === undefined ? undefined : properties[key];
      const text = String(value ?? '').trim();
      if (values.size < 20) values.add(text);
      const isKept =
        text === where.value ||
        (typeof value === 'number' && where.value.trim() !== '' && value === Number(where.value));
      hasKept ||= isKept;
      return isKept;
    },
    finish(fields: Iterable<string>): void {
      const field = fieldNamed(fields, where.field);
      if (hasKept) return;
      const [list, listZh] = someOf(values);
      throw badFile([
        `No feature has ${field} equal to ${where.value}. The values are: ${list}.`,
        `没有 ${field} 为 ${where.value} 的要素。现有：${listZh}。`,
      ]);
    },
  };
}

/** In any letter case. */
export function fieldNamed(fields: Iterable<string>, name: string): string {
  const all = [...fields];
  const field = all.includes(name) ? name : all.find((own) => own.toLowerCase() === name.toLowerCase());
  if (field !== undefined) return field;
  const [names, namesZh] = someOf(all);
  throw badOption(
    [`There is no attribute ${name}. The attributes are: ${names}.`, `没有属性 ${name}。现有：${namesZh}。`],
    name,
  );
}

/** Follows the `layer` option through the files, and at the end tells what it did not find. */
export function createLayerChoice(options: AreaFileOptions) {
  const keyOf = (name: string) => name.trim().toLowerCase();
  const whole = options.layer === undefined ? undefined : keyOf(options.layer);
  const asked = whole?.split(/[,，]/).map(keyOf).filter(Boolean);
  const seen = new Set<string>();
  const isAsked = (name: string) => keyOf(name) === whole || asked?.includes(keyOf(name));
  return {
    isAsked,
    wants(name: string): boolean {
      seen.add(name);
      return isAsked(name) ?? true;
    },
    /** `files` are the names of those that are one layer each. */
    finish(files: string[]): void {
      const known = [...seen, ...files];
      const [names, namesZh] = someOf(seen.size > 0 ? seen : files);
      const keys = known.map(keyOf);
      const missing =
        whole === undefined || keys.includes(whole)
          ? undefined
          : asked![0]
            ? asked!.find((name) => !keys.includes(name))
            : '';
      if (missing !== undefined) {
        throw badOption(
          [`There is no layer ${missing}. The layers are: ${names}.`, `没有图层 ${missing}。现有：${namesZh}。`],
          missing,
        );
      }
    },
  };
}
