const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** A signal this soon after the first is no second one, because npm and the terminal can each pass on the same Ctrl-C. */
const REPEAT_GRACE_MS = 500;

/** Runs `work` with a signal that Ctrl-C or SIGTERM aborts. A second one ends the process at once. */
export async function untilStopped<A>(work: (signal: AbortSignal) => Promise<A>): Promise<A> {
  const controller = new AbortController();
  let stoppedAt = Infinity;
  const stop = (name: string): void => {
    if (Date.now() - stoppedAt > REPEAT_GRACE_MS) {
      release();
      process.kill(process.pid, name);
    }
    stoppedAt = Math.min(stoppedAt, Date.now());
    controller.abort(name);
  };
  const release = (): void => {
    for (const name of SIGNALS) process.off(name, stop);
  };
  for (const name of SIGNALS) process.on(name, stop);
  try {
    return await work(controller.signal);
  } finally {
    release();
  }
}
