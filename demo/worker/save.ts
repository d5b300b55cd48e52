import { zipFiles } from 'neatline';
import { type JobName, loadJob, type ResultFile, runJob } from 'neatline/jobs';
import type { Order, Reports } from '../work/types.js';
import { requestOf, stemOf, type Tell } from './request.js';
import { blobScratch } from './scratch.js';

/** The browser may keep a blob on disk, so a large file is never whole in memory. */
export async function blobOf(chunks: ResultFile['chunks'], type: string): Promise<Blob> {
  const parts: Blob[] = [];
  for await (const chunk of chunks) parts.push(new Blob([chunk as BlobPart]));
  return new Blob(parts, { type });
}

/** A job's file in one format. Several files, or a folder, come as a zip. */
export async function save(
  { order, format }: { order: Order; format: string },
  tell: Tell,
): Promise<Reports & { file?: File }> {
  const name = order.job as JobName;
  const job = await loadJob(name);
  const { request, reports } = requestOf(order, job, format, tell);
  const { files, folder } = await runJob(name, { ...request, host: { scratch: blobScratch() } });
  if (files.length === 0) return reports;
  const stem = stemOf(order, job);
  const named = files.map(
    ({ suffix = '', extension, chunks }) => [`${folder ? '' : stem}${suffix}.${extension}`, chunks] as const,
  );
  const [fileName, chunks] = named.length === 1 && !folder ? named[0]! : [`${stem}.zip`, zipFiles(named)];
  // With no type, a browser would add .txt to a name that it does not know.
  const type = 'application/octet-stream';
  const file = new File([await blobOf(chunks, type)], fileName, { type });
  return { ...reports, file };
}
