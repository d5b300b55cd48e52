// A form keeps its options from one input or layout to the next, so some may no longer apply.
import type { Order, Reports, Said } from '../work/types.js';
import { saidOf, type Tell } from './request.js';

/** The task, run again without each option that the job refuses as unused. The refusal becomes a note. */
export function withoutUnusedOptions<Request extends { order: Order }, Answer extends Reports & { ignored?: string[] }>(
  task: (request: Request, tell: Tell) => Promise<Answer>,
) {
  return async function run(request: Request, tell: Tell): Promise<Answer> {
    try {
      return await task(request, tell);
    } catch (error) {
      const { order } = request;
      const key = (error as { unusedOption: string }).unusedOption;
      const { [key]: unused, ...options } = order.options;
      if (unused === undefined) throw error;
      const answer = await run({ ...request, order: { ...order, options } }, tell);
      const [en, zh] = saidOf(error).wording;
      const note: Said = { wording: [`${en} It is ignored here.`, `${zh}此处已忽略。`] };
      return { ...answer, notes: [note, ...answer.notes], ignored: [key, ...(answer.ignored ?? [])] };
    }
  };
}
