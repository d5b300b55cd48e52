// What the path of a sheet's file says: its sheet, and its layer.
import { trySheet } from '../../layers/codes/try-sheet.js';
import { stemOf } from '../../layers/find-files.js';
import type { SourceLayer } from '../../layers/layer.js';
import type { Sheet } from '../../sheets/lattice.js';
import { sheetCode, sheetCodes } from '../../sheets/systems.js';
import { isFolder, type JobInput } from '../core/files.js';
import { sheetFileName } from '../split/names.js';
import { type PlanOptions, sheetReading } from './plan.js';

export function createPathReader(inputs: readonly JobInput[], options: PlanOptions) {
  const reading = sheetReading(options);
  const roots = inputs.filter(isFolder).map(({ name }) => name.replaceAll('\\', '/').replace(/^\.(\/|$)|\/+$/g, ''));
  const sheets = new Map<string, Sheet>();
  /** Always the same object for one sheet. */
  function sheetIn(text: string): Sheet | undefined {
    const sheet = trySheet(text, reading);
    return sheet && (sheets.get(sheetCode(sheet)) ?? sheets.set(sheetCode(sheet), sheet).get(sheetCode(sheet)));
  }

  /** The code's place in a text, if it is written there as the series writes it. */
  function spelledIn(text: string, sheet: Sheet): [start: number, end: number] | undefined {
    const spellings = [sheetFileName(sheet), ...Object.values(sheetCodes(sheet))];
    const found = spellings.find((code) => code && text.includes(code));
    return found ? [text.indexOf(found), text.indexOf(found) + found.length] : undefined;
  }

  function withoutCode(text: string, sheet: Sheet): string {
    let [start, end] = spelledIn(text, sheet) ?? [0, text.length];
    if (!spelledIn(text, sheet)) {
      if (sheetIn(text) !== sheet) return text;
      // The shortest piece that still names the sheet.
      while (end > 1 && [1, 2].some((less) => sheetIn(text.slice(0, end - less)) === sheet)) end--;
      while (sheetIn(text.slice(start + 1, end)) === sheet) start++;
    }
    return (text.slice(0, start) + text.slice(end).replace(/^\)/, '')).replace(/^[\s_.-]+|[\s_.-]+$/g, '');
  }

  /** From the folder that was given, with forward slashes. */
  function relative(path: string): string {
    const own = path.replaceAll('\\', '/');
    const root = roots.find((name) => name && own.startsWith(`${name}/`));
    return root ? own.slice(root.length + 1) : own;
  }

  const folderOf = (path: string) => relative(path).split('/').at(-2);
  let foldersAreLayers = false;

  return {
    /** Folders name layers, and not townships or old copies, where many of the files' names recur in several. */
    survey(paths: readonly string[]): void {
      const folders = new Map<string, Set<string | undefined>>();
      for (const path of paths.filter((own) => sheetIn(stemOf(own))))
        folders.set(stemOf(path), (folders.get(stemOf(path)) ?? new Set()).add(folderOf(path)));
      const all = [...folders.values()];
      const recurring = all.filter(({ size }) => size > 1).length;
      foldersAreLayers = 3 * recurring > all.length && all.every((own) => !own.has(undefined));
    },
    relative,
    sheetIn,
    /** By the file's name, or else by the nearest folder that is named after a sheet. */
    sheetOf(path: string): { sheet: Sheet; isSpelled: boolean } | undefined {
      const names = [stemOf(path), ...relative(path).split('/').slice(0, -1).reverse()];
      const found = names.flatMap((name) => {
        const sheet = sheetIn(name);
        return sheet ? { sheet, isSpelled: spelledIn(name, sheet) !== undefined } : [];
      });
      // A layer's name such as L50 reads as a 1:1,000,000 sheet.
      return found.find(({ sheet }) => sheet.scale < 1e6) ?? found[0];
    },
    /** The name that a layer has on every sheet. It is empty where the files are named by their codes alone. */
    layerOf(path: string, sheet: Sheet | undefined, layer?: Pick<SourceLayer, 'name' | 'format'>): string {
      const name = layer?.format === 'gpkg' ? layer.name : stemOf(path);
      if (!sheet) return name;
      return withoutCode(name, sheet) || (foldersAreLayers && folderOf(path)) || '';
    },
  };
}

export type PathReader = ReturnType<typeof createPathReader>;
