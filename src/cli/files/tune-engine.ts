import { setFlagsFromString } from 'node:v8';

/** Suits V8 to a long file of points. The results are the same without it, but `locate` and `project` are slower. */
export function tuneEngine(): void {
  // The first rows are kept to find the columns by, from which V8 may conclude that all rows live long. They do not.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // A number that crosses a call is allocated unless the call is inlined, and the projection is too long for the default.
  setFlagsFromString('--max-inlined-bytecode-size=1200 --max-inlined-bytecode-size-cumulative=4000');
}
