import type { Scratch } from 'neatline/jobs';
import { spillingScratch } from 'neatline/unstable';

/** Only a worker has it. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** Keeps a large result in blobs, which the browser may move to disk. */
export const blobScratch = (): Scratch =>
  spillingScratch((bytes) => {
    const blob = new Blob([bytes as BlobPart]);
    return () => new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob));
  });
