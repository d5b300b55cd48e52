import { t } from '../text/index.js';
import type { Reply, Tasks } from '../worker/worker.js';
import JobWorker from '../worker/worker.js?worker';
import type { News } from './types.js';

/** One worker is kept between tasks, with the readers and the font that it has loaded. */
let idle: Worker | undefined;

interface Listeners {
  /** Stops the worker wherever it is. The promise then never settles. */
  signal?: AbortSignal;
  onNews?(news: News): void;
}

/** Has a worker do a task. A task that fails rejects with a `Said`. */
export function ask<Name extends keyof Tasks>(
  name: Name,
  request: Parameters<Tasks[Name]>[0],
  { signal, onNews }: Listeners = {},
): Promise<Awaited<ReturnType<Tasks[Name]>>> {
  const worker = idle ?? new JobWorker();
  idle = undefined;
  const stop = () => {
    worker.onmessage = null;
    worker.terminate();
  };
  signal?.addEventListener('abort', stop);
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('news' in data) return onNews?.(data.news);
      signal?.removeEventListener('abort', stop);
      idle?.terminate();
      idle = worker;
      return 'problem' in data ? reject(data.problem) : resolve(data.answer as never);
    };
    worker.onerror = () => {
      stop();
      reject({ wording: [t('loadFailed'), t('loadFailed')] });
    };
    worker.postMessage([name, request]);
  });
}
