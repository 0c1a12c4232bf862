// Long work is a generator of the steps that it has saved. These are the ways to drive one.

export async function runToEnd(steps: AsyncIterator<unknown>, onStep?: () => void): Promise<void> {
  while (!(await steps.next()).done) onStep?.();
}

/**
 * The steps, with `halt` called when the signal comes and again when they end. Whatever fails after
 * the signal fails with its reason.
 */
export async function* haltable<Step>(
  steps: AsyncIterable<Step>,
  halt: () => unknown,
  signal?: AbortSignal,
): AsyncGenerator<Step, void> {
  signal?.addEventListener('abort', halt);
  try {
    yield* steps;
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener('abort', halt);
    await halt();
  }
}

/** Runs `lanes` tasks at a time, and yields each result as it comes. No task outlives it. */
export async function* sideBySide<Result>(
  tasks: readonly (() => Promise<Result>)[],
  { lanes, halt, signal }: { lanes: number; halt: () => unknown; signal?: AbortSignal },
): AsyncGenerator<Result, void> {
  const waiting = [...tasks];
  const running = new Set<Promise<Result>>();
  async function* results(): AsyncGenerator<Result> {
    while (waiting.length + running.size > 0) {
      signal?.throwIfAborted();
      for (const task of waiting.splice(0, lanes - running.size)) running.add(task());
      const [first] = await Promise.race([...running].map((one) => one.then(() => [one])));
      running.delete(first);
      yield first;
    }
  }
  try {
    yield* haltable(results(), halt, signal);
  } finally {
    await Promise.allSettled(running);
  }
}

/** The task, made to wait for its earlier calls, whether those succeed or fail. */
export function inTurn<Given, Result>(
  task: (given: Given) => Promise<Result>,
): (given: Given) => Promise<Result> {
  let last: Promise<unknown> = Promise.resolve();
  return (given) => {
    const result = last.then(() => task(given));
    last = result.catch(() => undefined);
    return result;
  };
}
