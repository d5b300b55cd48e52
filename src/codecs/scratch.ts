/** Temporary storage for bytes that cannot be written yet. The command and the app use it to save memory. */
export interface Scratch {
  /** Stores bytes. Returns a function that reads them back, any number of times, at the start of a buffer. */
  keep(bytes: Uint8Array): () => Uint8Array;
}

export const IN_MEMORY: Scratch = { keep: (bytes) => () => bytes };

/** Bytes that are held in memory before any go elsewhere. Most results are smaller. */
const HELD = 16_000_000;

/** A scratch store that turns to `keep` once the first bytes have been held. */
export function spillingScratch(keep: Scratch['keep']): Scratch {
  let held = 0;
  return {
    keep(bytes) {
      held += bytes.length;
      return held <= HELD ? IN_MEMORY.keep(bytes) : keep(bytes);
    },
  };
}
