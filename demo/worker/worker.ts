// The app's front end on the jobs. Everything that reads or writes a file happens here, off the page's thread.
import type { News, Said } from '../work/types.js';
import { catalogue } from './catalogue.js';
import { contents } from './contents.js';
import { guess, guessOption } from './guess.js';
import { plane } from './plane.js';
import { saidOf } from './request.js';
import { save } from './save.js';
import { enlarge } from './scans.js';
import { show } from './show.js';
import { withoutUnusedOptions } from './unused-options.js';

const TASKS = {
  catalogue,
  contents,
  enlarge,
  guess,
  guessOption,
  plane,
  show: withoutUnusedOptions(show),
  save: withoutUnusedOptions(save),
};

export type Tasks = typeof TASKS;
export type Reply = { news: News } | { answer: unknown } | { problem: Said };

const reply = (message: Reply) => postMessage(message);

addEventListener('message', async ({ data: [name, request] }: MessageEvent<[keyof Tasks, never]>) => {
  try {
    reply({ answer: await TASKS[name](request, (news) => reply({ news })) });
  } catch (error) {
    reply({ problem: saidOf(error) });
  }
});
