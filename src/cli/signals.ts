const SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 } as const;

const exit = (signal: keyof typeof SIGNALS) => process.exit(128 + SIGNALS[signal]);

/**
 * Runs a step that has temporary files, which an orderly exit removes. At all other times a signal keeps its default,
 * which ends the process at once, even in the middle of a computation.
 */
export async function exitingOnSignals<Result>(step: () => Promise<Result>): Promise<Result> {
  for (const signal of Object.keys(SIGNALS)) process.on(signal, exit);
  try {
    return await step();
  } finally {
    for (const signal of Object.keys(SIGNALS)) process.off(signal, exit);
  }
}
