import { type JobName, loadJob } from 'neatline/jobs';
import { type Contents, loadContentsReader, readOptions } from 'neatline/unstable';
import type { Order } from '../work/types.js';
import { inputsOf } from './request.js';

/** The first rows, or the layers and attributes, of a job's first input. */
export async function contents({ order, withLayers }: { order: Order; withLayers: boolean }): Promise<Contents> {
  const job = await loadJob(order.job as JobName);
  const files = inputsOf(order.inputs[0] ?? '', job.inputs[0]!, order).filter((input) => typeof input !== 'string');
  const keys = ['encoding', 'delimiter', 'worksheet'].filter((key) => key in job.options);
  const options = readOptions(
    Object.fromEntries(keys.map((key) => [key, job.options[key]!])),
    Object.fromEntries(keys.map((key) => [key, order.options[key] as string | undefined])),
  );
  return (await loadContentsReader())(files, { ...options, withLayers });
}
