// Limits a split to the sheets of a project, and says what that left out.
import { badFile, notify } from '../../errors.js';
import type { Sheet } from '../../sheets/lattice.js';
import type { Scale } from '../../sheets/scales.js';
import type { SheetEntry } from '../../sheets/sheet-entry.js';
import { sheetCode, systemForScale } from '../../sheets/systems.js';
import { someOf } from '../../wording.js';
import type { Context } from '../core/job.js';
import { type PlanOptions, readPlan } from '../input/plan.js';

export async function readSplitPlan(options: PlanOptions & { scale: Scale }, context: Context) {
  const plan = await readPlan({ ...options, system: systemForScale(options.scale, options.system) }, context);
  const others = new Set<Sheet>();
  return {
    wants(sheet: Sheet): boolean {
      if (!plan || (!others.has(sheet) && plan.has(sheetCode(sheet)))) return true;
      others.add(sheet);
      return false;
    },
    /** The sheet, with what the list says of it. */
    entryOf(sheet: Sheet): SheetEntry {
      const { name, attributes } = plan?.get(sheetCode(sheet)) ?? {};
      return { ...sheet, name, attributes };
    },
    finish(written: readonly Sheet[]): void {
      if (!plan) return;
      const [codes, left] = [new Set(written.map(sheetCode)), new Set(Array.from(others, sheetCode))];
      const [outside, outsideZh] = someOf(left);
      if (codes.size === 0) {
        throw badFile([
          `The data lies on none of the project’s sheets. It lies on ${outside}.`,
          `数据不在项目的任何图幅内，而是位于 ${outsideZh}。`,
        ]);
      }
      if (left.size > 0) {
        notify(context, [
          `Sheets that have data but are not in the project are left out (${left.size}): ${outside}.`,
          `有 ${left.size} 幅含有数据但不属于本项目，未输出：${outsideZh}。`,
        ]);
      }
      const empty = [...plan.keys()].filter((code) => !codes.has(code));
      if (empty.length === 0) return;
      notify(context, [
        `Sheets of the project that have no data get no file (${empty.length}): ${someOf(empty)[0]}.`,
        `项目中有 ${empty.length} 幅没有数据，未生成文件：${someOf(empty)[1]}。`,
      ]);
    },
  };
}
