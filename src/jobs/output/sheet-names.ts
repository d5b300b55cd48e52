// The names of the files that are made for each sheet.
import { badOption } from '../../errors.js';
import { fillFields } from '../../formats/templates/fields.js';
import { safeName } from '../../layers/write/keep-layer.js';
import { type SheetFieldOptions, sheetFields } from '../../layers/write/sheet-fields.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { sheetCode } from '../../sheets/systems.js';
import { opt } from '../../wording.js';
import { sheetFileName } from '../split/names.js';

/** `suffix` tells a layer's files from those of the others. It is empty where there is one layer. */
type NamedLayer = { name: string; suffix: string };

const LAYER_FIELD = /\{\s*(layer|图层)\s*\}/i;

/** A path without its extension. Only the template's own slashes make folders. */
export function nameFromTemplate(
  template: string,
  entry: SheetEntry,
  options: SheetFieldOptions,
  layer?: NamedLayer,
): string {
  const values = sheetFields(entry, options, layer && { layer: layer.suffix.slice(1) || layer.name });
  const name = fillFields(template.replaceAll('\\', '/'), (field) => safeName(values(field)));
  if (name.split('/').every((part) => !/^\.*$|[:*?"<>|\p{Cc}]/u.test(part)))
    return LAYER_FIELD.test(template) ? name : name + (layer?.suffix ?? '');
  throw badOption([
    `${opt('name')} gives “${name}” for ${sheetCode(entry)}, which is not a valid name inside the output folder.`,
    `${opt('name')} 为 ${sheetCode(entry)} 生成的名称是“${name}”，不是文件夹内的有效名称。`,
  ]);
}

/** Names files by the `name` option, or else by their codes. It refuses to give two sheets one name. */
export function createNamer(options: SheetFieldOptions & { name?: string }) {
  const owners = new Map([['index', 'index.csv']]);
  return (entry: SheetEntry, layer?: NamedLayer): string => {
    if (options.name === undefined) return sheetFileName(entry) + (layer?.suffix ?? '');
    const [name, code] = [nameFromTemplate(options.name, entry, options, layer), sheetCode(entry)];
    const owner = owners.get(name.toLowerCase()) ?? code;
    owners.set(name.toLowerCase(), code);
    if (owner === code) return name;
    throw badOption([
      `${opt('name')} gives both ${owner} and ${code} the name ${name}. Put {code} in it.`,
      `${opt('name')} 使 ${owner} 和 ${code} 都被命名为 ${name}。请在其中加入 {图幅号}。`,
    ]);
  };
}
