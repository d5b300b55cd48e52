/** Milliseconds of work after which other tasks get a turn. */
const TURN = 50;

/** To be awaited between the steps of long work that waits for nothing else. Without it, Ctrl-C or an abort is not heard. */
export function createTurns(): () => Promise<void> {
  let turnEnd = Date.now() + TURN;
  return async () => {
    if (Date.now() <= turnEnd) return;
    await new Promise((resolve) => setTimeout(resolve));
    turnEnd = Date.now() + TURN;
  };
}
