import type { Contents } from 'neatline/unstable';
import { useEffect, useState } from 'preact/hooks';
import { ask } from '../ask.js';
import { draftOf, orderOf } from '../drafts.js';

/** Several controls ask about one input, which is read once. */
let last: { keys: unknown[]; contents: Promise<Contents> } | undefined;

/** What a job's first input holds, once that is known. Layers cost a pass through the file, so they must be asked for. */
export function useContents(job: string, wanted: 'rows' | 'layers' | undefined): Contents | undefined {
  const draft = draftOf(job);
  const { encoding, delimiter, worksheet } = draft.options;
  const keys = [job, draft.inputs[0], encoding, delimiter, worksheet, wanted];
  const isCurrent = (other: unknown[]) => other.every((key, i) => key === keys[i]);
  const [known, setKnown] = useState<{ keys: unknown[]; contents: Contents }>();
  useEffect(() => {
    if (!wanted || !draft.inputs[0]) return undefined;
    if (!last || !isCurrent(last.keys))
      last = { keys, contents: ask('contents', { order: orderOf(job, draft), withLayers: wanted === 'layers' }) };
    let isWanted = true;
    // The job itself says what is wrong with an input.
    last.contents.then(
      (contents) => isWanted && setKnown({ keys, contents }),
      () => {},
    );
    return () => {
      isWanted = false;
    };
  }, keys);
  return known && isCurrent(known.keys) ? known.contents : undefined;
}

/** The values that an option which names a layer or an attribute can take. */
export function picksOf(picks: string | undefined, { rows, layers, fields }: Contents): string[] {
  if (picks === 'layer') return layers;
  if (picks === 'filter') return fields.flatMap(([name, values]) => values.map((value) => `${name}=${value}`));
  return fields.length > 0 ? fields.map(([name]) => name) : (rows[0] ?? []).filter(Boolean);
}
